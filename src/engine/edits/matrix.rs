//! Edit distance by dynamic programming (Wagner and Fischer; with a free start, Sellers).
//!
//! The cell in row `i` and column `j` holds the fewest edits that turn the key's first `i`
//! characters into the text's first `j`, and follows from its three neighbours:
//!
//! ```text
//!       a  x  b
//!    0  1  2  3
//! a  1  0  1  2
//! b  2  1  1  1     one edit turns "ab" into "axb"
//! ```
//!
//! Time is key × text. Only one column is kept; an observer may keep the cells.

use crate::engine::{Observer, Silent};

/// Where in the text the key may begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Anchored,
    /// Anywhere: the top row is all zeros.
    Free,
}

/// How the key is brought one step nearer to the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Keep,
    Replace,
    /// A character of the key is dropped: from the cell above.
    Delete,
    /// A character of the text is added: from the cell to the left.
    Insert,
}

/// A cell as it is filled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) edits: usize,
    /// A cheapest way here; none where the key begins.
    pub(crate) by: Option<Move>,
}

impl Cell {
    /// The row and column that `by` comes from.
    pub(crate) fn source(&self) -> Option<(usize, usize)> {
        self.by.map(|by| match by {
            Move::Keep | Move::Replace => (self.row - 1, self.column - 1),
            Move::Delete => (self.row - 1, self.column),
            Move::Insert => (self.row, self.column - 1),
        })
    }
}

/// Fills the matrix column by column, and returns its last row.
pub(crate) fn fill(
    key: &[char],
    text: &[char],
    start: Start,
    observer: &mut impl Observer<Cell>,
) -> Vec<usize> {
    let mut cells: Vec<usize> = (0..=key.len()).collect();
    for row in 0..=key.len() {
        observer.step(|| Cell { row, column: 0, edits: row, by: (row > 0).then_some(Move::Delete) });
    }
    let mut last_row = vec![key.len()];
    for (column, read) in (1..).zip(text) {
        let mut diagonal = cells[0];
        let anchored = start == Start::Anchored;
        cells[0] += usize::from(anchored);
        observer.step(|| Cell { row: 0, column, edits: cells[0], by: anchored.then_some(Move::Insert) });
        for (row, wanted) in (1..).zip(key) {
            let across = if wanted == read { (diagonal, Move::Keep) } else { (diagonal + 1, Move::Replace) };
            let others = [(cells[row - 1] + 1, Move::Delete), (cells[row] + 1, Move::Insert)];
            let (edits, by) =
                others.into_iter().fold(across, |best, way| if way.0 < best.0 { way } else { best });
            diagonal = std::mem::replace(&mut cells[row], edits);
            observer.step(|| Cell { row, column, edits, by: Some(by) });
        }
        last_row.push(cells[key.len()]);
    }
    last_row
}

/// The fewest edits that turn one word into the other.
pub(crate) fn distance(a: &[char], b: &[char]) -> usize {
    fill(a, b, Start::Anchored, &mut Silent)[b.len()]
}
