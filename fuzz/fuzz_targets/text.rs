//! Any bytes are refused or give valid text with one kind of line end, named or detected.
#![no_main]

use textlupe::{ReadOptions, Text};

const LABELS: [&str; 8] = ["utf-8", "utf-16le", "utf-32be", "jef", "cp290", "cp850", "sjis", "iso-2022-jp"];

libfuzzer_sys::fuzz_target!(|input: (u8, u8, &[u8])| {
    let (label, record_length, bytes) = input;
    let mut options = ReadOptions::default();
    options.encoding = LABELS.get(usize::from(label % 16)).map(|label| label.parse().unwrap());
    options.record_length = usize::from(record_length.saturating_sub(200)).try_into().ok();
    if let Ok(text) = Text::from_bytes(bytes, &options) {
        let checked = str::from_utf8(text.as_str().as_bytes()).unwrap();
        assert!(!checked.contains(['\r', '\u{85}']));
        text.position(checked.len());
    }
});
