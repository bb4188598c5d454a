//! BNDM: read the window backwards for as long as what was read is a factor of some key.
//!
//! The keys' heads, cut to the window's width, lie side by side in one word. A bit of `D` is set
//! while the symbols read occur from that place on. When `D` is empty, no key covers them, and the
//! window jumps to the longest head's beginning that was seen. For `abc`, reading `b` and then `a`
//! gives `010` and `100`. When the word is full, further keys share their bits with earlier ones,
//! which lets more windows pass; a trie has the last word on each.
//! Time: text / window at best, text × longest key at worst.

use super::shift_and::Masking;
use super::{Listener, Move, Search, Symbol, Trie};
use crate::engine::Observer;

const WORD: usize = u64::BITS as usize;

#[derive(Debug)]
pub(crate) struct Bndm<S> {
    pub(crate) window: usize,
    /// How many heads lie side by side; the first key's is in the highest bits.
    pub(crate) heads: usize,
    /// The bits of the heads' first symbols.
    pub(crate) firsts: u64,
    pub(crate) keys: Trie<S>,
    masks: Vec<u64>,
}

impl<S: Symbol> Bndm<S> {
    pub(crate) fn new(keys: &[impl AsRef<[S]>], observer: &mut impl Observer<Masking>) -> Self {
        let trie = Trie::build(keys);
        let window = super::shortest(keys).min(WORD);
        let heads = keys.len().min(WORD / window);
        let mut masks = vec![0; trie.alphabet().class_count()];
        let mut firsts = 0;
        for (key, symbols) in keys.iter().enumerate() {
            let first = (heads - key % heads) * window - 1;
            firsts |= 1 << first;
            for (index, &symbol) in symbols.as_ref()[..window].iter().enumerate() {
                masks[trie.alphabet().class(symbol)] |= 1 << (first - index);
                observer.step(|| Masking { key, index, bit: first - index });
            }
        }
        Self { window, heads, firsts, keys: trie, masks }
    }

    #[inline(always)]
    pub(crate) fn mask(&self, symbol: S) -> u64 {
        self.masks[self.keys.alphabet().class(symbol)]
    }
}

impl<S: Symbol> Search<S> for Bndm<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        let mut start = 0;
        while let Some(window) = text.get(start..start + self.window) {
            let mut by = self.window;
            let mut possible = u64::MAX;
            for (index, &symbol) in window.iter().enumerate().rev() {
                possible &= self.mask(symbol);
                listener.step(|| Move::Bits { at: start + index, bits: vec![possible] });
                if possible & self.firsts != 0 {
                    match index {
                        0 => self.keys.verify(text, start, listener),
                        _ => by = index,
                    }
                }
                // A head's first bit must not slip into the head beside it.
                possible = (possible & !self.firsts) << 1;
                if possible == 0 {
                    break;
                }
            }
            listener.step(|| Move::Shift { by });
            start += by;
        }
    }
}
