//! Bytes to characters, with a count of what has none.

use encoding_rs::{DecoderResult, Encoding};

use super::{CodePage, KATAKANA, Kind, Table};

pub(in crate::text) const JEF_SHIFT_OUT: u8 = 0x28;
pub(in crate::text) const JEF_SHIFT_IN: u8 = 0x29;
pub(super) const JEF_WIDE_SPACE: [u8; 2] = [0x40, 0x40];

#[derive(Debug, Default)]
pub(in crate::text) struct Decoded {
    pub(in crate::text) text: String,
    /// The byte sequences that stand as U+FFFD.
    pub(in crate::text) damage: usize,
}

impl CodePage {
    pub(in crate::text) fn decode(self, bytes: &[u8]) -> Decoded {
        let mut decoded = Decoded::default();
        self.decode_records([bytes], "", &mut decoded);
        decoded
    }

    /// Decodes each record on its own, and puts `end` after it.
    pub(in crate::text) fn decode_records<'a>(
        self,
        records: impl IntoIterator<Item = &'a [u8]>,
        end: &str,
        decoded: &mut Decoded,
    ) {
        let chars = match self.0 {
            Kind::Table(table) => chars_of(table),
            Kind::Jef => chars_of(&KATAKANA),
            Kind::Web(_) | Kind::Utf32 { .. } => [None; 256],
        };
        for bytes in records {
            match self.0 {
                Kind::Web(encoding) => decoded.push_web(encoding, bytes),
                Kind::Table(_) => bytes.iter().for_each(|&byte| decoded.push(chars[usize::from(byte)])),
                Kind::Utf32 { big_endian } => decoded.push_utf32(big_endian, bytes),
                Kind::Jef => decoded.push_jef(&chars, bytes),
            }
            decoded.text.push_str(end);
        }
    }
}

fn chars_of(table: &Table) -> [Option<char>; 256] {
    let mut chars = table.chars();
    std::array::from_fn(|_| chars.next().filter(|&c| c != char::REPLACEMENT_CHARACTER))
}

impl Decoded {
    #[inline]
    fn push(&mut self, c: Option<char>) {
        self.damage += usize::from(c.is_none());
        self.text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }

    fn push_web(&mut self, encoding: &'static Encoding, mut bytes: &[u8]) {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        // The decoder touches all the room it is given, which after each error would be the whole text.
        let mut buffer = "\0".repeat(bytes.len().clamp(16, 1 << 13));
        loop {
            let (result, read, written) = decoder.decode_to_str_without_replacement(bytes, &mut buffer, true);
            self.text.push_str(&buffer[..written]);
            bytes = &bytes[read..];
            match result {
                DecoderResult::InputEmpty => return,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => self.push(None),
            }
        }
    }

    fn push_utf32(&mut self, big_endian: bool, bytes: &[u8]) {
        let (units, rest) = bytes.as_chunks::<4>();
        for &unit in units {
            self.push(char::from_u32(if big_endian {
                u32::from_be_bytes(unit)
            } else {
                u32::from_le_bytes(unit)
            }));
        }
        if !rest.is_empty() {
            self.push(None);
        }
    }

    fn push_jef(&mut self, singles: &[Option<char>; 256], mut bytes: &[u8]) {
        let mut is_shifted = false;
        while let Some(&first) = bytes.first() {
            let length = match *bytes {
                [JEF_SHIFT_OUT | JEF_SHIFT_IN, ..] => {
                    is_shifted = first == JEF_SHIFT_OUT;
                    1
                }
                // A line end between double bytes is still one.
                _ if !is_shifted || first < 0x40 => {
                    self.push(singles[usize::from(first)]);
                    1
                }
                [0xA1..=0xFE, 0xA1..=0xFE, ..] => {
                    let is_jis = |pair: &&[u8; 2]| pair.iter().all(|byte| (0xA1..=0xFE).contains(byte));
                    let length = 2 * bytes.as_chunks::<2>().0.iter().take_while(is_jis).count();
                    self.push_web(encoding_rs::EUC_JP, &bytes[..length]);
                    length
                }
                [_, second @ 0x40..=0xFF, ..] => {
                    self.push(([first, second] == JEF_WIDE_SPACE).then_some('\u{3000}'));
                    2
                }
                _ => {
                    self.push(None);
                    1
                }
            };
            bytes = &bytes[length..];
        }
    }
}
