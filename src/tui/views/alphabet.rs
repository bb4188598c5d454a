//! View 4: each character with its code, its bytes and its count.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::style::Style;
use ratatui::text::Span;

use super::{draw_list, framed, heads, orders, place_in_list, say, turned};
use crate::query;
use crate::report::{Alphabet, LetterOrder, bar};
use crate::tui::layout::Areas;
use crate::tui::model::corpus::Corpus;
use crate::tui::state::{State, View};
use crate::tui::theme::Theme;
use crate::tui::widgets::{Cursor, Pen};
use crate::tui::worker::{Derived, Outbox, Waker, aside};
use crate::unicode::{drawn_width, grouped, plural, visible_char};

pub(crate) struct AlphabetView {
    pub(crate) cursor: Cursor,
    order: LetterOrder,
    alphabet: Derived<(u64, LetterOrder), Arc<Alphabet>>,
}

impl AlphabetView {
    pub(crate) fn new(waker: &Waker) -> Self {
        Self { cursor: Cursor::default(), order: LetterOrder::default(), alphabet: Derived::new(waker) }
    }

    pub(crate) fn pursue(&mut self, corpus: &Corpus) {
        self.alphabet.receive();
        if !corpus.is_loading() {
            self.alphabet.want((corpus.version, self.order), || {
                let (texts, order) = (corpus.texts(), self.order);
                move |outbox: &Outbox<_>| outbox.post(Arc::new(aside(|| Alphabet::of(&texts, order))))
            });
        }
    }

    pub(crate) fn finished(&self, corpus: &Corpus) -> Option<&Arc<Alphabet>> {
        self.alphabet.get(&(corpus.version, self.order))
    }

    pub(crate) fn len(&self) -> usize {
        self.alphabet.latest().map_or(0, |alphabet| alphabet.letters.len())
    }

    pub(crate) fn turn_order(&mut self, step: isize) {
        (self.order, self.cursor) = (turned(&LetterOrder::ALL, &self.order, step), Cursor::default());
    }

    /// Finds this character alone, and not its other case.
    pub(crate) fn chosen_as_query(&self) -> Option<String> {
        let c = self.alphabet.latest()?.letters.get(self.cursor.at(self.len()))?.char;
        Some(match c {
            _ if c.is_whitespace() || visible_char(c) != c => format!(r"/\x{{{:X}}}/", u32::from(c)),
            _ if c.is_lowercase() || c.is_uppercase() || matches!(c, '\'' | '’') => format!("/{c}/"),
            _ => query::escape(&c.to_string()),
        })
    }

    #[cfg(test)]
    pub(crate) fn is_busy(&self) -> bool {
        self.alphabet.is_busy()
    }

    pub(crate) fn draw(&self, state: &State, areas: &Areas, buffer: &mut Buffer, theme: Theme) {
        let mut pane = framed(state, theme);
        let alphabet = self.alphabet.latest();
        let sizes =
            alphabet.map(|it| format!("  {} in {}", grouped(self.len()), plural(it.total, "character")));
        pane.title = vec![
            Span::styled("Alphabet", theme.heading()),
            Span::styled(sizes.unwrap_or_default(), theme.muted()),
        ]
        .into();
        pane.corner = orders(&LetterOrder::ALL, self.order, LetterOrder::name, areas.main.width, theme);
        let suspects =
            alphabet.map_or(0, |it| it.letters.iter().filter(|letter| letter.suspicion().is_some()).count());
        let warning = (suspects > 0)
            .then(|| format!("! marks {} that may be decoding damage", plural(suspects, "character")));
        pane.foot = Span::styled(warning.unwrap_or_default(), theme.warning()).into();
        pane.foot_corner = place_in_list(self.cursor, self.len(), theme);
        let inner = pane.draw(areas.main, buffer);
        let Some(alphabet) = alphabet else { return say("Counting…", inner, buffer, theme.muted()) };

        let first_page = alphabet.letters.first().map(|letter| letter.code_page);
        let has_one_page = alphabet.letters.iter().all(|letter| Some(letter.code_page) == first_page);
        let [sign, code, bytes, count, share] =
            [4, 9, if has_one_page { 12 } else { 22 }, drawn_width(&grouped(alphabet.most)).max(5) + 1, 9];
        let style = theme.muted();
        let mut pen = Pen::new(buffer, heads(areas));
        pen.skip(1 + sign)
            .left("code", code, style)
            .left("bytes", bytes, style)
            .right("count", count, style)
            .right("share", share, style);
        draw_list(self.cursor, self.len(), areas.list(View::Alphabet), buffer, theme, |index, pen| {
            let (letter, plain) = (&alphabet.letters[index], Style::new());
            pen.left(&letter.sign(), sign, plain.bold()).left(&letter.code_point(), code, style);
            let page = if has_one_page { "" } else { letter.code_page.name() };
            pen.left(&format!("{} {page}", letter.bytes()), bytes, style).right(
                &grouped(letter.count),
                count,
                plain,
            );
            pen.right(&format!("{:.2}%", alphabet.percent(letter)), share, style).skip(1);
            let warning = letter.suspicion().map(|why| format!(" ! {why}")).unwrap_or_default();
            let room = pen.room().saturating_sub(warning.len() + 1);
            pen.text(&bar(letter.count as f64 / alphabet.most as f64, room), theme.accent())
                .text(&warning, theme.error());
        });
    }
}
