//! Horspool for sets: the symbol at the window's end says how far the window may jump.
//!
//! A symbol's shift is its least distance from the end of a key, and at most the shortest key's
//! length. For `text`, `x` has 1, `e` has 2, and a symbol of no key 4. At shift 0 a key may end
//! here, and the text is read backwards in a trie of the reversed keys.
//! Time: text / shortest key at best, text × longest key at worst.

use super::trie::Insertion;
use super::{Listener, Move, Search, Symbol, Trie};
use crate::engine::Observer;

/// The symbol at `index` of a key has been entered, and its shift has gone from `before` to `after`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lowering {
    pub(crate) key: usize,
    pub(crate) index: usize,
    pub(crate) before: usize,
    pub(crate) after: usize,
}

#[derive(Debug)]
pub(crate) struct Horspool<S> {
    pub(crate) backwards: Trie<S>,
    pub(crate) shortest: usize,
    shifts: Vec<usize>,
}

impl<S: Symbol> Horspool<S> {
    pub(crate) fn new(
        keys: &[impl AsRef<[S]>],
        lowering: &mut impl Observer<Lowering>,
        inserting: &mut impl Observer<Insertion>,
    ) -> Self {
        let backwards = Trie::new(&super::reversed(keys, usize::MAX), inserting);
        let shortest = super::shortest(keys);
        let mut shifts = vec![shortest; backwards.alphabet().class_count()];
        for (key, symbols) in keys.iter().map(AsRef::as_ref).enumerate() {
            for (index, &symbol) in symbols.iter().enumerate().skip(symbols.len() - shortest) {
                let shift = &mut shifts[backwards.alphabet().class(symbol)];
                let before = *shift;
                *shift = before.min(symbols.len() - 1 - index);
                lowering.step(|| Lowering { key, index, before, after: *shift });
            }
        }
        Self { backwards, shortest, shifts }
    }

    #[inline(always)]
    pub(crate) fn shift(&self, symbol: S) -> usize {
        self.shifts[self.backwards.alphabet().class(symbol)]
    }
}

impl<S: Symbol> Search<S> for Horspool<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        let mut at = self.shortest - 1;
        while let Some(&symbol) = text.get(at) {
            let shift = self.shift(symbol);
            listener.step(|| Move::Lookup { at, length: 1, shift });
            if shift == 0 {
                self.backwards.walk(text, (0..at + 1).rev(), listener);
            }
            listener.step(|| Move::Shift { by: shift.max(1) });
            at += shift.max(1);
        }
    }
}
