//! The one walk behind prefix, pattern and fuzzy look-ups.
//!
//! The lexicon and a second automaton, the guide, read the same letters, depth first. Where the
//! guide has no edge, the whole branch is cut off: looking for `ab?`, nothing under `ac` is seen.
//! The cost is the number of prefixes that both can read.

use std::ops::ControlFlow;

use super::table::{Edge, State, Table};

/// A deterministic automaton that steers a walk.
pub(crate) trait Guide {
    type State: Clone;

    fn start(&self) -> Self::State;

    fn next(&self, state: &Self::State, letter: char) -> Option<Self::State>;

    fn accepts(&self, state: &Self::State) -> bool;

    /// If only a few letters can go on from `state`: these, sorted. The walk then looks them up
    /// instead of trying every edge.
    fn only(&self, _state: &Self::State) -> Option<&[char]> {
        None
    }
}

/// Where a prefix leads.
#[derive(Clone, Debug)]
pub(crate) struct Place<Guided> {
    pub(crate) state: State,
    /// The rank of the first word with this prefix.
    pub(crate) rank: usize,
    pub(crate) guided: Guided,
}

/// Visits in order every prefix that `guide` can read.
pub(crate) fn walk<G: Guide, Stop>(
    table: &Table,
    guide: &G,
    mut visit: impl FnMut(&str, &Place<G::State>) -> ControlFlow<Stop>,
) -> ControlFlow<Stop> {
    let mut prefix = String::new();
    // Each prefix as its parent's length and its last letter.
    let mut stack = vec![(0, None, Place { state: table.start, rank: 0, guided: guide.start() })];
    while let Some((parent_length, letter, place)) = stack.pop() {
        prefix.truncate(parent_length);
        prefix.extend::<Option<char>>(letter);
        visit(&prefix, &place)?;

        let first_child = stack.len();
        let mut follow = |letter, edge: &Edge, guided| {
            let rank = place.rank + edge.weight as usize;
            stack.push((prefix.len(), Some(letter), Place { state: edge.target, rank, guided }));
        };
        if let Some(letters) = guide.only(&place.guided) {
            // The guide is asked first: it is small, while a cell of the table is rarely in the cache.
            for &letter in letters {
                if let Some(guided) = guide.next(&place.guided, letter)
                    && let Some(edge) = table.edge(place.state, letter)
                {
                    follow(letter, edge, guided);
                }
            }
        } else {
            for edge in table.edges(place.state) {
                let letter = table.alphabet.letter(edge);
                if let Some(guided) = guide.next(&place.guided, letter) {
                    follow(letter, edge, guided);
                }
            }
        }
        stack[first_child..].reverse();
    }
    ControlFlow::Continue(())
}
