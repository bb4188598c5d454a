//! Draws the concordance, with the hits in one column.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Concordance, sorts};
use crate::report::{Found, Kwic, Row, Sort, flowing};
use crate::tui::layout::Areas;
use crate::tui::state::State;
use crate::tui::theme::Theme;
use crate::tui::views::marks::marks;
use crate::tui::views::{WIDEST_LABEL, framed, orders, place_in_list, say, short_name};
use crate::tui::widgets::{Pen, glyphs, rows};
use crate::unicode::{drawn_width, grouped};

/// The cells of the columns before the text, and of the left context.
#[derive(Clone, Copy)]
struct Widths {
    name: usize,
    place: usize,
    left: usize,
}

impl Concordance {
    pub(crate) fn draw(&self, state: &State, areas: &Areas, buffer: &mut Buffer, theme: Theme) {
        let mut pane = framed(state, theme);
        let sort = self.sort(&state.search);
        pane.title = Span::styled("Concordance", theme.heading()).into();
        pane.corner = orders(sorts(&state.search), sort, Sort::name, areas.main.width, theme);
        pane.foot_corner = match self.listing.as_ref().map_or(0, |listing| listing.dropped.len()) {
            _ if self.sorted.is_busy() => Line::styled("sorting…", theme.warning()),
            0 => place_in_list(self.cursor, self.len(), theme),
            dropped => Line::styled(
                format!("{} kept, {} dropped", grouped(self.len()), grouped(dropped)),
                theme.warning(),
            ),
        };
        let area = pane.draw(areas.main, buffer);
        let Some(listing) = &self.listing else {
            return say(
                "Press / and type a query to see each hit in its context.",
                area,
                buffer,
                theme.muted(),
            );
        };
        if listing.len() == 0 && self.is_final {
            return say("Nothing to list.", area, buffer, theme.muted());
        }
        let (found, widths) =
            (&listing.results.found, widths(state, &listing.results.found, area.width.into()));
        for (index, area) in self.cursor.visible(listing.len(), area.height.into()).zip(rows(area)) {
            if let Some(row) = listing.row(index) {
                draw_row(found, row, index == self.cursor.at(listing.len()), widths, area, buffer, theme);
            }
        }
    }
}

fn widths(state: &State, found: &Found, width: usize) -> Widths {
    let with_hits = || found.files.iter().filter(|file| file.hits.len() > 0);
    let longest_name =
        with_hits().take(100).map(|file| drawn_width(&short_name(&file.name, 0))).max().unwrap_or(0);
    let name = if state.corpus.listed().len() > 1 { longest_name.min(width / 7) + 1 } else { 0 };
    let place = match state.settings.lenses.label {
        Some(label) => label.width().min(WIDEST_LABEL),
        None => with_hits().map(|file| file.seen.text().line_count()).max().unwrap_or(0).to_string().len(),
    };
    let text = width.saturating_sub(name + place + 3);
    // A passage is long, and is the part to be read.
    Widths { name, place, left: if found.searcher.query().is_proximity() { text / 8 } else { text * 3 / 7 } }
}

fn draw_row(
    found: &Found,
    row: Row,
    is_chosen: bool,
    widths: Widths,
    area: Rect,
    buffer: &mut Buffer,
    theme: Theme,
) {
    let (file, hit) = (found.file(row), found.hit(row));
    let (seen, mut pen) = (&file.seen, Pen::new(buffer, area));
    let start = seen.shown_range(hit.range()).start;
    let place = seen.label(start).map_or_else(|| seen.text().position(start).line.to_string(), str::to_owned);
    let style = if is_chosen { theme.heading() } else { theme.muted() };
    pen.text(if is_chosen { "▸" } else { " " }, style);
    if widths.name > 0 {
        pen.left(&short_name(&file.name, 0), widths.name - 1, style).skip(1);
    }
    pen.right(&place, widths.place, style).skip(2);

    let kwic = Kwic::of(seen, hit, pen.room());
    let mut used = 0;
    let fitting = glyphs(&kwic.left).rev().take_while(|glyph| {
        used += glyph.width;
        used <= widths.left
    });
    let left = fitting.last().map_or("", |first| &kwic.left[first.offset..]);
    let context = if is_chosen { Style::new().bold() } else { Style::new() };
    pen.right(left, widths.left, context);

    let hit_start = seen.readable_range(hit.range()).start;
    let in_hit = |range| {
        let Range { start, end } = seen.readable_range(range);
        start - hit_start..end - hit_start
    };
    let marks = marks(&found.searcher, seen, hit, is_chosen, theme).into_iter();
    let marks: Vec<_> = marks.map(|(range, style)| (in_hit(range), style)).collect();
    let in_reach = &kwic.hit[..kwic.hit.floor_char_boundary(64 * pen.room())];
    let mut was_blank = false;
    for glyph in glyphs(in_reach) {
        let style = marks.iter().rfind(|(range, _)| range.contains(&glyph.offset)).map(|&(_, style)| style);
        let is_blank = flowing(glyph.source) == " ";
        let is_repeated = std::mem::replace(&mut was_blank, is_blank) && is_blank;
        let shown = if is_blank { glyphs(" ").next().unwrap_or(glyph) } else { glyph };
        if !is_repeated && !pen.glyph(&shown, style.unwrap_or_default()) {
            return;
        }
    }
    glyphs(&kwic.right).all(|glyph| pen.glyph(&glyph, context));
}
