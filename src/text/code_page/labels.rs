//! The names that code pages go by.

use encoding_rs::Encoding;

use super::{CodePage, Kind, TABLES};

/// Takes the usual spellings: `IBM-273`, `cp273`, `ebcdic_273`, `273`.
pub(super) fn code_page(label: &str) -> Option<CodePage> {
    let bare = squeezed(label);
    let prefixes = ["ebcdic", "ccsid", "windows", "win", "ibm", "dos", "oem", "ms", "cp"];
    let number =
        prefixes.iter().fold(bare.as_str(), |rest, prefix| rest.strip_prefix(prefix).unwrap_or(rest));
    let name = match (number.parse::<u16>(), bare.as_str()) {
        (Ok(number), _) => return numbered(number),
        (_, "ebcdic" | "ebcdicus" | "ebcdiccpus") => "cp037",
        (_, "ebcdicde") => "cp273",
        (_, "ebcdicjpkana") => "cp290",
        (_, "dos") => "cp437",
        (_, "utf32" | "ucs4") => "utf32le",
        (_, "utf16" | "ucs2" | "ucs2le") => "utf16le",
        (_, "ucs2be") => "utf16be",
        (_, "utf8sig" | "utf8bom") => "utf8",
        (_, "ansi") => "windows1252",
        (_, "latin9") => "iso885915",
        (_, "macroman") => "macintosh",
        (_, "maccyrillic") => "xmaccyrillic",
        (_, "jis") => "iso2022jp",
        (_, other) => other,
    };
    let standard =
        || [label, name].into_iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    CodePage::all().find(|page| squeezed(page.name()) == name).or_else(|| standard().map(CodePage::web))
}

fn squeezed(label: &str) -> String {
    label.chars().filter(|c| !matches!(c, '-' | '_' | ' ')).map(|c| c.to_ascii_lowercase()).collect()
}

fn numbered(number: u16) -> Option<CodePage> {
    if let Some(table) = TABLES.iter().find(|table| table.number == number) {
        return Some(CodePage(Kind::Table(table)));
    }
    let label = match number {
        819 => "latin1",
        866 => "ibm866",
        932 => "shift_jis",
        936 => "gbk",
        949 => "euc-kr",
        950 => "big5",
        10000 => "macintosh",
        65001 => "utf-8",
        _ => &format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes()).map(CodePage::web)
}

pub(super) fn purpose(name: &str) -> &'static str {
    match name {
        "windows-1252" => "Western, Latin-1",
        "ISO-8859-15" => "Western, Latin-9",
        "macintosh" => "Western, Mac",
        "cp850" => "Western, DOS",
        "cp437" => "US, DOS",
        "cp852" => "Central European, DOS",
        "cp037" => "US, EBCDIC",
        "cp1140" => "US with €, EBCDIC",
        "cp273" => "German, EBCDIC",
        "cp1141" => "German with €, EBCDIC",
        "cp500" => "international, EBCDIC",
        "cp1047" => "Unix, EBCDIC",
        "cp290" => "katakana, EBCDIC",
        "JEF" => "Japanese, EBCDIC",
        "windows-1250" | "ISO-8859-2" => "Central European",
        "windows-1257" | "ISO-8859-4" | "ISO-8859-13" => "Baltic",
        "windows-1254" => "Turkish",
        "ISO-8859-3" => "Maltese, Esperanto",
        "ISO-8859-10" => "Nordic",
        "ISO-8859-14" => "Celtic",
        "ISO-8859-16" => "Romanian",
        "windows-1258" => "Vietnamese",
        "windows-1251" | "KOI8-R" | "ISO-8859-5" => "Cyrillic",
        "KOI8-U" => "Ukrainian",
        "IBM866" => "Cyrillic, DOS",
        "x-mac-cyrillic" => "Cyrillic, Mac",
        "windows-1253" | "ISO-8859-7" => "Greek",
        "windows-1255" | "ISO-8859-8" | "ISO-8859-8-I" => "Hebrew",
        "windows-1256" | "ISO-8859-6" => "Arabic",
        "windows-874" => "Thai",
        "Shift_JIS" | "EUC-JP" | "ISO-2022-JP" => "Japanese",
        "GBK" | "gb18030" | "Big5" => "Chinese",
        "EUC-KR" => "Korean",
        _ => "Unicode",
    }
}
