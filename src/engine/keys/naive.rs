//! The naive search: lay the key under the text, compare from the left, move one place on.
//!
//! `aab` in `aaab` fails at its third symbol and then compares `aa` all over again. A key of one
//! symbol is also put behind the text as a sentinel, so that the loop that looks for it must stop
//! and need not ask for the end. Time: text × key at worst, once for each key.

use super::{Listener, Move, Search, Symbol};

#[derive(Debug)]
pub(crate) struct Naive<S> {
    keys: Vec<Vec<S>>,
}

impl<S: Symbol> Naive<S> {
    pub(crate) fn new(keys: &[impl AsRef<[S]>]) -> Self {
        Self { keys: super::owned(keys) }
    }
}

impl<S: Symbol> Search<S> for Naive<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        for (key, symbols) in self.keys.iter().enumerate() {
            if let &[symbol] = symbols.as_slice() {
                search_with_sentinel(text, key, symbol, listener);
                continue;
            }
            for (start, window) in text.windows(symbols.len()).enumerate() {
                if occurs(key, symbols, window, start, listener) {
                    listener.found(start, key);
                }
                listener.step(|| Move::Shift { by: 1 });
            }
        }
    }
}

/// Compares a key from the left with the window that begins at `start`, up to the first mismatch.
#[inline(always)]
pub(super) fn occurs<S: Symbol>(
    key: usize,
    symbols: &[S],
    window: &[S],
    start: usize,
    listener: &mut impl Listener,
) -> bool {
    window.iter().zip(symbols).enumerate().all(|(index, (seen, wanted))| {
        listener.step(|| Move::Compare { at: start + index, key, index, equal: seen == wanted });
        seen == wanted
    })
}

fn search_with_sentinel<S: Symbol>(text: &[S], key: usize, symbol: S, listener: &mut impl Listener) {
    let guarded = [text, &[symbol]].concat();
    for (at, &seen) in guarded.iter().enumerate() {
        let equal = seen == symbol;
        listener.step(|| Move::Compare { at, key, index: 0, equal });
        if equal {
            let is_end = at == text.len();
            listener.step(|| Move::EndTest { at, key, is_end });
            if is_end {
                return;
            }
            listener.found(at, key);
        }
        listener.step(|| Move::Shift { by: 1 });
    }
}
