//! Guesses among the legacy code pages.
//!
//! `chardetng` knows those of the web. Its answer competes with the DOS, Mac and EBCDIC pages,
//! and with its own look-alikes, for the reading that is most like language.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::{Finding, HEAD, Origin, plausibility, signs};
use crate::text::CodePage;

const SAMPLE: usize = 1 << 13;
/// What is kept on each side of a byte outside ASCII.
const CONTEXT: usize = 60;
/// In a large file, samples are taken at this many places.
const PLACES: usize = 8;
/// A lead of less than about one well-placed letter is no lead.
const CLEAR_LEAD: i64 = 4;

const RIVALS: [&str; 11] = [
    "windows-1252",
    "cp850",
    "cp437",
    "macintosh",
    "windows-1250",
    "ISO-8859-2",
    "cp852",
    "ISO-8859-15",
    "windows-1257",
    "Shift_JIS",
    "EUC-JP",
];

pub(super) fn best(bytes: &[u8]) -> Finding {
    let may_be_ebcdic = signs::is_ebcdic(&bytes[..bytes.len().min(HEAD)]);
    let sample = sample(bytes, !may_be_ebcdic);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let favourite = CodePage::web(detector.guess(None, Utf8Detection::Deny));

    let is_rival = |page: &CodePage| RIVALS.contains(&page.name()) || may_be_ebcdic && page.is_ebcdic();
    let pages = std::iter::once(favourite).chain(CodePage::all().filter(is_rival));
    let mut readings: Vec<_> = pages.map(|page| (0, page, page.decode(&sample).text)).collect();
    readings.iter_mut().for_each(|(score, _, reading)| *score = plausibility::of(reading));
    readings.sort_by_key(|&(score, ..)| -score);

    let (score, code_page, reading) = &readings[0];
    let runner_up = readings.iter().find(|(_, _, other)| other != reading);
    let is_clear = *score > 0 && runner_up.is_none_or(|(other, ..)| score - other >= CLEAR_LEAD);
    (*code_page, if is_clear { Origin::Detected } else { Origin::Doubtful })
}

/// Where code pages share ASCII, the lines that hold something else, wherever they stand.
pub(super) fn sample(bytes: &[u8], extends_ascii: bool) -> Vec<u8> {
    let head = || bytes[..bytes.len().min(SAMPLE)].to_vec();
    if !extends_ascii {
        return head();
    }
    let places = if bytes.len() > PLACES * SAMPLE { PLACES } else { 1 };
    let (mut sample, mut at) = (Vec::new(), 0);
    for place in 0..places {
        let from = at.max(place * (bytes.len() / places));
        at = if from == at { at } else { run_end(bytes, from) };
        while sample.len() < (place + 1) * SAMPLE / places {
            let first = at + encoding_rs::Encoding::ascii_valid_up_to(&bytes[at..]);
            if first == bytes.len() {
                at = first;
                break;
            }
            let near = first.saturating_sub(CONTEXT).max(at);
            let start =
                memchr::memrchr(b'\n', &bytes[near..first]).map_or(near, |line_end| near + line_end + 1);
            let far = bytes.len().min(first + CONTEXT);
            at = memchr::memchr(b'\n', &bytes[first..far])
                .map_or_else(|| run_end(bytes, far), |end| first + end);
            sample.extend(&bytes[start..at.min(start + SAMPLE)]);
            sample.push(b'\n');
        }
    }
    if sample.is_empty() { head() } else { sample }
}

/// The next place that is surely not inside a character: no second byte is below `0`.
fn run_end(bytes: &[u8], from: usize) -> usize {
    bytes[from..].iter().position(|&byte| byte < b'0').map_or(bytes.len(), |length| from + length)
}
