//! `textlupe alphabet`.

use std::io::Write;
use std::path::PathBuf;

use super::Status;
use super::input::InputArgs;
use super::output::{self, ListArgs};
use crate::report::{Alphabet, LetterOrder, export};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Files and folders [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: ListArgs,
    /// The order of the characters
    #[arg(long, value_enum, default_value = "frequency", value_name = "ORDER", help_heading = "Output")]
    sort: LetterOrder,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    let (texts, reading) = args.input.files(&args.paths).all()?;
    let alphabet = Alphabet::of(&texts, args.sort);
    let mut out = output::stdout();
    export::alphabet(&mut out, &alphabet, args.output.style())?;
    out.flush()?;
    Ok(reading.status(alphabet.total > 0))
}
