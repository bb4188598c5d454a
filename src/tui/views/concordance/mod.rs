//! View 2: a row for each hit, in a chosen order, without those that the user has dropped.

mod draw;

use std::sync::Arc;

use super::turned;
use crate::report::{Row, Sort, sorted_rows};
use crate::tui::model::corpus::Corpus;
use crate::tui::model::results::{Results, Spot};
use crate::tui::model::search::{Edition, Search};
use crate::tui::widgets::Cursor;
use crate::tui::worker::{Derived, Outbox, Waker, aside};

/// So few rows are sorted before the eye could see them by place.
const SORTED_AT_ONCE: usize = 20_000;

/// Results in an order. It is cheap to clone.
#[derive(Clone)]
pub(crate) struct Listing {
    pub(crate) results: Arc<Results>,
    /// `None` for the order of the text.
    rows: Option<Arc<Vec<Row>>>,
    /// The places in that order which are left out, ascending.
    dropped: Vec<usize>,
}

impl Listing {
    pub(crate) fn by_place(results: &Arc<Results>) -> Self {
        Self { results: results.clone(), rows: None, dropped: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.results.len() - self.dropped.len()
    }

    pub(crate) fn row(&self, index: usize) -> Option<Row> {
        let place = self.place(index);
        self.rows.as_ref().map_or_else(|| self.results.row(place), |rows| rows.get(place).copied())
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> {
        let by_place = self.results.found.rows().take(if self.rows.is_none() { usize::MAX } else { 0 });
        let all = by_place.chain(self.rows.iter().flat_map(|rows| rows.iter().copied())).enumerate();
        all.filter(|(place, _)| self.dropped.binary_search(place).is_err()).map(|(_, row)| row)
    }

    fn place(&self, index: usize) -> usize {
        self.dropped.iter().fold(index, |place, &dropped| place + usize::from(dropped <= place))
    }

    fn index(&self, place: usize) -> usize {
        place - self.dropped.partition_point(|&dropped| dropped < place)
    }

    fn place_of(&self, spot: Spot) -> Option<usize> {
        let by_place = self.results.index_of(spot)?;
        let row = self.results.row(by_place)?;
        self.rows.as_ref().map_or(Some(by_place), |rows| rows.iter().position(|&other| other == row))
    }

    fn is_like(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.results, &other.results)
            && self.rows.as_ref().map(Arc::as_ptr) == other.rows.as_ref().map(Arc::as_ptr)
    }
}

pub(crate) struct Concordance {
    pub(crate) cursor: Cursor,
    pub(crate) listing: Option<Listing>,
    /// Whether the listing has all hits, in the chosen order.
    pub(crate) is_final: bool,
    /// For hits, and for passages.
    sorts: [Sort; 2],
    sorted: Derived<(Edition, Sort), Listing>,
    /// The latest last. They stay dropped under another query, for a user who is refining it.
    dropped: Vec<Spot>,
    wanted: Option<Spot>,
}

fn has_passages(search: &Search) -> bool {
    search.query().is_some_and(|query| query.is_proximity())
}

fn sorts(search: &Search) -> &'static [Sort] {
    &Sort::ALL[..Sort::ALL.len() - usize::from(!has_passages(search))]
}

impl Concordance {
    pub(crate) fn new(waker: &Waker) -> Self {
        Self {
            cursor: Cursor::default(),
            listing: None,
            is_final: false,
            sorts: [Sort::Place, Sort::Density],
            sorted: Derived::new(waker),
            dropped: Vec::new(),
            wanted: None,
        }
    }

    fn sort(&self, search: &Search) -> Sort {
        self.sorts[usize::from(has_passages(search))]
    }

    pub(crate) fn turn_sort(&mut self, step: isize, search: &Search) {
        self.sorts[usize::from(has_passages(search))] = turned(sorts(search), &self.sort(search), step);
        self.rewind();
    }

    pub(crate) fn pursue(&mut self, search: &Search, corpus: &Corpus, height: usize) {
        let (sort, settled) = (self.sort(search), search.settled(corpus));
        let key = (search.edition, sort);
        self.sorted.receive();
        match settled.filter(|_| sort != Sort::Place) {
            Some(results) => self.sorted.want(key, || {
                let listing = Listing::by_place(results);
                move |outbox: &Outbox<_>| {
                    if let Some(rows) =
                        aside(|| sorted_rows(&listing.results.found, sort, outbox.cancel_flag()))
                    {
                        outbox.post(Listing { rows: Some(Arc::new(rows)), ..listing });
                    }
                }
            }),
            None => self.sorted.pause(),
        }
        let sorted = self.sorted.get(&key).filter(|_| sort != Sort::Place);
        self.is_final = sorted.is_some() || sort == Sort::Place && settled.is_some();
        let is_brief = |results: &Arc<Results>| {
            sort != Sort::Place && results.has_ended() && results.len() <= SORTED_AT_ONCE
        };
        let next = match (sorted, search.latest()) {
            (Some(sorted), _) => Some(sorted.clone()),
            (None, Some(results)) if is_brief(results) && self.listing.is_some() => return,
            (None, results) => results.map(Listing::by_place),
        };
        if !next.as_ref().zip(self.listing.as_ref()).is_some_and(|(next, shown)| next.is_like(shown)) {
            // Freeing ten million rows would hold up a frame.
            let old = std::mem::replace(&mut self.listing, next);
            rayon::spawn(move || drop(old));
            self.leave_out_dropped();
        }
        // In another order, its top says more than the current hit's neighbours.
        if let Some(spot) = self.wanted.take_if(|_| self.is_final).filter(|_| sort == Sort::Place) {
            self.select(spot, height);
        }
    }

    fn leave_out_dropped(&mut self) {
        if let Some(listing) = &mut self.listing {
            listing.dropped = self.dropped.iter().filter_map(|&spot| listing.place_of(spot)).collect();
            listing.dropped.sort_unstable();
        }
    }

    fn select(&mut self, spot: Spot, height: usize) {
        if let Some((listing, place)) =
            self.listing.as_ref().and_then(|listing| Some((listing, listing.place_of(spot)?)))
        {
            self.cursor.select(listing.index(place), listing.len(), height);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.listing.as_ref().map_or(0, Listing::len)
    }

    pub(crate) fn chosen(&self) -> Option<Spot> {
        let listing = self.listing.as_ref()?;
        Some(listing.results.spot(listing.row(self.cursor.at(listing.len()))?))
    }

    pub(crate) fn return_to(&mut self, spot: Option<Spot>) {
        self.wanted = spot;
    }

    pub(crate) fn rewind(&mut self) {
        (self.cursor, self.wanted) = (Cursor::default(), None);
    }

    pub(crate) fn drop_chosen(&mut self) {
        if let (Some(spot), Some(listing)) = (self.chosen(), &mut self.listing) {
            let place = listing.place(self.cursor.at(listing.len()));
            listing.dropped.insert(listing.dropped.partition_point(|&other| other < place), place);
            self.dropped.push(spot);
        }
    }

    /// Brings back the latest of the dropped hits that this list would have.
    pub(crate) fn restore(&mut self, height: usize) -> bool {
        let is_listed =
            |&spot: &Spot| self.listing.as_ref().is_some_and(|it| it.results.index_of(spot).is_some());
        let Some(latest) = self.dropped.iter().rposition(is_listed) else { return false };
        let spot = self.dropped.remove(latest);
        self.leave_out_dropped();
        self.select(spot, height);
        true
    }

    #[cfg(test)]
    pub(crate) fn is_busy(&self) -> bool {
        self.sorted.is_busy()
    }
}
