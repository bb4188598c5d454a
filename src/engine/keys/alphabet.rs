//! The symbols of a set of keys, numbered so that tables need a column only for those.

use std::collections::BTreeSet;

/// What keys and texts are made of: bytes for speed, characters for teaching.
pub(crate) trait Symbol: Copy + Ord + Default + Into<u32> {}

impl Symbol for u8 {}
impl Symbol for char {}

/// Numbers the keys' symbols from 1, in their order. All other symbols share class 0.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet<S> {
    symbols: Vec<S>,
    byte_classes: Box<[u16; 256]>,
}

impl<S: Symbol> Alphabet<S> {
    pub(crate) fn of(keys: &[impl AsRef<[S]>]) -> Self {
        let mut bytes = [None; 256];
        let mut others = BTreeSet::new();
        for &symbol in keys.iter().flat_map(AsRef::as_ref) {
            match bytes.get_mut(symbol.into() as usize) {
                Some(slot) => *slot = Some(symbol),
                None => drop(others.insert(symbol)),
            }
        }
        let mut symbols: Vec<S> = bytes.into_iter().flatten().collect();
        let mut byte_classes = Box::new([0; 256]);
        for (class, &symbol) in (1..).zip(&symbols) {
            byte_classes[symbol.into() as usize] = class;
        }
        symbols.extend(others);
        Self { symbols, byte_classes }
    }

    #[inline(always)]
    pub(crate) fn class(&self, symbol: S) -> usize {
        match self.byte_classes.get(symbol.into() as usize) {
            Some(&class) => class.into(),
            None => self.symbols.binary_search(&symbol).map_or(0, |index| index + 1),
        }
    }

    pub(crate) fn class_count(&self) -> usize {
        self.symbols.len() + 1
    }

    /// The symbols of the classes 1, 2, and so on.
    pub(crate) fn symbols(&self) -> &[S] {
        &self.symbols
    }
}
