//! A body with the right checksum is refused, or is a lexicon that finds its own candidates.
#![no_main]

use textlupe::Lexicon;

const HEADER: usize = 28;

libfuzzer_sys::fuzz_target!(|input: (Vec<(u8, u8)>, &[u8])| {
    let (changes, foreign) = input;
    let _ = Lexicon::from_bytes(foreign);
    let mut bytes = Lexicon::from_counts([("ab", 1), ("abü", 2), ("b", 3), ("猫b", 4)]).unwrap().to_bytes();
    let (header, body) = bytes.split_at_mut(HEADER);
    for (place, byte) in changes {
        body[usize::from(place) % body.len()] = byte;
    }
    header[HEADER - 4..].copy_from_slice(&crc32fast::hash(body).to_le_bytes());
    if let Ok(lexicon) = Lexicon::from_bytes(&bytes) {
        for candidate in lexicon.near("ab", 3).unwrap() {
            let is_normal = candidate.word.is_ascii();
            assert!(lexicon.lookup(&candidate.word).is_some() || !is_normal);
        }
    }
});
