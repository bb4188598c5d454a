//! What a file says of its own code page, in its name or its first lines.

use crate::text::CodePage;

/// `brief.cp850.txt`. A part like `500` or `greek` is more likely to mean something else.
pub(super) fn in_name(file_name: &str) -> Option<CodePage> {
    let is_telling = |part: &&str| {
        let has_number = part.starts_with(char::is_alphabetic) && part.contains(|c: char| c.is_ascii_digit());
        let names = ["sjis", "shiftjis", "eucjp", "euckr", "jef", "gbk", "macroman", "macintosh"];
        has_number && part.len() > 3 || names.contains(&part.to_lowercase().replace(['-', '_'], "").as_str())
    };
    file_name.split('.').skip(1).filter(is_telling).filter_map(|part| part.parse().ok()).last()
}

/// XML's `encoding=`, HTML's `charset=`, an editor's `coding:`, or Project Gutenberg's header.
///
/// This is asked only of bytes that are neither ASCII nor UTF-8, so a claim to be either is stale.
pub(super) fn in_text(head: &[u8]) -> Option<CodePage> {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let mut starts = ["coding", "charset"].into_iter().flat_map(|word| head.match_indices(word));
    starts.find_map(|(at, word)| {
        let value = head[at + word.len()..].trim_start_matches(' ').strip_prefix([':', '='])?;
        let value = value.trim_start_matches([' ', '"', '\'']);
        let value = value.strip_prefix("iso ").unwrap_or(value);
        let label = value.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next()?;
        let code_page: CodePage = label.parse().or_else(|_| format!("iso-{label}").parse()).ok()?;
        (code_page.extends_ascii() && !code_page.is_unicode() && !label.ends_with("ascii"))
            .then_some(code_page)
    })
}
