//! Standard output and standard error, safe for a terminal.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use crate::unicode::{visible, visible_char};

/// Buffered standard output. Flush it before returning, so that a full disk is noticed.
pub(super) fn stdout() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Whether control characters must be shown as signs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Screening(bool);

impl Screening {
    pub(super) fn for_stdout() -> Self {
        Self(io::stdout().is_terminal())
    }

    /// Users' text for standard output: as it is into a file or pipe; on a terminal with
    /// every control character but tab and line feed as a sign.
    pub(super) fn apply(self, text: &str) -> Cow<'_, str> {
        if !self.0 {
            return Cow::Borrowed(text);
        }
        let screened = |c| if matches!(c, '\t' | '\n') { c } else { visible_char(c) };
        Cow::Owned(text.chars().map(screened).collect())
    }
}

/// One line on standard error.
pub(super) fn complain(message: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(io::stderr(), "textlupe: {}", visible(&message.to_string()));
}

pub(super) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
