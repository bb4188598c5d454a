//! `textlupe lexicon build`.

use std::path::PathBuf;

use anyhow::{Context, anyhow, ensure};
use rustc_hash::FxHashMap;

use crate::cli::Status;
use crate::cli::input::InputArgs;
use crate::cli::output::complain;
use crate::lexicon::{Lexicon, MAX_WORD_CHARS};
use crate::text::Seen;
use crate::unicode::{grouped, plural, words};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Files and folders [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The lexicon to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Take each line as one entry, as it is written; a count may follow a tab
    #[arg(long)]
    word_list: bool,
    #[command(flatten)]
    input: InputArgs,
}

type Counts = Vec<(Box<str>, u64)>;

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    let (files, output) = (args.input.files(&args.paths), args.output.display());
    let mut all = Counts::new();
    let count = |seen: &Seen| if args.word_list { listed(seen.as_str()) } else { Ok(counted(seen.as_str())) };
    let reading = files.each(count, |source, _, counts| {
        ensure!(!source.is_at(&args.output), "{output} is one of the texts; name another file with -o");
        let mut counts = counts.with_context(|| source.name().to_owned())?;
        let before = counts.len();
        counts.retain(|(word, _)| args.word_list || word.chars().nth(MAX_WORD_CHARS).is_none());
        if counts.len() < before {
            let (words, limit) = (plural(before - counts.len(), "word"), grouped(MAX_WORD_CHARS));
            complain(format_args!("{}: left out {words} of more than {limit} characters", source.name()));
        }
        // Many files repeat the same words, which must not pile up.
        if all.len() + counts.len() > all.capacity() {
            crate::lexicon::merge_counts(&mut all);
            all.reserve(all.len());
        }
        all.extend(counts);
        Ok(())
    })?;
    ensure!(!reading.has_failures, "{output} was not written, since it would lack words");
    let saved = Lexicon::from_counts(all)?.save(&args.output);
    saved.map_err(|error| anyhow!("cannot write {output}: {}", super::explained(&error)))?;
    Ok(Status::Found)
}

fn counted(text: &str) -> Counts {
    let mut counts = FxHashMap::<&str, u64>::default();
    words(text).for_each(|word| *counts.entry(&text[word]).or_default() += 1);
    counts.into_iter().map(|(word, count)| (word.into(), count)).collect()
}

fn listed(text: &str) -> anyhow::Result<Counts> {
    let entry = |(line, number): (&str, usize)| {
        let (word, count) = line.trim().split_once('\t').unwrap_or((line, "1"));
        let count =
            count.trim().parse().map_err(|_| anyhow!("line {number}: only a count may follow the tab"))?;
        Ok((word.trim().into(), count))
    };
    text.lines().zip(1..).map(entry).collect()
}
