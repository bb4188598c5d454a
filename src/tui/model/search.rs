//! The live search. A query is compiled, then run on what the screen shows, then on all texts.

use std::ops::{ControlFlow, Range};
use std::sync::{Arc, Mutex, PoisonError};

use super::corpus::Corpus;
use super::results::{self, Place, Results, Spot};
use super::settings::Settings;
use crate::query::Query;
use crate::report::{FileHits, Found, Hits};
use crate::search::Searcher;
use crate::text::Seen;
use crate::tui::worker::{Derived, Outbox, Waker, Worker};

/// A glance reads this far beyond the window, for hits that reach into it.
const GLANCE_MARGIN: usize = 2048;

/// Why the typed query cannot be run.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    pub(crate) message: String,
    /// The typed bytes that it is about.
    pub(crate) span: Range<usize>,
}

/// Names one query on one state of the corpus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edition {
    query: u64,
    corpus: u64,
}

/// The hits in the window alone.
struct Glance {
    searcher: Searcher,
    seen: Arc<Seen>,
    hits: Hits,
}

/// A hit that the user is to be taken to, as soon as it is known.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Seek {
    /// The first that does not sort before this.
    From(Spot),
    /// The last that does.
    Before(Spot),
}

pub(crate) enum Arrival {
    Hit { spot: Spot, went_round: bool },
    NoHits,
}

pub(crate) struct Search {
    /// Of the last query that could be read.
    pub(crate) searcher: Option<Searcher>,
    pub(crate) mistake: Option<Mistake>,
    pub(crate) current: Option<Spot>,
    pub(crate) seek: Option<Seek>,
    pub(crate) edition: Edition,
    compiler: Worker<Result<Searcher, Mistake>>,
    kept: Arc<Mutex<KeptList>>,
    glance: Derived<(Edition, usize, Range<usize>), Glance>,
    results: Derived<Edition, Arc<Results>>,
}

impl Search {
    pub(crate) fn new(waker: &Waker) -> Self {
        Self {
            searcher: None,
            mistake: None,
            current: None,
            seek: None,
            edition: Edition::default(),
            compiler: Worker::new(waker),
            kept: Arc::default(),
            glance: Derived::new(waker),
            results: Derived::new(waker),
        }
    }

    /// Searches for `typed` from now on, if it can be read.
    pub(crate) fn ask(&mut self, typed: &str, settings: &Settings) {
        if typed.is_empty() && settings.key_list.is_none() {
            self.compiler.cancel();
            self.glance.clear();
            self.results.clear();
            (self.searcher, self.mistake, self.current) = (None, None, None);
            self.edition.query += 1;
            return;
        }
        // Frees the cores for the new query.
        self.results.pause();
        let (typed, settings, kept) = (typed.to_owned(), settings.clone(), self.kept.clone());
        self.compiler.start(move |outbox| {
            outbox.post(kept.lock().unwrap_or_else(PoisonError::into_inner).or_compile(&typed, settings));
        });
    }

    pub(crate) fn receive(&mut self, corpus: &Corpus) {
        self.edition.corpus = corpus.version;
        if let Some(compiled) = self.compiler.receive() {
            self.compiler.cancel();
            self.mistake = compiled.as_ref().err().cloned();
            if let Ok(searcher) = compiled {
                self.searcher = Some(searcher);
                self.edition.query += 1;
            }
        }
        self.glance.receive();
        self.results.receive();
    }

    /// Starts what is missing: first the hits in `window` of the current file, then all others.
    pub(crate) fn pursue(&mut self, corpus: &Corpus, window: Option<Range<usize>>) {
        let Some(searcher) = self.searcher.clone().filter(|_| !self.compiler.is_busy()) else { return };
        let is_covered = |window: &Range<usize>| {
            self.results()
                .is_some_and(|results| results.covers(Place { file: corpus.current, offset: window.end }))
        };
        if let Some(window) = window.filter(|window| !is_covered(window)) {
            let key = (self.edition, corpus.current, window.clone());
            self.glance.want(key.clone(), || {
                let (searcher, seen) = (searcher.clone(), corpus.files[corpus.current].seen.clone());
                move |outbox: &Outbox<_>| glance(searcher, seen, window, outbox)
            });
            if self.glance.get(&key).is_none() {
                return;
            }
        } else {
            self.glance.clear();
        }
        self.results.want(self.edition, || {
            let files = corpus.files.iter().map(|file| FileHits {
                name: file.name.clone(),
                seen: file.seen.clone(),
                hits: Hits::default(),
            });
            let found = Found { searcher, files: files.collect() };
            move |outbox: &Outbox<_>| results::scan(found, outbox)
        });
    }

