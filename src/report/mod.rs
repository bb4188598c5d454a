//! What is made of hits: the concordance, word lists and the alphabet, sorted and exported.

mod alphabet;
mod collation;
pub(crate) mod export;
mod found;
mod kwic;
mod sort;
mod word_list;

pub(crate) use alphabet::{Alphabet, LetterOrder};
pub(crate) use found::{FileHits, Found, Hits, Row};
pub(crate) use kwic::{Kwic, flowing};
pub(crate) use sort::{Sort, sorted_rows};
pub(crate) use word_list::{STRIP, WordList, WordOrder};

/// A bar of `share` times `width` cells, in eighths of a cell; never empty for a share above 0.
pub(crate) fn bar(share: f64, width: usize) -> String {
    const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
    let eighths = (share.clamp(0.0, 1.0) * 8.0 * width as f64).ceil() as usize;
    "█".repeat(eighths / 8) + EIGHTHS[eighths % 8]
}
