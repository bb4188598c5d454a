//! The batch commands, run as a user runs them.

mod lexicon;
mod reading;
mod trace;
