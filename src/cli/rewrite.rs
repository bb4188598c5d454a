//! `textlupe replace` and `textlupe split`: what lies outside the hits is written as it stands.

use std::io::{self, Write};
use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::input::{self, InputArgs, warn_of_damage};
use super::query::QueryArgs;
use super::{Status, output};
use crate::report::export::{Cell, Format, Records};
use crate::search::{Hit, Searcher};
use crate::text::{Seen, Source, Verbatim};

#[derive(Debug, clap::Args)]
#[command(override_usage = "textlupe replace [OPTIONS] <QUERY> <WITH> [PATH]")]
#[command(after_help = "\
Examples:
  textlupe replace '_un?bar_' '<w>$0</w>' book.txt > tagged.txt
  textlupe replace '/(\\d+)\\.(\\d+)\\./' '$2/$1' diary.txt

The file itself is never changed.")]
pub(super) struct ReplaceArgs {
    /// The query; what takes a hit's place, with $0 for the hit, $1… for groups and $$ for $; a file
    #[arg(value_name = "QUERY WITH PATH", required = true, num_args = 1..=3)]
    operands: Vec<PathBuf>,
    #[command(flatten)]
    query_args: QueryArgs,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Debug, clap::Args)]
#[command(override_usage = "textlupe split [OPTIONS] <QUERY> [PATH]")]
pub(super) struct SplitArgs {
    /// The query that the text is cut at; a file
    #[arg(value_name = "QUERY PATH", required_unless_present = "files", num_args = 1..=2)]
    operands: Vec<PathBuf>,
    #[command(flatten)]
    query_args: QueryArgs,
    #[command(flatten)]
    input: InputArgs,
    /// A part a line, with its line ends as blanks; or an object a line
    #[arg(long, default_value = "text", value_parser = output::formats(&[Format::Text, Format::Json]))]
    #[arg(help_heading = "Output")]
    format: Format,
}

pub(super) fn replace(args: ReplaceArgs) -> anyhow::Result<Status> {
    let mut operands = args.operands.iter();
    let searcher = searcher(&mut operands, &args.query_args, &args.input)?;
    let template = template(text_of(operands.next(), "the replacement")?, searcher.group_count())?;
    let cutter = Cutter::new(searcher, operands, &args.input)?;
    let (mut out, style, original) =
        (output::stdout(), output::style(Format::Text), cutter.verbatim.as_str());
    let line_end = cutter.verbatim.line_end();
    let mut write = |text: &str| out.write_all(style.screened(text).as_bytes());
    let has_groups = template.iter().any(|part| matches!(part, Part::Group(1..)));
    let status = cutter.cut(|before, hit| {
        write(&original[before])?;
        let Some(hit) = hit else { return Ok(()) };
        let groups = if has_groups { cutter.searcher.groups(&cutter.seen, hit) } else { Vec::new() };
        template.iter().try_for_each(|part| match *part {
            Part::Text(text) => write(&text.replace('\n', line_end)),
            Part::Group(number) => {
                let range =
                    if number == 0 { Some(hit.range()) } else { groups.get(number).cloned().flatten() };
                write(range.map_or("", |range| &original[cutter.in_original(range)]))
            }
        })
    })?;
    out.flush()?;
    Ok(status)
}

pub(super) fn split(args: SplitArgs) -> anyhow::Result<Status> {
    let mut operands = args.operands.iter();
    let cutter = Cutter::new(searcher(&mut operands, &args.query_args, &args.input)?, operands, &args.input)?;
    let (mut out, style) = (output::stdout(), output::style(args.format));
    let mut records = Records::new(&mut out, style, vec!["line", "column", "text"])?;
    let mut shown_start = 0;
    let status = cutter.cut(|part, hit| {
        let (mut part, position) =
            (&cutter.verbatim.as_str()[part], cutter.seen.text().position(shown_start));
        shown_start = hit.map_or(0, |hit| cutter.seen.shown_range(hit.range()).end);
        if args.format == Format::Json {
            return records.write(&mut out, [position.line.into(), position.column.into(), Cell::from(part)]);
        }
        if hit.is_none() {
            part = part.strip_suffix(cutter.verbatim.line_end()).unwrap_or(part);
        }
        writeln!(out, "{}", style.screened(&part.replace("\r\n", " ").replace(['\r', '\n', '\u{85}'], " ")))
    })?;
    out.flush()?;
    Ok(status)
}

