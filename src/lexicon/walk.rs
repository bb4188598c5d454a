//! The one walk behind prefix, pattern and fuzzy look-ups.
//!
//! The lexicon and a second automaton, the guide, read the same letters, depth first. Where the
//! guide has no edge, the whole branch is cut off: looking for `ab?`, nothing under `ac` is seen.
//! The cost is the number of prefixes that both can read.

use std::ops::ControlFlow;

use super::table::{Edge, State, Table};
use crate::engine::Observer;

/// A deterministic automaton that steers a walk.
pub(crate) trait Guide {
    type State: Clone;

    fn start(&self) -> Self::State;

    fn next(&self, state: &Self::State, letter: char) -> Option<Self::State>;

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

/// What a walk does.
#[derive(Clone, Debug)]
pub(crate) enum Step<Guided> {
    /// A prefix is taken from the stack.
    Visit { prefix: String, place: Place<Guided> },
    /// The guide is asked about an edge of the visited prefix.
    Try { letter: char, guided: Option<Guided> },
}

/// Visits in order every prefix that `guide` can read.
pub(crate) fn walk<G: Guide, Stop>(
    table: &Table,
    guide: &G,
    observer: &mut impl Observer<Step<G::State>>,
    mut visit: impl FnMut(&str, &Place<G::State>) -> ControlFlow<Stop>,
) -> ControlFlow<Stop> {
    let mut prefix = String::new();
    // Each prefix as its parent's length and its last letter.
    let mut stack = vec![(0, None, Place { state: table.start, rank: 0, guided: guide.start() })];
    while let Some((parent_length, letter, place)) = stack.pop() {
        prefix.truncate(parent_length);
        prefix.extend::<Option<char>>(letter);
        observer.step(|| Step::Visit { prefix: prefix.clone(), place: place.clone() });
        visit(&prefix, &place)?;

        let first_child = stack.len();
        let try_edge = |edge: &Edge| {
            let letter = table.alphabet.letter(edge);
            let guided = guide.next(&place.guided, letter);
            observer.step(|| Step::Try { letter, guided: guided.clone() });
            if let Some(guided) = guided {
                let rank = place.rank + edge.weight as usize;
                stack.push((prefix.len(), Some(letter), Place { state: edge.target, rank, guided }));
            }
        };
        match guide.only(&place.guided) {
            Some(letters) => {
                letters.iter().filter_map(|&letter| table.edge(place.state, letter)).for_each(try_edge)
            }
            None => table.edges(place.state).for_each(try_edge),
        }
        stack[first_child..].reverse();
    }
    ControlFlow::Continue(())
}
