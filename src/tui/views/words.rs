//! View 3: the forms that the query hits, or all words, with how often and where they occur.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{draw_list, framed, heads, orders, place_in_list, say, turned};
use crate::query::{self, Case};
use crate::report::{STRIP, WordList, WordOrder, bar};
use crate::tui::layout::Areas;
use crate::tui::model::corpus::Corpus;
use crate::tui::model::search::{Edition, Search};
use crate::tui::model::settings::Settings;
use crate::tui::state::{State, View};
use crate::tui::theme::Theme;
use crate::tui::widgets::{Cursor, Pen};
use crate::tui::worker::{Derived, Outbox, Waker, aside};
use crate::unicode::{drawn_width, grouped, plural};

/// What every frame needs is worked out once.
pub(crate) struct Counted {
    pub(crate) list: WordList,
    most: usize,
    tokens: usize,
    has_edits: bool,
}

pub(crate) struct WordsView {
    pub(crate) cursor: Cursor,
    order: WordOrder,
    counted: Derived<(Edition, WordOrder), Arc<Counted>>,
}

impl WordsView {
    pub(crate) fn new(waker: &Waker) -> Self {
        Self { cursor: Cursor::default(), order: WordOrder::default(), counted: Derived::new(waker) }
    }

    pub(crate) fn pursue(&mut self, search: &Search, corpus: &Corpus, settings: &Settings) {
        self.counted.receive();
        let results = search.settled(corpus).cloned();
        if corpus.is_loading() || search.is_compiling() || search.searcher.is_some() && results.is_none() {
            return self.counted.pause();
        }
        let (order, ignore_case) = (self.order, settings.query.case != Case::Exact);
        self.counted.want((search.edition, order), || {
            let texts = corpus.texts();
            move |outbox: &Outbox<_>| {
                let cancel = outbox.cancel_flag();
                let list = aside(|| {
                    let mut list = match results {
                        Some(results) => WordList::of_hits(&results.found, cancel),
                        None => WordList::of_texts(&texts, ignore_case, cancel),
                    }?;
                    list.sort(order);
                    Some(list)
                });
                let Some(list) = list else { return };
                let counts = || list.entries.iter().map(|entry| entry.count);
                let (most, tokens) = (counts().max().unwrap_or(0), counts().sum());
                outbox.post(Arc::new(Counted { has_edits: list.has_edits(), list, most, tokens }));
            }
        });
    }

    /// The list, if it belongs to the present query.
    pub(crate) fn finished(&self, search: &Search) -> Option<&Arc<Counted>> {
        self.counted.get(&(search.edition, self.order))
    }

    pub(crate) fn len(&self) -> usize {
        self.counted.latest().map_or(0, |counted| counted.list.entries.len())
    }

    pub(crate) fn turn_order(&mut self, step: isize) {
        (self.order, self.cursor) = (turned(&WordOrder::ALL, &self.order, step), Cursor::default());
    }

    pub(crate) fn chosen_as_query(&self) -> Option<String> {
        let entry = self.counted.latest()?.list.entries.get(self.cursor.at(self.len()))?;
        let pieces: Vec<_> =
            entry.form.split(' ').filter(|piece| !piece.is_empty()).map(query::escape).collect();
        let edge = if entry.is_whole { "_" } else { "" };
        (!pieces.is_empty()).then(|| format!("{edge}{}{edge}", pieces.join(" ")))
    }

    #[cfg(test)]
    pub(crate) fn is_busy(&self) -> bool {
        self.counted.is_busy()
    }

    pub(crate) fn draw(&self, state: &State, areas: &Areas, buffer: &mut Buffer, theme: Theme) {
        let mut pane = framed(state, theme);
        let noun = if state.search.searcher.is_some() { "hit" } else { "word" };
        let sizes = self
            .counted
            .latest()
            .map(|it| format!("  {} in {}", plural(self.len(), "form"), plural(it.tokens, noun)));
        pane.title = vec![
            Span::styled("Words", theme.heading()),
            Span::styled(sizes.unwrap_or_default(), theme.muted()),
        ]
        .into();
        pane.corner = orders(&WordOrder::ALL, self.order, WordOrder::name, areas.main.width, theme);
        pane.foot_corner = match self.finished(&state.search) {
            Some(_) => place_in_list(self.cursor, self.len(), theme),
            None => Line::styled("counting…", theme.warning()),
        };
        let inner = pane.draw(areas.main, buffer);
        let Some(counted) = self.counted.latest() else {
            return say("Counting…", inner, buffer, theme.muted());
        };
        if self.len() == 0 {
            return say("Nothing to list.", inner, buffer, theme.muted());
        }

        let width = usize::from(inner.width);
        let [form, count, rate] =
            [(width * 3 / 10).clamp(12, 36), drawn_width(&grouped(counted.most)).max(5) + 1, 13];
        let edits = if counted.has_edits { 7 } else { 0 };
        let files = if state.corpus.listed().len() > 1 { 7 } else { 0 };
        let rest = width.saturating_sub(form + edits + count + rate + files + 5);
        let strip = [2 * STRIP, STRIP, STRIP / 2, STRIP / 4]
            .into_iter()
            .find(|&strip| strip + strip / 8 <= rest)
            .unwrap_or(0);
        let bar_width = (rest - strip).min(40);

        let mut pen = Pen::new(buffer, heads(areas));
        let style = theme.muted();
        pen.skip(1)
            .left("form", form, style)
            .right("edits", edits, style)
            .right("count", count, style)
            .skip(1 + bar_width);
        pen.right("per million", rate, style)
            .right("files", files, style)
            .skip(2)
            .left("where", strip, style);
        draw_list(self.cursor, self.len(), areas.list(View::Words), buffer, theme, |index, pen| {
            let (entry, plain) = (&counted.list.entries[index], Style::new());
            pen.left(&entry.form, form, plain.bold());
            pen.right(&entry.edits.map(|edits| edits.to_string()).unwrap_or_default(), edits, plain);
            pen.right(&grouped(entry.count), count, plain).skip(1);
            pen.left(&bar(entry.count as f64 / counted.most as f64, bar_width), bar_width, theme.accent());
            pen.right(&format!("{:.1}", counted.list.per_million(entry)), rate, theme.muted());
            pen.right(&grouped(entry.files), files, theme.muted())
                .skip(2)
                .text(&entry.dispersion(strip), theme.ink(0));
        });
    }
}
