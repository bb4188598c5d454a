//! What a lesson is, and what it is given.

use std::ops::RangeInclusive;

use super::run::Run;
use crate::text::Lenses;
use crate::unicode::{fold, fold_str, grouped, nfc};

/// The characters of a key that a lesson takes.
pub(crate) const LONGEST_KEY: usize = 40;
/// The characters of a text that a lesson takes.
pub(crate) const LONGEST_TEXT: usize = 400;

/// What a lesson takes for keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    Nothing,
    /// Distinct keys or words, up to so many; the rest are left out.
    Keys(usize),
    /// One query or regular expression, as it is typed.
    Pattern,
}

#[derive(Debug)]
pub(crate) struct Lesson {
    /// What the command line calls it.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// A line for the menu, of at most 54 columns.
    pub(crate) summary: &'static str,
    pub(crate) takes: Takes,
    /// The ready example.
    pub(crate) keys: &'static [&'static str],
    /// Empty if the lesson takes no text.
    pub(crate) text: &'static str,
    /// The numbers of edits that it can allow, if it has such a setting. The default is 1.
    pub(crate) errors: Option<RangeInclusive<usize>>,
    /// Runs the algorithm. There is a key unless it takes none, and no key is empty.
    pub(crate) record: fn(&Input) -> Result<Run, LessonError>,
}

/// Why a lesson cannot run, in one line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct LessonError(String);

impl LessonError {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Input {
    /// When case is ignored, a lesson gets its keys folded, but a pattern as it is.
    pub(crate) keys: Vec<String>,
    pub(crate) text: String,
    pub(crate) errors: usize,
    pub(crate) ignore_case: bool,
    /// Those that the text has been seen through, if it comes from a search.
    pub(crate) lenses: Lenses,
}

impl Input {
    /// The text's characters as they are compared with those of keys.
    pub(crate) fn symbols(&self) -> Vec<char> {
        self.text.chars().map(|c| if self.ignore_case { fold(c) } else { c }).collect()
    }
}

impl Lesson {
    pub(crate) fn example(&self) -> Input {
        let keys = self.keys.iter().map(|&key| key.to_owned()).collect();
        Input { keys, text: self.text.to_owned(), errors: 1, ..Input::default() }
    }

    pub(crate) fn takes_text(&self) -> bool {
        !self.text.is_empty()
    }

    /// Runs the lesson on as much of the input as can be drawn. The run says what it leaves out.
    pub(crate) fn run(&self, input: &Input) -> Result<Run, LessonError> {
        if let Some(allowed) = self.errors.as_ref().filter(|allowed| !allowed.contains(&input.errors)) {
            let (name, least, most) = (self.name, allowed.start(), allowed.end());
            return Err(LessonError(format!("the lesson {name} allows {least} to {most} errors")));
        }
        let mut left_out = Vec::new();
        let keys = self.usable_keys(input, &mut left_out)?;
        let mut text = nfc(&input.text).into_owned();
        if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
            let all = grouped(text.chars().count());
            left_out.push(format!("Only the first {LONGEST_TEXT} of the text's {all} characters are used."));
            text.truncate(end);
        }
        let input = Input { keys, text, lenses: input.lenses.clone(), ..*input };
        Ok((self.record)(&input)?.of(input, left_out))
    }

    fn usable_keys(&self, input: &Input, left_out: &mut Vec<String>) -> Result<Vec<String>, LessonError> {
        let refuse = |cause| Err(LessonError(format!("the lesson {} {cause}", self.name)));
        let most = match (self.takes, input.keys.as_slice()) {
            (Takes::Nothing, []) => return Ok(Vec::new()),
            (Takes::Nothing, _) => return refuse("takes a text, but no keys"),
            (Takes::Pattern, [pattern]) if !pattern.is_empty() => return Ok(vec![nfc(pattern).into_owned()]),
            (Takes::Pattern, _) => return refuse("takes one pattern"),
            (Takes::Keys(_), []) => return refuse("needs a key"),
            (Takes::Keys(_), keys) if keys.contains(&String::new()) => return refuse("takes no empty key"),
            (Takes::Keys(most), _) => most,
        };
        let mut keys = Vec::new();
        let mut any_cut = false;
        for key in &input.keys {
            let key = if input.ignore_case { fold_str(&nfc(key)) } else { nfc(key).into_owned() };
            let head: String = key.chars().take(LONGEST_KEY).collect();
            if keys.contains(&head) {
                continue;
            }
            if keys.len() == most {
                let all = grouped(input.keys.len());
                left_out.push(match most {
                    1 => format!("Only the first of {all} keys is used."),
                    _ => format!("Only {} of {all} keys are used.", grouped(most)),
                });
                break;
            }
            any_cut |= head.len() < key.len();
            keys.push(head);
        }
        left_out.extend(any_cut.then(|| format!("Keys are cut to {LONGEST_KEY} characters.")));
        Ok(keys)
    }
}
