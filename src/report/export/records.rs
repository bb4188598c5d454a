//! Rows of named cells as CSV, TSV or JSON, in which users' text stays text.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::Value;

use super::{Format, Style};
use crate::unicode::visible_char;

#[derive(Debug)]
pub(crate) enum Cell<'a> {
    Text(Cow<'a, str>),
    Count(usize),
    /// With two decimals.
    Rate(f64),
    /// A list for JSON, and what a spreadsheet gets in its place.
    List(Value, String),
    /// Left out of a JSON object.
    Empty,
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<usize> for Cell<'_> {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl<'a, T: Into<Cell<'a>>> From<Option<T>> for Cell<'a> {
    fn from(cell: Option<T>) -> Self {
        cell.map_or(Self::Empty, Into::into)
    }
}

pub(crate) struct Records {
    style: Style,
    columns: Vec<&'static str>,
    csv: csv_core::Writer,
    row: Vec<u8>,
}

impl Records {
    /// Writes the header, if the format has one.
    pub(crate) fn new(out: &mut dyn Write, style: Style, columns: Vec<&'static str>) -> io::Result<Self> {
        let mut records =
            Self { style, columns: columns.clone(), csv: csv_core::Writer::new(), row: Vec::new() };
        if matches!(style.format, Format::Csv | Format::Tsv) {
            out.write_all(if style.bom { "\u{FEFF}" } else { "" }.as_bytes())?;
            records.write(out, columns.into_iter().map(Cell::from))?;
        }
        Ok(records)
    }

    pub(crate) fn write<'a>(
        &mut self,
        out: &mut dyn Write,
        cells: impl IntoIterator<Item = Cell<'a>>,
    ) -> io::Result<()> {
        self.row.clear();
        if self.style.format == Format::Json {
            self.json_row(cells)?;
        } else {
            for (column, cell) in cells.into_iter().enumerate() {
                self.sheet_cell(column, cell);
            }
            match self.style.format {
                Format::Csv => self.with_csv(4, |csv, room| csv.terminator(room).1),
                _ => self.row.push(b'\n'),
            }
        }
        out.write_all(&self.row)
    }

    fn json_row<'a>(&mut self, cells: impl IntoIterator<Item = Cell<'a>>) -> io::Result<()> {
        let row = &mut self.row;
        let named = self.columns.iter().zip(cells).filter(|(_, cell)| !matches!(cell, Cell::Empty));
        for (index, (name, cell)) in named.enumerate() {
            write!(row, "{}\"{name}\":", if index == 0 { '{' } else { ',' })?;
            match cell {
                Cell::Text(text) => serde_json::to_writer(&mut *row, &text)?,
                Cell::Count(count) => write!(row, "{count}")?,
                Cell::Rate(rate) => write!(row, "{rate:.2}")?,
                Cell::List(list, _) => serde_json::to_writer(&mut *row, &list)?,
                Cell::Empty => {}
            }
        }
        row.push(b'}');
        if memchr::memchr3(0x7F, 0xC2, 0xE2, row).is_some() {
            *row = escaped_json(&String::from_utf8_lossy(row)).into_bytes();
        }
        row.push(b'\n');
        Ok(())
    }

    fn sheet_cell(&mut self, column: usize, cell: Cell) {
        let is_csv = self.style.format == Format::Csv;
        let text = match cell {
            Cell::Text(text) => guarded(&self.style.screened(&text), is_csv),
            Cell::List(_, text) => guarded(&self.style.screened(&text), is_csv),
            Cell::Count(count) => count.to_string(),
            Cell::Rate(rate) => format!("{rate:.2}"),
            Cell::Empty => String::new(),
        };
        if is_csv {
            if column > 0 {
                self.with_csv(2, |csv, room| csv.delimiter(room).1);
            }
            self.with_csv(2 * text.len() + 2, |csv, room| csv.field(text.as_bytes(), room).2);
        } else {
            self.row.extend((column > 0).then_some(b'\t'));
            self.row.extend(text.replace(['\t', '\n', '\r'], " ").bytes());
        }
    }

    fn with_csv(&mut self, most: usize, write: impl FnOnce(&mut csv_core::Writer, &mut [u8]) -> usize) {
        let start = self.row.len();
        self.row.resize(start + most, 0);
        let written = write(&mut self.csv, &mut self.row[start..]);
        self.row.truncate(start + written);
    }
}

/// A spreadsheet takes a cell for text if it starts with an apostrophe.
fn guarded(text: &str, is_quoted: bool) -> String {
    let starts_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    // Without quoting, a quote at the start would swallow the cells after it.
    let needs_guard = starts_formula || text.starts_with(['\t', '\r']) || !is_quoted && text.starts_with('"');
    if needs_guard { format!("'{text}") } else { text.to_owned() }
}

/// JSON allows characters in its strings that would steer a terminal.
pub(crate) fn escaped_json(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        match visible_char(c) == c {
            true => escaped.push(c),
            false => escaped.push_str(&format!("\\u{:04x}", u32::from(c))),
        }
    }
    escaped
}
