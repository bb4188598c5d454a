//! XML and HTML without tags, and with entities resolved.
//!
//! It is forgiving: what does not look like markup, such as `a < b` or `AT&T`, stays text.

use crate::text::derived::{Builder, Derived};

/// HTML's and TEI's elements that separate words, in lower case and sorted.
#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "ab", "address", "addrline", "argument", "article", "aside", "author", "back", "bibl", "blockquote", "body",
    "byline", "caption", "castgroup", "castitem", "castlist", "cell", "center", "change", "closer", "dateline",
    "dd", "def", "details", "div", "div1", "div2", "div3", "div4", "dl", "docauthor", "docdate", "docimprint",
    "doctitle", "dt", "editor", "entry", "epigraph", "fieldset", "figcaption", "figdesc", "figure", "footer",
    "forename", "form", "front", "fw", "h1", "h2", "h3", "h4", "h5", "h6", "head", "header", "hr", "html", "idno",
    "item", "l", "label", "lg", "li", "list", "main", "measure", "nav", "note", "ol", "opener", "option", "p",
    "postscript", "pre", "publisher", "pubplace", "resp", "row", "salute", "section", "sense", "signed", "sp",
    "speaker", "stage", "summary", "surname", "table", "tbody", "td", "tei", "teiheader", "text", "tfoot", "th",
    "thead", "title", "titlepage", "titlepart", "tr", "trailer", "ul",
];

/// The longest of HTML's entities, with its semicolon.
const LONGEST_ENTITY: usize = 33;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Inline,
    Block,
    LineBreak,
    /// The start of a CDATA section, in which nothing is markup.
    Literal,
}

pub(super) fn derive(text: &str) -> Derived {
    let mut builder = Builder::new(text);
    let mut at = 0;
    while let Some(found) = memchr::memchr2(b'<', b'&', &text.as_bytes()[at..]) {
        let (start, rest) = (at + found, &text[at + found..]);
        at = start + 1;
        if let Some((length, resolved)) = entity(rest) {
            at = start + length;
            builder.replace(start..at, &resolved);
        } else if let Some((length, role)) = tag(rest) {
            at = start + length;
            let before = builder.until(start);
            let stands_for = match role {
                Role::Block if !before.is_empty() && !before.ends_with([' ', '\n']) => " ",
                Role::LineBreak if !ends_line_anyway(before, &text[at..]) => "\n",
                _ => "",
            };
            builder.hide(start..at, stands_for);
            if role == Role::Literal {
                let end = at + text[at..].find("]]>").unwrap_or(text.len() - at);
                at = text.len().min(end + "]]>".len());
                builder.hide(end..at, "");
            }
        }
    }
    builder.finish()
}

/// Whether the file itself has a line end here. A second one would part a word or a paragraph.
fn ends_line_anyway(before: &str, after: &str) -> bool {
    const NEAR: usize = 200;
    let is_blank = |byte: &u8| matches!(byte, b' ' | b'\t');
    let last = before.bytes().rev().take(NEAR).find(|byte| !is_blank(byte));
    let mut next = after.trim_start_matches([' ', '\t']);
    // As in `<lb/></l>` before the line end.
    for _ in 0..4 {
        next = next.strip_prefix("</").and(tag(next)).map_or(next, |(length, _)| &next[length..]);
    }
    last == Some(b'\n') || next.starts_with('\n')
}

/// The length and the meaning of the entity that `text` starts with.
fn entity(text: &str) -> Option<(usize, String)> {
    let length = 2 + text.strip_prefix('&')?.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
    let resolved = match text[1..length - 1].strip_prefix('#') {
        Some(number) => {
            let code =
                number.strip_prefix(['x', 'X']).map_or(number.parse(), |hex| u32::from_str_radix(hex, 16));
            char::from_u32(code.ok()?)?.to_string()
        }
        None => String::from_utf8_lossy(htmlize::ENTITIES.get(&text.as_bytes()[..length])?).into(),
    };
    Some((length, resolved))
}

/// The length and the role of the markup that `text` starts with.
fn tag(text: &str) -> Option<(usize, Role)> {
    let inside = text.strip_prefix('<')?;
    if inside.starts_with("!--") {
        return Some((text.find("-->").map_or(text.len(), |end| end + "-->".len()), Role::Inline));
    }
    if inside.starts_with("![CDATA[") {
        return Some(("<![CDATA[".len(), Role::Literal));
    }
    let named = inside.strip_prefix(['/', '!', '?']).unwrap_or(inside);
    if !named.starts_with(char::is_alphabetic) {
        return None;
    }
    let length = tag_length(text)?;
    let name = named.split(|c: char| c.is_whitespace() || c == '/' || c == '>').next()?;
    let name = name.rsplit(':').next()?.to_ascii_lowercase();
    Some(match name.as_str() {
        "lb" | "br" => (length, Role::LineBreak),
        "script" | "style" if !inside.starts_with('/') && !text[..length].ends_with("/>") => {
            let is_end = |&(at, _): &(usize, &str)| {
                text.as_bytes()[at + 2..]
                    .get(..name.len())
                    .is_some_and(|it| it.eq_ignore_ascii_case(name.as_bytes()))
            };
            (text.match_indices("</").find(is_end).map_or(text.len(), |(at, _)| at), Role::Block)
        }
        _ if BLOCKS.binary_search(&name.as_str()).is_ok() => (length, Role::Block),
        _ => (length, Role::Inline),
    })
}

/// Up to the `>` outside quotes. Another `<` before it shows that this was no tag.
fn tag_length(text: &str) -> Option<usize> {
    let (mut quote, mut last) = (None, b'<');
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match (byte, quote) {
            (b'<', _) => return None,
            (b'>', None) => return Some(at + 1),
            (b'"' | b'\'', None) if last == b'=' => quote = Some(byte),
            _ if Some(byte) == quote => quote = None,
            _ => {}
        }
        last = if byte.is_ascii_whitespace() { last } else { byte };
    }
    None
}

#[test]
fn the_block_elements_are_sorted() {
    assert!(BLOCKS.is_sorted());
}
