//! Lines of text in several inks: pseudocode, a formula with its numbers, a queue.

use super::{Cell, Figure, Spacing};
use crate::lab::canvas::{Canvas, Ink};

#[derive(Clone, Debug, Default)]
pub(crate) struct Lines(Vec<Vec<Cell>>);

impl Lines {
    /// Adds a line whose pieces follow each other without a gap.
    pub(crate) fn line(mut self, pieces: impl IntoIterator<Item = Cell>) -> Self {
        self.0.push(pieces.into_iter().collect());
        self
    }

    /// Pseudocode, with a pointer at the current line.
    pub(crate) fn code(code: &[&str], current: Option<usize>) -> Self {
        code.iter().enumerate().fold(Self::default(), |lines, (index, line)| {
            let (pointer, ink) =
                if current == Some(index) { ('►', Ink::Source) } else { (' ', Ink::Plain) };
            lines.line([Cell::new(format!("{pointer} {line} "), ink)])
        })
    }
}

impl Figure for Lines {
    fn draw(&self, _: Spacing) -> Canvas {
        let mut canvas = Canvas::default();
        canvas.reserve(0, self.0.len());
        for (y, pieces) in self.0.iter().enumerate() {
            pieces.iter().fold(0, |x, piece| canvas.text(x, y, &piece.text, piece.ink));
        }
        canvas
    }
}
