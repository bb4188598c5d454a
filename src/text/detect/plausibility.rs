//! How much a reading of some bytes looks like writing.
//!
//! Each character earns or loses points by what it is and what stands beside it: `Müller` earns,
//! while `M}ller`, `MŸller` and `M³ller` lose. Accented letters earn only if one language has them all.

use rustc_hash::FxHashMap;

/// Each language's letters beyond ASCII: the common ones, and the rarer ones.
const LANGUAGES: [(&str, &str); 25] = [
    ("äöüß", "éèàç"),            // German
    ("éèàêç", "âîôûùëïœ"),       // French
    ("áéíóñ", "úüªº"),           // Spanish
    ("ãçáéíóê", "õúâôàªº"),      // Portuguese
    ("àèùò", "éìí"),             // Italian
    ("àéèóòíç", "úïü"),          // Catalan
    ("ëé", "ïèöüó"),             // Dutch
    ("æøå", "é"),                // Danish and Norwegian
    ("åäö", "é"),                // Swedish and Finnish
    ("áðíóþæö", "úéý"),          // Icelandic
    ("áéíóú", ""),               // Irish
    ("äõü", "öšž"),              // Estonian
    ("áíéěýčřšž", "ůúňďťó"),     // Czech
    ("áíéýčšžúľť", "ôäňďóĺŕ"),   // Slovak
    ("łęąóżśćń", "ź"),           // Polish
    ("čšžć", "đ"),               // Croatian and Slovene
    ("áéóöőíü", "úű"),           // Hungarian
    ("ăîâşţșț", ""),             // Romanian
    ("ıüşçğö", "âîû"),           // Turkish
    ("ėšųžąįū", "čę"),           // Lithuanian
    ("āēīšū", "žņļķčģ"),         // Latvian
    ("ħġż", "ċà"),               // Maltese
    ("ĉĝŭŝ", "ĵĥ"),              // Esperanto
    ("đăâêôơưàáéíóú", "èìòùýã"), // Vietnamese
    ("", "éèêëïæœçñöàâô"),       // English
];

/// Short words that tell a language by ASCII alone, and the letters that it then makes likelier.
const TELLTALES: [(&[&str], &str); 3] = [
    (
        &[
            "der", "die", "das", "und", "ich", "nicht", "ein", "eine", "sie", "sich", "zu", "mit", "auf",
            "ist",
        ],
        "äöüß",
    ),
    (&["les", "et", "est", "une", "dans", "pas", "qui", "pour", "vous", "avec"], "éèàêç"),
    (&["el", "los", "las", "y", "por", "una", "como", "pero"], "áéíóñ"),
];

/// The commonest letters of the other alphabets.
const COMMON: &str = "оеаинтсрвлкмдпуαοιετνσςηρυκπάέίόיוהאלרמתבשןםنالميوهرتبعةานรอกเงม่้ั";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Latin,
    /// Greek, Cyrillic, Hebrew, Arabic or Thai.
    Alphabetic,
    HalfWidthKana,
    /// A character of two bytes.
    Wide,
    Other,
}

impl Kind {
    fn of(c: char) -> Self {
        match c {
            'a'..='z' | 'A'..='Z' | 'À'..='ɏ' if !matches!(c, '×' | '÷' | 'ƒ') => Self::Latin,
            '\u{386}'..='\u{E7F}' => Self::Alphabetic,
            'ｦ'..='ﾟ' => Self::HalfWidthKana,
            '\u{3000}'..='\u{D7FF}' | '！'..='～' => Self::Wide,
            _ => Self::Other,
        }
    }

    fn is_narrow_letter(self) -> bool {
        matches!(self, Self::Latin | Self::Alphabetic | Self::HalfWidthKana)
    }
}

pub(super) fn of(reading: &str) -> i64 {
    let chars: Vec<char> = [' '].into_iter().chain(reading.chars()).chain([' ']).collect();
    let mut accented = FxHashMap::<char, i64>::default();
    let mut score = 0;
    for &[before, c, after] in chars.array_windows() {
        score += match Kind::of(c) {
            Kind::Other => sign(before, c, after),
            kind => letter(c, kind) + joint(before, c, after, kind),
        };
        if !c.is_ascii() && Kind::of(c) == Kind::Latin {
            *accented.entry(c.to_lowercase().next().unwrap_or(c)).or_default() += 1;
        }
    }
    let in_language = |&(common, rare): &(&str, &str)| -> i64 {
        let points = |c: char| match () {
            () if common.contains(c) => 6,
            () if rare.contains(c) || c.is_ascii() => 3,
            () => -2,
        };
        accented.iter().map(|(&c, count)| count * points(c)).sum()
    };
    let told: i64 = told_letters(reading).chars().filter_map(|c| accented.get(&c)).sum();
    score + LANGUAGES.iter().map(in_language).max().unwrap_or(0) + 3 * told
}

