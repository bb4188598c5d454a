//! What the explorer knows, apart from how it is shown: texts, settings, hits and earlier queries.

pub(super) mod corpus;
pub(super) mod history;
pub(super) mod results;
pub(super) mod search;
pub(super) mod settings;
pub(super) mod vocabulary;
