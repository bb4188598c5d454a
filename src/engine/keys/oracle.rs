//! Set Backward Oracle Matching: read the window backwards in a factor oracle of the keys' heads.
//!
//! The oracle is the trie of the reversed heads, with extra edges so that every factor has a path.
//! A few other strings have one too, so only its "no" is certain: the window then jumps past the
//! symbol that failed. For the head `abc`, the root gets extra edges `b` and `a`. A window that is
//! read to its start is checked in a trie of the keys.
//! Time: text / window at best, text × longest key at worst.

use super::dfa::table_cells;
use super::trie::{Insertion, ROOT};
use super::{Listener, Move, Search, Symbol, Trie};
use crate::engine::Observer;

/// A step in adding the edges into `state`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supplying {
    /// A state on the parent's chain of supply links lacked this state's symbol, and gets an edge.
    Edge { state: usize, from: usize },
    /// The supply link is known: by an edge that `asked` had, or the chain has ended.
    Supply { state: usize, asked: Option<usize>, to: usize },
}

#[derive(Debug)]
pub(crate) struct Oracle<S> {
    pub(crate) window: usize,
    /// The trie of the reversed heads.
    pub(crate) heads: Trie<S>,
    keys: Trie<S>,
    /// Where the next state's row starts. No edge leads to the root, so 0 stands for none.
    table: Vec<u32>,
}

impl<S: Symbol> Oracle<S> {
    pub(crate) fn new(
        keys: &[impl AsRef<[S]>],
        inserting: &mut impl Observer<Insertion>,
        observer: &mut impl Observer<Supplying>,
    ) -> Self {
        let trie = Trie::build(keys);
        // A narrower window finds the same hits, and keeps the table within its limit.
        let fits =
            |&window: &usize| table_cells(1 + keys.len() * window, trie.alphabet().class_count()).is_ok();
        let window = (1..=super::shortest(keys)).rev().find(fits).unwrap_or(1);
        let heads = Trie::new(&super::reversed(keys, window), inserting);

        let width = heads.alphabet().class_count();
        let class = |state| heads.alphabet().class(heads.symbol(state));
        let mut table = vec![0; heads.state_count() * width];
        for state in 1..heads.state_count() {
            table[heads.parent(state) * width + class(state)] = (state * width) as u32;
        }
        let mut supply: Vec<Option<usize>> = vec![None; heads.state_count()];
        for state in heads.breadth_first().skip(1) {
            let mut asked = supply[heads.parent(state)];
            while let Some(from) = asked.filter(|from| table[from * width + class(state)] == 0) {
                table[from * width + class(state)] = (state * width) as u32;
                observer.step(|| Supplying::Edge { state, from });
                asked = supply[from];
            }
            let to = asked.map_or(ROOT, |asked| table[asked * width + class(state)] as usize / width);
            supply[state] = Some(to);
            observer.step(|| Supplying::Supply { state, asked, to });
        }
        Self { window, heads, keys: trie, table }
    }
}

impl<S: Symbol> Search<S> for Oracle<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        let alphabet = self.heads.alphabet();
        let mut start = 0;
        while let Some(window) = text.get(start..start + self.window) {
            let mut row = 0;
            let failed = window.iter().enumerate().rev().find(|&(index, &symbol)| {
                let next = self.table[row + alphabet.class(symbol)] as usize;
                listener.step(|| {
                    let state = |row| row / alphabet.class_count();
                    Move::Edge { at: start + index, from: state(row), to: (next != 0).then(|| state(next)) }
                });
                row = next;
                next == 0
            });
            if failed.is_none() {
                self.keys.verify(text, start, listener);
            }
            let by = failed.map_or(1, |(index, _)| index + 1);
            listener.step(|| Move::Shift { by });
            start += by;
        }
    }
}
