//! The prompt's row: the query, and how many hits it has.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use crate::tui::model::results::Scan;
use crate::tui::state::{Focus, State};
use crate::tui::theme::Theme;
use crate::tui::widgets::{Pen, dotted, line_cells};
use crate::unicode::{drawn_width, grouped, plural};

/// Returns the cursor's place, if something is being typed.
pub(super) fn draw(state: &State, area: Rect, buffer: &mut Buffer, theme: Theme) -> Option<Position> {
    let mut pen = Pen::new(buffer, area.inner(Margin::new(1, 0)));
    if state.focus == Focus::LineNumber {
        let field = pen.text(": ", theme.heading()).rest();
        return Some(state.line_number.draw(field, buffer, |_| Style::new()));
    }
    let is_typing = state.focus == Focus::Prompt;
    let mut field = pen.text("/ ", if is_typing { theme.heading() } else { theme.muted() }).rest();

    // The count stays; time and engine give way to a long query.
    let (mut parts, query) = (status(state, theme), state.prompt.query());
    let needed = |parts: &[Span]| line_cells(&dotted(parts.iter().cloned(), Style::new())) + 2;
    while parts.len() > 1 && drawn_width(query) + needed(&parts) > field.width.into() {
        parts.pop();
    }
    field.width -= (needed(&parts) as u16).min(field.width * 2 / 3);
    pen.skip(usize::from(field.width) + 2).line(&dotted(parts, theme.muted()));

    if let Some(list) = state.settings.key_list.as_ref().filter(|_| query.is_empty()) {
        Pen::new(buffer, field).text(&format!("the patterns in {}", list.name), theme.muted());
    }
    let mistake = state.search.mistake.as_ref().map_or(0..0, |mistake| mistake.span.clone());
    let style = |offset| match state.prompt.is_selected {
        true => theme.selected(),
        false if mistake.contains(&offset) => theme.warning().bold().underlined(),
        false => Style::new().bold(),
    };
    Some(state.prompt.field.draw(field, buffer, style)).filter(|_| is_typing)
}

fn status(state: &State, theme: Theme) -> Vec<Span<'static>> {
    let Some(results) = state.search.latest() else { return Vec::new() };
    let (searcher, count) = (&results.found.searcher, results.len());
    let noun = if searcher.query().is_proximity() { "passage" } else { "hit" };
    if state.search.settled(&state.corpus).is_none() || results.scan != Scan::Complete {
        let so_far = if state.search.results().is_some() { count } else { 0 };
        return vec![Span::styled(format!("{}+ {noun}s", grouped(so_far)), theme.muted())];
    }
    let index = state.search.current.and_then(|spot| results.index_of(spot)).filter(|_| count > 1);
    let which = index.map(|index| format!("{} of ", grouped(index + 1))).unwrap_or_default();
    let style = match (count, &state.search.mistake) {
        (_, Some(_)) => theme.muted(),
        (0, None) => theme.warning(),
        (_, None) => Style::new().bold(),
    };
    let details = [duration(results.elapsed), searcher.engine_name().to_owned()];
    let count = Span::styled(format!("{which}{}", plural(count, noun)), style);
    [count].into_iter().chain(details.map(|detail| Span::styled(detail, theme.muted()))).collect()
}

fn duration(elapsed: Duration) -> String {
    match elapsed.as_millis() {
        0 => "<1 ms".into(),
        millis @ 1..1000 => format!("{millis} ms"),
        _ => format!("{:.1} s", elapsed.as_secs_f64()),
    }
}
