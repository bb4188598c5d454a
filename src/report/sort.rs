//! The orders of a concordance.
//!
//! Comparing ten million contexts by collation would take minutes. So each distinct word is ranked
//! once, and the rows are sorted by numbers: by their first word, then within ties by the second.

use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthChar;

use super::collation::{self, Direction};
use super::{Found, Row};
use crate::query::Near;
use crate::search::Searcher;
use crate::unicode::is_word_char;

/// The words of context that count; further ties stay in the order of the text.
const CONTEXT_WORDS: usize = 5;
/// They are sought this many bytes from the hit.
const CONTEXT_REACH: usize = 256;
const ROWS_IN_A_JOB: usize = 1 << 17;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Sort {
    /// As in the text
    #[default]
    Place,
    /// By the hit, in dictionary order
    Hit,
    /// By the hit, read from its end
    Ending,
    /// By the words to the left, nearest first
    Left,
    /// By the words to the right
    Right,
    /// Passages with more terms first, then the closer ones
    Density,
}

impl Sort {
    pub(crate) const ALL: [Self; 6] =
        [Self::Place, Self::Hit, Self::Ending, Self::Left, Self::Right, Self::Density];

    pub(crate) fn name(self) -> &'static str {
        ["place", "hit", "ending", "left", "right", "density"][self as usize]
    }
}

/// All rows in this order; `None` if cancelled.
pub(crate) fn sorted_rows(found: &Found, sort: Sort, cancel: &AtomicBool) -> Option<Vec<Row>> {
    let mut keyed: Vec<(u64, Row)> = found.rows().map(|row| (0, row)).collect();
    match sort {
        Sort::Place => {}
        Sort::Hit => drop(refine(&mut keyed, Direction::FromStart, cancel, |row| parts(found, row).1)?),
        Sort::Ending => drop(refine(&mut keyed, Direction::FromEnd, cancel, |row| parts(found, row).1)?),
        Sort::Left | Sort::Right => {
            for depth in 0..CONTEXT_WORDS {
                let word = |row| match parts(found, row) {
                    (left, ..) if sort == Sort::Left => words_before(left).nth(depth).unwrap_or(""),
                    (.., right) => words_after(right).nth(depth).unwrap_or(""),
                };
                if refine(&mut keyed, Direction::FromStart, cancel, word)? == found.len() {
                    break;
                }
            }
        }
        Sort::Density => {
            keyed.par_iter_mut().try_for_each(|(key, row)| {
                *key = looseness(found, *row);
                go_on(cancel)
            })?;
            keyed.par_sort_unstable();
        }
    }
    Some(keyed.into_iter().map(|(_, row)| row).collect())
}

pub(super) fn go_on(cancel: &AtomicBool) -> Option<()> {
    (!cancel.load(Ordering::Relaxed)).then_some(())
}

/// Orders rows with equal keys by a form, numbers the groups that are still tied, and counts them.
fn refine<'t>(
    keyed: &mut [(u64, Row)],
    direction: Direction,
    cancel: &AtomicBool,
    form: impl Fn(Row) -> &'t str + Sync,
) -> Option<usize> {
    let number_forms = |rows: &mut [(u64, Row)]| {
        let (mut numbers, mut forms) = (FxHashMap::default(), Vec::new());
        for (key, row) in rows {
            let number = *numbers.entry(form(*row)).or_insert_with_key(|form| {
                forms.push(*form);
                forms.len() as u64 - 1
            });
            *key = *key << 32 | number;
        }
        go_on(cancel).map(|()| forms)
    };
    let forms: Vec<Vec<&str>> =
        keyed.par_chunks_mut(ROWS_IN_A_JOB).map(number_forms).collect::<Option<_>>()?;
    let ranks = ranks(forms.iter().flatten().copied(), direction);
    keyed.par_chunks_mut(ROWS_IN_A_JOB).zip(&forms).for_each(|(rows, forms)| {
        let ranks: Vec<u64> = forms.iter().map(|form| ranks[form]).collect();
        rows.iter_mut().for_each(|(key, _)| *key = *key >> 32 << 32 | ranks[*key as u32 as usize]);
    });
    go_on(cancel)?;
    keyed.par_sort_unstable();
    let mut groups = 0;
    for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
        tied.iter_mut().for_each(|(key, _)| *key = groups as u64);
        groups += 1;
    }
    Some(groups)
}

fn ranks<'t>(forms: impl Iterator<Item = &'t str>, direction: Direction) -> FxHashMap<&'t str, u64> {
    let mut ranks: FxHashMap<&str, u64> = forms.map(|form| (form, 0)).collect();
    let mut keys: Vec<_> =
        ranks.par_iter_mut().map(|(form, rank)| (collation::key(form, direction), rank)).collect();
    keys.par_sort_unstable();
    for (rank, equal) in (0..).zip(keys.chunk_by_mut(|a, b| a.0 == b.0)) {
        equal.iter_mut().for_each(|(_, slot)| **slot = rank);
    }
    ranks
}

/// What stands before the hit, the hit, and what stands after it.
fn parts(found: &Found, row: Row) -> (&str, &str, &str) {
    let seen = &found.file(row).seen;
    let (text, hit) = (seen.readable(), seen.readable_range(found.hit(row).range()));
    let start = text.floor_char_boundary(hit.start.saturating_sub(CONTEXT_REACH));
    (
        &text[start..hit.start],
        &text[hit.clone()],
        &text[hit.end..text.ceil_char_boundary(hit.end + CONTEXT_REACH)],
    )
}

/// In scripts without blanks each character counts as a word, so that the nearest decides.
fn is_wide(c: char) -> bool {
    !c.is_ascii() && c.width() == Some(2)
}

fn joins_neighbours(c: char) -> bool {
    is_word_char(c) && !is_wide(c)
}

fn words_after(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let from_word = text.trim_start_matches(|c| !is_word_char(c));
        text =
            from_word.strip_prefix(is_wide).unwrap_or_else(|| from_word.trim_start_matches(joins_neighbours));
        Some(&from_word[..from_word.len() - text.len()]).filter(|word| !word.is_empty())
    })
}

fn words_before(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let to_word = text.trim_end_matches(|c| !is_word_char(c));
        text = to_word.strip_suffix(is_wide).unwrap_or_else(|| to_word.trim_end_matches(joins_neighbours));
        Some(&to_word[text.len()..]).filter(|word| !word.is_empty())
    })
}

/// The terms that a passage lacks, and then its extent.
fn looseness(found: &Found, row: Row) -> u64 {
    let (seen, passage, query) = (&found.file(row).seen, found.hit(row), found.searcher.query());
    let mut lacking = vec![query.options().at_least.is_some(); query.term_count()];
    if query.options().at_least.is_some() {
        found
            .searcher
            .term_hits(seen, passage)
            .iter()
            .for_each(|hit| lacking[query.term_of(hit.pattern())] = false);
    }
    let extent = match query.options().near {
        Near::Words(_) => Searcher::distance(seen, passage),
        Near::Chars(_) => seen.as_str()[passage.range()].chars().count(),
    };
    (lacking.iter().filter(|&&lacks| lacks).count() as u64) << 32 | extent as u64
}
