//! The queries that are timed, each with its count in the corpus and its form for the peers.

pub struct Workload {
    pub name: &'static str,
    pub args: &'static [&'static str],
    pub count: usize,
    pub ripgrep: Option<&'static [&'static str]>,
    pub ugrep: &'static [&'static str],
}

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "1,000 keys, any case",
        args: &["-F", "-f", "keys-1000.txt"],
        count: 16_184,
        ripgrep: Some(&["-i", "-F", "-f", "keys-1000.txt"]),
        ugrep: &["-i", "-F", "-f", "keys-1000.txt"],
    },
    Workload {
        name: "50,000 keys, exact case",
        args: &["-s", "-F", "-f", "keys-50000.txt"],
        count: 360_733,
        ripgrep: Some(&["-F", "-f", "keys-50000.txt"]),
        ugrep: &["-F", "-f", "keys-50000.txt"],
    },
    Workload {
        name: "one rare key, exact case",
        args: &["-s", "Kraftwerk"],
        count: 25,
        ripgrep: Some(&["Kraftwerk"]),
        ugrep: &["Kraftwerk"],
    },
    Workload {
        name: "one key, any case",
        args: &["über"],
        count: 26_124,
        ripgrep: Some(&["-i", "über"]),
        ugrep: &["-i", "über"],
    },
    Workload {
        name: "four keys",
        args: &["Demo/Kraftwerk/Poliz/Bulle"],
        count: 2_647,
        ripgrep: Some(&["-i", "Demo|Kraftwerk|Poliz|Bulle"]),
        ugrep: &["-i", "Demo|Kraftwerk|Poliz|Bulle"],
    },
    Workload {
        name: "prefix and suffix",
        args: &["_un?bar_"],
        count: 679,
        ripgrep: Some(&["-i", r"\bun\w*bar\b"]),
        ugrep: &["-i", r"\bun\w*bar\b"],
    },
    Workload {
        name: "suffix alternatives",
        args: &["?ung/heit/keit_"],
        count: 91_533,
        ripgrep: Some(&["-i", r"\b\w*(ung|heit|keit)\b"]),
        ugrep: &["-i", r"\b\w*(ung|heit|keit)\b"],
    },
    Workload {
        name: "words of one length",
        args: &["_*4_"],
        count: 1_728_565,
        ripgrep: Some(&[r"\b\w{4}\b"]),
        ugrep: &[r"\b\w{4}\b"],
    },
    Workload {
        name: "infixes in order",
        args: &["?a?e?i?"],
        count: 149_198,
        ripgrep: Some(&["-i", r"\b\w*a\w*e\w*i\w*\b"]),
        ugrep: &["-i", r"\b\w*a\w*e\w*i\w*\b"],
    },
    Workload {
        name: "phrase with a word gap",
        args: &["_der ? Mann_"],
        count: 137,
        ripgrep: Some(&["-U", "-i", r"\bder\W+(\w+\W+){1,8}?Mann\b"]),
        ugrep: &["-i", r"\bder\W+(\w+\W+){1,8}?Mann\b"],
    },
    Workload {
        name: "regular expression",
        args: &["-E", r"\b[A-Z]\w*k\b"],
        count: 39_196,
        ripgrep: Some(&[r"\b[A-Z]\w*k\b"]),
        ugrep: &[r"\b[A-Z]\w*k\b"],
    },
    Workload {
        name: "similar words",
        args: &["Wissenschaft~2"],
        count: 186,
        ripgrep: None,
        ugrep: &["-Z2", "-i", "-w", "Wissenschaft"],
    },
    Workload {
        name: "two keys near each other",
        args: &["--near", "10", "Liebe & Herz"],
        count: 30,
        ripgrep: Some(&["-U", "-i", r"Liebe\w*(\W+\w+){0,9}\W+\w*Herz|Herz\w*(\W+\w+){0,9}\W+\w*Liebe"]),
        ugrep: &["-i", r"Liebe\w*(\W+\w+){0,9}\W+\w*Herz|Herz\w*(\W+\w+){0,9}\W+\w*Liebe"],
    },
];
