//! Hits and lists as text, CSV, TSV or JSON. The explorer and the batch commands both write through here.

mod hits;
mod lines;
mod lists;
mod records;

use std::borrow::Cow;

pub(crate) use hits::HitWriter;
pub(crate) use lists::{alphabet, words};
pub(crate) use records::{Cell, Records, escaped_json};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// For reading
    #[default]
    Text,
    /// A concordance, with the hits in one column
    Kwic,
    /// One object a line
    Json,
    /// For a spreadsheet, with a header
    Csv,
    /// The same between tabs, without quotes
    Tsv,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) format: Format,
    /// Lines round a hit in `text`; characters on each side in the other formats.
    pub(crate) context: Option<usize>,
    pub(crate) only_hits: bool,
    /// Whether there may be more than one file.
    pub(crate) names_files: bool,
    /// The cells of the longest file name, to which a concordance pads the others.
    pub(crate) name_width: usize,
    pub(crate) colour: bool,
    /// Control characters are then shown as signs.
    pub(crate) to_terminal: bool,
    pub(crate) bom: bool,
}

/// The colours of paths, numbers and each pattern's hits, as in grep.
const PATH: &str = "35";
const NUMBER: &str = "32";
const PENS: [&str; 6] = ["1;31", "1;34", "1;32", "1;35", "1;36", "1;33"];

impl Style {
    /// Users' text: as it is into a file or pipe; on a terminal with every control character but
    /// tab and line feed as a sign.
    pub(crate) fn screened(self, text: &str) -> Cow<'_, str> {
        let screened = |c| if matches!(c, '\t' | '\n') { c } else { crate::unicode::visible_char(c) };
        if self.to_terminal { text.chars().map(screened).collect() } else { text.into() }
    }

    fn painted<'t>(self, text: &'t str, colour: &str) -> Cow<'t, str> {
        match self.colour {
            true => format!("\x1b[{colour}m{}\x1b[0m", self.screened(text)).into(),
            false => self.screened(text),
        }
    }

    /// A file's name, which must not begin a new line.
    pub(crate) fn path(self, name: &str) -> String {
        self.painted(&crate::unicode::visible(name), PATH).into()
    }
}
