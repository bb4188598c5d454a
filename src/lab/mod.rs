//! Lessons: recorded steps turned into frames.

pub(crate) mod graph;
