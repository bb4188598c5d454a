//! How far a passage may run from a given start.
//!
//! Starts only move to the right, so the horizon is pushed along instead of being measured anew:
//! a whole text costs two readings at most, however wide the window is.

use super::units::{Break, first_break};
use crate::query::{Near, Unit};
use crate::unicode::{is_word_char, word_ends_at, word_starts_at};

pub(super) struct Reach<'a> {
    text: &'a str,
    near: Near,
    within: Option<Unit>,
    start: usize,
    horizon: usize,
    /// The words, or characters, that begin after `start` and up to `horizon`.
    passed: usize,
    /// The first break after `start`; while there is none, how far that is known.
    unit_end: Result<Break, usize>,
}

impl<'a> Reach<'a> {
    pub(super) fn new(text: &'a str, near: Near, within: Option<Unit>) -> Self {
        Self { text, near, within, start: 0, horizon: 0, passed: 0, unit_end: Err(0) }
    }

    /// The latest end of a passage from `start`.
    pub(super) fn limit(&mut self, start: usize) -> usize {
        if start >= self.horizon {
            (self.start, self.horizon, self.passed) = (start, start, 0);
        }
        while let Some(mark) = self.mark_after(self.start, start + 1) {
            (self.start, self.passed) = (mark, self.passed - 1);
        }
        self.start = start;
        let wanted = match self.near {
            Near::Chars(length) => length,
            Near::Words(distance) => distance.saturating_add(1 + usize::from(word_ends_at(self.text, start))),
        };
        while self.passed < wanted && self.horizon < self.text.len() {
            let mark = self.mark_after(self.horizon, self.text.len());
            self.horizon = mark.unwrap_or(self.text.len());
            self.passed += usize::from(mark.is_some());
        }
        self.first_break().map_or(self.horizon, |found| found.end.min(self.horizon))
    }

    /// The first start of a word, or of a character, between the two places.
    fn mark_after(&self, after: usize, before: usize) -> Option<usize> {
        let mut places = self.text[after..].char_indices().skip(1).map(|(at, c)| (after + at, c));
        let is_mark =
            |at, c| matches!(self.near, Near::Chars(_)) || is_word_char(c) && word_starts_at(self.text, at);
        places.find(|&(at, c)| at >= before || is_mark(at, c)).map(|(at, _)| at).filter(|&at| at < before)
    }

    fn first_break(&mut self) -> Option<Break> {
        let from = match self.unit_end {
            Ok(known) if known.next > self.start => return Some(known),
            Ok(_) => self.start,
            Err(clear_until) => clear_until.max(self.start),
        };
        self.unit_end = first_break(self.within?, self.text, from..self.horizon).ok_or(self.horizon);
        self.unit_end.ok()
    }
}
