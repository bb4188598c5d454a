//! Runs a search over all the files of a command.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::input::{Files, Reading};
use super::{Status, progress};
use crate::report::{FileHits, Found, Hits};
use crate::search::{Hit, SearchError, Searcher};
use crate::text::{Seen, Source};

/// A smaller text is searched beside others; a larger one has all cores, and its hits are not kept.
const SMALL_TEXT: usize = 1 << 20;

/// What a search tells as it goes.
#[derive(Clone, Copy)]
pub(super) enum News<'a> {
    Hits(&'a Arc<Seen>, &'a [Hit]),
    /// A text has been searched, and had this many hits.
    Done(&'a Arc<Seen>, usize),
}

/// Tells the first `limit` hits of each text, in order, and whether there were any.
pub(super) fn each_hit(
    searcher: &Searcher,
    files: &Files,
    limit: usize,
    mut tell: impl FnMut(&Source, News) -> anyhow::Result<()>,
) -> anyhow::Result<Status> {
    let (mut searching, mut has_found) = (Reading::default(), false);
    let search_if_small = |seen: &Seen| (seen.as_str().len() <= SMALL_TEXT).then(|| searcher.hits(seen));
    let reading = files.each(search_if_small, |source, seen, hits| {
        let (mut count, mut told, before) = (0, Ok(()), progress::position());
        let mut take = |hits: &[Hit]| {
            let hits = &hits[..hits.len().min(limit - count)];
            count += hits.len();
            told = tell(source, News::Hits(&seen, hits));
            if told.is_ok() && count < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let length = seen.as_str().len();
        let searched = match hits {
            Some(hits) => hits.map(|hits| _ = take(&hits)),
            None => searcher.scan(&seen, 0..length, &AtomicBool::new(false), |batch| {
                progress::reach(
                    before + (source.size() as f64 * batch.reached as f64 / length as f64) as u64,
                );
                take(batch.hits)
            }),
        };
        told?;
        has_found |= count > 0;
        match searched {
            Ok(()) => tell(source, News::Done(&seen, count))?,
            Err(error) => searching.fail(format_args!("{}: {error}", source.name())),
        }
        Ok(())
    })?;
    Ok(Reading { has_failures: reading.has_failures || searching.has_failures }.status(has_found))
}

/// Keeps all hits.
pub(super) fn collect(searcher: &Searcher, files: &Files) -> anyhow::Result<(Found, Status)> {
    let mut found = Found { searcher: searcher.clone(), files: Vec::new() };
    let mut total = 0;
    let status = each_hit(searcher, files, usize::MAX, |source, news| {
        let (News::Hits(seen, _) | News::Done(seen, _)) = news;
        if found.files.last().is_none_or(|last| !Arc::ptr_eq(&last.seen, seen)) {
            found.files.push(FileHits {
                name: source.name().into(),
                seen: seen.clone(),
                hits: Hits::default(),
            });
        }
        if let (News::Hits(_, hits), Some(file)) = (news, found.files.last_mut()) {
            total += hits.len();
            SearchError::check_hits(total)?;
            file.hits.extend(hits);
        }
        Ok(())
    })?;
    Ok((found, status))
}
