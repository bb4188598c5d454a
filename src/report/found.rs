//! The hits of one query in several texts.

use std::sync::Arc;

use crate::search::{Hit, Searcher};
use crate::text::Seen;

const BLOCK: usize = 1 << 14;

/// Hits in order. They lie in shared blocks, so a snapshot of a growing list costs next to nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hits(Vec<Arc<Vec<Hit>>>);

impl Hits {
    pub(crate) fn len(&self) -> usize {
        self.0.split_last().map_or(0, |(last, full)| full.len() * BLOCK + last.len())
    }

    pub(crate) fn get(&self, index: usize) -> Hit {
        self.0[index / BLOCK][index % BLOCK]
    }

    pub(crate) fn extend(&mut self, mut hits: &[Hit]) {
        while !hits.is_empty() {
            if self.len().is_multiple_of(BLOCK) {
                self.0.push(Arc::default());
            }
            let last = self.0.len() - 1;
            let block = Arc::make_mut(&mut self.0[last]);
            let (taken, rest) = hits.split_at(hits.len().min(BLOCK - block.len()));
            block.extend_from_slice(taken);
            if block.len() == BLOCK {
                block.shrink_to_fit();
            }
            hits = rest;
        }
    }

    /// How many hits at the start are `is_before`.
    pub(crate) fn partition_point(&self, is_before: impl Fn(&Hit) -> bool) -> usize {
        let full = self.0.partition_point(|block| block.last().is_some_and(&is_before));
        self.0.get(full).map_or(self.len(), |block| full * BLOCK + block.partition_point(is_before))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct FileHits {
    pub(crate) name: Arc<str>,
    pub(crate) seen: Arc<Seen>,
    pub(crate) hits: Hits,
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) searcher: Searcher,
    pub(crate) files: Vec<FileHits>,
}

/// A hit by its numbers. Rows order by place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row {
    pub(crate) file: u32,
    pub(crate) hit: u32,
}

impl Found {
    pub(crate) fn len(&self) -> usize {
        self.files.iter().map(|file| file.hits.len()).sum()
    }

    pub(crate) fn file(&self, row: Row) -> &FileHits {
        &self.files[row.file as usize]
    }

    pub(crate) fn hit(&self, row: Row) -> Hit {
        self.file(row).hits.get(row.hit as usize)
    }

    /// By place.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> {
        let of_file =
            |(file, found): (u32, &FileHits)| (0..found.hits.len() as u32).map(move |hit| Row { file, hit });
        (0..).zip(&self.files).flat_map(of_file)
    }
}
