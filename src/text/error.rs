//! Why a text cannot be read.

use std::io;

use super::MAX_TEXT_BYTES;
use crate::unicode::grouped;

/// A text that cannot be read. Its message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{name}: {cause}")]
pub struct ReadError {
    name: String,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("{}", crate::whole_file::explained(.0))]
    Io(#[from] io::Error),
    #[error("this is {0}, not a text; save it as plain text, or name its code page with --encoding")]
    Binary(String),
    #[error("this passes the limit of {} MB for one text; split it", grouped(MAX_TEXT_BYTES / 1_000_000))]
    TooLarge,
    #[error("this unpacks to more than the limit of {} MB for a .gz of its size; unpack it first", grouped(.0 / 1_000_000))]
    UnpacksTooFar(usize),
    #[error("the packed file is damaged or cut short ({0})")]
    BadGzip(io::Error),
    #[error("{0}")]
    Other(String),
}

impl ReadError {
    pub(super) fn new(name: impl Into<String>, cause: impl Into<Cause>) -> Self {
        Self { name: name.into(), cause: cause.into() }
    }

    pub(crate) fn is_binary(&self) -> bool {
        matches!(self.cause, Cause::Binary(_))
    }
}

impl From<std::collections::TryReserveError> for Cause {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::Io(io::ErrorKind::OutOfMemory.into())
    }
}

pub(super) fn check_size(bytes: usize) -> Result<(), Cause> {
    if bytes <= MAX_TEXT_BYTES { Ok(()) } else { Err(Cause::TooLarge) }
}
