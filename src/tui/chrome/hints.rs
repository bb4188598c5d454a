//! What the explorer has to say about the query: its reading, its mistakes, and what might help.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::query::Query;
use crate::text::Lenses;
use crate::tui::model::results::{Results, Scan};
use crate::tui::prompt::Completion;
use crate::tui::state::{Focus, Notice, State};
use crate::tui::theme::Theme;
use crate::tui::widgets::dotted;
use crate::unicode::{drawn_width, grouped, width};

const EXAMPLES: [&str; 6] = [
    "_un?bar_",
    "Demo & Kraftwerk & Poliz/Bulle",
    "?ung/heit/keit_",
    "_der ? Mann_",
    "Wissenschaft~2",
    r"/\b[A-Z]\w*k\b/",
];
/// More patterns than pens cannot be told apart by a legend.
const MOST_IN_LEGEND: usize = 6;

pub(super) fn under_prompt(state: &State, theme: Theme) -> Line<'static> {
    let room = usize::from(state.area.width).saturating_sub(4);
    match (&state.notice, &state.prompt.completion, &state.search.mistake) {
        (Some(Notice::Plain(message)), ..) => Line::raw(message.clone()),
        (Some(Notice::Done(message)), ..) => Line::styled(message.clone(), theme.success()),
        (Some(Notice::Trouble(message)), ..) => Line::styled(message.clone(), theme.error()),
        _ if state.focus == Focus::LineNumber => {
            Line::styled("a line number, or a percentage like 50%", theme.muted())
        }
        (_, Completion::Awaited, _) => Line::styled("collecting the words of the texts…", theme.muted()),
        (_, Completion::Offered { words, chosen, .. }, _) => completions(words, *chosen, room, theme),
        (.., Some(mistake)) => Line::styled(mistake.message.clone(), theme.warning()),
        _ => state
            .search
            .query()
            .map_or_else(|| examples(room, theme), |query| Line::styled(query.reading(), theme.muted())),
    }
}

fn completions(words: &[String], chosen: usize, room: usize, theme: Theme) -> Line<'static> {
    let fits = |first: &usize| {
        words[*first..=chosen].iter().map(|word| drawn_width(word) + 2).sum::<usize>() <= room
    };
    let first = (0..chosen).find(fits).unwrap_or(chosen);
    let span = |(index, word)| {
        Span::styled(format!(" {word} "), if index == chosen { theme.selected() } else { Style::new() })
    };
    words.iter().enumerate().skip(first).map(span).collect()
}

fn examples(room: usize, theme: Theme) -> Line<'static> {
    let mut used = "try".len();
    let fitting = EXAMPLES.into_iter().take_while(|example| {
        used += example.len() + 3;
        used <= room
    });
    let examples = fitting.flat_map(|example| [Span::raw("   "), Span::styled(example, theme.accent())]);
    [Span::styled("try", theme.muted())].into_iter().chain(examples).collect()
}

/// For the foot of a view: each term's count, the patterns' colours, or advice.
pub(crate) fn about_hits(state: &State, theme: Theme) -> Line<'static> {
    let Some(results) = state.search.latest() else { return Line::default() };
    let query = results.found.searcher.query();
    let is_in_vain = state.search.settled(&state.corpus).is_some_and(|results| results.len() == 0);
    match &results.scan {
        Scan::Stopped(reason) => Line::styled(reason.clone(), theme.error()),
        _ if query.is_proximity() => term_counts(results, theme),
        _ if is_in_vain && state.search.mistake.is_none() => {
            Line::styled(advice(state, query), theme.warning())
        }
        _ if (2..=MOST_IN_LEGEND).contains(&query.pattern_count()) => {
            let pen = |pattern| Span::styled(query.pattern_source(pattern).to_owned(), theme.hit(pattern));
            dotted((0..query.pattern_count()).map(pen), theme.muted())
        }
        _ => Line::default(),
    }
}

fn term_counts(results: &Results, theme: Theme) -> Line<'static> {
    let query = results.found.searcher.query();
    let term = |(term, &count): (usize, &usize)| {
        let style = if count == 0 && results.has_ended() { theme.error() } else { Style::new() };
        let source = Span::styled(query.term_source(term).to_owned(), theme.hit(term));
        [Span::raw("  "), source, Span::styled(format!(" {}", grouped(count)), style)]
    };
    results.term_counts.iter().enumerate().flat_map(term).skip(1).collect()
}

fn advice(state: &State, query: &Query) -> String {
    let (lenses, source) = (&state.settings.lenses, query.source());
    let suggestions =
        state.missing_word().map_or(&[][..], |word| state.vocabulary.suggestions(&state.corpus, word));
    let is_markup = state.corpus.file().is_some_and(|file| file.text().as_str().starts_with('<'));
    if query.has_word_edges() && width(source) > source.chars().count() {
        "Japanese and Chinese have no blanks: leave out word edges".into()
    } else if !suggestions.is_empty() {
        format!("did you mean {}?", suggestions.join(", "))
    } else if !query.ignores_case() {
        "letter case matters here; O can switch that off".into()
    } else if is_markup && !lenses.markup {
        "tags may be in the way: O, then markup".into()
    } else if !lenses.loose {
        "old spelling or accents? O, then loose".into()
    } else if !lenses.join_hyphens {
        "broken at a line end? O, then join hyphens".into()
    } else {
        "word~ finds similar words; e tries another code page".into()
    }
}

/// The names of the lenses that are on.
pub(super) fn lenses(lenses: &Lenses) -> impl Iterator<Item = &'static str> {
    let all = [
        ("columns", lenses.columns.is_some()),
        ("markup", lenses.markup),
        ("hyphens", lenses.join_hyphens),
        ("loose", lenses.loose),
    ];
    all.into_iter().filter(|&(_, is_on)| is_on).map(|(name, _)| name)
}
