//! The options, which the command line sets and the options pane changes.

use std::sync::Arc;

use crate::query::QueryOptions;
use crate::search::Engine;
use crate::text::{Lenses, ReadOptions};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub(crate) query: QueryOptions,
    pub(crate) engine: Engine,
    /// Searched for while the prompt is empty.
    pub(crate) key_list: Option<KeyList>,
    pub(crate) read: ReadOptions,
    pub(crate) globs: Vec<String>,
    pub(crate) lenses: Lenses,
}

/// A file with a pattern on each line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct KeyList {
    pub(crate) name: String,
    pub(crate) lines: Arc<str>,
}
