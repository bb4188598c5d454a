//! A magnifying glass for texts.

mod cli;
mod engine;
mod lab;
mod lexicon;
mod query;
mod report;
mod search;
mod text;
mod tui;
mod unicode;
mod whole_file;

#[doc(hidden)]
pub use cli::run_command_line;
pub use lexicon::{Candidate, Entry, Lexicon, LexiconError};