    /// The results of the present query on the present texts.
    pub(crate) fn results(&self) -> Option<&Arc<Results>> {
        self.results.get(&self.edition).filter(|_| !self.compiler.is_busy())
    }

    /// The same, or for the moment in between those before.
    pub(crate) fn latest(&self) -> Option<&Arc<Results>> {
        self.results.latest()
    }

    /// The results, once nothing will be added to them.
    pub(crate) fn settled(&self, corpus: &Corpus) -> Option<&Arc<Results>> {
        self.results().filter(|results| results.has_ended() && !corpus.is_loading())
    }

    /// The best that is known of the hits in the window on this text.
    pub(crate) fn lit(&self, file: usize, seen: &Arc<Seen>) -> Option<(&Searcher, &Hits)> {
        match self.glance.latest() {
            Some(glance) if Arc::ptr_eq(&glance.seen, seen) => Some((&glance.searcher, &glance.hits)),
            _ => Some((&self.latest()?.found.searcher, self.hits_in(file, seen)?)),
        }
    }

    pub(crate) fn hits_in(&self, file: usize, seen: &Arc<Seen>) -> Option<&Hits> {
        let found = self.latest()?.found.files.get(file)?;
        Arc::ptr_eq(&found.seen, seen).then_some(&found.hits)
    }

    /// Ends the seek, if the hits so far decide it.
    pub(crate) fn arrive(&mut self, corpus: &Corpus) -> Option<Arrival> {
        let seek = self.seek?;
        let is_settled = self.settled(corpus).is_some();
        let arrival = match self.results() {
            Some(results) => {
                let (wanted, round) = match seek {
                    Seek::From(spot) => (Some(results.count_before(spot)), 0),
                    Seek::Before(spot) if results.covers(spot.start) => {
                        (results.count_before(spot).checked_sub(1), results.len().saturating_sub(1))
                    }
                    Seek::Before(_) => return None,
                };
                let direct = wanted.and_then(|index| results.row(index));
                if direct.is_none() && !is_settled {
                    return None;
                }
                let hit = |row| Arrival::Hit { spot: results.spot(row), went_round: direct.is_none() };
                direct.or(results.row(round)).map_or(Arrival::NoHits, hit)
            }
            None if self.searcher.is_none() && !self.compiler.is_busy() => Arrival::NoHits,
            None => return None,
        };
        self.seek = None;
        Some(arrival)
    }

    pub(crate) fn query(&self) -> Option<&Query> {
        self.searcher.as_ref().map(Searcher::query)
    }

    pub(crate) fn is_compiling(&self) -> bool {
        self.compiler.is_busy()
    }

    #[cfg(test)]
    pub(crate) fn is_busy(&self) -> bool {
        self.compiler.is_busy() || self.glance.is_busy() || self.results.is_busy()
    }
}

/// The searcher for a file of patterns. It is slow to build, and wanted whenever the prompt is empty.
#[derive(Default)]
struct KeptList(Option<(Settings, Searcher)>);

impl KeptList {
    fn or_compile(&mut self, typed: &str, settings: Settings) -> Result<Searcher, Mistake> {
        self.0.take_if(|(built_with, _)| *built_with != settings);
        match &self.0 {
            _ if !typed.is_empty() => compile(typed, &settings),
            Some((_, searcher)) => Ok(searcher.clone()),
            None => compile(typed, &settings).inspect(|searcher| self.0 = Some((settings, searcher.clone()))),
        }
    }
}

fn compile(typed: &str, settings: &Settings) -> Result<Searcher, Mistake> {
    let query = match &settings.key_list {
        Some(list) if typed.is_empty() => Query::parse_lines(&list.lines, &settings.query)
            .map_err(|error| Mistake { message: format!("{}: {error}", list.name), span: 0..0 }),
        _ => Query::parse(typed, &settings.query)
            .map_err(|error| Mistake { message: error.to_string(), span: error.span() }),
    };
    Searcher::new(&query?, &settings.lenses, settings.engine)
        .map_err(|error| Mistake { message: error.to_string(), span: 0..0 })
}

fn glance(searcher: Searcher, seen: Arc<Seen>, window: Range<usize>, outbox: &Outbox<Glance>) {
    let start =
        seen.as_str().floor_char_boundary(seen.seen_offset(window.start).saturating_sub(GLANCE_MARGIN));
    let end = seen.as_str().floor_char_boundary(seen.seen_offset(window.end) + GLANCE_MARGIN);
    let mut hits = Hits::default();
    // The full scan meets the same error, and reports it.
    let _ = searcher.scan(&seen, start..end, outbox.cancel_flag(), |batch| {
        hits.extend(batch.hits);
        ControlFlow::Continue(())
    });
    outbox.post(Glance { searcher, seen, hits });
}
