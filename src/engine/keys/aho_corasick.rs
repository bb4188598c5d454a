//! Aho-Corasick: a trie whose links say where to go on, so that the text is read only once.
//!
//! A state's failure link leads to the longest proper suffix of its label that starts a key; its
//! output link to the longest that is a whole key. With `she` and `hers`, reading `sher` fails in
//! `she` and goes on from `he`. Time: the keys' total length to build, text + hits to search.

use super::trie::ROOT;
use super::{Listener, Move, Search, Symbol, Trie};
use crate::engine::Observer;

/// A step in finding the links of `state`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Linking {
    /// The failure link of `from` is followed, in search of a state with an edge like the one into `state`.
    Follow { state: usize, from: usize },
    /// The failure link is known. It came by an edge of `asked`, or that is the root and had none.
    Failure { state: usize, asked: usize },
    /// The output link is known.
    Output { state: usize },
}

#[derive(Clone, Copy, Debug, Default)]
struct Links {
    failure: u32,
    output: u32,
    accepts: bool,
}

#[derive(Debug)]
pub(crate) struct AhoCorasick<S> {
    trie: Trie<S>,
    links: Vec<Links>,
}

impl<S: Symbol> AhoCorasick<S> {
    pub(crate) fn new(trie: Trie<S>, observer: &mut impl Observer<Linking>) -> Self {
        let mut links = vec![Links::default(); trie.state_count()];
        // Links lead to shallower states, whose own links are known by then.
        for state in trie.breadth_first().skip(1) {
            let class = trie.alphabet().class(trie.symbol(state));
            let mut asked = trie.parent(state);
            let mut failure = ROOT;
            while asked != ROOT && failure == ROOT {
                observer.step(|| Linking::Follow { state, from: asked });
                asked = links[asked].failure as usize;
                failure = trie.child(asked, class).unwrap_or(ROOT);
            }
            observer.step(|| Linking::Failure { state, asked });
            let output = if trie.key(failure).is_some() { failure as u32 } else { links[failure].output };
            observer.step(|| Linking::Output { state });
            let accepts = output != 0 || trie.key(state).is_some();
            links[state] = Links { failure: failure as u32, output, accepts };
        }
        Self { trie, links }
    }

    pub(crate) fn trie(&self) -> &Trie<S> {
        &self.trie
    }

    pub(crate) fn failure(&self, state: usize) -> usize {
        self.links[state].failure as usize
    }

    /// The root, if no proper suffix is a key.
    pub(crate) fn output(&self, state: usize) -> usize {
        self.links[state].output as usize
    }

    /// Whether any key ends where this state is reached.
    pub(crate) fn accepts(&self, state: usize) -> bool {
        self.links[state].accepts
    }

    /// Finds the keys that end with the symbol at `at`, which has led to `state`.
    #[inline]
    pub(super) fn report(&self, mut state: usize, at: usize, listener: &mut impl Listener) {
        loop {
            if let Some(key) = self.trie.key(state) {
                listener.found(at + 1 - self.trie.depth(state), key);
            }
            let to = self.output(state);
            if to == ROOT {
                return;
            }
            listener.step(|| Move::Output { at, from: state, to });
            state = to;
        }
    }
}

impl<S: Symbol> Search<S> for AhoCorasick<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        let mut state = ROOT;
        for (at, &symbol) in text.iter().enumerate() {
            let class = self.trie.alphabet().class(symbol);
            let mut to = self.trie.child(state, class);
            while to.is_none() && state != ROOT {
                listener.step(|| Move::Failure { at, from: state, to: self.failure(state) });
                state = self.failure(state);
                to = self.trie.child(state, class);
            }
            listener.step(|| Move::Edge { at, from: state, to });
            state = to.unwrap_or(ROOT);
            if self.accepts(state) {
                self.report(state, at, listener);
            }
        }
    }
}
