use std::ops::Range;

use proptest::prelude::*;

use super::*;
use crate::query::{Case, Near};
use crate::unicode::{fold_str, words};

fn ranges(hits: &[Hit]) -> Vec<Range<usize>> {
    hits.iter().map(|hit| hit.range()).collect()
}

/// Every span that is a key, by start and then by length.
fn occurrences(keys: &[String], text: &str, ignore_case: bool) -> Vec<Range<usize>> {
    let compared = |text: &str| if ignore_case { fold_str(text) } else { text.to_owned() };
    let keys: Vec<_> = keys.iter().map(|key| compared(key)).collect();
    let edges: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let spans = (0..edges.len()).flat_map(|start| {
        edges[start + 1..].iter().take(20).map({
            let start = edges[start];
            move |&end| start..end
        })
    });
    spans.filter(|span| keys.contains(&compared(&text[span.clone()]))).collect()
}

fn leftmost_longest(mut spans: Vec<Range<usize>>) -> Vec<Range<usize>> {
    spans.sort_by_key(|span| (span.start, usize::MAX - span.end));
    let mut end = 0;
    spans.retain(|span| span.start >= end && std::mem::replace(&mut end, span.end) <= span.start);
    spans
}

/// Of all spans from one hit's start to another's end that hold every term, those that end first.
fn passages(terms: &[Vec<Range<usize>>], text: &str, near: usize) -> Vec<Range<usize>> {
    let hits = terms.concat();
    let mut spans: Vec<_> =
        hits.iter().flat_map(|first| hits.iter().map(|last| first.start..last.end)).collect();
    spans.retain(|span| {
        let touched = words(text).filter(|word| word.start < span.end && span.start < word.end).count();
        touched <= near + 1
            && terms.iter().all(|hits| hits.iter().any(|hit| span.start <= hit.start && hit.end <= span.end))
    });
    spans.sort_by_key(|span| (span.end, usize::MAX - span.start));
    let mut end = 0;
    spans.retain(|span| span.start >= end && std::mem::replace(&mut end, span.end) <= span.start);
    spans
}

const PATTERN: &str = r"_?(k|bü|猫|ük/b|\(k/bb/\)b)((\?|\*2| | \? | \{0\.\.2\} )(k|b|ü猫))?[_?]?|kbü~|/(k|b+|\\b|[^k]|\\w\*|\$){1,3}/";

fn lenses() -> impl Strategy<Value = Lenses> {
    any::<[bool; 4]>().prop_map(|[columns, join_hyphens, loose, markup]| Lenses {
        columns: "2-9".parse().ok().filter(|_| columns),
        join_hyphens,
        loose,
        markup,
        ..Lenses::default()
    })
}

proptest! {
    #![proptest_config(crate::testing::config(100))]

    #[test]
    fn every_engine_finds_the_keys_that_a_naive_search_finds(
        keys in prop::collection::vec("[asü猫]{1,4}", 1..12),
        text in "[asSſüÜ猫 ]{0,40}",
        ignore_case: bool,
        overlapping: bool,
        chunk in 1..50usize,
    ) {
        let options = QueryOptions { case: if ignore_case { Case::Ignore } else { Case::Exact }, overlapping, ..QueryOptions::default() };
        let all = occurrences(&keys, &text, ignore_case);
        let (expected, seen) = (if overlapping { all } else { leftmost_longest(all) }, seen(&text, &Lenses::default()));
        for engine in engines().filter(|engine| !overlapping || !matches!(engine, Engine::Nfa | Engine::LazyDfa)) {
            let searcher = searcher(&keys.join("/"), &options, engine).unwrap();
            prop_assert_eq!(&ranges(&in_chunks(&searcher, &seen, chunk)), &expected, "{}", engine);
        }
    }

    #[test]
    fn the_hashed_heads_miss_no_key(
        keys in prop::collection::vec("[ab]{4,7}|[abü]{4,18}", 9..20),
        parts in prop::collection::vec((any::<prop::sample::Index>(), "[aB ]{0,9}"), 0..12),
    ) {
        let text: String = parts.iter().map(|(key, filler)| format!("{filler}{}", key.get(&keys))).collect();
        let searcher = searcher(&keys.join("|"), &QueryOptions { overlapping: true, ..QueryOptions::default() }, Engine::Auto).unwrap();
        prop_assert!(searcher.why().contains("hash"));
        prop_assert_eq!(ranges(&searcher.hits(&seen(&text, &Lenses::default())).unwrap()), occurrences(&keys, &text, true));
    }

    #[test]
    fn parallel_prefiltered_and_plain_runs_agree(
        patterns in prop::collection::vec(PATTERN, 1..3),
        text in "[kKbü猫 \n]{0,60}",
        chunk in 1..20usize,
    ) {
        let (query, seen) = (patterns.join(" | "), seen(&text, &Lenses::default()));
        let Some(plain) = searcher(&query, &QueryOptions::default(), Engine::Nfa) else { return Err(TestCaseError::reject("no query")) };
        let expected = plain.hits(&seen).unwrap();
        for engine in [Engine::Auto, Engine::LazyDfa, Engine::Nfa] {
            let searcher = searcher(&query, &QueryOptions::default(), engine).unwrap();
            prop_assert_eq!(&in_chunks(&searcher, &seen, chunk), &expected, "{}", engine);
        }
    }

    #[test]
    fn passages_are_those_of_a_brute_force_search(
        terms in prop::collection::vec("_?[abü]{1,2}|a b", 2..4),
        text in "[abü \n]{0,50}",
        near in 0..6usize,
        chunk in 1..30usize,
    ) {
        let (options, seen) = (QueryOptions { near: Near::Words(near), ..QueryOptions::default() }, seen(&text, &Lenses::default()));
        let hits = |query: &str| ranges(&in_chunks(&searcher(query, &options, Engine::Auto).unwrap(), &seen, chunk));
        let own: Vec<_> = terms.iter().map(|term| hits(term)).collect();
        prop_assert_eq!(hits(&terms.join(" & ")), passages(&own, &text, near));
    }

    #[test]
    fn every_hit_through_any_lenses_maps_back_to_the_shown_text(
        text in "([suü ßﬁ猫é]|uͤ|-\n|\n|\u{ad}|<i>|<p>|<lb/>|&amp;|&#252;|<|&){0,30}",
        query in "[sufü]{1,2}|/\\./|\\*|s-s|s s",
        lenses in lenses(),
    ) {
        let (seen, query) = (seen(&text, &lenses), Query::parse(&query, &QueryOptions::default()).unwrap());
        let mut last_start = 0;
        for hit in Searcher::new(&query, &lenses, Engine::Auto).unwrap().hits(&seen).unwrap() {
            let range = seen.shown_range(hit.range());
            prop_assert!(seen.text().as_str().get(range.clone()).is_some_and(|shown| !shown.is_empty()), "{:?}", range);
            prop_assert!(std::mem::replace(&mut last_start, range.start) <= range.start);
        }
    }
}
