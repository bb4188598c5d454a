//! Why a query cannot be read, and where.

use std::ops::Range;

/// A mistake in a query. Its message says what is wrong and what to type instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct QueryError {
    span: Range<usize>,
    message: String,
}

impl QueryError {
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// The bytes of the typed query that the message is about.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

pub(super) type Result<T> = std::result::Result<T, QueryError>;

pub(super) fn mistake<T>(span: &Range<usize>, message: impl Into<String>) -> Result<T> {
    Err(QueryError::new(span.clone(), message))
}
