//! The files pane: each open text with its hits.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::{mark_chosen, short_name};
use crate::tui::model::corpus::Status;
use crate::tui::state::{Focus, State};
use crate::tui::theme::Theme;
use crate::tui::widgets::{Pane, Pen, rows};
use crate::unicode::{drawn_width, plural};

pub(crate) fn draw(state: &State, area: Rect, buffer: &mut Buffer, theme: Theme) {
    let listed = state.corpus.listed();
    let has_keys = state.focus == Focus::Files;
    let pane = Pane {
        border: if has_keys { theme.accent() } else { theme.muted() },
        title: Span::styled(plural(listed.len(), "file"), theme.heading()).into(),
        ..Pane::default()
    };
    let inner = pane.draw(area, buffer);
    for (&number, row) in
        listed[state.files.visible(listed.len(), inner.height.into())].iter().zip(rows(inner))
    {
        let file = &state.corpus.files[number];
        let hits = state.search.hits_in(number, &file.seen).map(|hits| hits.len());
        let (count, style) = match (&file.status, hits) {
            (Status::Failed(_), _) => ("!".to_owned(), theme.error()),
            _ if file.is_loading() => ("…".to_owned(), theme.muted()),
            (_, Some(0)) => ("0".to_owned(), theme.muted()),
            (_, Some(hits)) => (crate::unicode::grouped(hits), Style::new()),
            (_, None) => (String::new(), Style::new()),
        };
        let is_current = number == state.corpus.current;
        let room = usize::from(row.width).saturating_sub(drawn_width(&count) + 3);
        let name_style = if is_current { theme.heading() } else { style };
        let mut pen = Pen::new(buffer, row);
        pen.text(if is_current { "▸" } else { " " }, theme.accent());
        pen.left(&short_name(&file.name, 0), room, name_style).skip(1).text(&count, style);
        if is_current && has_keys {
            mark_chosen(row, buffer, theme);
        }
    }
}
