//! The chosen row of a list, and the rows that are in sight.

use std::ops::Range;

/// A movement through rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Rows(isize),
    /// Moves the window too, as the wheel does.
    Scroll(isize),
    HalfPages(isize),
    First,
    Last,
}

impl Move {
    /// How far it goes down in a window of `height` rows.
    pub(crate) fn rows(self, height: usize) -> isize {
        match self {
            Self::Rows(rows) | Self::Scroll(rows) => rows,
            Self::HalfPages(halves) => halves * height.max(2) as isize / 2,
            Self::First => isize::MIN,
            Self::Last => isize::MAX,
        }
    }
}

/// A place in a list whose length and window may change at any time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cursor {
    at: usize,
    top: usize,
}

impl Cursor {
    /// The chosen row; 0 in an empty list.
    pub(crate) fn at(self, len: usize) -> usize {
        self.at.min(len.saturating_sub(1))
    }

    pub(crate) fn visible(self, len: usize, height: usize) -> Range<usize> {
        let at = self.at(len);
        let top = self.top.max((at + 1).saturating_sub(height)).min(at).min(len.saturating_sub(height));
        top..len.min(top + height)
    }

    pub(crate) fn go(&mut self, movement: Move, len: usize, height: usize) {
        let rows = movement.rows(height);
        self.top = self.visible(len, height).start;
        if !matches!(movement, Move::Rows(_)) {
            self.top = self.top.saturating_add_signed(rows);
        }
        self.at = self.at(len).saturating_add_signed(rows).min(len.saturating_sub(1));
        self.top = self.visible(len, height).start;
    }

    /// Chooses a row; one that was out of sight comes to the middle.
    pub(crate) fn select(&mut self, at: usize, len: usize, height: usize) {
        let visible = self.visible(len, height);
        self.top = if visible.contains(&at) { visible.start } else { at.saturating_sub(height / 2) };
        self.at = at;
    }

    /// Chooses the window's `row`, and tells whether it was chosen already.
    pub(crate) fn click(&mut self, row: usize, len: usize, height: usize) -> bool {
        let Some(at) = self.visible(len, height).nth(row) else { return false };
        let again = at == self.at(len);
        self.select(at, len, height);
        again
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_follows_the_cursor_and_a_shrinking_list() {
        let mut cursor = Cursor::default();
        cursor.go(Move::Rows(12), 100, 10);
        assert_eq!(cursor.visible(100, 10), 3..13);
        cursor.go(Move::HalfPages(2), 100, 10);
        assert_eq!((cursor.at(100), cursor.visible(100, 10)), (22, 13..23));
        cursor.go(Move::Last, 100, 10);
        assert_eq!((cursor.at(4), cursor.visible(4, 10), cursor.visible(0, 10)), (3, 0..4, 0..0));
    }
}
