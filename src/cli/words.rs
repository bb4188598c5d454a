//! `textlupe words`.

use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use super::input::InputArgs;
use super::output::{self, ListArgs};
use super::query::QueryArgs;
use super::{Status, scan};
use crate::query::Case;
use crate::report::export::{self, Style};
use crate::report::{WordList, WordOrder};

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  textlupe words -m 20 books/                  the twenty commonest words
  textlupe words -q '?ung_' --sort ending book.txt
  textlupe words -q 'Wissenschaft~2' --format csv scans/")]
pub(super) struct Args {
    /// List the forms that this query hits [default: all words]
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    query: Option<String>,
    /// Files and folders [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    query_args: QueryArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: ListArgs,
    /// The order of the forms
    #[arg(long, value_enum, default_value = "frequency", value_name = "ORDER", help_heading = "Output")]
    sort: WordOrder,
    /// Print only the first N
    #[arg(short, long, value_name = "N", help_heading = "Output")]
    max_count: Option<usize>,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    let has_query = args.query.is_some() || !args.query_args.files.is_empty();
    let searcher =
        has_query.then(|| args.query_args.searcher(args.query.as_deref(), &args.input)).transpose()?;
    let (files, never) = (args.input.files(&args.paths), AtomicBool::new(false));
    let (mut list, status) = if let Some(searcher) = searcher {
        let (found, status) = scan::collect(&searcher, &files)?;
        (WordList::of_hits(&found, &never).unwrap_or_default(), status)
    } else {
        let (texts, reading) = files.all()?;
        let list = WordList::of_texts(&texts, args.query_args.options().case != Case::Exact, &never)
            .unwrap_or_default();
        let status = reading.status(!list.entries.is_empty());
        (list, status)
    };
    list.sort(args.sort);
    list.entries.truncate(args.max_count.unwrap_or(usize::MAX));
    let mut out = output::stdout();
    export::words(&mut out, &list, Style { names_files: files.are_several, ..args.output.style() })?;
    out.flush()?;
    Ok(status)
}
