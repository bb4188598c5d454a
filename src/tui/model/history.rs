//! Earlier queries, kept across runs as `{"version": 1, "queries": [oldest, …, newest]}`.
//!
//! The history is a convenience: whatever goes wrong with its file, the explorer carries on with
//! the queries of this run.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use serde_json::{Value, json};

use crate::tui::worker::{Waker, Worker};

const VERSION: u64 = 1;
const MOST_QUERIES: usize = 500;

pub(crate) struct History {
    /// Oldest first.
    pub(crate) queries: Vec<String>,
    /// Those of this run. All are saved each time, since a newer save may cancel an older.
    added: Vec<String>,
    path: Option<PathBuf>,
    writer: Worker<()>,
}

impl History {
    /// Where the user's history lives.
    pub(crate) fn usual_path() -> Option<PathBuf> {
        let folders = etcetera::choose_base_strategy().ok()?;
        Some(folders.state_dir().unwrap_or_else(|| folders.data_dir()).join("textlupe/history.json"))
    }

    pub(crate) fn open(path: Option<PathBuf>, waker: &Waker) -> Self {
        let queries = path.as_deref().and_then(|path| read(path).ok()).unwrap_or_default();
        Self { queries, added: Vec::new(), path, writer: Worker::new(waker) }
    }

    pub(crate) fn add(&mut self, query: &str) {
        push(&mut self.queries, query);
        push(&mut self.added, query);
        if let Some(path) = self.path.clone() {
            let added = self.added.clone();
            self.writer.start(move |_| drop(save(&path, &added)));
        }
    }

    /// Waits until the file is written.
    pub(crate) fn finish(&mut self) {
        self.writer.finish();
    }
}

fn push(queries: &mut Vec<String>, query: &str) {
    queries.retain(|earlier| earlier != query);
    queries.push(query.to_owned());
    queries.drain(..queries.len().saturating_sub(MOST_QUERIES));
}

/// A missing or damaged file is an empty history. One from a later version is an error, so that
/// it is not overwritten.
fn read(path: &Path) -> io::Result<Vec<String>> {
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        bytes => bytes?,
    };
    let history: Value = serde_json::from_slice(&bytes).unwrap_or_default();
    if history["version"].as_u64() > Some(VERSION) {
        return Err(io::ErrorKind::Unsupported.into());
    }
    let queries = history["queries"].as_array().into_iter().flatten();
    Ok(queries.filter_map(Value::as_str).map(str::to_owned).collect())
}

/// Adds to what the file holds now, which another explorer may have changed.
fn save(path: &Path, added: &[String]) -> io::Result<()> {
    let mut queries = read(path)?;
    added.iter().for_each(|query| push(&mut queries, query));
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let history = json!({ "version": VERSION, "queries": queries });
    crate::whole_file::write(path, |out| writeln!(out, "{history:#}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRST_VERSION: &str = include_str!("../../../tests/fixtures/history-1.json");

    fn opened(path: &Path) -> History {
        History::open(Some(path.into()), &Waker(std::sync::mpsc::channel().0))
    }

    fn add(history: &mut History, query: &str) {
        history.add(query);
        history.finish();
    }

    #[test]
    fn the_first_version_of_the_file_is_read_and_written_unchanged() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("history.json");
        fs::write(&path, FIRST_VERSION).unwrap();
        let mut history = opened(&path);
        assert_eq!(history.queries, ["_über?", r#"/\bk\w*/ | "猫 ""#]);
        add(&mut history, r#"/\bk\w*/ | "猫 ""#);
        assert_eq!(fs::read_to_string(&path).unwrap(), FIRST_VERSION);
    }

    #[test]
    fn two_explorers_keep_each_others_queries() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/history.json");
        let (mut one, mut other) = (opened(&path), opened(&path));
        add(&mut one, "a");
        add(&mut other, "b");
        add(&mut one, "c");
        assert_eq!(opened(&path).queries, ["b", "a", "c"]);
    }

    #[test]
    fn a_later_version_is_left_alone_and_a_damaged_file_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("history.json");
        fs::write(&path, r#"{"version": 2}"#).unwrap();
        add(&mut opened(&path), "a");
        assert_eq!(fs::read_to_string(&path).unwrap(), r#"{"version": 2}"#);
        fs::write(&path, "[\u{0}").unwrap();
        add(&mut opened(&path), "a");
        assert_eq!(opened(&path).queries, ["a"]);
    }

    #[test]
    fn with_nowhere_to_write_the_queries_of_this_run_are_still_recalled() {
        let in_the_way = tempfile::NamedTempFile::new().unwrap();
        let mut history = opened(&in_the_way.path().join("history.json"));
        add(&mut history, "a");
        assert_eq!(history.queries, ["a"]);
    }
}
