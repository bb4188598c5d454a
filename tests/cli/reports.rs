//! Concordances, word lists and the alphabet.

use serde_json::{Value, json};

use crate::desk::pipe;

fn column(rows: &[Value], name: &str) -> Value {
    rows.iter().map(|row| row[name].clone()).collect()
}

#[test]
fn hits_are_sorted_in_dictionary_order() {
    let text = "zwei Birne c. acht Äpfel b. eine Zitrone a.";
    let orders = [
        ("place", ["Birne", "Äpfel", "Zitrone"]),
        ("hit", ["Äpfel", "Birne", "Zitrone"]),
        ("ending", ["Zitrone", "Birne", "Äpfel"]),
        ("left", ["Äpfel", "Zitrone", "Birne"]),
        ("right", ["Zitrone", "Äpfel", "Birne"]),
    ];
    for (order, expected) in orders {
        let hits = pipe(text, &["search", "--format=json", "--sort", order, "birne/äpfel/zitrone"]).json();
        assert_eq!(column(&hits, "text"), json!(expected), "{order}");
    }
    let passages = pipe("a x x b y a b", &["search", "--format=json", "--sort=density", "a & b"]).json();
    assert_eq!(passages[0]["distance"], 1);
}

#[test]
fn the_hit_column_stays_straight() {
    let concordance =
        pipe("猫猫 Ziel\nx\u{301}\tｶ Ziel\nZiel", &["search", "--format=kwic", "Ziel"]).success();
    let columns = concordance
        .lines()
        .map(|row| unicode_width::UnicodeWidthStr::width(row.split_once("[Ziel]").unwrap().0));
    let columns: Vec<_> = columns.collect();
    assert_eq!(columns, [columns[0]; 3]);
}

#[test]
fn cells_survive_quotes_and_line_ends_and_start_no_formula() {
    let text = "=1+1 \"a\",\tb\n@c -d";
    for (format, delimiter) in [("csv", b','), ("tsv", b'\t')] {
        let table = pipe(text, &["search", "--format", format, r"/=1\+1|.a.,\tb\n@c|-d/"]).success();
        let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).from_reader(table.as_bytes());
        assert!(reader.headers().unwrap().iter().any(|name| name == "text"));
        let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert_eq!(rows.len(), 3, "{table}");
        assert!(
            !rows.iter().flatten().any(|cell| cell.starts_with(['=', '+', '-', '@', '\t', '\r'])),
            "{table}"
        );
    }
}

#[test]
fn words_are_counted_in_any_case_and_joined_over_a_hyphen() {
    let words =
        pipe("Die Wahr-\nheit, die Wahrheit, die Zeit", &["words", "--format=json", "--join-hyphens"]).json();
    assert_eq!(column(&words, "word"), json!(["die", "Wahrheit", "Zeit"]));
    assert_eq!(column(&words, "frequency"), json!([3, 2, 1]));
    let forms = pipe("Haus Maus Maus Hund", &["words", "--format=json", "-q", "Haus~"]).json();
    assert_eq!(json!([column(&forms, "word"), column(&forms, "edits")]), json!([["Maus", "Haus"], [1, 0]]));
}

#[test]
fn the_alphabet_has_each_characters_bytes_in_its_file() {
    let letters = pipe(b"\x81a\x81", &["alphabet", "--encoding=cp850", "--format=json"]).json();
    assert_eq!(json!([column(&letters, "count"), column(&letters, "bytes")]), json!([[2, 1], ["81", "61"]]));
}
