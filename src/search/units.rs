//! Where lines, sentences and paragraphs end, found from any place without reading the whole text.

use std::ops::Range;
use std::sync::LazyLock;

use regex_syntax::hir::ClassUnicode;
use unicode_segmentation::UnicodeSegmentation;

use crate::query::Unit;
use crate::unicode;

/// Sentences are told apart in blocks of this many bytes, with up to as many of context.
const BLOCK: usize = 512;

/// One unit ends at `end`, and the next starts at `next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Break {
    pub(super) end: usize,
    pub(super) next: usize,
}

/// The first break whose `next` lies after the start of `range`, and not after its end.
pub(super) fn first_break(unit: Unit, text: &str, range: Range<usize>) -> Option<Break> {
    let start = range.start;
    let mut line_ends = memchr::memchr_iter(b'\n', text.as_bytes().get(range.clone())?).map(|at| start + at);
    let line_end = match unit {
        Unit::Line => line_ends.next(),
        Unit::Paragraph => line_ends.find(|&at| borders_blank_line(text, at)),
        Unit::Sentence => return sentence_start(text, range).map(|at| Break { end: at, next: at }),
    };
    line_end.map(|end| Break { end, next: end + 1 })
}

fn borders_blank_line(text: &str, line_end: usize) -> bool {
    let is_decisive = |c: &char| *c == '\n' || !c.is_whitespace();
    let after = text[line_end + 1..].chars().find(is_decisive);
    let before = text[..line_end].chars().rfind(is_decisive);
    [before, after].iter().any(|c| c.is_none_or(|c| c == '\n'))
}

fn sentence_start(text: &str, range: Range<usize>) -> Option<usize> {
    let mut from = range.start;
    while from < range.end {
        let to = text.ceil_char_boundary(range.end.min(from + BLOCK));
        let context = with_context(text, from..to);
        let space_for_line_end = |(at, c): (usize, char)| {
            if c == '\n' && !borders_blank_line(text, context.start + at) { ' ' } else { c }
        };
        let flowing: String = text[context.clone()].char_indices().map(space_for_line_end).collect();
        let mut starts = flowing.split_sentence_bound_indices().map(|(at, _)| context.start + at);
        if let Some(start) = starts.find(|&start| start > from).filter(|&start| start <= to) {
            return Some(start);
        }
        from = to;
    }
    None
}

/// No rule of UAX #29 looks past a letter.
fn with_context(text: &str, range: Range<usize>) -> Range<usize> {
    static LETTERS: LazyLock<ClassUnicode> = LazyLock::new(|| unicode::class(r"[\p{Lu}\p{Ll}\p{Lo}]"));
    let is_letter = |c| unicode::contains(&LETTERS, c);
    let earliest = text.floor_char_boundary(range.start.saturating_sub(BLOCK));
    let latest = text.ceil_char_boundary(range.end + BLOCK);
    let before = text[earliest..range.start].rfind(is_letter).map_or(earliest, |at| earliest + at);
    let after = text[range.end..latest].find(is_letter).map_or(latest, |at| range.end + at + 1);
    before..text.ceil_char_boundary(after)
}
