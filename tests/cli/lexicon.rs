//! `textlupe lexicon`.

use std::fs;

use serde_json::{Value, json};

use crate::desk::{Desk, Ran};

/// Written by the first release, from `VERSION_1_WORDS`. Never write it again: it stands for users' files.
const VERSION_1: &[u8] = include_bytes!("../fixtures/lexicon/version-1.lex");
const VERSION_1_WORDS: &str =
    "Haus\t7\nHäuser\t1\nMaus\t300\nMäuse\t2\nNew York\t1\nhaus\t1\n猫\t5000000000\n";

/// `a.lex` is the fixture.
fn desk() -> Desk {
    Desk::with(&[("a.lex", VERSION_1)])
}

impl Desk {
    fn feed(&self, input: impl AsRef<[u8]>, arguments: &str) -> Ran {
        self.pipe(input, &Vec::from_iter(["lexicon"].into_iter().chain(arguments.split(' '))))
    }

    fn lexicon(&self, arguments: &str) -> Ran {
        self.feed("", arguments)
    }

    /// The words and frequencies of a lexicon built from `input`.
    fn built(&self, input: impl AsRef<[u8]>, arguments: &str) -> String {
        self.feed(input, &format!("build -o new.lex {arguments}")).success();
        self.lexicon("list --frequencies new.lex").success()
    }

    fn info(&self, name: &str) -> Value {
        serde_json::from_str(&self.lexicon(&format!("info --format json {name}")).success()).unwrap()
    }
}

#[test]
fn a_file_of_format_version_1_opens() {
    assert_eq!(desk().lexicon("list --frequencies a.lex").success(), VERSION_1_WORDS);
}

#[test]
fn a_listing_builds_the_same_lexicon() {
    assert_eq!(desk().built(VERSION_1_WORDS, "--word-list"), VERSION_1_WORDS);
}

#[test]
fn texts_in_different_code_pages_add_up() {
    let desk = desk();
    desk.write("one.cp850.txt", b"B\x84r, Maus und B\x84r");
    desk.write("two.txt", "Ba\u{308}r-maus");
    assert_eq!(desk.built("", "one.cp850.txt two.txt"), "Bär\t3\nMaus\t1\nmaus\t1\nund\t1\n");
}

#[test]
fn lenses_apply() {
    assert_eq!(desk().built("<p>Wör-\nter</p>", "--markup --join-hyphens"), "Wörter\t1\n");
}

#[test]
fn a_word_list_is_kept_as_written_in_any_order_and_code_page() {
    let list = "\u{feff}zu Fuß\r\n\r\n it's \r\nE-Mail\r\nit's";
    let utf16: Vec<u8> = list.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(desk().built(utf16, "--word-list"), "E-Mail\t1\nit's\t2\nzu Fuß\t1\n");
}

#[test]
fn info_counts_the_minimal_automaton() {
    let desk = desk();
    desk.built("abbau abbauen abbild abbilden abend ablauf", "-");
    let bytes = fs::metadata(desk.path("new.lex")).unwrap().len();
    assert_eq!(desk.info("new.lex"), json!({"words": 6, "states": 15, "transitions": 17, "bytes": bytes}));
}

#[test]
#[ignore = "needs Debian's packages wngerman and wamerican"]
fn debians_word_lists_have_their_known_sizes() {
    let desk = desk();
    let known = [("ngerman", [356_010, 102_280, 187_049]), ("american-english", [104_334, 33_166, 73_801])];
    for (list, counts) in known {
        desk.lexicon(&format!("build --word-list /usr/share/dict/{list} -o new.lex")).success();
        let info = desk.info("new.lex");
        assert_eq!(["words", "states", "transitions"].map(|name| info[name].as_u64().unwrap()), counts);
    }
}

#[test]
fn lookup_minds_case_and_names_what_is_missing() {
    let desk = desk();
    let ran = desk.lexicon("lookup a.lex haus maus Maus");
    assert_eq!((ran.status, ran.out.as_str()), (0, "haus\t5\t1\nMaus\t2\t300\n"));
    assert_eq!(ran.err, "textlupe: “maus” is not in the lexicon\n");
    assert_eq!(desk.lexicon("lookup a.lex Hau").status, 1);
}

#[test]
fn near_puts_the_nearest_first_and_then_the_most_frequent() {
    let desk = desk();
    let expected = "Haus\tHaus\t0\t7\nHaus\tMaus\t1\t300\nHaus\thaus\t1\t1\n";
    assert_eq!(desk.lexicon("near a.lex Haus").success(), expected);
    let expected = "Laus\tMaus\t1\t300\nNeu Yorck\tNew York\t2\t1\n";
    assert_eq!(desk.feed("Laus\r\n\r\nNeu Yorck\r\n", "near -k 2 -m 1 a.lex").success(), expected);
    assert_eq!(desk.lexicon("near -k 3 a.lex Elefant").status, 1);
    desk.lexicon("near -k 4 a.lex Haus").refuses("0..=3");
}

#[test]
fn bad_lexicon_files_are_refused_by_their_cause() {
    let desk = desk();
    let changed = |at: usize| [&VERSION_1[..at], &[VERSION_1[at] + 1], &VERSION_1[at + 1..]].concat();
    let files = [
        (VERSION_1[..40].to_vec(), "bad.lex: the lexicon is truncated"),
        (changed(30), "bad.lex: the lexicon is damaged"),
        (changed(12), "bad.lex: the lexicon has format version 2"),
        (VERSION_1_WORDS.into(), "bad.lex: not a lexicon file"),
        (Vec::new(), "bad.lex: not a lexicon file"),
    ];
    for (bytes, cause) in files {
        desk.write("bad.lex", bytes);
        for command in ["info bad.lex", "list bad.lex", "lookup bad.lex a", "near bad.lex a"] {
            desk.lexicon(command).refuses(cause);
        }
    }
}

#[test]
fn a_build_that_fails_changes_no_file() {
    let desk = desk();
    desk.write("text.txt", "some words");
    desk.lexicon("build text.txt missing.txt -o a.lex").refuses("a.lex was not written");
    desk.lexicon("build text.txt -o ./text.txt").refuses("is one of the texts");
    desk.lexicon("build text.txt -o nowhere/a.lex").refuses("cannot write nowhere/a.lex");
    desk.feed("gut\nHaus\tNomen", "build --word-list -o a.lex").refuses("line 2: only a count may follow");
    desk.feed("ü".repeat(10_001), "build --word-list -o a.lex").refuses("limit of 10,000 characters");
    assert_eq!(fs::read(desk.path("a.lex")).unwrap(), VERSION_1);
    assert_eq!(fs::read(desk.path("text.txt")).unwrap(), b"some words");
    assert_eq!(fs::read_dir(desk.path("")).unwrap().count(), 2);
}

#[test]
fn an_overlong_run_of_letters_in_a_text_is_left_out_with_a_warning() {
    let desk = desk();
    let ran = desk.feed(format!("{} {}", "ä".repeat(10_000), "ü".repeat(10_001)), "build -o new.lex");
    assert!(ran.status == 0 && ran.err.contains("left out 1 word of more than 10,000"), "{ran:?}");
    assert_eq!(desk.info("new.lex")["words"], 1);
}
