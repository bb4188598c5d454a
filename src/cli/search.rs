//! `textlupe search`.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use anyhow::{anyhow, ensure};

use super::Status;
use super::input::{Files, InputArgs};
use super::output::{self, Colour};
use super::query::QueryArgs;
use super::scan::{News, collect, each_hit};
use crate::report::export::{Cell, Format, HitWriter, Records, Style};
use crate::report::{Sort, sorted_rows};
use crate::search::{Hit, Searcher};
use crate::unicode::width;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  textlupe search '_un?bar_' books/            words from un to bar
  textlupe search --format kwic --sort left Meer book.txt
  textlupe search --near 10 'Liebe & Herz' book.txt
  textlupe search --count-keys -w -f names.txt books/

Exits with 0 for a hit, 1 for none and 2 for an error.")]
pub(super) struct Args {
    /// What to find; `textlupe --help` shows the signs
    #[arg(required_unless_present = "files")]
    query: Option<OsString>,
    /// Files and folders [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    query_args: QueryArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Output")]
struct OutputArgs {
    /// Print only the number of hits
    #[arg(short, long, conflicts_with_all = ["count_keys", "files_with_matches"])]
    count: bool,
    /// Print the number of hits for each pattern
    #[arg(long, conflicts_with = "files_with_matches")]
    count_keys: bool,
    /// Print only the names of the files with a hit
    #[arg(short = 'l', long)]
    files_with_matches: bool,
    /// Print only the hits, without their lines
    #[arg(short, long)]
    only_matching: bool,
    /// Lines round each hit; in other formats, characters on each side [default there: 40]
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<usize>,
    /// Stop after N hits in each file; with --sort, print its first N
    #[arg(short, long, value_name = "N")]
    max_count: Option<usize>,
    /// The order of the hits
    #[arg(long, value_enum, default_value = "place", value_name = "ORDER")]
    sort: Sort,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Start CSV or TSV with the byte order mark that Excel needs
    #[arg(long)]
    bom: bool,
    /// When to colour
    #[arg(long, value_enum, default_value = "auto", value_name = "WHEN")]
    color: Colour,
}

pub(super) fn run(Args { mut query, mut paths, query_args, input, output }: Args) -> anyhow::Result<Status> {
    if !query_args.files.is_empty() {
        paths.splice(..0, query.take().map(PathBuf::from));
    }
    let typed = query
        .map(|query| query.into_string().map_err(|_| anyhow!("the query is not in UTF-8")))
        .transpose()?;
    let searcher = query_args.searcher(typed.as_deref(), &input)?;
    ensure!(
        output.sort != Sort::Density || searcher.query().is_proximity(),
        "only passages have a density; join two terms with &, or choose another order"
    );
    let files = input.files(&paths);
    let style = Style {
        context: output.context,
        only_hits: output.only_matching,
        names_files: files.are_several,
        name_width: files.sources().map(|source| width(source.name())).max().unwrap_or(0),
        colour: output.color.is_on(),
        bom: output.bom,
        ..output::style(output.format)
    };
    let limit = output.max_count.unwrap_or(usize::MAX);
    let search = Search { searcher: &searcher, files: &files, style, limit };
    let mut out = output::stdout();
    let status = match output {
        OutputArgs { count: true, .. } => search.count(&mut out, false),
        OutputArgs { files_with_matches: true, .. } => {
            Search { limit: limit.min(1), ..search }.count(&mut out, true)
        }
        OutputArgs { count_keys: true, .. } => search.count_keys(&mut out),
        OutputArgs { sort: Sort::Place, .. } => search.print(&mut out),
        OutputArgs { sort, .. } => search.print_sorted(&mut out, sort),
    }?;
    out.flush()?;
    Ok(status)
}

struct Search<'a> {
    searcher: &'a Searcher,
    files: &'a Files,
    style: Style,
    limit: usize,
}

impl Search<'_> {
    fn is_for_reading(&self) -> bool {
        matches!(self.style.format, Format::Text | Format::Kwic)
    }

    fn count(&self, out: &mut dyn Write, only_names: bool) -> anyhow::Result<Status> {
        let columns = ["path", "count"][..if only_names { 1 } else { 2 }].to_vec();
        let mut records = Records::new(out, self.style, columns.clone())?;
        each_hit(self.searcher, self.files, self.limit, |source, news| {
            let News::Done(_, count) = news else { return Ok(()) };
            match (self.is_for_reading(), only_names) {
                (_, true) if count == 0 => {}
                (false, _) => records
                    .write(out, [source.name().into(), count.into()].into_iter().take(columns.len()))?,
                (true, true) => writeln!(out, "{}", self.style.path(source.name()))?,
                (true, false) if self.style.names_files => {
                    writeln!(out, "{}:{count}", self.style.path(source.name()))?
                }
                (true, false) => writeln!(out, "{count}")?,
            }
            Ok(())
        })
    }

    /// Of passages, the hits of their terms are counted.
    fn count_keys(&self, out: &mut dyn Write) -> anyhow::Result<Status> {
        let query = self.searcher.query();
        let mut counts = vec![0; query.pattern_count()];
        let status = each_hit(self.searcher, self.files, self.limit, |_, news| {
            if let News::Hits(seen, hits) = news {
                let mut add = |hit: &Hit| counts[hit.pattern()] += 1;
                match query.is_proximity() {
                    true => hits
                        .iter()
                        .for_each(|&hit| self.searcher.term_hits(seen, hit).iter().for_each(&mut add)),
                    false => hits.iter().for_each(add),
                }
            }
            Ok(())
        })?;
        let mut records = Records::new(out, self.style, vec!["key", "count"])?;
        for (pattern, count) in counts.into_iter().enumerate() {
            let key = query.pattern_source(pattern);
            match self.is_for_reading() {
                true => writeln!(out, "{}\t{count}", self.style.screened(key))?,
                false => records.write(out, [Cell::from(key), count.into()])?,
            }
        }
        Ok(status)
    }

    fn print(&self, out: &mut dyn Write) -> anyhow::Result<Status> {
        let mut writer = HitWriter::new(out, self.searcher, self.style)?;
        let status = each_hit(self.searcher, self.files, self.limit, |source, news| {
            if let News::Hits(seen, hits @ [_, ..]) = news {
                hits.iter().try_for_each(|&hit| writer.write(source.name(), seen, hit))?;
                if self.style.to_terminal {
                    writer.flush()?;
                }
            }
            Ok(())
        })?;
        writer.finish()?;
        Ok(status)
    }

    fn print_sorted(&self, out: &mut dyn Write, sort: Sort) -> anyhow::Result<Status> {
        let (found, status) = collect(self.searcher, self.files)?;
        let mut writer = HitWriter::new(out, self.searcher, self.style)?;
        let mut printed = vec![0; found.files.len()];
        for row in sorted_rows(&found, sort, &AtomicBool::new(false)).unwrap_or_default() {
            let (file, printed) = (found.file(row), &mut printed[row.file as usize]);
            if *printed < self.limit {
                *printed += 1;
                writer.write(&file.name, &file.seen, found.hit(row))?;
            }
        }
        writer.finish()?;
        Ok(status)
    }
}
