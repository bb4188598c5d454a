//! `textlupe` without a command: the explorer.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::bail;

use super::Status;
use super::input::InputArgs;
use super::query::QueryArgs;
use crate::text::{self, Source};
use crate::tui::{self, KeyList, Launch, Settings};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Files and folders to explore [default: piped input, or else the samples]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Start with this query
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    query: Option<String>,
    #[command(flatten)]
    query_args: QueryArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    tui::require_terminal()?;
    let (mut sources, problems) = tui::sort_out(text::sources(&args.paths, &args.input.globs));
    if args.paths.is_empty() && has_piped_input() {
        sources.push(Source::stdin());
    } else if sources.is_empty() && !args.paths.is_empty() {
        bail!("{}", problems.first().map_or("no texts were found there", String::as_str));
    }
    let (names, lines): (Vec<_>, String) = args.query_args.lists(&args.input)?.into_iter().unzip();
    let settings = Settings {
        query: args.query_args.options(),
        engine: args.query_args.engine,
        key_list: (!names.is_empty()).then(|| KeyList { name: names.join(", "), lines: lines.into() }),
        read: args.input.read_options(),
        lenses: args.input.lenses(),
        globs: args.input.globs,
    };
    let folders = args.paths.into_iter().filter(|path| path.is_dir()).collect();
    tui::run(Launch {
        sources,
        folders,
        problems,
        query: args.query.unwrap_or_default(),
        settings,
        lab: None,
    })?;
    Ok(Status::Found)
}

/// Launchers often give a program `/dev/null`, which is no text to open.
fn has_piped_input() -> bool {
    #[cfg(unix)]
    if std::fs::metadata("/dev/stdin")
        .is_ok_and(|it| std::os::unix::fs::FileTypeExt::is_char_device(&it.file_type()))
    {
        return false;
    }
    !io::stdin().is_terminal()
}
