//! The minimal word automaton, its file, and walks over it.
