//! Each character that is seen through the markup lens, and any others, maps back to the text.
#![no_main]

use textlupe::{Lenses, ReadOptions, Seen, Text};

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (flags, content) = input;
    let (mut options, mut lenses) = (ReadOptions::default(), Lenses::default());
    options.encoding = "utf-8".parse().ok();
    (lenses.markup, lenses.loose, lenses.join_hyphens) = (true, flags & 1 != 0, flags & 2 != 0);
    lenses.columns = "2-30".parse().ok().filter(|_| flags & 4 != 0);
    let Ok(text) = Text::from_bytes(content, &options) else { return };
    let seen = Seen::new(text, &lenses).unwrap();
    for (at, c) in seen.as_str().char_indices() {
        assert!(seen.text().as_str().get(seen.shown_range(at..at + c.len_utf8())).is_some());
    }
});
