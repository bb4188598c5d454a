//! Pieces of screen that know nothing of the explorer's state.

mod cursor;
mod field;
mod glyphs;
mod pane;
mod wrap;

pub(crate) use cursor::{Cursor, Move};
pub(crate) use field::Field;
pub(crate) use glyphs::{Glyph, Pen, glyphs, line_cells};
pub(crate) use pane::{Pane, centred, dotted, rows};
pub(crate) use wrap::{advance, columns, first_row, wrapped};
