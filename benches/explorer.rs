//! The explorer, timed through a pseudo-terminal.

fn main() {}
