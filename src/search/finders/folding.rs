//! A block of text in folded case, so that a key needs only one spelling.

use crate::unicode::fold;

#[derive(Debug, Default)]
pub(super) struct Folded {
    bytes: Vec<u8>,
    /// Folded and original offsets after each character that changed its length, like `ſ`.
    shifts: Vec<(usize, usize)>,
}

impl Folded {
    pub(super) fn fill(&mut self, text: &str) {
        self.bytes.clear();
        self.shifts.clear();
        let mut rest = text;
        while !rest.is_empty() {
            let (ascii, other) = rest.split_at(ascii_prefix(rest.as_bytes()));
            self.bytes.extend(ascii.bytes().map(|byte| byte.to_ascii_lowercase()));
            rest = other;
            // Blanks between the words of another script are not worth leaving this loop for.
            for c in other.chars().take_while(|&c| !c.is_ascii() || c == ' ') {
                let folded = fold(c);
                self.bytes.extend(folded.encode_utf8(&mut [0; 4]).bytes());
                rest = &rest[c.len_utf8()..];
                if folded.len_utf8() != c.len_utf8() {
                    self.shifts.push((self.bytes.len(), text.len() - rest.len()));
                }
            }
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The offset in the text of a character boundary in the folded bytes.
    pub(super) fn original(&self, offset: usize) -> usize {
        let passed = &self.shifts[..self.shifts.partition_point(|&(folded, _)| folded <= offset)];
        passed.last().map_or(offset, |&(folded, original)| original + (offset - folded))
    }
}

fn ascii_prefix(bytes: &[u8]) -> usize {
    let (words, _) = bytes.as_chunks::<16>();
    let whole = 16 * words.iter().take_while(|word| word.is_ascii()).count();
    whole + bytes[whole..].iter().take_while(|byte| byte.is_ascii()).count()
}
