//! Tries as figures, and the phase in which one grows.

use std::rc::Rc;

use super::stage::{Remark, light, symbols};
use crate::engine::Recorder;
use crate::engine::keys::Trie;
use crate::engine::keys::trie::{Insertion, ROOT};
use crate::lab::figure::tree::{Node, Shape};
use crate::lab::figure::{Cell, Tape, Tree, sign};
use crate::lab::lessons::quoted;
use crate::lab::{Ink, Phase};

const CODE: &[&str] = &[
    "for each key: start at the root",
    "  for each character x of it",
    "    if there is an edge x: take it",
    "    else add one, to a new state",
    "  mark the state: a key ends here",
];

/// The characters on the way from the root to a state.
pub(super) fn label(trie: &Trie<char>, state: usize) -> Vec<char> {
    let ancestors = std::iter::successors(Some(state), |&state| Some(trie.parent(state)));
    let mut label: Vec<char> = ancestors.take(trie.depth(state)).map(|state| trie.symbol(state)).collect();
    label.reverse();
    label
}

/// A state as a sentence calls it.
pub(super) fn named(trie: &Trie<char>, state: usize) -> String {
    if state == ROOT {
        "the root".to_owned()
    } else {
        format!("state {state} ({})", quoted(&label(trie, state)))
    }
}

/// The states, with the key that ends in a leaf noted behind it.
pub(super) fn nodes(trie: &Trie<char>, keys: &[Vec<char>]) -> Vec<Node> {
    let node = |state: usize| Node {
        parent: trie.parent(state),
        edge: if state == ROOT { String::new() } else { sign(trie.symbol(state)).to_string() },
        label: state.to_string(),
        accepting: trie.key(state).is_some(),
        note: trie.key(state).and_then(|key| keys.get(key)).map(String::from_iter).unwrap_or_default(),
    };
    (0..trie.state_count()).map(node).collect()
}

/// The tree with the way to a state lit.
pub(super) fn walked(shape: &Rc<Shape>, state: usize, ink: Ink) -> Tree {
    let mut tree = Tree::new(shape);
    tree.path(state, Ink::Match);
    tree.nodes[state] = ink;
    tree
}

/// The phase in which `paths` are inserted: the keys, or what a lesson has made of them.
pub(super) fn growth(
    name: &'static str,
    opening: String,
    paths: Vec<Vec<char>>,
    shape: Rc<Shape>,
    insertions: Recorder<Insertion>,
) -> Phase {
    let longest = paths.iter().map(Vec::len).max().unwrap_or(0);
    let widest = paths
        .iter()
        .flatten()
        .copied()
        .max_by_key(|&symbol| crate::lab::canvas::columns(&symbol.to_string()));
    Phase::recorded(name, CODE, insertions, move |done| {
        let mut tree = Tree::new(&shape);
        tree.nodes[1..].fill(Ink::Hidden);
        tree.links.fill(Ink::Hidden);
        tree.accepting.fill(false);
        for step in done {
            tree.nodes[step.state] = Ink::Plain;
            tree.accepting[step.state] |= step.index + 1 == paths[step.key].len();
        }
        let path = &paths[done.last().map_or(0, |step| step.key)];
        let mut cells = symbols(path, Ink::Plain);
        // A hidden cell keeps the columns as wide as any key needs them.
        cells.extend(widest.map(|symbol| Cell::symbol(symbol, Ink::Hidden)));
        let remark = match done.last() {
            None => Remark::aside(&opening),
            Some(&step) => {
                light(&mut cells, 0..step.index, Ink::Match);
                cells[step.index].ink = Ink::Current;
                tree.path(step.state, Ink::Match);
                (tree.nodes[step.state], tree.edges[step.state]) = (Ink::Current, Ink::Current);
                explain(step, path)
            }
        };
        let states = 1 + done.iter().filter(|step| step.is_new).count();
        (remark.frame())
            .figure("", Tape::new(longest).symbols("insert", 0, cells))
            .figure("the trie; a key ends in each ringed state", tree)
            .count("characters", done.len())
            .count("states", states)
    })
}

fn explain(Insertion { index, state, is_new, .. }: Insertion, path: &[char]) -> Remark {
    let (symbol, prefix) = (quoted(&path[index..=index]), quoted(&path[..=index]));
    let step = match is_new {
        true => format!("No path spells {prefix} yet, so a new edge {symbol} leads to a new state, {state}."),
        false => format!("A path already spells {prefix}, so its edge {symbol} to state {state} is shared."),
    };
    match index + 1 == path.len() {
        true => Remark::new(4, format!("{step} That was the last character, so the state is marked.")),
        false => Remark::new(2 + usize::from(is_new), step),
    }
}
