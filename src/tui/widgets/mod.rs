//! Pieces of screen that know nothing of the explorer's state.

mod cursor;
mod field;
mod glyphs;
mod pane;

pub(crate) use cursor::{Cursor, Move};
pub(crate) use field::Field;
pub(crate) use glyphs::{Glyph, Pen, cells, glyphs, line_cells};
pub(crate) use pane::{Pane, bar, centred, dotted, rows};
