//! Encodings that give themselves away by the shape of their bytes.

use crate::text::CodePage;
use crate::text::code_page::{JEF_SHIFT_IN, JEF_SHIFT_OUT};

pub(super) fn bom(head: &[u8]) -> Option<CodePage> {
    match head {
        [0xEF, 0xBB, 0xBF, ..] => Some(CodePage::UTF_8),
        [0xFF, 0xFE, 0, 0, ..] => Some(CodePage::UTF_32LE),
        [0, 0, 0xFE, 0xFF, ..] => Some(CodePage::UTF_32BE),
        [0xFF, 0xFE, ..] => Some(CodePage::UTF_16LE),
        [0xFE, 0xFF, ..] => Some(CodePage::UTF_16BE),
        _ => None,
    }
}

/// UTF-16 or UTF-32 without a BOM. Either has bytes that would otherwise be control codes.
pub(super) fn wide(head: &[u8]) -> Option<CodePage> {
    let has_controls = head.iter().any(|byte| matches!(byte, 0..=8 | 0x0E..=0x19));
    if !has_controls || head.len() < 4 {
        return None;
    }
    let pages = [CodePage::UTF_16BE, CodePage::UTF_16LE, CodePage::UTF_32BE, CodePage::UTF_32LE];
    let fitting = pages.into_iter().filter_map(|page| {
        let (mut chars, mut telling, mut strange) = (0, 0, 0);
        for c in page.decode(head).text.chars() {
            chars += 1;
            match c {
                '\t'..='\r' | ' '..='~' | '\u{A0}'..='\u{6FF}' | '\u{3000}'..='\u{30FF}' => telling += 1,
                // Two bytes of any other encoding often make one of these.
                '\u{900}'..='\u{10FF}' | '\u{1E00}'..='\u{1FFF}' | '‐'..='…' | '─'..='◿' => {}
                '\u{4E00}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7A3}' | '！'..='ﾟ' | '\u{1F300}'..='\u{1FAFF}' =>
                    {}
                _ => strange += 1,
            }
        }
        let is_mostly_telling = telling * 4 >= chars * 3;
        let fits = telling * 20 >= chars && strange * if is_mostly_telling { 8 } else { 25 } <= chars;
        fits.then_some((page, telling * 1000 / chars))
    });
    fitting.max_by_key(|&(_, share)| share).map(|(page, _)| page)
}

pub(super) fn is_iso_2022(bytes: &[u8]) -> bool {
    memchr::memchr_iter(0x1B, bytes).any(|at| matches!(bytes[at + 1..], [b'$', b'B' | b'@', ..]))
}

/// Other code pages make a valid sequence by chance, but never two for each invalid one.
pub(super) fn is_nearly_utf8(bytes: &[u8]) -> bool {
    /// So many errors settle the matter, if they are the majority.
    const ENOUGH: usize = 100_000;
    let (mut valid, mut invalid) = (0, 0);
    let mut chunks = bytes.utf8_chunks().peekable();
    while let Some(chunk) = chunks.next() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        // A file that was cut short may end inside a character.
        invalid += usize::from(chunks.peek().is_some());
        if invalid > ENOUGH && invalid > valid {
            return false;
        }
    }
    valid > 0 && valid >= 2 * invalid
}

/// In EBCDIC the blank is 0x40, and ASCII's blank and line feed are codes that no text has.
pub(super) fn is_ebcdic(head: &[u8]) -> bool {
    let count = |wanted: &[u8]| head.iter().filter(|byte| wanted.contains(byte)).count();
    let is_letter = |byte: &&u8| matches!(byte, 0x81..=0xA9 | 0xC1..=0xE9 | 0xF0..=0xF9) && *byte & 0x0F <= 9;
    let has_blanks = count(&[0x40, 0x15, 0x25]) * 25 >= head.len() || has_shifts(head);
    count(b" \n") * 200 <= head.len() && (has_blanks || head.iter().filter(is_letter).count() == head.len())
}

/// Whether most bytes stand in pairs between JEF's shifts.
fn has_shifts(head: &[u8]) -> bool {
    let runs = head.split(|&byte| byte == JEF_SHIFT_OUT).skip(1);
    let shifted = runs.filter_map(|run| run.split(|&byte| byte == JEF_SHIFT_IN).next()).flatten();
    shifted.filter(|byte| !byte.is_ascii()).count() * 10
        >= head.iter().filter(|byte| !byte.is_ascii()).count() * 7
}
