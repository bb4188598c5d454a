//! Lessons: recorded steps turned into frames.
