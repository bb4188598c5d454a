//! The lexicon beside the `fst` crate.

fn main() {}
