//! The explorer.

mod keys;
mod theme;
mod widgets;
