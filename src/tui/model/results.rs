//! The hits of one query in all texts, as far as the scan has come.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::report::{FileHits, Found, Row};
use crate::search::{Hit, MAX_HITS};
use crate::tui::worker::Outbox;
use crate::unicode::grouped;

/// Until there are hits to fill a screen, every new one is worth a frame.
const SCREENFUL: usize = 100;
/// How long the hits of the last query may stand for want of news.
const LARGE_TEXT: usize = 4 << 20;
const FIRST_REPORT: Duration = Duration::from_millis(6);
const REPORT_INTERVAL: Duration = Duration::from_millis(33);

/// A place in the text as it is shown. The order is that of reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) file: usize,
    pub(crate) offset: usize,
}

/// A hit by where it is shown, which stays true when the search is run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    pub(crate) start: Place,
    pub(crate) end: usize,
}

impl Spot {
    pub(crate) fn range(self) -> Range<usize> {
        self.start.offset..self.end
    }

    /// Sorts before every hit at the place.
    pub(crate) fn before(start: Place) -> Self {
        Self { start, end: 0 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Scan {
    /// All hits are known that start before this file and seen offset.
    Reached(usize, usize),
    Complete,
    /// Given up, for this reason.
    Stopped(String),
}

#[derive(Clone)]
pub(crate) struct Results {
    pub(crate) found: Found,
    pub(crate) scan: Scan,
    pub(crate) term_counts: Vec<usize>,
    pub(crate) elapsed: Duration,
}

impl Results {
    pub(crate) fn len(&self) -> usize {
        self.found.len()
    }

    pub(crate) fn has_ended(&self) -> bool {
        !matches!(self.scan, Scan::Reached(..))
    }

    /// Whether all hits before the place are known.
    pub(crate) fn covers(&self, place: Place) -> bool {
        let Scan::Reached(file, offset) = self.scan else { return true };
        let Some(FileHits { seen, .. }) = self.found.files.get(place.file) else { return false };
        (place.file, seen.seen_offset(place.offset)) <= (file, offset)
    }

    /// The hit that is `index` hits from the first.
    pub(crate) fn row(&self, mut index: usize) -> Option<Row> {
        for (file, FileHits { hits, .. }) in self.found.files.iter().enumerate() {
            if index < hits.len() {
                return Some(Row { file: file as u32, hit: index as u32 });
            }
            index -= hits.len();
        }
        None
    }

    pub(crate) fn spot(&self, row: Row) -> Spot {
        self.spot_of(row.file as usize, self.found.hit(row))
    }

    fn spot_of(&self, file: usize, hit: Hit) -> Spot {
        let shown = self.found.files[file].seen.shown_range(hit.range());
        Spot { start: Place { file, offset: shown.start }, end: shown.end }
    }

    /// How many hits come before the spot.
    pub(crate) fn count_before(&self, spot: Spot) -> usize {
        let files = &self.found.files;
        let earlier: usize = files.iter().take(spot.start.file).map(|file| file.hits.len()).sum();
        let is_before = |hit: &Hit| self.spot_of(spot.start.file, *hit) < spot;
        earlier + files.get(spot.start.file).map_or(0, |file| file.hits.partition_point(is_before))
    }

    /// Which hit the spot is, if it is one.
    pub(crate) fn index_of(&self, spot: Spot) -> Option<usize> {
        let index = self.count_before(spot);
        (self.spot(self.row(index)?) == spot).then_some(index)
    }
}

/// Fills `found`, whose files have no hits yet, and reports on the way.
pub(super) fn scan(found: Found, outbox: &Outbox<Arc<Results>>) {
    let started = Instant::now();
    let searcher = found.searcher.clone();
    let term_counts = vec![0; searcher.query().term_count()];
    let mut results = Results { found, scan: Scan::Reached(0, 0), term_counts, elapsed: Duration::ZERO };
    let (mut count, mut due) = (0, FIRST_REPORT);
    for file in 0..results.found.files.len() {
        let FileHits { name, seen, .. } = results.found.files[file].clone();
        let earlier = results.term_counts.clone();
        let outcome = searcher.scan(&seen, 0..seen.as_str().len(), outbox.cancel_flag(), |batch| {
            let fills_screen = count < SCREENFUL && !batch.hits.is_empty();
            let hits = &batch.hits[..batch.hits.len().min(MAX_HITS - count)];
            count += hits.len();
            results.found.files[file].hits.extend(hits);
            for (term, in_file) in batch.term_counts.iter().enumerate() {
                results.term_counts[term] = earlier[term] + in_file;
            }
            if hits.len() < batch.hits.len() {
                results.scan = Scan::Stopped(format!("stopped at the limit of {} hits", grouped(MAX_HITS)));
                return ControlFlow::Break(());
            }
            (results.scan, results.elapsed) = (Scan::Reached(file, batch.reached), started.elapsed());
            // Small texts are done before anyone could read a partial list.
            let takes_time =
                seen.as_str().len() - batch.reached > LARGE_TEXT || results.elapsed >= FIRST_REPORT / 3;
            if results.elapsed >= due || fills_screen && takes_time {
                outbox.post(Arc::new(results.clone()));
                due = results.elapsed + REPORT_INTERVAL;
            }
            ControlFlow::Continue(())
        });
        if let Err(error) = outcome {
            results.scan = Scan::Stopped(format!("{name}: {error}"));
        }
        if results.has_ended() || outbox.is_cancelled() {
            break;
        }
    }
    if !results.has_ended() {
        results.scan = Scan::Complete;
    }
    results.elapsed = started.elapsed();
    outbox.post(Arc::new(results));
}
