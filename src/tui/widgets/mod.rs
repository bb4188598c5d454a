//! Pieces of screen that know nothing of the explorer's state.

mod field;
mod glyphs;

pub(crate) use field::Field;
pub(crate) use glyphs::{Glyph, Pen, cells, glyphs};
