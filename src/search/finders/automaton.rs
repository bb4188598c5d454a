//! Regular patterns, run as one automaton with a branch for each.

use std::sync::{Mutex, PoisonError};

use super::{Cursor, Finder};
use crate::engine::Silent;
use crate::engine::regex::simulation::Simulation;
use crate::engine::regex::{Cache, Halt, LazyDfa, Match, Outcome, Window};
use crate::search::Hit;
use crate::search::lower::may_pass;
use crate::search::prefilter::Prefilter;
use crate::text::Seen;

#[derive(Debug)]
pub(in crate::search) enum Mode {
    Simulated,
    Lazy,
    Prefiltered(Prefilter),
}

#[derive(Debug)]
pub(in crate::search) struct AutomatonFinder {
    dfa: LazyDfa,
    mode: Mode,
    /// The pattern of each branch.
    patterns: Vec<usize>,
    /// The DFA takes every place for a joint, so its matches must be confirmed.
    has_joints: bool,
    /// The states that earlier cursors have built.
    idle: Mutex<Vec<Scratch>>,
}

#[derive(Debug)]
struct Scratch {
    cache: Cache,
    simulation: Simulation,
}

impl AutomatonFinder {
    pub(in crate::search) fn new(dfa: LazyDfa, mode: Mode, patterns: Vec<usize>, has_joints: bool) -> Self {
        Self { dfa, mode, patterns, has_joints, idle: Mutex::default() }
    }

    fn find(&self, scratch: &mut Scratch, seen: &Seen, mut window: Window) -> Result<Option<Match>, Halt> {
        let Scratch { cache, simulation } = scratch;
        let mut simulate = |window| {
            let found = simulation.find(self.dfa.nfa(), window, may_pass(seen), &mut Silent)?;
            Ok(found.map(|(found, _)| found))
        };
        while window.from < window.starts_before {
            let outcome = match &self.mode {
                Mode::Simulated => return simulate(window),
                Mode::Lazy => self.dfa.find(cache, window, usize::MAX)?,
                Mode::Prefiltered(prefilter) => {
                    // A match that starts in the window holds a candidate, or reaches over its end.
                    let candidate = prefilter.find(window.text, window.from..window.starts_before);
                    let candidate = candidate.unwrap_or(window.starts_before);
                    let from = self.dfa.earliest_start(cache, &window, candidate)?;
                    self.dfa.find(cache, Window { from, ..window }, candidate)?
                }
            };
            window.from = match outcome {
                Outcome::NoneBefore(place) => place,
                Outcome::Found(found) if !self.has_joints => return Ok(Some(found)),
                Outcome::Found(Match { range, .. }) => {
                    let until = window.text.ceil_char_boundary(range.end.max(range.start + 1));
                    let starts_before = window.starts_before.min(until);
                    match simulate(Window { from: range.start, starts_before, ..window })? {
                        None => until,
                        confirmed => return Ok(confirmed),
                    }
                }
            };
        }
        Ok(None)
    }
}

impl Finder for AutomatonFinder {
    fn cursor<'a>(&'a self, seen: &'a Seen) -> Box<dyn Cursor + 'a> {
        let scratch = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop();
        Box::new(Run { finder: self, seen, scratch })
    }
}

struct Run<'a> {
    finder: &'a AutomatonFinder,
    seen: &'a Seen,
    scratch: Option<Scratch>,
}

impl Cursor for Run<'_> {
    fn next(&mut self, mut window: Window) -> Result<Option<Hit>, Halt> {
        let AutomatonFinder { dfa, mode, patterns, .. } = self.finder;
        let scratch = self.scratch.get_or_insert_with(|| Scratch {
            cache: dfa.cache(matches!(mode, Mode::Prefiltered(_))),
            simulation: Simulation::new(dfa.nfa()),
        });
        while let Some(Match { range, branch }) = self.finder.find(scratch, self.seen, window)? {
            if !range.is_empty() {
                return Ok(Some(Hit::new(range, patterns[branch])));
            }
            window.from = window.text.ceil_char_boundary(range.end + 1);
        }
        Ok(None)
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        self.finder.idle.lock().unwrap_or_else(PoisonError::into_inner).extend(self.scratch.take());
    }
}
