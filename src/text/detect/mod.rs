//! Finds a file's code page, and can tell how.

mod binary;
mod declaration;
mod guess;
mod plausibility;
mod signs;

use std::fmt;

use super::CodePage;
use super::error::Cause;
use super::survey::Survey;

/// What is looked at for signs and declarations.
const HEAD: usize = 1 << 13;

/// How a text's code page was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Chosen,
    Bom,
    Name,
    Valid,
    Ascii,
    Declared,
    Detected,
    /// Detected, but another code page reads the text differently and nearly as well.
    Doubtful,
}

impl Origin {
    pub(crate) fn is_doubtful(self) -> bool {
        self == Self::Doubtful
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Chosen => "chosen",
            Self::Bom => "BOM",
            Self::Name => "file name",
            Self::Valid => "valid",
            Self::Ascii => "plain ASCII",
            Self::Declared => "declared",
            Self::Detected => "detected",
            Self::Doubtful => "doubtful guess",
        })
    }
}

type Finding = (CodePage, Origin);

/// What can be known without reading the whole file. Refuses a file that is no text.
pub(super) fn known(
    bytes: &[u8],
    file_name: &str,
    chosen: Option<CodePage>,
) -> Result<Option<Finding>, Cause> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let marked = signs::bom(head);
    if let Some(chosen) = chosen {
        // `UTF-16` names no byte order, so the file's own mark decides that.
        let is_same_form = |marked: &CodePage| marked.name().get(..6) == chosen.name().get(..6);
        return Ok(Some((marked.filter(is_same_form).unwrap_or(chosen), Origin::Chosen)));
    }
    if let Some(marked) = marked {
        return Ok(Some((marked, Origin::Bom)));
    }
    let (tagged, wide) = (declaration::in_name(file_name), signs::wide(head));
    if wide.is_none()
        && tagged.is_none_or(|tagged| tagged.extends_ascii() || tagged.is_ebcdic())
        && let Some(what) = binary::kind(head)
    {
        return Err(Cause::Binary(what));
    }
    Ok(tagged.map(|tagged| (tagged, Origin::Name)).or(wide.map(|wide| (wide, Origin::Detected))))
}

/// For bytes that are valid UTF-8.
pub(super) fn of_valid(text: &str, survey: Survey) -> Finding {
    if survey.has_non_ascii {
        (CodePage::UTF_8, Origin::Valid)
    } else if survey.has_escapes && signs::is_iso_2022(text.as_bytes()) {
        (CodePage::web(encoding_rs::ISO_2022_JP), Origin::Detected)
    } else {
        (CodePage::UTF_8, Origin::Ascii)
    }
}

/// For bytes that are not.
pub(super) fn of_invalid(bytes: &[u8]) -> Finding {
    if signs::is_nearly_utf8(bytes) {
        return (CodePage::UTF_8, Origin::Detected);
    }
    let declared = declaration::in_text(&bytes[..bytes.len().min(HEAD)]);
    declared.map_or_else(|| guess::best(bytes), |declared| (declared, Origin::Declared))
}

/// Every code page with its reading of a sample: the one that is found first, then by plausibility.
pub(super) fn ranked(bytes: &[u8], file_name: &str) -> Vec<(CodePage, String)> {
    let (found, _) =
        known(bytes, file_name, None).ok().flatten().unwrap_or_else(|| match str::from_utf8(bytes) {
            Ok(text) => of_valid(text, Survey::of(text)),
            Err(_) => of_invalid(bytes),
        });
    let sample = guess::sample(bytes, found.extends_ascii());
    let mut readings: Vec<_> = CodePage::all().map(|page| (page, page.decode(&sample).text)).collect();
    // Any ASCII makes plausible Chinese when it is read as UTF-16.
    let is_akin = |page: &CodePage| {
        (page.extends_ascii(), page.is_ebcdic()) == (found.extends_ascii(), found.is_ebcdic())
    };
    readings
        .sort_by_cached_key(|(page, reading)| (*page != found, !is_akin(page), -plausibility::of(reading)));
    readings.into_iter().map(|(page, reading)| (page, super::normalise::normalised(&reading))).collect()
}
