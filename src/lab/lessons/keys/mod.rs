//! The lessons on finding keys.

mod stage;
mod trie;
mod tries;

use crate::lab::Lesson;

/// The keys that a lesson takes.
const MOST_KEYS: usize = 32;

pub(super) const LESSONS: &[Lesson] = &[trie::LESSON];
