//! `textlupe info`.

use std::io::Write;
use std::path::PathBuf;

use super::Status;
use super::input::InputArgs;
use super::output::{self, ListArgs};
use crate::report::export::{Cell, Format, Records};
use crate::text::{CodePage, Seen};
use crate::unicode::{grouped, plural};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Files and folders [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// List the code pages that --encoding takes
    #[arg(long, exclusive = true)]
    code_pages: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: ListArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    let (mut out, style) = (output::stdout(), args.output.style());
    if args.code_pages {
        CodePage::all().try_for_each(|page| writeln!(out, "{page:16}{}", page.purpose()))?;
        out.flush()?;
        return Ok(Status::Found);
    }
    let columns = vec!["path", "encoding", "origin", "lines", "words", "characters", "undecodable"];
    let mut records = Records::new(&mut out, style, columns)?;
    let counts = |seen: &Seen| [seen.text().line_count(), seen.word_count(), seen.readable().chars().count()];
    let reading = args.input.files(&args.paths).each(counts, |source, seen, [lines, words, chars]| {
        let (text, name) = (seen.text(), source.name());
        let (code_page, origin) = (text.code_page(), text.origin());
        if style.format != Format::Text {
            let texts = [name.into(), code_page.name().into(), origin.to_string().into()];
            return Ok(records.write(
                &mut out,
                texts.into_iter().chain([lines, words, chars, text.damage()].map(Cell::Count)),
            )?);
        }
        let counts = [plural(lines, "line"), plural(words, "word"), plural(chars, "character")].join(", ");
        write!(out, "{}: {code_page} ({origin}), {counts}", style.path(name))?;
        if text.damage() > 0 {
            write!(out, ", {} undecodable", grouped(text.damage()))?;
        }
        Ok(writeln!(out, "{}", if origin.is_doubtful() { "; --encoding names another" } else { "" })?)
    })?;
    out.flush()?;
    Ok(reading.status(true))
}
