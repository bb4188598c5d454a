//! Widens typed keys to what the lenses let them find: `ü` to *ue*, a hyphen to a joint.

use crate::query::syntax::{Atom, Pattern};
use crate::text::Lenses;
use crate::unicode::fold;

/// A key with more spellings than this is left to an automaton.
const MAX_SPELLINGS: usize = 1024;

/// Each vowel with its umlaut.
const UMLAUTS: [(char, char); 6] = [('a', 'ä'), ('o', 'ö'), ('u', 'ü'), ('A', 'Ä'), ('O', 'Ö'), ('U', 'Ü')];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    Atom(Atom),
    /// Any of these, longest first. The empty string stands for a joint.
    OneOf(Vec<String>),
}

/// One way in which a key can stand in the text.
#[derive(Clone, Debug, Default)]
pub(super) struct Spelling {
    /// Folded, if case is ignored.
    pub(super) text: String,
    /// The offsets in `text` at which a hyphen must have been taken out.
    pub(super) joints: Vec<usize>,
    pub(super) starts_word: bool,
    pub(super) ends_word: bool,
    pub(super) pattern: usize,
}

pub(super) fn slots(key: &[Atom], lenses: &Lenses) -> Vec<Slot> {
    let mut slots = Vec::with_capacity(key.len());
    for run in key.chunk_by(|a, b| a.char().is_some() && b.char().is_some()) {
        if run[0].char().is_none() {
            slots.push(Slot::Atom(run[0]));
            continue;
        }
        let typed: String = run.iter().filter_map(|atom| atom.char()).collect();
        let adapted = lenses.adapt_key(&typed);
        let mut chars = adapted.chars().peekable();
        while let Some(c) = chars.next() {
            slots.push(
                match UMLAUTS.iter().find(|&&(vowel, umlaut)| lenses.loose && (c == vowel || c == umlaut)) {
                    Some(&(vowel, umlaut)) => umlaut_slot(
                        c,
                        vowel,
                        umlaut,
                        chars.next_if(|&next| c == vowel && matches!(next, 'e' | 'E')),
                    ),
                    None if lenses.join_hyphens && matches!(c, '-' | '‐') => {
                        Slot::OneOf(vec![c.into(), String::new()])
                    }
                    None => Slot::Atom(Atom::Char(c)),
                },
            );
        }
    }
    slots
}

fn umlaut_slot(typed: char, vowel: char, umlaut: char, e_after: Option<char>) -> Slot {
    let spell = |spellings: &[&[char]]| spellings.iter().map(|chars| chars.iter().collect()).collect();
    Slot::OneOf(match e_after {
        Some(e) => spell(&[&[vowel, e], &[umlaut, e], &[umlaut]]),
        None if typed == vowel => spell(&[&[vowel], &[umlaut]]),
        None if vowel.is_uppercase() => spell(&[&[vowel, 'e'], &[vowel, 'E'], &[umlaut], &[vowel]]),
        None => spell(&[&[vowel, 'e'], &[umlaut], &[vowel]]),
    })
}

/// Every spelling of a pattern of only keys and edges, unless one key has too many.
pub(super) fn spellings(pattern: &Pattern, number: usize, lenses: &Lenses) -> Option<Vec<Spelling>> {
    let fold = |c| if pattern.ignore_case { fold(c) } else { c };
    let mut all = Vec::new();
    for key in pattern.plain_keys()? {
        let (starts_word, ends_word) = (key.starts_word, key.ends_word);
        let mut spelled = vec![Spelling { starts_word, ends_word, pattern: number, ..Spelling::default() }];
        for slot in slots(key.atoms, lenses) {
            match slot {
                Slot::Atom(atom) => {
                    spelled.iter_mut().for_each(|so_far| so_far.text.extend(atom.char().map(fold)))
                }
                Slot::OneOf(choices) if spelled.len() * choices.len() > MAX_SPELLINGS => return None,
                Slot::OneOf(choices) => {
                    let extended = |(so_far, choice): (&Spelling, &String)| {
                        let mut longer = so_far.clone();
                        longer.joints.extend(choice.is_empty().then_some(longer.text.len()));
                        longer.text.extend(choice.chars().map(fold));
                        longer
                    };
                    let pairs =
                        spelled.iter().flat_map(|so_far| choices.iter().map(move |choice| (so_far, choice)));
                    spelled = pairs.map(extended).collect();
                }
            }
        }
        all.extend(spelled.into_iter().filter(|spelling| !spelling.text.is_empty()));
    }
    Some(all)
}
