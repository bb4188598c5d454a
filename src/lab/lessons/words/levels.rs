//! The NFA of error levels: a row of states for each number of edits.

use crate::lab::Ink;
use crate::lab::figure::{Automaton, sign};
use crate::lab::graph::Graph;

pub(super) const CAPTION: &str = "a row for each edit: ∗ reads any character, ε none";

pub(super) struct Levels {
    pub(super) figure: Automaton,
    width: usize,
}

impl Levels {
    pub(super) fn new(key: &[char], edits: usize) -> Self {
        let (mut graph, mut places, width) = (Graph::default(), Vec::new(), key.len() + 1);
        for (level, index) in (0..=edits).flat_map(|level| (0..width).map(move |index| (level, index))) {
            let state = places.len();
            graph.node(format!("{index}{}", ['⁰', '¹', '²', '³'][level]), index == key.len());
            places.push((index, level));
            key.get(index).inspect(|&&symbol| graph.edge(state, state + 1, sign(symbol)));
            if level < edits {
                graph.edge(state, state + width, '∗');
                key.get(index).inspect(|_| graph.edge(state, state + width + 1, "∗ε"));
            }
        }
        Self { figure: Automaton::pinned(graph, &places), width }
    }

    /// With some states lit, each given by the characters matched and the edits spent.
    pub(super) fn lit(&self, states: impl IntoIterator<Item = (usize, usize)>) -> Automaton {
        let mut figure = self.figure.clone();
        states.into_iter().for_each(|(index, level)| figure.nodes[level * self.width + index] = Ink::Current);
        figure
    }
}
