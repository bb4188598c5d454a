//! Word forms with their frequencies and their spread over the texts.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::collation::{self, Direction};
use super::sort::go_on;
use super::{Found, flowing};
use crate::search::Hit;
use crate::text::Seen;
use crate::unicode::{fold_str, is_word_char, word_ends_at, word_starts_at, words};

/// The equal parts into which the texts, laid end to end, are cut for the dispersion strip.
pub(crate) const STRIP: usize = 32;
/// Counted on one core before the counts are merged.
const BYTES_IN_A_JOB: usize = 1 << 22;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum WordOrder {
    /// The most frequent first
    #[default]
    Frequency,
    /// In dictionary order
    Alphabet,
    /// Read from the end
    Ending,
}

impl WordOrder {
    pub(crate) const ALL: [Self; 3] = [Self::Frequency, Self::Alphabet, Self::Ending];

    pub(crate) fn name(self) -> &'static str {
        ["frequency", "alphabet", "ending"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct WordEntry {
    /// Its most frequent spelling.
    pub(crate) form: Box<str>,
    pub(crate) count: usize,
    pub(crate) files: usize,
    pub(crate) edits: Option<usize>,
    /// Whether each occurrence stands between word edges.
    pub(crate) is_whole: bool,
    pub(crate) strip: [u32; STRIP],
}

impl WordEntry {
    /// The strip in `width` cells, each as high as its share of the fullest.
    pub(crate) fn dispersion(&self, width: usize) -> String {
        let cell = |cell: usize| -> u64 {
            let parts =
                &self.strip[cell * STRIP / width..((cell + 1) * STRIP / width).max(cell * STRIP / width + 1)];
            (parts.iter().map(|&count| u64::from(count)).sum::<u64>() * 4).div_ceil(parts.len() as u64)
        };
        let fullest = (0..width).map(cell).max().unwrap_or(0).max(1);
        let levels = ['·', '▁', '▂', '▃', '▄', '▅', '▆', '▇'];
        (0..width).map(|index| levels[(cell(index) * 7).div_ceil(fullest) as usize]).collect()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct WordList {
    pub(crate) entries: Vec<WordEntry>,
    /// All the words of the texts.
    pub(crate) running_words: usize,
}

/// A stretch of one text that lies in one part of the strip.
struct Job {
    file: usize,
    part: usize,
    range: Range<usize>,
}

#[derive(Default)]
struct Tally {
    count: usize,
    sample: Option<Hit>,
    is_part_of_word: bool,
}

type Counts<'t> = FxHashMap<&'t str, Tally>;

impl WordList {
    /// All words; `None` if cancelled.
    pub(crate) fn of_texts(texts: &[Arc<Seen>], ignore_case: bool, cancel: &AtomicBool) -> Option<Self> {
        let count = |job: &Job| {
            let (text, mut counts) = (texts[job.file].readable(), Counts::default());
            // A word belongs to the job in which it starts.
            let after_word = |at: usize| match text.ceil_char_boundary(at) {
                at if text[..at].ends_with(is_word_char) => {
                    text.len() - text[at..].trim_start_matches(is_word_char).len()
                }
                at => at,
            };
            let start = after_word(job.range.start);
            let stretch = if start < job.range.end { &text[start..after_word(job.range.end)] } else { "" };
            words(stretch).for_each(|word| counts.entry(&stretch[word]).or_default().count += 1);
            counts
        };
        let jobs = jobs(texts.iter().map(|seen| seen.readable().len()));
        let entries = merged(texts, &jobs, ignore_case, cancel, count, |_, _| None)?;
        Some(Self { running_words: entries.iter().map(|entry| entry.count).sum(), entries })
    }

    /// The forms that were hit; of passages, their terms' hits.
    pub(crate) fn of_hits(found: &Found, cancel: &AtomicBool) -> Option<Self> {
        let (searcher, texts) =
            (&found.searcher, Vec::from_iter(found.files.iter().map(|file| file.seen.clone())));
        let count = |job: &Job| {
            let (seen, hits) = (&texts[job.file], &found.files[job.file].hits);
            let before = |offset| hits.partition_point(|hit| hit.start() < offset);
            let mut counts = Counts::default();
            let mut add = |hit: Hit| {
                let (text, range) = (seen.readable(), seen.readable_range(hit.range()));
                let is_whole = word_starts_at(text, range.start) && word_ends_at(text, range.end);
                let tally = counts.entry(&text[range]).or_default();
                *tally = Tally {
                    count: tally.count + 1,
                    sample: Some(hit),
                    is_part_of_word: tally.is_part_of_word || !is_whole,
                };
            };
            for hit in (before(job.range.start)..before(job.range.end)).map(|index| hits.get(index)) {
                match searcher.query().is_proximity() {
                    true => searcher.term_hits(seen, hit).into_iter().for_each(&mut add),
                    false => add(hit),
                }
            }
            counts
        };
        let jobs = jobs(texts.iter().map(|seen| seen.as_str().len()));
        let edits = |seen: &Seen, hit| searcher.edits(seen, hit);
        let entries = merged(&texts, &jobs, searcher.query().ignores_case(), cancel, count, edits)?;
        Some(Self { entries, running_words: texts.iter().map(|seen| seen.word_count()).sum() })
    }

    pub(crate) fn sort(&mut self, order: WordOrder) {
        self.entries.par_sort_by_cached_key(|entry| {
            let direction =
                if order == WordOrder::Ending { Direction::FromEnd } else { Direction::FromStart };
            let frequency = if order == WordOrder::Frequency { entry.count } else { 0 };
            (Reverse(frequency), collation::key(&entry.form, direction), entry.form.clone())
        });
    }

    pub(crate) fn per_million(&self, entry: &WordEntry) -> f64 {
        entry.count as f64 * 1e6 / self.running_words.max(1) as f64
    }

    pub(crate) fn has_edits(&self) -> bool {
        self.entries.iter().any(|entry| entry.edits.is_some())
    }
}

fn jobs(lengths: impl Iterator<Item = usize> + Clone) -> Vec<Job> {
    let total: usize = lengths.clone().sum();
    let (mut jobs, mut before) = (Vec::new(), 0);
    for (file, length) in lengths.enumerate() {
        let mut start = 0;
        while start < length {
            let part = (before + start) * STRIP / total;
            let part_end = ((part + 1) * total).div_ceil(STRIP) - before;
            let end = length.min(part_end).min(start + BYTES_IN_A_JOB);
            jobs.push(Job { file, part, range: start..end });
            start = end;
        }
        before += length;
    }
    jobs
}

/// Adds up the jobs' counts, with one entry for the spellings that the search takes for the same.
fn merged<'t>(
    texts: &[Arc<Seen>],
    jobs: &[Job],
    ignore_case: bool,
    cancel: &AtomicBool,
    count: impl Fn(&Job) -> Counts<'t> + Sync,
    edits: impl Fn(&Seen, Hit) -> Option<usize>,
) -> Option<Vec<WordEntry>> {
    let (mut entries, mut last_files) = (Vec::<WordEntry>::new(), Vec::new());
    let mut by_key = FxHashMap::<String, usize>::default();
    let mut spellings = FxHashMap::<&str, (usize, usize)>::default();
    for wave in jobs.chunks(2 * rayon::current_num_threads()) {
        let counted: Vec<_> =
            wave.par_iter().map(|job| go_on(cancel).map(|()| count(job))).collect::<Option<_>>()?;
        for (job, counts) in wave.iter().zip(counted) {
            let seen = &texts[job.file];
            for (spelling, Tally { count, sample, is_part_of_word }) in counts {
                let (number, so_far) = spellings.entry(spelling).or_insert_with(|| {
                    let flowing = flowing(spelling);
                    let key = seen.lenses().adapt_key(&flowing);
                    let number = by_key
                        .entry(if ignore_case { fold_str(&key) } else { key.into() })
                        .or_insert_with(|| {
                            let edits = sample.and_then(|hit| edits(seen, hit));
                            entries.push(WordEntry {
                                form: "".into(),
                                count: 0,
                                files: 0,
                                edits,
                                is_whole: true,
                                strip: [0; STRIP],
                            });
                            last_files.push(None);
                            entries.len() - 1
                        });
                    (*number, 0)
                });
                *so_far += count;
                let entry = &mut entries[*number];
                entry.count += count;
                entry.is_whole &= !is_part_of_word;
                entry.strip[job.part] = entry.strip[job.part].saturating_add(count as u32);
                entry.files += usize::from(last_files[*number].replace(job.file) != Some(job.file));
            }
        }
    }
    let mut commonest = vec![(0, ""); entries.len()];
    for (spelling, (number, count)) in spellings {
        commonest[number] = commonest[number].max((count, spelling));
    }
    entries
        .iter_mut()
        .zip(commonest)
        .for_each(|(entry, (_, spelling))| entry.form = flowing(spelling).into());
    Some(entries)
}
