//! Tells at the speed of memory whether a text needs normalising, so that a clean one is not copied.
//!
//! The loops over bytes have no branches, and the compiler turns them into vector code.

const ESCAPE: u8 = 0x1B;
/// The first lead byte of a character that can combine.
const FIRST_COMBINING: u8 = 0xCC;
const RUN: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Survey {
    pub(super) needs_normalising: bool,
    pub(super) has_non_ascii: bool,
    pub(super) has_escapes: bool,
}

impl Survey {
    /// `text` begins at a place that [`pieces`] would cut at.
    pub(super) fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let (mut survey, mut is_suspect) = (Self::default(), false);
        for (index, run) in bytes.chunks(RUN).enumerate() {
            let (highest, is_odd) = run.iter().fold((0, false), |(highest, is_odd), &byte| {
                (byte.max(highest), is_odd | (byte == b'\r') | (byte == ESCAPE) | (byte == 0x85))
            });
            survey.has_non_ascii |= !highest.is_ascii();
            if is_odd {
                survey.needs_normalising |= has_other_line_end(run, text, index * RUN);
                survey.has_escapes |= memchr::memchr(ESCAPE, run).is_some();
            }
            if highest >= FIRST_COMBINING {
                is_suspect |= has_unstable(&bytes[index * RUN..], run.len());
            }
        }
        survey.needs_normalising |= is_suspect && !crate::unicode::is_nfc(text);
        survey
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self {
            needs_normalising: self.needs_normalising || other.needs_normalising,
            has_non_ascii: self.has_non_ascii || other.has_non_ascii,
            has_escapes: self.has_escapes || other.has_escapes,
        }
    }
}

/// Whether the run at `start` holds a CR, or the last byte of a NEL.
fn has_other_line_end(run: &[u8], text: &str, start: usize) -> bool {
    memchr::memchr2_iter(b'\r', 0x85, run)
        .any(|at| run[at] == b'\r' || text.as_bytes()[start + at - 1] == 0xC2)
}

/// Whether a character that starts in the first `length` bytes is not known to be stable.
fn has_unstable(bytes: &[u8], length: usize) -> bool {
    let Some(bytes) = bytes.first_chunk::<{ RUN + 2 }>() else {
        return (0..length).any(|at| !starts_stable(&bytes[at..]));
    };
    (0..RUN).fold(false, |any, at| any | !is_stable(bytes[at], bytes[at + 1], bytes[at + 2]))
}

fn starts_stable(bytes: &[u8]) -> bool {
    let byte = |at| bytes.get(at).copied().unwrap_or(0);
    is_stable(byte(0), byte(1), byte(2))
}

/// Whether NFC leaves the character that starts with these bytes alone, whatever stands before
/// it. This knows only the common scripts, and takes a byte inside a character for stable.
#[inline(always)]
fn is_stable(first: u8, second: u8, third: u8) -> bool {
    let within = |byte: u8, low: u8, high: u8| byte.wrapping_sub(low) <= high - low;
    let greek_or_cyrillic = within(first, 0xCE, 0xD1) & !((first == 0xCE) & (second == 0x87));
    let punctuation = (first == 0xE2) & (second == 0x80) & (third >= 0x82);
    let combines =
        (second == 0x80) & within(third, 0xAA, 0xAF) | (second == 0x82) & within(third, 0x99, 0x9A);
    let japanese =
        (first == 0xE3) & !combines | within(first, 0xE4, 0xE9) | (first == 0xEF) & (second >= 0xBC);
    (first < FIRST_COMBINING) | greek_or_cyrillic | punctuation | japanese
}

/// Cuts bytes into pieces of at least `size` that can be validated and normalised on their own.
pub(super) fn pieces(mut bytes: &[u8], size: usize) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let is_cut = |&at: &usize| !matches!(bytes[at], b'\n' | 0x80..0xC0) && starts_stable(&bytes[at..]);
        let cut = (size..bytes.len()).find(is_cut).unwrap_or(bytes.len());
        bytes.split_off(..cut).filter(|piece| !piece.is_empty())
    })
}

#[cfg(test)]
mod tests {
    use icu_normalizer::DecomposingNormalizerBorrowed;
    use icu_normalizer::properties::CanonicalCombiningClassMapBorrowed;

    use super::*;

    #[test]
    fn a_stable_character_is_composed_and_combines_with_nothing_before_it() {
        let is_stable = |c: char| starts_stable(c.encode_utf8(&mut [0; 4]).as_bytes());
        let (nfd, classes) =
            (DecomposingNormalizerBorrowed::new_nfd(), CanonicalCombiningClassMapBorrowed::new());
        for c in '\0'..='\u{1FFFF}' {
            let alone = c.to_string();
            let is_nfc = crate::unicode::is_nfc(&alone);
            assert!(!is_stable(c) || is_nfc && classes.get_u8(c) == 0, "{c:?}");
            assert!(!is_nfc || !nfd.normalize(&alone).chars().skip(1).any(is_stable), "{c:?}");
        }
    }
}
