//! The lexicon beside the `fst` crate: building, size, look-ups and fuzzy candidates.
//!
//! `cargo bench --bench lexicon [-- WORD_LIST]` prints a Markdown table. The word list is UTF-8
//! in NFC, and Debian's `ngerman` by default. Every answer is checked.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use fst::automaton::Levenshtein;
use fst::{IntoStreamer, Map};
use textlupe::Lexicon;

const ROUNDS: usize = 5;
const MISSPELT_WORDS: usize = 200;

fn main() -> Result<()> {
    let path = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let path = path.unwrap_or_else(|| "/usr/share/dict/ngerman".into());
    let list = std::fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))?;
    let mut words: Vec<&str> = list.lines().filter(|word| !word.is_empty()).collect();
    words.sort_unstable();
    words.dedup();

    println!("| {} words | textlupe | fst | textlupe ÷ fst |\n|---|--:|--:|--:|", words.len());
    let (our_time, lexicon) = fastest(|| Lexicon::from_counts(words.iter().map(|word| (word, 1))));
    let (their_time, map) = fastest(|| Map::from_iter(words.iter().zip(0..)));
    let (lexicon, map) = (lexicon?, map?);
    row("build, with ranks", "ms", [our_time, their_time].map(milliseconds));

    let (ours, theirs) = (lexicon.to_bytes(), map.as_fst().as_bytes());
    row("file", "MB", [ours.len(), theirs.len()].map(|bytes| bytes as f64 / 1e6));
    let (our_time, opened) = fastest(|| Lexicon::from_bytes(&ours));
    let (their_time, verified) = fastest(|| Map::new(theirs)?.as_fst().verify());
    verified?;
    ensure!(opened?.len() == words.len(), "the stored lexicon lost words");
    row("open and verify", "ms", [our_time, their_time].map(milliseconds));

    let ranked = || words.iter().enumerate();
    let (our_time, we_agree) =
        fastest(|| ranked().all(|(rank, word)| lexicon.lookup(word).is_some_and(|entry| entry.rank == rank)));
    let (their_time, they_agree) =
        fastest(|| ranked().all(|(rank, word)| map.get(word) == Some(rank as u64)));
    ensure!(we_agree && they_agree, "a rank is wrong");
    row("rank of every word", "ms", [our_time, their_time].map(milliseconds));

    let spread = words.iter().step_by(words.len().div_ceil(MISSPELT_WORDS).max(1));
    let misspelt: Vec<String> = spread.enumerate().map(|(seed, word)| misspell(word, seed)).collect();
    (1..=3).try_for_each(|k| compare_candidates(&lexicon, &map, &words, &misspelt, k))
}

/// Times both on the words that `fst` does not refuse, with the making of their automata.
fn compare_candidates(
    lexicon: &Lexicon,
    map: &Map<Vec<u8>>,
    words: &[&str],
    asked: &[String],
    k: usize,
) -> Result<()> {
    let (mut our_total, mut their_total, mut refused, mut wrong) = (Duration::ZERO, Duration::ZERO, 0, 0);
    for word in asked {
        let expected: Vec<&str> = words.iter().copied().filter(|other| is_within(word, other, k)).collect();
        // One round each: a repeated word would find its states in the processor's cache.
        let (our_time, ours) = timed(|| lexicon.near(word, k));
        let mut ours: Vec<String> = ours?.into_iter().map(|candidate| candidate.word).collect();
        ours.sort_unstable();
        ensure!(ours == expected, "wrong candidates for {word} within {k}");
        let search = |automaton| map.search(automaton).into_stream().into_str_keys();
        match timed(|| Levenshtein::new(word, k as u32).map(search)) {
            (their_time, Ok(theirs)) => {
                wrong += usize::from(theirs? != expected);
                our_total += our_time;
                their_total += their_time;
            }
            (_, Err(_)) => refused += 1,
        }
    }
    let task =
        format!("candidates within {k}, a word (of {}, fst refuses {refused}, errs on {wrong})", asked.len());
    row(
        &task,
        "ms",
        [our_total, their_total].map(|total| milliseconds(total) / (asked.len() - refused) as f64),
    );
    Ok(())
}

/// Edit distance by its definition, as a judge that shares no code with either side.
fn is_within(a: &str, b: &str, k: usize) -> bool {
    let (mut a_rest, mut b_rest) = (a.chars(), b.chars());
    let (a_first, b_first) = (a_rest.next(), b_rest.next());
    let (a_rest, b_rest) = (a_rest.as_str(), b_rest.as_str());
    if a_first == b_first {
        return a_first.is_none() || is_within(a_rest, b_rest, k);
    }
    k > 0 && [(a_rest, b_rest), (a_rest, b), (a, b_rest)].iter().any(|(a, b)| is_within(a, b, k - 1))
}

fn misspell(word: &str, seed: usize) -> String {
    let spoilt = seed % word.chars().count();
    word.chars().enumerate().map(|(at, letter)| if at == spoilt { 'e' } else { letter }).collect()
}

fn timed<T>(work: impl Fn() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed(), result)
}

fn fastest<T>(work: impl Fn() -> T) -> (Duration, T) {
    (1..ROUNDS).map(|_| timed(&work)).fold(timed(&work), |best, run| if run.0 < best.0 { run } else { best })
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

fn row(task: &str, unit: &str, [ours, theirs]: [f64; 2]) {
    let digits = |value: f64| (2.0 - value.log10().floor()).max(0.0) as usize;
    let [ours, theirs, ratio] =
        [ours, theirs, ours / theirs].map(|value| format!("{value:.*}", digits(value).min(4)));
    println!("| {task} | {ours} {unit} | {theirs} {unit} | {ratio} |");
}
