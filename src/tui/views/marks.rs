//! The styles of a hit's parts, the same in the text and in the concordance.

use std::ops::Range;

use ratatui::style::Style;

use crate::search::{Hit, Searcher};
use crate::text::Seen;
use crate::tui::theme::Theme;

/// A longer hit is lit in one style: to find its parts would cost more than the window shows.
const LONGEST_DETAILED: usize = 4096;

/// Ranges of the seen text with their styles. A later one lies over an earlier.
pub(super) fn marks(
    searcher: &Searcher,
    seen: &Seen,
    hit: Hit,
    is_current: bool,
    theme: Theme,
) -> Vec<(Range<usize>, Style)> {
    let query = searcher.query();
    let detail = (hit.range().len() <= LONGEST_DETAILED).then(|| searcher.detail(seen, hit));
    if query.is_proximity() {
        let terms = detail.into_iter().flat_map(|detail| detail.terms);
        let terms = terms.map(|term| (term.range(), theme.hit(query.term_of(term.pattern())).bold()));
        return std::iter::once((hit.range(), theme.passage(is_current))).chain(terms).collect();
    }
    let (known, gap) = match is_current {
        true => (theme.current_hit(), theme.current_gap()),
        false => (theme.hit(hit.pattern()), theme.gap(hit.pattern())),
    };
    let gaps = detail.into_iter().flat_map(|detail| detail.gaps).map(|range| (range, gap));
    std::iter::once((hit.range(), known.bold())).chain(gaps).collect()
}
