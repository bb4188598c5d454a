//! Substrings within k edits of a key, and which of them is the hit.
//!
//! Near a good fit lie many poor ones: with two edits, `Wissenschaft` already fits at
//! `Wissenscha`. A bit-parallel scan finds the first place where any fit ends. Every fit that
//! starts before that place overlaps all the fits that it passes over, so the hit is the best of
//! these. The scan is linear in the text; choosing a hit reads a few key lengths again.

use std::ops::Range;

use super::myers::{Column, Masks};
use crate::unicode::is_word_char;

/// A key prepared for approximate search.
#[derive(Debug)]
pub(crate) struct Approximate {
    forward: Masks,
    backward: Masks,
    k: usize,
}

/// One end of a fit, and the character just inside it.
#[derive(Clone, Copy)]
struct Edge {
    offset: usize,
    inside: char,
    edits: Option<usize>,
}

impl Approximate {
    /// `key` is already folded, and longer than `k`.
    pub(crate) fn new(key: &[char], k: usize, fold: fn(char) -> char) -> Self {
        assert!(k < key.len(), "callers refuse a key that the empty string would fit");
        let reversed: Vec<char> = key.iter().rev().copied().collect();
        Self { forward: Masks::new(key, fold), backward: Masks::new(&reversed, fold), k }
    }

    /// The next hit at or after `from` with its edits, unless it starts at or after `starts_before`.
    pub(crate) fn find(
        &self,
        text: &str,
        from: usize,
        starts_before: usize,
    ) -> Option<(Range<usize>, usize)> {
        let text = &text[from..];
        let starts_before = starts_before.checked_sub(from)?;
        let first_end = self.forward.first_end(&text[..self.horizon(text, starts_before)], self.k)?;
        let (mut end, edits) = self.best_end(text, first_end)?;
        if edits > 0 && end > first_end {
            // An exact occurrence just behind the hit keeps all its characters.
            if let Some(length) = self.forward.first_end(&text[first_end..self.horizon(text, end)], 0) {
                let exact_start = back(text, first_end + length, self.forward.rows);
                (end, _) = self.best_end(&text[..exact_start], first_end)?;
            }
        }
        let (start, edits) = self.best_start(&text[..end], first_end)?;
        (start < starts_before).then_some((from + start..from + end, edits))
    }

    /// The most characters that a fit can have.
    fn longest(&self) -> usize {
        self.forward.rows + self.k
    }

    /// An offset that no fit passes which starts before `offset`.
    fn horizon(&self, text: &str, offset: usize) -> usize {
        let bound = offset.saturating_add(self.longest() * char::MAX.len_utf8());
        (bound..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
    }

    /// The best end of the fits that start before `first_end`.
    fn best_end(&self, text: &str, first_end: usize) -> Option<(usize, usize)> {
        let from = back(text, first_end, self.longest());
        let mut column = Column::new(&self.forward, self.k);
        best(text[from..].char_indices().take(2 * self.longest()).map(|(at, inside)| {
            let offset = from + at + inside.len_utf8();
            Edge { offset, inside, edits: column.advance(inside, offset < first_end) }
        }))
    }

    /// The best start before `first_end` of the fits that end with `text`.
    fn best_start(&self, text: &str, first_end: usize) -> Option<(usize, usize)> {
        let mut column = Column::new(&self.backward, self.k);
        let edges = text.char_indices().rev().take(self.longest());
        let edges =
            edges.map(|(offset, inside)| Edge { offset, inside, edits: column.advance(inside, false) });
        best(edges.filter(|edge| edge.offset < first_end))
    }
}

/// The offset and edits of the first edge with the fewest edits, moved outwards over the letters
/// that cost nothing more: for `Haus`, a reader expects `Maus` rather than its `aus`.
fn best(edges: impl Iterator<Item = Edge>) -> Option<(usize, usize)> {
    let mut best: Option<(usize, usize)> = None;
    let mut adjoins = false;
    for edge in edges {
        adjoins = edge.edits.is_some_and(|edits| {
            best.is_none_or(|(_, least)| {
                edits < least || edits == least && adjoins && is_word_char(edge.inside)
            })
        });
        if adjoins {
            best = edge.edits.map(|edits| (edge.offset, edits));
        }
        if edge.edits == Some(0) {
            break;
        }
    }
    best
}

/// The offset `count` characters before `offset`, or 0.
fn back(text: &str, offset: usize, count: usize) -> usize {
    text[..offset].char_indices().nth_back(count - 1).map_or(0, |(at, _)| at)
}
