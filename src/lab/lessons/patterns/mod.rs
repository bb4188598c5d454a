//! The lessons on patterns and their automata.

mod machine;
mod minimise;
mod names;
mod notation;
mod simulation;
mod subsets;
mod thompson;

use crate::lab::Lesson;

pub(super) const LESSONS: &[Lesson] =
    &[notation::LESSON, thompson::LESSON, subsets::LESSON, minimise::LESSON];
