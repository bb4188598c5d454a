//! Joins words that are broken at a line end or by a soft hyphen.

use std::ops::Range;

use crate::text::derived::{Builder, Derived};
use crate::unicode::is_word_char;

pub(super) const SOFT_HYPHEN: char = '\u{AD}';
const HYPHENS: [char; 5] = ['-', '‐', '¬', '⸗', SOFT_HYPHEN];

/// After these the hyphen stands for a part that is left out: *Ein- und Ausgang*.
const CONJUNCTIONS: [&str; 6] = ["und", "vnd", "oder", "sowie", "bzw", "and"];
/// These also end words (*col-or*), so they count only before a compound: *first- or second-hand*.
const BEFORE_COMPOUNDS: [&str; 3] = ["or", "to", "bis"];

/// Every edit is a joint.
pub(super) fn derive(text: &str) -> Derived {
    let mut builder = Builder::new(text);
    let mut done = 0;
    for at in memchr::memchr2_iter(b'\n', 0xAD, text.as_bytes()) {
        let joint = match text.as_bytes()[at] {
            _ if at < done => None,
            b'\n' => at_line_end(text, at),
            _ => soft(text, at + 1),
        };
        if let Some(joint) = joint.filter(|joint| joint.start >= done) {
            done = joint.end;
            builder.hide(joint, "");
        }
    }
    builder.finish()
}

fn is_blank(c: char) -> bool {
    c != '\n' && c.is_whitespace()
}

fn is_letter(c: char) -> bool {
    is_word_char(c) && !c.is_numeric()
}

fn at_line_end(text: &str, line_end: usize) -> Option<Range<usize>> {
    let before = text[..line_end].trim_end_matches(is_blank).strip_suffix(HYPHENS)?;
    let after = text[line_end + 1..].trim_start_matches(is_blank);
    let is_joint = before.ends_with(is_letter) && after.starts_with(is_letter) && !is_suspended(after);
    is_joint.then_some(before.len()..text.len() - after.len())
}

/// A soft hyphen that ends at `end`, unless it also ends its line.
fn soft(text: &str, end: usize) -> Option<Range<usize>> {
    let before = text.get(..end)?.strip_suffix(SOFT_HYPHEN)?;
    (!text[end..].trim_start_matches(is_blank).starts_with('\n')).then_some(before.len()..end)
}

fn is_suspended(after: &str) -> bool {
    let rest = after.trim_start_matches(is_word_char);
    let is_any_of = |words: &[&str]| {
        words.iter().any(|word| word.eq_ignore_ascii_case(&after[..after.len() - rest.len()]))
    };
    let next_word = rest.strip_prefix(' ').map(|next| next.trim_start_matches(is_word_char));
    is_any_of(&CONJUNCTIONS)
        || is_any_of(&BEFORE_COMPOUNDS) && next_word.is_some_and(|end| end.starts_with(HYPHENS))
}
