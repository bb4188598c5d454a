//! Automata for regular patterns.
