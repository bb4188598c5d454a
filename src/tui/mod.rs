//! The explorer.

mod events;
mod keys;
mod terminal;
mod theme;
mod widgets;
mod worker;
