//! Draws the Text view: numbered rows with their hits lit, and the scroll bar.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::report::Hits;
use crate::search::Searcher;
use crate::tui::model::corpus::{File, Status};
use crate::tui::state::{Focus, State};
use crate::tui::theme::Theme;
use crate::tui::views::marks::marks;
use crate::tui::views::{framed, say, short_name};
use crate::tui::widgets::{Glyph, Pane, Pen, advance, dotted, glyphs, rows};
use crate::unicode::{grouped, plural};

/// Hits that overlap do not end in order, so this many before a row are looked at too.
const OVERLAP_LOOKBACK: usize = 64;

pub(crate) fn draw(state: &State, area: Rect, buffer: &mut Buffer, theme: Theme) {
    let mut pane = framed(state, theme);
    if state.focus == Focus::Files {
        pane.border = theme.muted();
    }
    let Some(file) = state.corpus.file() else {
        return say("No text is open. Press o to open one.", pane.draw(area, buffer), buffer, theme.muted());
    };
    describe(&mut pane, state, file, area.width, theme);
    let inner = pane.draw(area, buffer);
    match &file.status {
        Status::Failed(reason) => say(reason, inner, buffer, theme.error()),
        Status::Ready if file.text().as_str().is_empty() => {
            say("This file is empty.", inner, buffer, theme.muted())
        }
        _ => {
            draw_rows(state, file, inner, buffer, theme);
            let bar = Rect { x: area.right() - 1, width: 1, ..area.inner(Margin::new(0, 1)) };
            draw_scroll_bar(state, file, bar, buffer, theme);
        }
    }
}

fn describe(pane: &mut Pane, state: &State, file: &File, width: u16, theme: Theme) {
    pane.title = Span::styled(short_name(&file.name, usize::from(width) / 2), theme.heading()).into();
    let text = file.text();
    if text.as_str().is_empty() {
        return;
    }
    let origin = text.origin();
    let style = if origin.is_doubtful() { theme.warning() } else { theme.muted() };
    let damage = (text.damage() > 0)
        .then(|| Span::styled(format!("{} undecodable", grouped(text.damage())), theme.warning()));
    let code_page = Span::styled(format!("{} ({origin})", text.code_page()), style);
    pane.corner = dotted(damage.into_iter().chain([code_page]), theme.muted());

    let (window, listed) = (state.text.window(), state.corpus.listed());
    let number = listed.partition_point(|&file| file <= state.corpus.current);
    let which = (listed.len() > 1).then(|| format!("file {} of {}", grouped(number), grouped(listed.len())));
    let how_far = match file.status {
        Status::Unread => "loading".to_owned(),
        _ => format!(
            "{}% of {}",
            (window.end + 1).min(text.as_str().len()) * 100 / text.as_str().len(),
            plural(text.line_count(), "line")
        ),
    };
    pane.foot_corner =
        dotted(which.into_iter().chain([how_far]).map(Span::raw), Style::new()).style(theme.muted());
}

fn draw_rows(state: &State, file: &File, area: Rect, buffer: &mut Buffer, theme: Theme) {
    let (view, text) = (&state.text, file.text().as_str());
    let current = state.search.current.filter(|spot| spot.start.file == state.corpus.current);
    let painter = Painter {
        file,
        lit: state.search.lit(state.corpus.current, &file.seen),
        current: current.map(|spot| spot.range()),
        theme,
    };
    let mut line = file.text().position(view.window().start).line;
    for (index, (row, area)) in view.rows.iter().zip(rows(area)).enumerate() {
        let begins_line = row.start == 0 || text.as_bytes()[row.start - 1] == b'\n';
        line += usize::from(begins_line && index > 0);
        let mut pen = Pen::new(buffer, area);
        if begins_line || index == 0 {
            let has_current = current.is_some_and(|spot| (row.start..=row.end).contains(&spot.start.offset));
            let style = if has_current { theme.heading() } else { theme.muted() };
            pen.right(&line.to_string(), view.gutter.number, style).skip(1);
            pen.left(file.seen.label(row.start).unwrap_or_default(), view.gutter.label, theme.accent());
        }
        let mut pen = Pen::new(buffer, area);
        painter.row(pen.skip(view.gutter.width()), row.clone(), view.left, view.wraps);
    }
}

struct Painter<'a> {
    file: &'a File,
    lit: Option<(&'a Searcher, &'a Hits)>,
    current: Option<Range<usize>>,
    theme: Theme,
}

