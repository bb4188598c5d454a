//! Where a row of text ends.

use super::glyphs::{Glyph, glyphs};

const TAB_STOP: usize = 8;
/// Japanese and Chinese break anywhere but before and after these.
const NEVER_FIRST: &str = "、。，．・：；？！」』）】〉》〕ー々ゝゞっゃゅょッャュョ";
const NEVER_LAST: &str = "「『（【〈《〔";

/// The cells that a glyph takes when it stands at `column`.
pub(crate) fn advance(glyph: &Glyph, column: usize) -> usize {
    if glyph.source == "\t" { TAB_STOP - column % TAB_STOP } else { glyph.width }
}

/// The cells that the beginning of a row takes.
pub(crate) fn columns(text: &str) -> usize {
    glyphs(text).fold(0, |column, glyph| column + advance(&glyph, column))
}

/// The bytes of the text that go into its first row. Blanks may hang over the edge.
pub(crate) fn first_row(text: &str, width: usize) -> usize {
    let (mut column, mut last_break) = (0, None);
    let mut previous: Option<Glyph> = None;
    for glyph in glyphs(text) {
        let is_blank = glyph.source == " ";
        if previous.as_ref().is_some_and(|previous| !is_blank && may_break(previous, &glyph)) {
            last_break = Some(glyph.offset);
        }
        column += advance(&glyph, column);
        if column > width && !is_blank && glyph.offset > 0 {
            return last_break.unwrap_or(glyph.offset);
        }
        previous = Some(glyph);
    }
    text.len()
}

fn may_break(before: &Glyph, after: &Glyph) -> bool {
    let is_wide = before.width > 1 || after.width > 1;
    matches!(before.source, " " | "\t" | "—")
        || is_wide && !NEVER_FIRST.contains(after.source) && !NEVER_LAST.contains(before.source)
}

/// A paragraph as rows.
pub(crate) fn wrapped(mut text: &str, width: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let row;
        (row, text) = text.split_at(first_row(text, width));
        (!row.is_empty()).then(|| row.trim_end())
    })
}
