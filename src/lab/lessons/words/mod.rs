//! The lessons on lexicons, edits and packing.

mod approximate;
mod dawg;
mod edit_distance;
mod levels;
mod levenshtein;
mod lexicon;
mod lzw;
mod perfect_hash;
mod sparse_table;
mod suggest;

use crate::lab::Lesson;

pub(super) const LEXICONS: &[Lesson] =
    &[dawg::LESSON, sparse_table::LESSON, perfect_hash::LESSON, lzw::LESSON];
pub(super) const EDITS: &[Lesson] =
    &[edit_distance::LESSON, approximate::LESSON, levenshtein::LESSON, suggest::LESSON];