impl Painter<'_> {
    fn row(&self, pen: &mut Pen, row: Range<usize>, left: usize, wraps: bool) {
        let text = self.file.text().as_str();
        let right = left + pen.room();
        let mut end = 0;
        let placed = glyphs(&text[row.clone()]).map(|glyph| {
            let start = end;
            end += advance(&glyph, start);
            (start..end, glyph)
        });
        let mut placed = placed.skip_while(|(columns, _)| columns.start < left).peekable();
        let in_sight: Vec<(Range<usize>, Glyph)> =
            std::iter::from_fn(|| placed.next_if(|(columns, _)| columns.end <= right)).collect();
        let cut = placed.peek().map(|(_, glyph)| row.start + glyph.offset);
        let start = in_sight.first().map_or(cut.unwrap_or(row.end), |(_, glyph)| row.start + glyph.offset);
        // A hit on the line end lights one more cell.
        let has_line_end = cut.is_none() && text[row.end..].starts_with('\n');
        let styles = self.styles(start..cut.unwrap_or(row.end) + usize::from(has_line_end));

        pen.skip(in_sight.first().map_or(0, |(columns, _)| columns.start - left));
        let is_cut = cut.is_some() && !wraps;
        for (columns, glyph) in &in_sight[..in_sight.len().saturating_sub(is_cut.into())] {
            let bytes = &styles[row.start + glyph.offset - start..][..glyph.source.len()];
            let style = bytes.iter().find(|style| **style != Style::new()).copied().unwrap_or_default();
            if glyph.source == "\t" {
                pen.text(&" ".repeat(columns.len()), style);
            } else {
                pen.glyph(glyph, style);
            }
        }
        if is_cut {
            pen.right("›", pen.room(), self.theme.accent());
        } else if has_line_end && pen.room() > 0 && (left == 0 || !in_sight.is_empty()) {
            pen.text(" ", styles[styles.len() - 1]);
        }
    }

    /// The style of each byte in the range.
    fn styles(&self, shown: Range<usize>) -> Vec<Style> {
        let seen = &self.file.seen;
        let mut styles = vec![Style::new(); shown.len()];
        let mut paint = |range: Range<usize>, style| {
            let within = |offset: usize| offset.clamp(shown.start, shown.end) - shown.start;
            styles[within(range.start)..within(range.end)].fill(style);
        };
        seen.hidden(shown.clone()).into_iter().for_each(|range| paint(range, self.theme.muted()));
        let Some((searcher, hits)) = self.lit else { return styles };

        let (start, end) = (seen.seen_offset(shown.start), seen.seen_offset(shown.end));
        let overlaps = searcher.query().options().overlapping;
        let first = hits.partition_point(|hit| hit.range().start < start);
        let first = first.saturating_sub(if overlaps { OVERLAP_LOOKBACK } else { 1 });
        let near = (first..hits.len()).map(|index| hits.get(index)).take_while(|hit| hit.range().start < end);
        let is_current = |shown: Range<usize>| {
            // While a word is being typed its hit grows, and stays the current one.
            self.current
                .as_ref()
                .is_some_and(|it| it.start == shown.start && (it.end == shown.end || !overlaps))
        };
        let near = near.filter(|hit| hit.range().end > start);
        let mut near: Vec<_> = near.map(|hit| (is_current(seen.shown_range(hit.range())), hit)).collect();
        near.sort_by_key(|&(is_current, _)| is_current);
        for (is_current, hit) in near {
            for (range, style) in marks(searcher, seen, hit, is_current, self.theme) {
                let range = range.start.max(start)..range.end.min(end);
                if range.start < range.end {
                    seen.shown_parts(range).into_iter().for_each(|part| paint(part, style));
                }
            }
        }
        styles
    }
}

/// The window as a thumb on the right border, and a mark for each part of the file that has hits.
fn draw_scroll_bar(state: &State, file: &File, bar: Rect, buffer: &mut Buffer, theme: Theme) {
    let (text, window) = (file.text().as_str(), state.text.window());
    let hits = state.search.hits_in(state.corpus.current, &file.seen);
    let fits = window.start == 0 && window.end + 1 >= text.len();
    let offset = |cell: usize| text.floor_char_boundary(text.len() * cell / usize::from(bar.height));
    for (cell, area) in rows(bar).enumerate().filter(|_| !fits) {
        let part = offset(cell)..offset(cell + 1);
        let first_hit = hits.and_then(|hits| {
            let before = |shown| hits.partition_point(|hit| hit.range().start < file.seen.seen_offset(shown));
            (before(part.start)..before(part.end)).next().map(|index| hits.get(index))
        });
        let is_proximity = state.search.query().is_some_and(|query| query.is_proximity());
        let ink = first_hit.map(|hit| theme.ink(if is_proximity { 0 } else { hit.pattern() }));
        let mark = match (part.start <= window.end && window.start < part.end, ink) {
            (true, _) => Span::styled("█", theme.accent()),
            (false, Some(ink)) => Span::styled("■", ink),
            (false, None) => continue,
        };
        buffer[area.as_position()].reset();
        Pen::new(buffer, area).line(&Line::from(mark));
    }
}
