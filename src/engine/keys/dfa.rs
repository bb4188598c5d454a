//! Aho-Corasick with the failure links folded into a full table: one look-up for each symbol.
//!
//! A state's row is a copy of the row of its failure state, with its own edges written over it.
//! Time and memory: states × distinct symbols to build; text + hits to search.

use super::trie::ROOT;
use super::{AhoCorasick, Listener, MAX_TABLE_BYTES, Move, Search, Sink, Symbol, TooLarge};
use crate::engine::{Observer, Silent};

/// Set in a table entry whose state accepts. The rest of an entry is where that state's row starts.
const ACCEPTS: u32 = 1 << 31;

/// Parts of the text that are read in turns, so that their look-ups wait for memory together.
const LANES: usize = 8;
/// Symbols that each lane reads before the hits are reported.
const ROUND: usize = 128;

/// A step in filling the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folding {
    /// The state's row is copied from its failure state; the root's is filled with the root.
    Inherit { state: usize },
    /// The trie's edge from `state` to `child` is written over it.
    Edge { state: usize, child: usize },
}

#[derive(Debug)]
pub(crate) struct Dfa<S> {
    automaton: AhoCorasick<S>,
    /// Rows in breadth-first order: an entry for each class, and then the state's number.
    table: Vec<u32>,
    /// The entry that leads to each state.
    entries: Vec<u32>,
    longest: usize,
}

impl<S: Symbol> Dfa<S> {
    pub(crate) fn new(
        automaton: AhoCorasick<S>,
        observer: &mut impl Observer<Folding>,
    ) -> Result<Self, TooLarge> {
        let trie = automaton.trie();
        let classes = trie.alphabet().class_count();
        let cells = table_cells(trie.state_count(), classes + 1)?;
        let mut entries = vec![0; trie.state_count()];
        for (row, state) in trie.breadth_first().enumerate() {
            entries[state] =
                (row * (classes + 1)) as u32 | if automaton.accepts(state) { ACCEPTS } else { 0 };
        }

        let mut table = Vec::with_capacity(cells);
        let mut children = trie.breadth_first().skip(1).peekable();
        for state in trie.breadth_first() {
            let row = table.len();
            if state == ROOT {
                table.resize(classes, entries[ROOT]);
            } else {
                let inherited = row_of(entries[automaton.failure(state)]);
                table.extend_from_within(inherited..inherited + classes);
            }
            table.push(state as u32);
            observer.step(|| Folding::Inherit { state });
            while let Some(child) = children.next_if(|&child| trie.parent(child) == state) {
                table[row + trie.alphabet().class(trie.symbol(child))] = entries[child];
                observer.step(|| Folding::Edge { state, child });
            }
        }
        drop(children);
        let longest = trie.breadth_first().next_back().map_or(0, |deepest| trie.depth(deepest));
        Ok(Self { automaton, table, entries, longest })
    }

    pub(crate) fn automaton(&self) -> &AhoCorasick<S> {
        &self.automaton
    }

    /// The state that a symbol of `class` leads to.
    pub(crate) fn target(&self, state: usize, class: usize) -> usize {
        self.state_of(self.table[row_of(self.entries[state]) + class])
    }

    #[inline(always)]
    fn next(&self, entry: u32, symbol: S) -> u32 {
        self.table[row_of(entry) + self.automaton.trie().alphabet().class(symbol)]
    }

    fn state_of(&self, entry: u32) -> usize {
        self.table[row_of(entry) + self.automaton.trie().alphabet().class_count()] as usize
    }

    /// The same hits as [`Search::search`], several times as fast on a long text.
    pub(super) fn search_in_lanes(&self, text: &[S], mut report: impl FnMut(usize, usize)) {
        // A lane owns the hits that start in its share, and reads on until they have all ended.
        let rounds = (text.len() + (LANES - 1) * self.longest) / (LANES * ROUND);
        let share = (rounds * ROUND).saturating_sub(self.longest);
        let laned = if share > self.longest { LANES * share } else { 0 };

        let mut entries = [self.entries[ROOT]; LANES];
        let mut trail = [entries; ROUND];
        for done in (0..rounds * ROUND).step_by(ROUND).take_while(|_| laned > 0) {
            let lanes: [&[S]; LANES] = std::array::from_fn(|lane| &text[lane * share + done..][..ROUND]);
            // Hits are sought afterwards: a branch in this loop would stall every lane.
            for (index, reached) in trail.iter_mut().enumerate() {
                for (entry, symbols) in entries.iter_mut().zip(lanes) {
                    *entry = self.next(*entry, symbols[index]);
                }
                *reached = entries;
            }
            let any_accepts =
                |reached: &[u32; LANES]| reached.iter().fold(0, |all, entry| all | entry) >= ACCEPTS;
            for (index, reached) in trail.iter().enumerate().filter(|(_, reached)| any_accepts(reached)) {
                for (lane, &entry) in reached.iter().enumerate().filter(|&(_, &entry)| entry >= ACCEPTS) {
                    let owned = |start, key| {
                        if start < share {
                            report(lane * share + start, key);
                        }
                    };
                    self.automaton.report(
                        self.state_of(entry),
                        done + index,
                        &mut Sink::new(&mut Silent, owned),
                    );
                }
            }
        }
        self.search(&text[laned..], &mut Sink::new(&mut Silent, |start, key| report(laned + start, key)));
    }
}

impl<S: Symbol> Search<S> for Dfa<S> {
    fn search(&self, text: &[S], listener: &mut impl Listener) {
        let mut entry = self.entries[ROOT];
        for (at, &symbol) in text.iter().enumerate() {
            let next = self.next(entry, symbol);
            listener.step(|| Move::Edge { at, from: self.state_of(entry), to: Some(self.state_of(next)) });
            entry = next;
            if entry >= ACCEPTS {
                self.automaton.report(self.state_of(entry), at, listener);
            }
        }
    }
}

#[inline(always)]
fn row_of(entry: u32) -> usize {
    (entry & !ACCEPTS) as usize
}

/// The size of a full table, if it is within the limit.
pub(super) fn table_cells(rows: usize, columns: usize) -> Result<usize, TooLarge> {
    let bytes = rows.saturating_mul(columns).saturating_mul(size_of::<u32>());
    if bytes <= MAX_TABLE_BYTES { Ok(rows * columns) } else { Err(TooLarge { bytes }) }
}
