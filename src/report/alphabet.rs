//! Which characters occur, and how often.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::collation::{self, Direction};
use crate::text::{CodePage, Seen};
use crate::unicode::{visible_char, width};

const BYTES_IN_A_JOB: usize = 1 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum LetterOrder {
    /// The most frequent first
    #[default]
    Frequency,
    /// In dictionary order
    Alphabet,
    /// By code point
    Code,
}

impl LetterOrder {
    pub(crate) const ALL: [Self; 3] = [Self::Frequency, Self::Alphabet, Self::Code];

    pub(crate) fn name(self) -> &'static str {
        ["frequency", "alphabet", "code"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Letter {
    pub(crate) char: char,
    pub(crate) count: usize,
    /// Of the first text that has it.
    pub(crate) code_page: CodePage,
    /// How often it stands as the first byte of UTF-8 would, if that were read as Latin-1.
    misread: usize,
}

impl Letter {
    pub(crate) fn code_point(&self) -> String {
        format!("U+{:04X}", u32::from(self.char))
    }

    /// In hexadecimal; empty if the code page writes it as several characters, or not at all.
    pub(crate) fn bytes(&self) -> String {
        let bytes = self.code_page.encode_char(self.char).unwrap_or_default();
        bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
    }

    /// The character, or a sign for one that would not be seen.
    pub(crate) fn sign(&self) -> String {
        match visible_char(self.char) {
            blank if blank.is_whitespace() || blank == '\u{AD}' => "␣".into(),
            mark if width(mark.encode_utf8(&mut [0; 4])) == 0 => format!("◌{mark}"),
            c => c.into(),
        }
    }

    /// Why it looks like decoding damage.
    pub(crate) fn suspicion(&self) -> Option<&'static str> {
        match self.char {
            char::REPLACEMENT_CHARACTER => Some("undecodable"),
            '\t' | '\n' | '\x0C' => None,
            c if c.is_control() => Some("control code"),
            '\u{E000}'..='\u{F8FF}' => Some("private use"),
            _ => (self.misread * 2 > self.count).then_some("misread UTF-8"),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    pub(crate) letters: Vec<Letter>,
    pub(crate) total: usize,
    /// The count of the commonest.
    pub(crate) most: usize,
}

impl Alphabet {
    pub(crate) fn of(texts: &[Arc<Seen>], order: LetterOrder) -> Self {
        let mut letters = BTreeMap::new();
        for seen in texts {
            let (text, code_page) = (seen.readable(), seen.text().code_page());
            let edge = |job: usize| text.ceil_char_boundary(job * BYTES_IN_A_JOB);
            let jobs = (0..text.len().div_ceil(BYTES_IN_A_JOB)).into_par_iter();
            let counted: Vec<_> = jobs.map(|job| count(&text[edge(job)..edge(job + 1)])).collect();
            for (char, (count, misread)) in counted.into_iter().flatten() {
                let letter = letters.entry(char).or_insert(Letter { char, count: 0, code_page, misread: 0 });
                (letter.count, letter.misread) = (letter.count + count, letter.misread + misread);
            }
        }
        let mut letters: Vec<Letter> = letters.into_values().collect();
        match order {
            LetterOrder::Frequency => letters.sort_by_key(|letter| Reverse(letter.count)),
            LetterOrder::Alphabet => {
                letters.sort_by_cached_key(|letter| {
                    collation::key(&letter.char.to_string(), Direction::FromStart)
                });
            }
            LetterOrder::Code => {}
        }
        let counts = || letters.iter().map(|letter| letter.count);
        Self { total: counts().sum(), most: counts().max().unwrap_or(0), letters }
    }

    pub(crate) fn percent(&self, letter: &Letter) -> f64 {
        letter.count as f64 * 100.0 / self.total as f64
    }
}

/// Each character's count, and how often it is misread.
fn count(text: &str) -> FxHashMap<char, (usize, usize)> {
    let (mut ascii, mut others) = ([0; 128], FxHashMap::<char, (usize, usize)>::default());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        if c.is_ascii() {
            ascii[c as usize] += 1;
            continue;
        }
        let is_second_byte = |next| matches!(next, '\u{80}'..='¿' | '€' | 'Ÿ' | 'œ' | '„' | '–');
        let (count, misread) = others.entry(c).or_default();
        *count += 1;
        *misread += usize::from(
            matches!(c, 'Ã' | 'Â' | 'â' | 'Å' | 'Ð' | 'Ñ') && chars.as_str().starts_with(is_second_byte),
        );
    }
    others.extend(('\0'..).zip(ascii).filter(|&(_, count)| count > 0).map(|(c, count)| (c, (count, 0))));
    others
}
