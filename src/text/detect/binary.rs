//! Tells files that are no text, and what they are instead.

/// Random bytes hold about twice as many control codes.
const MOST_CONTROLS_IN_HUNDRED: usize = 5;
/// So many may stand in the shortest text.
const FEW_CONTROLS: usize = 8;

pub(super) fn kind(head: &[u8]) -> Option<String> {
    // Tabs, line ends, backspaces and escapes, in ASCII or in EBCDIC, belong to texts.
    let is_control = |byte: &&u8| matches!(byte, 0..=4 | 6 | 7 | 0x0E..=0x14 | 0x17..=0x19 | 0x1C..=0x1F);
    let controls = head.iter().filter(is_control).count();
    let is_binary = controls > FEW_CONTROLS && controls * 100 > head.len() * MOST_CONTROLS_IN_HUNDRED;
    // Some signatures, like `BM`, could also begin a sentence.
    let format = infer::get(head).filter(|format| {
        format.matcher_type() != infer::MatcherType::Text
            && (is_binary || head.contains(&0) || format.extension() == "pdf")
    });
    Some(match format.map(|format| format.extension()) {
        Some("pdf") => "a PDF file".into(),
        Some("doc" | "docx") => "a Word document".into(),
        Some("odt") => "an OpenDocument file".into(),
        Some("epub") => "an EPUB book".into(),
        Some("zip") => "a ZIP archive".into(),
        Some(extension) => format!("a binary file ({})", extension.to_uppercase()),
        None if head.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) => "a Word or other Office document".into(),
        None if is_binary => "a binary file".into(),
        None => return None,
    })
}
