//! A key word in its context, as one line.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;

use crate::search::Hit;
use crate::text::Seen;

/// How many bytes are read for each character of context, at most: blanks may run on for megabytes.
const REACH: usize = 16;

#[derive(Debug)]
pub(crate) struct Kwic<'a> {
    pub(crate) left: String,
    /// With its line ends still in it.
    pub(crate) hit: &'a str,
    pub(crate) right: String,
}

impl<'a> Kwic<'a> {
    /// With up to `context` characters on each side.
    pub(crate) fn of(seen: &'a Seen, hit: Hit, context: usize) -> Self {
        let (text, range) = (seen.readable(), seen.readable_range(hit.range()));
        let reach = context.saturating_add(8).saturating_mul(REACH);
        let before = &text[text.floor_char_boundary(range.start.saturating_sub(reach))..range.start];
        let after = &text[range.end..text.ceil_char_boundary(range.end.saturating_add(reach))];
        let start = collapsed(before.grapheme_indices(true).rev()).take(context).last();
        let end = collapsed(after.grapheme_indices(true)).take(context).last();
        Self {
            left: flowing(&before[start.map_or(before.len(), |(at, _)| at)..]).into(),
            right: flowing(&after[..end.map_or(0, |(at, last)| at + last.len())]).into(),
            hit: &text[range],
        }
    }
}

/// Leaves out each blank that follows another.
fn collapsed<'t>(chars: impl Iterator<Item = (usize, &'t str)>) -> impl Iterator<Item = (usize, &'t str)> {
    let mut was_blank = false;
    chars.filter(move |(_, c)| {
        let is_blank = c.chars().all(is_blank);
        !(std::mem::replace(&mut was_blank, is_blank) && is_blank)
    })
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() && c != '\u{3000}' && c != '\u{A0}'
}

/// The text with one space for each run of blanks and line ends.
pub(crate) fn flowing(text: &str) -> Cow<'_, str> {
    if !text.contains(|c| is_blank(c) && c != ' ') && !text.contains("  ") {
        return text.into();
    }
    let mut flowing = String::with_capacity(text.len());
    for c in text.chars() {
        if !is_blank(c) {
            flowing.push(c);
        } else if !flowing.ends_with(' ') {
            flowing.push(' ');
        }
    }
    flowing.into()
}
