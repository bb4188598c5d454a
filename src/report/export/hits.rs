//! Hits, written one by one in any format.

use std::io::{self, Write};
use std::sync::Arc;

use serde_json::json;
use unicode_segmentation::UnicodeSegmentation;

use super::lines::Lines;
use super::{Cell, Format, NUMBER, PENS, Records, Style};
use crate::query::syntax::{Body, Piece};
use crate::report::{Kwic, flowing};
use crate::search::{Hit, Searcher};
use crate::text::{Position, Seen};
use crate::unicode::{visible, width};

const USUAL_CONTEXT: usize = 40;
/// A concordance pads its rows, so a wider context would be mostly blanks.
const WIDEST_CONTEXT: usize = 10_000;
const LINE_DIGITS: usize = 6;

pub(crate) struct HitWriter<'a> {
    out: &'a mut dyn Write,
    searcher: &'a Searcher,
    style: Style,
    columns: Vec<&'static str>,
    records: Records,
    lines: Lines,
}

impl<'a> HitWriter<'a> {
    pub(crate) fn new(out: &'a mut dyn Write, searcher: &'a Searcher, style: Style) -> io::Result<Self> {
        let columns = columns(searcher);
        Ok(Self {
            records: Records::new(out, style, columns.clone())?,
            columns,
            out,
            searcher,
            style,
            lines: Lines::new(style),
        })
    }

    pub(crate) fn write(&mut self, name: &str, seen: &Arc<Seen>, hit: Hit) -> io::Result<()> {
        match self.style.format {
            Format::Text => {
                self.lines.write(self.out, name, seen, hit, &pens(self.searcher, seen, hit, self.style))
            }
            Format::Kwic => self.concordance_row(name, seen, hit),
            Format::Json | Format::Csv | Format::Tsv => self.record(name, seen, hit),
        }
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.lines.finish(self.out)
    }

    fn concordance_row(&mut self, name: &str, seen: &Seen, hit: Hit) -> io::Result<()> {
        let (style, start) = (self.style, seen.shown_range(hit.range()).start);
        let context = style.context.unwrap_or(USUAL_CONTEXT).min(WIDEST_CONTEXT);
        let kwic = Kwic::of(seen, hit, context);
        let (place, place_width) = match (seen.label(start), seen.lenses().label) {
            (Some(label), Some(columns)) => (label.to_owned(), columns.width().min(USUAL_CONTEXT)),
            _ => (seen.text().position(start).line.to_string(), LINE_DIGITS),
        };
        let mut padding = place_width.saturating_sub(width(&place));
        if style.names_files {
            write!(self.out, "{}:", style.path(name))?;
            padding += style.name_width.saturating_sub(width(name));
        }
        // Wide characters take two cells each, so fewer of them fit.
        let mut used = 0;
        let fitting = kwic.left.grapheme_indices(true).rev().map_while(|(at, c)| {
            used += width(c);
            (used <= context).then_some(at)
        });
        let left = &kwic.left[fitting.last().unwrap_or(kwic.left.len())..];
        write!(self.out, "{}  ", style.painted(&visible(&place), NUMBER))?;
        self.out.write_all(&b" ".repeat(padding + context.saturating_sub(width(left))))?;
        let (hit_text, pen) = (flowing(kwic.hit), PENS[hit.pattern() % PENS.len()]);
        let [left, right] = [left, kwic.right.trim_end()].map(|side| style.screened(side));
        match style.colour {
            true => writeln!(self.out, "{left}{}{right}", style.painted(&hit_text, pen)),
            false => writeln!(self.out, "{left}[{}]{right}", style.screened(&hit_text)),
        }
    }

    fn record(&mut self, name: &str, seen: &Seen, hit: Hit) -> io::Result<()> {
        let (searcher, text) = (self.searcher, seen.text());
        let (query, shown) = (searcher.query(), seen.shown_range(hit.range()));
        let Position { line, column } = text.position(shown.start);
        let kwic = Kwic::of(seen, hit, self.style.context.unwrap_or(USUAL_CONTEXT));
        let cell = |name_of_column: &&str| match *name_of_column {
            "path" => name.into(),
            "line" => line.into(),
            "column" => column.into(),
            "label" => seen.label(shown.start).into(),
            "left" => kwic.left.as_str().into(),
            "text" => text.as_str()[shown.clone()].into(),
            "right" => kwic.right.as_str().into(),
            "hit" => Cell::Text(flowing(kwic.hit)),
            "key" if query.is_proximity() => query.source().trim().into(),
            "key" => query.pattern_source(hit.pattern()).into(),
            "edits" => searcher.edits(seen, hit).into(),
            "distance" => Searcher::distance(seen, hit).into(),
            _ => terms(searcher, seen, hit),
        };
        self.records.write(self.out, self.columns.iter().map(cell))
    }
}

fn columns(searcher: &Searcher) -> Vec<&'static str> {
    let (query, lenses) = (searcher.query(), searcher.lenses());
    let has_edits = query.patterns().iter().any(|pattern| match &pattern.body {
        Body::Phrase(pieces) => pieces.iter().any(|piece| matches!(piece, Piece::Fuzzy { .. })),
        body => matches!(body, Body::Approximate { .. }),
    });
    let optional = [
        ("label", lenses.label.is_some()),
        ("hit", lenses.markup || lenses.join_hyphens || lenses.columns.is_some()),
        ("edits", has_edits && !query.is_proximity()),
        ("distance", query.is_proximity()),
        ("terms", query.is_proximity()),
    ];
    let optional = optional.into_iter().filter(|&(_, applies)| applies).map(|(name, _)| name);
    ["path", "line", "column", "left", "text", "right", "key"].into_iter().chain(optional).collect()
}

fn terms(searcher: &Searcher, seen: &Seen, passage: Hit) -> Cell<'static> {
    let (mut list, mut forms) = (Vec::new(), Vec::new());
    for hit in searcher.term_hits(seen, passage) {
        let shown = seen.shown_range(hit.range());
        let Position { line, column } = seen.text().position(shown.start);
        let (text, key) = (&seen.text().as_str()[shown], searcher.query().pattern_source(hit.pattern()));
        let mut term = json!({ "line": line, "column": column, "text": text, "key": key });
        if let Some(edits) = searcher.edits(seen, hit) {
            term["edits"] = edits.into();
        }
        list.push(term);
        forms.push(flowing(&seen.readable()[seen.readable_range(hit.range())]));
    }
    Cell::List(list.into(), forms.join(" & "))
}

/// The shown stretches that get a colour, in order: the hit, or a passage's terms.
fn pens(
    searcher: &Searcher,
    seen: &Seen,
    hit: Hit,
    style: Style,
) -> Vec<(std::ops::Range<usize>, &'static str)> {
    let query = searcher.query();
    let pen = |hit: Hit, number: usize| (seen.shown_range(hit.range()), PENS[number % PENS.len()]);
    match (style.colour, query.is_proximity()) {
        (false, _) => Vec::new(),
        (true, false) => vec![pen(hit, hit.pattern())],
        (true, true) => searcher
            .term_hits(seen, hit)
            .into_iter()
            .map(|hit| pen(hit, query.term_of(hit.pattern())))
            .collect(),
    }
}
