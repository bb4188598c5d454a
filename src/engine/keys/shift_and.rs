//! Shift-And: the keys' nondeterministic automaton, with a bit for each state.
//!
//! Every symbol of every key has a bit, the first key's first symbol the lowest. It is set in `Z`
//! while that key matches up to that symbol, and one formula moves all of them at once:
//! `Z ← ((Z << 1) | I) & B[x]`. For `aba`, `B[a]` is `101` and `I` is `001`.
//! Time: text × (the keys' total length / 64).

use super::{Alphabet, Listener, Move, Search, Symbol};
use crate::engine::Observer;

const WORD: usize = u64::BITS as usize;

/// The symbol at `index` of a key has been given a bit in its mask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Masking {
    pub(crate) key: usize,
    pub(crate) index: usize,
    pub(crate) bit: usize,
}

#[derive(Debug)]
pub(crate) struct ShiftAnd<S> {
    pub(crate) alphabet: Alphabet<S>,
    /// The bits of the keys' first symbols.
    pub(crate) initial: Vec<u64>,
    /// The bits of the keys' last symbols.
    pub(crate) last: Vec<u64>,
    masks: Vec<u64>,
    /// Each key's first bit, and then the number of bits.
    firsts: Vec<usize>,
}

impl<S: Symbol> ShiftAnd<S> {
    pub(crate) fn new(keys: &[impl AsRef<[S]>], observer: &mut impl Observer<Masking>) -> Self {
        let alphabet = Alphabet::of(keys);
        let words = keys.iter().map(|key| key.as_ref().len()).sum::<usize>().div_ceil(WORD);
        let mut masks = vec![0; words * alphabet.class_count()];
        let (mut initial, mut last) = (vec![0; words], vec![0; words]);
        let set = |vector: &mut [u64], bit: usize| vector[bit / WORD] |= 1 << (bit % WORD);
        let mut firsts = vec![0];
        for (key, symbols) in keys.iter().map(AsRef::as_ref).enumerate() {
            let first = firsts[key];
            for (index, &symbol) in symbols.iter().enumerate() {
                set(&mut masks[alphabet.class(symbol) * words..], first + index);
                observer.step(|| Masking { key, index, bit: first + index });
            }
            set(&mut initial, first);
            set(&mut last, first + symbols.len() - 1);
            firsts.push(first + symbols.len());
        }
        Self { alphabet, initial, last, masks, firsts }
    }

    pub(crate) fn mask(&self, symbol: S) -> &[u64] {
        let words = self.initial.len();
        &self.masks[self.alphabet.class(symbol) * words..][..words]
    }

    /// Inlined for each kind of `active`, so that a vector of one word stays in a register.
    #[inline(always)]
    fn run(&self, active: &mut [u64], text: &[S], listener: &mut impl Listener) {
        let words = active.len();
        let (initial, last) = (&self.initial[..words], &self.last[..words]);
        for (at, &symbol) in text.iter().enumerate() {
            let mask = &self.masks[self.alphabet.class(symbol) * words..][..words];
            let (mut carry, mut ended) = (0, 0);
            for word in 0..words {
                let shifted = active[word] << 1 | carry;
                carry = active[word] >> (WORD - 1);
                active[word] = (shifted | initial[word]) & mask[word];
                ended |= active[word] & last[word];
            }
            listener.step(|| Move::Bits { at, bits: active.to_vec() });
            if ended == 0 {
                continue;
            }
            for word in 0..words {
                let mut ended = active[word] & last[word];
                while ended != 0 {
                    let bit = word * WORD + ended.trailing_zeros() as usize;
                    let key = self.firsts.partition_point(|&first| first <= bit) - 1;
                    listener.found(at - (bit - self.firsts[key]), key);
                    ended &= ended - 1;
                }
            }
        }
    }
}

impl<S: Symbol> Search<S> for ShiftAnd<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        match self.initial.len() {
            1 => self.run(&mut [0], text, listener),
            words => self.run(&mut vec![0; words], text, listener),
        }
    }
}
