//! A DFA that builds only the states which the text leads to.
//!
//! A state is an ordered set of NFA states together with the kind of character last read. The
//! next character then settles every word edge, so a match is seen one character late. The
//! forward run finds where the match ends, and a backward run from there where it began.
//! A known transition costs one table look-up; a new one, one step of the NFA.

use super::alphabet::{Alphabet, ClassId};
use super::look::Side;
use super::nfa::{Nfa, StateId};
use super::states::{DEAD, DECODE_COLUMN, Entry, FIRST_CLASS_COLUMN, IDLE, MATCHED, ROW, States};
use super::{Halt, Match, Window};

/// The bytes that the states of one direction may take, in each thread.
const ROOM: usize = 32 << 20;
/// How far the inner loop runs before it looks up from its work.
const STRETCH: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct LazyDfa {
    forward: Nfa,
    backward: Nfa,
    alphabet: Alphabet,
    byte_columns: [u32; 256],
}

/// The states built so far.
#[derive(Debug)]
pub(crate) struct Cache {
    forward: States,
    backward: States,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Found(Match),
    /// No match starts before this place.
    NoneBefore(usize),
}

impl LazyDfa {
    pub(crate) fn new(nfa: Nfa) -> Self {
        let alphabet = Alphabet::of(&nfa);
        let column = |byte| {
            if byte < 0x80 { FIRST_CLASS_COLUMN + alphabet.class(byte as u8 as char) } else { DECODE_COLUMN }
        };
        Self { byte_columns: std::array::from_fn(column), backward: nfa.reversed(), forward: nfa, alphabet }
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.forward
    }

    /// `rests` says whether [`LazyDfa::find`] will be asked to stop early.
    pub(crate) fn cache(&self, rests: bool) -> Cache {
        self.cache_of(ROOM, rests)
    }

    pub(super) fn cache_of(&self, room: usize, rests: bool) -> Cache {
        Cache {
            forward: States::new(&self.forward, &self.alphabet, room, rests),
            backward: States::new(&self.backward, &self.alphabet, room, false),
        }
    }

    /// The leftmost match. Past `rest_after` it stops as soon as no match is under way.
    pub(crate) fn find(&self, cache: &mut Cache, window: Window, rest_after: usize) -> Result<Outcome, Halt> {
        let states = &mut cache.forward;
        let Window { text, starts_before, end, .. } = window;
        let mut at = window.from;
        let mut state = states.start(None, self.side(text[..at].chars().next_back()));
        let mut found = None;
        let mut starts_until = starts_before;
        loop {
            window.may_go_on(at)?;
            if at >= starts_until {
                (state, starts_until) = (states.without_starts(state), usize::MAX);
            }
            let stop = end.min(starts_until).min(at + STRETCH);
            let from = at;
            while at < stop && state & DEAD == 0 {
                (state, at) = self.skim(&states.table, state, &text.as_bytes()[..stop], at);
                let Some(c) = text[at..].chars().next().filter(|_| at < stop) else { break };
                state = states.next(&self.forward, &self.alphabet, state, Some(self.alphabet.class(c)))?;
                if state & MATCHED != 0 {
                    found = Some((at, states.branch(state)));
                }
                at += c.len_utf8();
                if state & IDLE != 0 && at > rest_after {
                    return Ok(Outcome::NoneBefore(at));
                }
            }
            states.effort.earn(at - from);
            if state & DEAD != 0 {
                break;
            }
            if at >= end && at < starts_until {
                let last = states.next(
                    &self.forward,
                    &self.alphabet,
                    state,
                    self.class(text[at..].chars().next()),
                )?;
                found = (last & MATCHED != 0).then(|| (at, states.branch(last))).or(found);
                break;
            }
        }
        let Some((end, branch)) = found else { return Ok(Outcome::NoneBefore(starts_before)) };
        states.effort.overread(at - end)?;
        let start = self.run_backward(cache, self.backward.ends[branch as usize], &window, end)?;
        Ok(Outcome::Found(Match { range: start..end, branch: branch as usize }))
    }

    /// Follows known transitions over ASCII for as long as nothing happens.
    #[inline(always)]
    fn skim(&self, table: &[Entry], state: Entry, bytes: &[u8], mut at: usize) -> (Entry, usize) {
        let mut row = state & ROW;
        while let Some(&byte) = bytes.get(at) {
            let next = table[row as usize + self.byte_columns[usize::from(byte)] as usize];
            if next > ROW {
                break;
            }
            (row, at) = (next, at + 1);
        }
        (row, at)
    }

    /// The earliest place in the window from which a match could reach over `at`.
    pub(crate) fn earliest_start(
        &self,
        cache: &mut Cache,
        window: &Window,
        at: usize,
    ) -> Result<usize, Halt> {
        self.run_backward(cache, self.backward.start, window, at)
    }

    fn run_backward(
        &self,
        cache: &mut Cache,
        anchor: StateId,
        window: &Window,
        end: usize,
    ) -> Result<usize, Halt> {
        let states = &mut cache.backward;
        let mut state = states.start(Some(anchor), self.side(window.text[end..].chars().next()));
        let (mut at, mut start) = (end, end);
        let mut chars = window.text[..end].chars();
        loop {
            let c = chars.next_back();
            state = states.next(&self.backward, &self.alphabet, state, self.class(c))?;
            start = if state & MATCHED != 0 { at } else { start };
            if state & DEAD != 0 || at <= window.from {
                states.effort.earn(end - at);
                return Ok(start);
            }
            at = chars.as_str().len();
        }
    }

    #[inline]
    fn class(&self, c: Option<char>) -> Option<ClassId> {
        c.map(|c| self.alphabet.class(c))
    }

    #[inline]
    fn side(&self, c: Option<char>) -> Side {
        self.class(c).map_or_else(|| self.forward.asks.of(None), |class| self.alphabet.sides[class as usize])
    }
}
