//! Reads a regular expression.

use std::ops::Range;

use regex_syntax::ast::ErrorKind;

use super::error::{Result, mistake};
use super::group::like_text;
use super::syntax::Body;

pub(super) fn body(source: &str, span: &Range<usize>, ignore_case: bool) -> Result<Body> {
    let typed = &source[span.clone()];
    if typed.is_empty() {
        return mistake(
            &(span.start.saturating_sub(1)..span.end),
            "this regular expression is empty; type one between the slashes",
        );
    }
    let regex = like_text(typed);
    // Places inside the expression only hold while normalising has not moved them.
    let place = |inner: Range<usize>| match regex == typed && typed.get(inner.clone()).is_some() {
        true => span.start + inner.start..span.start + inner.end,
        false => span.clone(),
    };
    let mut parser =
        regex_syntax::ParserBuilder::new().multi_line(true).case_insensitive(ignore_case).build();
    let (inner, cause) = match parser.parse(&regex) {
        Ok(hir) => return Ok(Body::Regex(Box::new(hir))),
        Err(regex_syntax::Error::Parse(error)) if needs_backtracking(&error) => {
            match fancy_regex::Expr::parse_tree(&regex) {
                Ok(_) => return Ok(Body::Backtracking(regex)),
                Err(fancy_regex::Error::ParseError(at, cause)) => (at..at, cause.to_string()),
                Err(error) => (0..regex.len(), error.to_string()),
            }
        }
        Err(regex_syntax::Error::Parse(error)) => (offsets(error.span()), explain(error.kind())),
        Err(regex_syntax::Error::Translate(error)) => (offsets(error.span()), error.kind().to_string()),
        Err(error) => (0..regex.len(), error.to_string()),
    };
    mistake(&place(inner), format!("in the regular expression: {cause}"))
}

fn offsets(span: &regex_syntax::ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn needs_backtracking(error: &regex_syntax::ast::Error) -> bool {
    let at = error.span().start.offset;
    let is_named_reference =
        error.pattern()[at..].starts_with(r"\k<") || error.pattern()[at..].starts_with("P=");
    is_named_reference
        || matches!(error.kind(), ErrorKind::UnsupportedBackreference | ErrorKind::UnsupportedLookAround)
}

fn explain(kind: &ErrorKind) -> String {
    let mend = match kind {
        ErrorKind::GroupUnclosed => r"; add a ) or type \( for the sign itself",
        ErrorKind::GroupUnopened => r"; type \) for the sign itself",
        ErrorKind::ClassUnclosed => r"; add a ] or type \[ for the sign itself",
        ErrorKind::RepetitionMissing => "; put something before it, or a backslash for the sign itself",
        _ => "",
    };
    format!("{kind}{mend}")
}
