//! `textlupe search`, `replace` and `split`.

use serde_json::json;

use crate::desk::{Desk, pipe};

fn desk() -> Desk {
    Desk::with(&[("a.txt", "eins\nüber zwei über\ndrei\nvier\n".as_bytes()), ("b.txt", b"nichts\n")])
}

#[test]
fn the_ways_to_print_hits() {
    let cases = [
        ("über a.txt", "a.txt:2:1:über zwei über\na.txt:2:11:über zwei über\n"),
        ("-m 1 -o über a.txt", "über\n"),
        ("-c über a.txt", "2\n"),
        ("-c über a.txt b.txt", "a.txt:2\nb.txt:0\n"),
        ("-l über a.txt b.txt", "a.txt\n"),
        ("--count-keys über|fünf a.txt", "über\t2\nfünf\t0\n"),
        ("-C 1 drei a.txt", "a.txt-2-über zwei über\na.txt:3:1:drei\na.txt-4-vier\n"),
    ];
    for (arguments, expected) in cases {
        assert_eq!(desk().run(&format!("search {arguments}")).success(), expected, "{arguments}");
    }
    assert!(desk().run("search --color always drei a.txt").success().contains("\x1b["));
}

#[test]
fn json_has_the_promised_fields() {
    let hit = &desk().run("search --format json zwai~ a.txt").json()[0];
    let fields = ["path", "line", "column", "text", "key", "edits"].map(|name| &hit[name]);
    assert_eq!(json!(fields), json!(["a.txt", 2, 6, "zwei", "zwai~", 1]));
    let passage = &desk().run("search --format json drei&zwei a.txt").json()[0];
    assert_eq!(json!([passage["text"], passage["distance"]]), json!(["zwei über\ndrei", 2]));
}

#[test]
fn the_exit_status_tells_hit_from_none_from_trouble() {
    assert_eq!(desk().run("search fünf a.txt").status, 1);
    let ran = desk().run("search eins missing.txt a.txt");
    assert_eq!((ran.status, &*ran.out, ran.err.lines().count()), (2, "a.txt:1:1:eins\n", 1));
    assert!(ran.err.contains("missing.txt"));
    desk().run("search a??b a.txt").refuses("*2");
    desk().run("search --engine kmp a?b a.txt").refuses("--engine lazy-dfa");
    desk().run("a.txt").refuses("textlupe search");
}

#[test]
fn replace_changes_nothing_but_the_hits() {
    let text = "Mu\u{308}ller, Hans\r\nsag o\u{308}\nEnde";
    assert_eq!(
        pipe(text, &["replace", r"/(\w+), (\w+)/", "$2 $1"]).success().replace("u\u{308}", "ü"),
        "Hans Müller\r\nsag o\u{308}\nEnde"
    );
    assert_eq!(pipe(text, &["replace", "ende", "[$0]"]).success(), text.replace("Ende", "[Ende]"));
}

#[test]
fn split_prints_a_part_a_line() {
    assert_eq!(pipe("a; b; c", &["split", "\"; \""]).success(), "a\nb\nc\n");
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    use std::process::{Command, Stdio};

    let desk = Desk::with(&[("a.txt", "a\n".repeat(100_000).as_bytes())]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_textlupe"));
    command.args(["search", "a"]).arg(desk.path("a.txt")).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
