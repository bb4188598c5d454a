//! A block of text in folded case, so that a key needs only one spelling.

use crate::unicode::fold;

#[derive(Debug, Default)]
pub(super) struct Folded {
    bytes: Vec<u8>,
    /// Folded and original offsets after each character that changed its length, like `ſ`.
    shifts: Vec<(usize, usize)>,
}

impl Folded {
    #[inline(never)]
    pub(super) fn fill(&mut self, text: &str) {
        self.bytes.clear();
        self.shifts.clear();
        self.bytes.extend(text.bytes().map(|byte| byte.to_ascii_lowercase()));
        // Most characters are in place already. Those that change their length move the rest.
        let (mut at, mut lost, mut resized) = (0, 0_isize, Vec::new());
        while at < text.len() {
            at += ascii_prefix(&text.as_bytes()[at..]);
            // Blanks between the words of another script are not worth leaving this loop for.
            for c in text[at..].chars().take_while(|&c| !c.is_ascii() || c == ' ') {
                let (folded, place) = (fold(c), at..at + c.len_utf8());
                at = place.end;
                if folded.len_utf8() != place.len() {
                    lost += place.len() as isize - folded.len_utf8() as isize;
                    self.shifts.push((at.wrapping_add_signed(-lost), at));
                    resized.push((place, folded));
                } else if folded != c {
                    folded.encode_utf8(&mut self.bytes[place]);
                }
            }
        }
        if !resized.is_empty() {
            let (mut moved, mut copied) = (Vec::with_capacity(text.len()), 0);
            for (place, folded) in resized {
                moved.extend_from_slice(&self.bytes[copied..place.start]);
                moved.extend(folded.encode_utf8(&mut [0; 4]).bytes());
                copied = place.end;
            }
            moved.extend_from_slice(&self.bytes[copied..]);
            self.bytes = moved;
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
    let mut length = 0;
    for &word in bytes.as_chunks().0 {
        let high_bits = u128::from_le_bytes(word) & (u128::MAX / 0xFF * 0x80);
        if high_bits != 0 {
            return length + high_bits.trailing_zeros() as usize / 8;
        }
        length += word.len();
    }
    length + bytes[length..].iter().take_while(|byte| byte.is_ascii()).count()
}