/// The letters of the language whose short words occur most.
fn told_letters(reading: &str) -> &'static str {
    let count = |words: &[&str]| reading.split_ascii_whitespace().filter(|word| words.contains(word)).count();
    let counted = TELLTALES.iter().map(|&(words, letters)| (count(words), letters));
    counted.filter(|&(count, _)| count > 0).max().map_or("", |(_, letters)| letters)
}

/// About the same points for each byte, in every script.
fn letter(c: char, kind: Kind) -> i64 {
    match kind {
        Kind::Latin if c.is_ascii() => 3,
        Kind::Alphabetic if c.to_lowercase().any(|c| COMMON.contains(c)) => 7,
        Kind::Alphabetic => 4,
        Kind::HalfWidthKana => 2,
        Kind::Wide if matches!(c, '\u{3000}'..='\u{30FF}') => 12,
        Kind::Wide => 9,
        Kind::Latin | Kind::Other => 0,
    }
}

/// What a letter loses by not fitting its neighbours.
fn joint(before: char, c: char, after: char, kind: Kind) -> i64 {
    let is_foreign = |other: char| Kind::of(other).is_narrow_letter() && Kind::of(other) != kind;
    let are_ascii = c.is_ascii() && before.is_ascii();
    let breaks_case = before.is_lowercase() && c.is_uppercase()
        || before.is_uppercase() && c.is_uppercase() && after.is_lowercase() && after != 'ß';
    // Accented letters rarely come in threes, and rarely stand alone.
    let is_accented = |c: char| !c.is_ascii() && Kind::of(c) == Kind::Latin;
    let is_crowded = [before, c, after].into_iter().all(is_accented);
    let is_alone =
        is_accented(c) && !before.is_alphabetic() && !after.is_alphabetic() && !"àéèåíáôÀÉÈÅ".contains(c);
    let mixing = match kind {
        // Japanese and Chinese may touch a Latin word, but do not stand inside one.
        Kind::Wide if before.is_ascii_alphabetic() || after.is_ascii_lowercase() => 9,
        Kind::Wide => 0,
        Kind::Latin => 0,
        _ => 6 * (i64::from(is_foreign(before)) + i64::from(is_foreign(after))),
    };
    let case = if breaks_case { if are_ascii { 2 } else { 7 } } else { 0 };
    -(mixing
        + case
        + 7 * i64::from(is_crowded)
        + 5 * i64::from(is_alone)
        + 6 * i64::from(c == 'ß' && !before.is_alphabetic()))
}

fn sign(before: char, c: char, after: char) -> i64 {
    let (after_letter, before_letter) =
        (Kind::of(before).is_narrow_letter(), Kind::of(after).is_narrow_letter());
    let is_inside = after_letter && before_letter;
    let touches = i64::from(after_letter) + i64::from(before_letter);
    match c {
        '\t' | '\n' | '\r' | '\x0C' | ' ' | '0'..='9' => 3,
        // In EBCDIC this is a line end.
        '\u{85}' => 0,
        _ if c.is_control() || matches!(c, '\u{FFFD}' | '\u{E000}'..='\u{F8FF}') => -12,
        '’' | '\'' | '-' | '—' | '–' | '\u{AD}' => 3,
        '.' | ',' | ';' | ':' | '!' | '?' if after_letter && !before_letter => 3,
        '"' | '“' | '”' | '„' | '‘' | '‚' | '«' | '»' | '‹' | '›' | '…' | '\u{A0}' if !is_inside => {
            4
        }
        '¿' | '¡' | '(' | '[' if before_letter && !after_letter => 3,
        ')' | ']' | '®' | '™' | '²' if after_letter && !before_letter => 2,
        '€' | '£' | '§' | '°' | '©' | '•' | '·' | '½' | '×' if touches == 0 => 3,
        '\u{300}'..='\u{323}' if after_letter => 4,
        '─'..='▓' if before == c || after == c => 4,
        '.' | ',' | '/' | '<' | '>' | '=' | '_' | '*' | '&' | '(' | ')' | ':' | ';' => 1,
        _ => -4 * touches,
    }
}
