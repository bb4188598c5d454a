//! `textlupe cat`.

use std::io::Write;
use std::path::PathBuf;

use super::input::InputArgs;
use super::{Status, output};
use crate::report::export::Format;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Files and folders [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    let (mut out, style) = (output::stdout(), output::style(Format::Text));
    let files = args.input.files(&args.paths);
    let reading =
        files.each(|_| (), |_, seen, ()| Ok(out.write_all(style.screened(seen.as_str()).as_bytes())?))?;
    out.flush()?;
    Ok(reading.status(true))
}
