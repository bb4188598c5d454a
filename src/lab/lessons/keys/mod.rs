//! The lessons on finding keys.

mod aho_corasick;
mod bits;
mod bndm;
mod commentz_walter;
mod dfa;
mod horspool;
mod kmp;
mod naive;
mod oracle;
mod race;
mod shift_and;
mod stage;
mod trie;
pub(super) mod tries;
mod wu_manber;

use crate::lab::Lesson;

/// The keys that a lesson takes.
const MOST_KEYS: usize = 32;
/// The same, where the text is searched once for each key.
const MOST_PASSES: usize = 8;

pub(super) const LESSONS: &[Lesson] = &[
    naive::LESSON,
    kmp::LESSON,
    trie::LESSON,
    aho_corasick::LESSON,
    dfa::LESSON,
    shift_and::LESSON,
    horspool::LESSON,
    wu_manber::LESSON,
    commentz_walter::LESSON,
    bndm::LESSON,
    oracle::LESSON,
    race::LESSON,
];
