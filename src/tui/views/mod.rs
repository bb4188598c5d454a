//! The views, and what they have in common.

pub(super) mod alphabet;
pub(super) mod concordance;
pub(super) mod files;
mod marks;
pub(super) mod text;
pub(super) mod words;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::chrome::hints;
use super::layout::Areas;
use super::state::{Focus, State};
use super::theme::Theme;
use super::widgets::{Cursor, Pane, Pen, centred, dotted, rows, wrapped};
use crate::unicode::{drawn_width, grouped};

/// The cells of a line's reference.
const WIDEST_LABEL: usize = 16;

/// A view's frame, with what there is to say about the search along its foot.
fn framed(state: &State, theme: Theme) -> Pane<'static> {
    let has_keys = state.focus == Focus::View && state.dialog.is_none();
    let border = if has_keys { theme.accent() } else { theme.muted() };
    Pane { border, foot: hints::about_hits(state, theme), ..Pane::default() }
}

/// A message in the middle of an empty area.
pub(super) fn say(message: &str, area: Rect, buffer: &mut Buffer, style: Style) {
    let lines: Vec<_> = wrapped(message, area.width.saturating_sub(2).into()).collect();
    for (line, row) in lines.iter().zip(rows(centred(area, area.width, lines.len() as u16))) {
        Pen::new(buffer, centred(row, drawn_width(line) as u16, 1)).text(line, style);
    }
}

/// A path, without its folders if it does not fit.
pub(super) fn short_name(name: &str, room: usize) -> String {
    let file_name = name.rsplit(std::path::is_separator).next().unwrap_or(name);
    if drawn_width(name) <= room { name } else { file_name }.to_owned()
}

/// The orders that a list can have, with the chosen one marked; in a narrow pane only that one.
fn orders<T: Copy + PartialEq>(
    all: &[T],
    chosen: T,
    name: fn(T) -> &'static str,
    width: u16,
    theme: Theme,
) -> Line<'static> {
    let span = |&order: &T| match order == chosen {
        true => Span::styled(format!("▾{}", name(order)), theme.heading()),
        false => Span::styled(name(order), theme.muted()),
    };
    dotted(all.iter().filter(|&&order| width >= 78 || order == chosen).map(span), theme.muted())
}

fn place_in_list(cursor: Cursor, len: usize, theme: Theme) -> Line<'static> {
    let place = (len > 0).then(|| format!("row {} of {}", grouped(cursor.at(len) + 1), grouped(len)));
    Line::styled(place.unwrap_or_default(), theme.muted())
}

/// The row for the heads of a list's columns.
fn heads(areas: &Areas) -> Rect {
    Rect { height: 1, ..Pane::inner(areas.main) }
}

/// Has each row in sight drawn, and marks the chosen one.
pub(super) fn draw_list(
    cursor: Cursor,
    len: usize,
    area: Rect,
    buffer: &mut Buffer,
    theme: Theme,
    mut draw_row: impl FnMut(usize, &mut Pen),
) {
    for (index, row) in cursor.visible(len, area.height.into()).zip(rows(area)) {
        draw_row(index, Pen::new(buffer, row).skip(1));
        if index == cursor.at(len) {
            mark_chosen(row, buffer, theme);
        }
    }
}

/// The choice that lies `step` further, going round.
pub(super) fn turned<T: Clone + PartialEq>(all: &[T], chosen: &T, step: isize) -> T {
    let index = all.iter().position(|choice| choice == chosen).unwrap_or(0);
    all[(index as isize + step).rem_euclid(all.len() as isize) as usize].clone()
}

/// Lays the selection's colours over a row that has been drawn.
fn mark_chosen(row: Rect, buffer: &mut Buffer, theme: Theme) {
    buffer.set_style(row, theme.selected());
}
