//! Spelling without accents, ligatures and typographic variants.
//!
//! Umlauts stay, in one form: which spellings they stand for is decided by the typed key.

use icu_normalizer::{ComposingNormalizerBorrowed, DecomposingNormalizerBorrowed};

use crate::text::derived::{Builder, Derived};

const DIAERESIS: char = '\u{308}';
const E_ABOVE: char = '\u{364}';

pub(super) fn derive(text: &str) -> Derived {
    let mut builder = Builder::new(text);
    let (mut at, mut plain) = (0, String::new());
    loop {
        let first = at + encoding_rs::Encoding::ascii_valid_up_to(&text.as_bytes()[at..]);
        let Some(c) = text[first..].chars().next() else { return builder.finish() };
        let start = if is_mark(c) && first > at { first - 1 } else { first };
        let after = first + c.len_utf8();
        at = text.len() - text[after..].trim_start_matches(is_mark).len();
        plain.clear();
        if simplify(&text[start..at], &mut plain).is_some() && plain != text[start..at] {
            builder.replace(start..at, &plain);
        }
    }
}

fn is_mark(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | 'ﾞ' | 'ﾟ')
}

/// Writes the plain form of a character with its marks, if it may have one.
fn simplify(cluster: &str, plain: &mut String) -> Option<()> {
    match cluster.chars().next()? {
        'ä' | 'ö' | 'ü' if cluster.len() == 2 => return None,
        '‘' | '’' | '‚' | '‛' | 'ʼ' => plain.push('\''),
        '“' | '”' | '„' | '‟' => plain.push('"'),
        '\u{3000}' | '！'..='￮' => {
            plain.push_str(&ComposingNormalizerBorrowed::new_nfkc().normalize(cluster))
        }
        'A'..='Z' | 'a'..='z' | 'À'..='ɏ' | 'Ά'..='Ͽ' | 'Ḁ'..='ῼ' | 'ﬀ'..='ﬆ' | 'ꝛ' if is_letter(cluster) =>
        {
            push_letters(cluster, plain);
        }
        _ => return None,
    }
    Some(())
}

fn is_letter(cluster: &str) -> bool {
    cluster.starts_with(char::is_alphabetic)
}

fn push_letters(cluster: &str, plain: &mut String) {
    let decomposed = DecomposingNormalizerBorrowed::new_nfkd().normalize(cluster);
    let is_umlaut = decomposed.contains([DIAERESIS, E_ABOVE]);
    for letter in decomposed.chars().filter(|&c| !is_mark(c)) {
        let mut unchanged = [0; 4];
        plain.push_str(match letter {
            'a' if is_umlaut => "ä",
            'o' if is_umlaut => "ö",
            'u' if is_umlaut => "ü",
            'A' if is_umlaut => "Ä",
            'O' if is_umlaut => "Ö",
            'U' if is_umlaut => "Ü",
            'ß' => "ss",
            'ẞ' => "SS",
            'æ' => "ae",
            'Æ' => "AE",
            'œ' => "oe",
            'Œ' => "OE",
            // Unicode does not take a stroke for an accent, but readers do.
            'ø' => "o",
            'Ø' => "O",
            'ł' => "l",
            'Ł' => "L",
            'đ' => "d",
            'Đ' => "D",
            'ħ' => "h",
            'Ħ' => "H",
            'ı' => "i",
            'ꝛ' => "r",
            _ => letter.encode_utf8(&mut unchanged),
        });
    }
}
