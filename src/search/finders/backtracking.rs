//! Regular expressions with back-references or look-around, tried place by place under limits.

use std::ops::Range;
use std::time::{Duration, Instant};

use fancy_regex::{Regex, RegexInput, RegexOptionsBuilder};

use super::{Cursor, Finder};
use crate::engine::regex::{Halt, Window};
use crate::search::{Hit, SearchError};
use crate::text::Seen;
use crate::unicode::word_starts_at;

/// At one place of the text.
pub(in crate::search) const MAX_STEPS_BACK: usize = 1_000_000;
/// Steps back do not count what a look-ahead reads, so time is bounded too: a search may fall
/// this far behind a pace that is a hundred times slower than the usual one.
const PATIENCE: Duration = Duration::from_secs(3);
const PACE_PER_BYTE: Duration = Duration::from_micros(10);
/// A longer attempt has probably been suspended.
const LONGEST_ATTEMPT: Duration = Duration::from_secs(1);

#[derive(Debug)]
pub(in crate::search) struct Backtracking {
    regex: Regex,
    /// The bytes that a match can start with.
    may_start: [bool; 256],
    whole_words: bool,
    pattern: usize,
}

impl Backtracking {
    pub(in crate::search) fn new(
        source: &str,
        ignore_case: bool,
        whole_words: bool,
        pattern: usize,
    ) -> Result<Self, SearchError> {
        let refuse = |error| SearchError::new(format!("in the regular expression: {error}"));
        let mut builder = RegexOptionsBuilder::new();
        builder.multi_line(true).case_insensitive(ignore_case).backtrack_limit(MAX_STEPS_BACK);
        let source =
            if whole_words { format!(r"(?:{source})(?![\p{{L}}\p{{M}}\p{{N}}])") } else { source.to_owned() };
        let first_bytes = builder.start_bytes(&source).map_err(refuse)?;
        let may_start = std::array::from_fn(|byte| {
            let is_inside_char = (0x80..0xC0).contains(&byte);
            !is_inside_char && first_bytes.as_ref().is_none_or(|set| set.contains(byte as u8))
        });
        Ok(Self { regex: builder.build(source).map_err(refuse)?, may_start, whole_words, pattern })
    }

    pub(in crate::search) fn group_count(&self) -> usize {
        self.regex.captures_len()
    }

    /// The groups of the match at `range`, from group 0.
    pub(in crate::search) fn groups(&self, text: &str, range: Range<usize>) -> Vec<Option<Range<usize>>> {
        let captures = self.regex.captures_input(attempt(text, range)).ok().flatten();
        captures
            .iter()
            .flat_map(|groups| groups.iter())
            .map(|group| group.map(|group| group.range()))
            .collect()
    }
}

fn attempt(text: &str, range: Range<usize>) -> RegexInput<'_, str> {
    RegexInput::new(text).from_pos(range.start).range(range).anchored(true)
}

impl Finder for Backtracking {
    fn cursor<'a>(&'a self, _: &'a Seen) -> Box<dyn Cursor + 'a> {
        Box::new(Attempts { finder: self, behind: Duration::ZERO })
    }
}

struct Attempts<'a> {
    finder: &'a Backtracking,
    behind: Duration,
}

impl Cursor for Attempts<'_> {
    fn next(&mut self, window: Window) -> Result<Option<Hit>, Halt> {
        let Backtracking { regex, may_start, whole_words, pattern } = self.finder;
        let Window { text, from, starts_before, end, .. } = window;
        let is_start = |&at: &usize| {
            may_start[usize::from(text.as_bytes()[at])] && (!whole_words || word_starts_at(text, at))
        };
        let (mut last_at, mut last_time) = (from, Instant::now());
        for at in (from..starts_before).filter(is_start) {
            window.may_go_on(at)?;
            let found = regex.find_input(attempt(text, at..end)).map_err(|_| Halt::Runaway)?;
            let found = found.map(|found| found.range()).filter(|range| !range.is_empty());

            let (now, read_until) = (Instant::now(), found.as_ref().map_or(at, |range| range.end));
            let earned = PACE_PER_BYTE * (read_until - last_at) as u32;
            self.behind = (self.behind + LONGEST_ATTEMPT.min(now - last_time)).saturating_sub(earned);
            if self.behind > PATIENCE {
                return Err(Halt::Runaway);
            }
            if let Some(range) = found {
                return Ok(Some(Hit::new(range, *pattern)));
            }
            (last_at, last_time) = (at, now);
        }
        Ok(None)
    }
}
