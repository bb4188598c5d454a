//! View 1: the text, as in a pager.

mod draw;
mod rows;

use std::ops::Range;

use ratatui::layout::{Rect, Size};

pub(crate) use draw::draw;
use rows::Rows;

use super::WIDEST_LABEL;
use crate::tui::model::corpus::File;
use crate::tui::widgets::{Move, advance, columns, glyphs};
use crate::unicode::drawn_width;

/// The window on the current file, whose `top` says where it begins.
#[derive(Debug)]
pub(crate) struct TextView {
    pub(crate) wraps: bool,
    /// The columns that are out of sight to the left.
    left: usize,
    /// The room for the text itself.
    size: Size,
    gutter: Gutter,
    /// What is on screen.
    rows: Vec<Range<usize>>,
}

/// The cells before the text.
#[derive(Clone, Copy, Debug, Default)]
struct Gutter {
    number: usize,
    label: usize,
}

impl Gutter {
    fn width(self) -> usize {
        self.number + 1 + self.label + usize::from(self.label > 0)
    }
}

impl TextView {
    pub(crate) fn new(wraps: bool) -> Self {
        Self { wraps, left: 0, size: Size::ZERO, gutter: Gutter::default(), rows: Vec::new() }
    }

    fn rows_of<'f>(&self, file: &'f File) -> Rows<'f> {
        Rows { text: file.text(), width: self.wraps.then_some(self.size.width.into()) }
    }

    fn height(&self) -> usize {
        self.size.height.into()
    }

    /// Fits the file into the area, and leaves no rows empty at its end.
    pub(crate) fn lay_out(&mut self, file: &mut File, area: Rect) {
        let label = file.seen.lenses().label.map_or(0, |label| label.width().min(WIDEST_LABEL));
        self.gutter = Gutter { number: drawn_width(&file.text().line_count().to_string()).max(3), label };
        self.size =
            Size::new(area.width.saturating_sub(self.gutter.width() as u16).max(2), area.height.max(1));
        self.fill(file);
    }

    fn fill(&mut self, file: &mut File) {
        let rows = self.rows_of(file);
        self.rows = rows.from(file.top).take(self.height()).collect();
        if self.rows.len() < self.height() && file.top > 0 {
            let top = rows.above(usize::MAX, self.height() - 1);
            self.rows = rows.from(top).collect();
            file.top = top;
        }
        if self.wraps {
            self.left = 0;
        }
    }

    /// The bytes on screen.
    pub(crate) fn window(&self) -> Range<usize> {
        self.rows.first().zip(self.rows.last()).map_or(0..0, |(first, last)| first.start..last.end)
    }

    pub(crate) fn shows(&self, offset: usize) -> bool {
        (self.window().start..=self.window().end).contains(&offset)
    }

    pub(crate) fn scroll(&mut self, file: &mut File, movement: Move) {
        let rows = self.rows_of(file);
        file.top = match movement.rows(self.height()) {
            _ if movement == Move::First => 0,
            _ if movement == Move::Last => rows.above(usize::MAX, self.height() - 1),
            up @ ..0 => rows.above(file.top, up.unsigned_abs()),
            down => rows.from(file.top).take(down as usize + 1).last().map_or(0, |row| row.start),
        };
        self.fill(file);
    }

    /// Moves by half windows, as far as a row on screen reaches.
    pub(crate) fn pan(&mut self, file: &File, halves: isize) {
        let width = usize::from(self.size.width);
        let longest = self.rows.iter().map(|row| columns(&file.text().as_str()[row.clone()])).max();
        let left = self.left.saturating_add_signed(halves * width as isize / 2);
        self.left = left.min((longest.unwrap_or(0) + 1).saturating_sub(width));
    }

    /// Brings a range into sight, with some of the text before it; stays put if it is in sight.
    pub(crate) fn reveal(&mut self, file: &mut File, range: Range<usize>) {
        if !self.shows(range.start) || range.end > self.window().end {
            file.top = self.rows_of(file).above(range.start, self.height() / 3);
            self.fill(file);
        }
        let Some(row) = self.rows.iter().rfind(|row| row.start <= range.start).filter(|_| !self.wraps) else {
            return;
        };
        let text = file.text().as_str();
        let column = |offset: usize| columns(&text[row.start..text.floor_char_boundary(offset.min(row.end))]);
        let (start, end, width) = (column(range.start), column(range.end), usize::from(self.size.width));
        if start < self.left || end >= self.left + width {
            self.left = if end < width { 0 } else { start.saturating_sub(width / 3) };
        }
    }

    /// The offset of the character in a cell of the area.
    pub(crate) fn offset_at(&self, file: &File, x: usize, y: usize) -> Option<usize> {
        let (row, wanted) = (self.rows.get(y)?, x.checked_sub(self.gutter.width())? + self.left);
        let mut column = 0;
        let mut glyphs = glyphs(&file.text().as_str()[row.clone()]);
        let glyph = glyphs.find(|glyph| {
            column += advance(glyph, column);
            column > wanted
        })?;
        Some(row.start + glyph.offset)
    }
}
