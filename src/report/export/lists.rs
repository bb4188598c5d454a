//! The word list and the alphabet, written out.

use std::io::{self, Write};

use serde_json::json;

use super::{Cell, Format, Records, Style};
use crate::report::{Alphabet, STRIP, WordList, bar};
use crate::unicode::{plural, width};

/// A longer form pushes its own row out of line, rather than all the others.
const WIDEST_FORM: usize = 32;
const BAR: usize = 30;

pub(crate) fn words(out: &mut dyn Write, list: &WordList, style: Style) -> io::Result<()> {
    let has_edits = list.has_edits();
    if style.format != Format::Text {
        let columns = ["word", "frequency", "per_million", "files", "dispersion", "edits"];
        let mut records = Records::new(out, style, columns[..5 + usize::from(has_edits)].into())?;
        return list.entries.iter().try_for_each(|entry| {
            let dispersion = Cell::List(json!(entry.strip[..]), entry.dispersion(STRIP));
            let rate = Cell::Rate(list.per_million(entry));
            let cells = [(*entry.form).into(), entry.count.into(), rate, entry.files.into(), dispersion];
            records.write(out, cells.into_iter().chain(has_edits.then(|| entry.edits.into())))
        });
    }
    let digits = list.entries.iter().map(|entry| entry.count).max().unwrap_or(0).to_string().len();
    let widest = list.entries.iter().map(|entry| width(&entry.form).min(WIDEST_FORM)).max().unwrap_or(0);
    for entry in &list.entries {
        let (form, padding) = (style.screened(&entry.form), widest.saturating_sub(width(&entry.form)));
        write!(out, "{:digits$}  {form}{:padding$}  {:>9.1}/M", entry.count, "", list.per_million(entry))?;
        if style.names_files {
            write!(out, "  {:>9}", plural(entry.files, "file"))?;
        }
        let edits = entry.edits.map(|edits| format!("  {}", plural(edits, "edit")));
        writeln!(out, "  {}{}", entry.dispersion(STRIP), edits.unwrap_or_default())?;
    }
    Ok(())
}

pub(crate) fn alphabet(out: &mut dyn Write, alphabet: &Alphabet, style: Style) -> io::Result<()> {
    if style.format != Format::Text {
        let columns = vec!["character", "code_point", "bytes", "code_page", "count", "percent", "suspicion"];
        let mut records = Records::new(out, style, columns)?;
        return alphabet.letters.iter().try_for_each(|letter| {
            let texts =
                [letter.char.into(), letter.code_point(), letter.bytes(), letter.code_page.to_string()];
            let numbers =
                [letter.count.into(), Cell::Rate(alphabet.percent(letter)), letter.suspicion().into()];
            records.write(out, texts.into_iter().map(Cell::from).chain(numbers))
        });
    }
    let digits = alphabet.most.to_string().len();
    for letter in &alphabet.letters {
        let (sign, percent) = (letter.sign(), alphabet.percent(letter));
        let padding = 2_usize.saturating_sub(width(&sign));
        write!(out, "{sign}{:padding$}  {:7}  {:11}", "", letter.code_point(), letter.bytes())?;
        let suspicion = letter.suspicion().map(|why| format!("  ! {why}")).unwrap_or_default();
        let bar = bar(letter.count as f64 / alphabet.most as f64, BAR);
        writeln!(out, "  {:digits$}  {percent:6.2}%  {bar}{suspicion}", letter.count)?;
    }
    Ok(())
}
