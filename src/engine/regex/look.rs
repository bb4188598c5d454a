//! Conditions on the two characters beside a place: word edges and line ends.

use std::sync::LazyLock;

use regex_syntax::hir::{self, ClassUnicode};

use crate::unicode::{self, single};

/// What a Unicode word edge takes for a word character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Words {
    /// Letters, marks and numbers.
    Notation,
    /// `\w`
    Regex,
}

/// All that a look can ask about one neighbour, as a set of flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Side(pub(super) u8);

impl Side {
    /// The text ends here.
    const NOTHING: u8 = 1;
    const LINE_FEED: u8 = 1 << 1;
    const CARRIAGE_RETURN: u8 = 1 << 2;
    const ASCII_WORD: u8 = 1 << 3;
    const REGEX_WORD: u8 = 1 << 4;
    const NOTATION_WORD: u8 = 1 << 5;

    /// The flags of a neighbour, as far as `self` asks for them.
    pub(super) fn of(self, neighbour: Option<char>) -> Self {
        let Some(c) = neighbour else { return Self(self.0 & Self::NOTHING) };
        Self(self.classes().filter(|(_, class)| unicode::contains(class, c)).map(|(flag, _)| flag).sum())
    }

    /// Each flag with the characters that have it.
    pub(super) fn classes(self) -> impl Iterator<Item = (u8, &'static ClassUnicode)> {
        static CLASSES: [(u8, LazyLock<ClassUnicode>); 5] = [
            (Side::LINE_FEED, LazyLock::new(|| single('\n'))),
            (Side::CARRIAGE_RETURN, LazyLock::new(|| single('\r'))),
            (Side::ASCII_WORD, LazyLock::new(|| unicode::class("[0-9A-Za-z_]"))),
            (Side::REGEX_WORD, LazyLock::new(|| unicode::class(r"\w"))),
            (Side::NOTATION_WORD, LazyLock::new(|| unicode::word_chars().clone())),
        ];
        CLASSES.iter().filter(move |(flag, _)| self.has(*flag)).map(|(flag, class)| (*flag, &**class))
    }

    fn has(self, flags: u8) -> bool {
        self.0 & flags != 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look {
    pub(crate) kind: hir::Look,
    /// The flags that it asks about.
    pub(super) asks: Side,
}

impl Look {
    pub(super) fn new(kind: hir::Look, words: Words) -> Self {
        let kinds = hir::LookSet::singleton(kind);
        let flags = match words {
            _ if kinds.contains_anchor_haystack() => Side::NOTHING,
            _ if kinds.contains_anchor_lf() => Side::NOTHING | Side::LINE_FEED,
            _ if kinds.contains_anchor_crlf() => Side::NOTHING | Side::LINE_FEED | Side::CARRIAGE_RETURN,
            _ if kinds.contains_word_ascii() => Side::ASCII_WORD,
            Words::Regex => Side::REGEX_WORD,
            Words::Notation => Side::NOTATION_WORD,
        };
        Self { kind, asks: Side(flags) }
    }

    pub(super) fn holds(self, before: Side, after: Side) -> bool {
        use hir::Look::*;
        let inside_crlf = before.has(Side::CARRIAGE_RETURN) && after.has(Side::LINE_FEED);
        let (before, after) = (before.has(self.asks.0), after.has(self.asks.0));
        match self.kind {
            Start | StartLF => before,
            End | EndLF => after,
            StartCRLF => before && !inside_crlf,
            EndCRLF => after && !inside_crlf,
            WordAscii | WordUnicode => before != after,
            WordAsciiNegate | WordUnicodeNegate => before == after,
            WordStartAscii | WordStartUnicode => !before && after,
            WordEndAscii | WordEndUnicode => before && !after,
            WordStartHalfAscii | WordStartHalfUnicode => !before,
            WordEndHalfAscii | WordEndHalfUnicode => !after,
        }
    }
}
