//! The universal automaton unrolled along one word: a DFA over characters.
//!
//! Its states are the pairs (characters read, universal state) that can occur: for `haus` and
//! one edit, state 0 has edges for `h`, `a` and `u`, and one for every other character.
//! Time and size are linear in the word, and no table is built.

use rustc_hash::FxHashMap;

use super::universal::{Positions, Window};

/// A state of [`word_automaton`]. A target of `None` is the trap state.
#[derive(Clone, Debug)]
pub(crate) struct WordState {
    /// The word's letters that lead elsewhere than `otherwise`.
    pub(crate) edges: Vec<(char, Option<usize>)>,
    /// Where every other character leads.
    pub(crate) otherwise: Option<usize>,
    pub(crate) accepting: bool,
}

/// Accepts the non-empty strings within `k` edits of `word`. State 0 starts, and every edge
/// leads to a higher number.
pub(crate) fn word_automaton(word: &[char], k: usize) -> Vec<WordState> {
    let mut states = Vec::new();
    let mut layer = vec![Positions::start(k)];
    for read in 0..=word.len() + k {
        let window = Window::new(word, k, read);
        let mut letters = window.letters.to_vec();
        letters.sort_unstable();
        letters.dedup();
        let first_of_next = states.len() + layer.len();
        let mut numbers = FxHashMap::default();
        for positions in std::mem::take(&mut layer) {
            let mut target = |vector| {
                let next = positions.next(vector)?;
                Some(*numbers.entry(next).or_insert_with(|| {
                    layer.push(next);
                    first_of_next + layer.len() - 1
                }))
            };
            let otherwise = target(window.zeros());
            let edges = letters.iter().map(|letter| (*letter, target(window.vector(letter))));
            let edges = edges.filter(|&(_, target)| target != otherwise).collect();
            states.push(WordState { edges, otherwise, accepting: positions.is_accepting() });
        }
    }
    states
}
