//! Any string is a query or has a mistake at a valid place, and a query's hits lie in the text.
#![no_main]

use textlupe::{Engine, Lenses, Query, QueryOptions, ReadOptions, Searcher, Seen, Syntax, Text};

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (flags, typed) = input;
    let (mut options, mut lenses) = (QueryOptions::default(), Lenses::default());
    options.syntax =
        [Syntax::Notation, Syntax::Notation, Syntax::Fixed, Syntax::Regex][usize::from(flags % 4)];
    (options.whole_words, options.overlapping) = (flags & 4 != 0, flags & 24 == 24);
    (lenses.loose, lenses.join_hyphens) = (flags & 32 != 0, flags & 64 != 0);
    let parse = if flags < 128 { Query::parse } else { Query::parse_lines };
    let query = match parse(typed, &options) {
        Ok(query) => query,
        Err(error) => return assert!(typed.get(error.span()).is_some()),
    };
    query.reading();
    let text = Text::from_bytes("ab Ü-\nber, a猫 ß", &ReadOptions::default()).unwrap();
    let seen = Seen::new(text, &lenses).unwrap();
    let hits = Searcher::new(&query, &lenses, Engine::Auto).and_then(|searcher| searcher.hits(&seen));
    for hit in hits.unwrap_or_default() {
        assert!(seen.as_str().get(hit.range()).is_some_and(|hit| !hit.is_empty()));
    }
});