fn text_of<'a>(operand: Option<&'a PathBuf>, what: &str) -> anyhow::Result<&'a str> {
    operand
        .with_context(|| format!("{what} is missing"))?
        .to_str()
        .with_context(|| format!("{what} is not in UTF-8"))
}

fn searcher<'a>(
    operands: &mut impl Iterator<Item = &'a PathBuf>,
    query: &QueryArgs,
    input: &InputArgs,
) -> anyhow::Result<Searcher> {
    ensure!(
        !query.options().overlapping,
        "a text cannot be cut at hits that overlap; leave out --overlapping"
    );
    let typed = query.files.is_empty().then(|| text_of(operands.next(), "the query")).transpose()?;
    query.searcher(typed, input)
}

enum Part<'a> {
    Text(&'a str),
    Group(usize),
}

fn template(mut typed: &str, group_count: usize) -> anyhow::Result<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    while let Some((before, after)) = typed.split_once('$') {
        parts.push(Part::Text(before));
        let braced = after.strip_prefix('{').and_then(|inside| inside.split_once('}'));
        let (number, rest) =
            braced.unwrap_or_else(|| after.split_at(after.bytes().take_while(u8::is_ascii_digit).count()));
        if number.is_empty() && braced.is_none() {
            parts.push(Part::Text("$"));
            typed = after.strip_prefix('$').unwrap_or(after);
            continue;
        }
        let group = number.parse().ok().filter(|&group| group < group_count);
        let mend = "$0 is the whole hit, $1… are a regular expression's groups, and $$ is a dollar sign";
        parts.push(Part::Group(group.with_context(|| format!("the query has no group {number}; {mend}"))?));
        typed = rest;
    }
    parts.push(Part::Text(typed));
    Ok(parts)
}

struct Cutter {
    searcher: Searcher,
    verbatim: Verbatim,
    seen: Seen,
}

impl Cutter {
    fn new<'a>(
        searcher: Searcher,
        mut paths: impl Iterator<Item = &'a PathBuf>,
        input: &InputArgs,
    ) -> anyhow::Result<Self> {
        let source = match paths.next() {
            Some(path) if path != Path::new("-") => Source::at(path)?,
            _ => input::stdin(),
        };
        ensure!(paths.next().is_none(), "this command reads one file, and with --file it takes no query");
        let verbatim = source.verbatim(&input.read_options())?;
        warn_of_damage(&source, &verbatim.text);
        Ok(Self { searcher, seen: Seen::new(verbatim.text.clone(), &input.lenses())?, verbatim })
    }

    fn in_original(&self, range: Range<usize>) -> Range<usize> {
        self.verbatim.range(self.seen.shown_range(range))
    }

    /// Hands over each stretch of the original with the hit after it; the last has none.
    fn cut(
        &self,
        mut take: impl FnMut(Range<usize>, Option<Hit>) -> io::Result<()>,
    ) -> anyhow::Result<Status> {
        let (mut done, mut taken) = (0, Ok(()));
        self.searcher.scan_all(&self.seen, |hits| {
            taken = hits.iter().try_for_each(|&hit| match self.in_original(hit.range()) {
                // Through a lens two hits may share a character, like both halves of `ß`.
                range if range.start < done => Ok(()),
                range => take(std::mem::replace(&mut done, range.end)..range.start, Some(hit)),
            });
            if taken.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        taken?;
        take(done..self.verbatim.as_str().len(), None)?;
        Ok(if done > 0 { Status::Found } else { Status::NothingFound })
    }
}
