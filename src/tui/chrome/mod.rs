//! The whole screen: the tabs above the view, and the prompt, the reading and the keys below it.

pub(super) mod hints;
mod prompt;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::actions;
use super::keys::{self, Legend};
use super::layout::{Areas, SMALLEST, is_too_small};
use super::state::{Focus, State, View};
use super::theme::Theme;
use super::views::{self, say};
use super::widgets::{Pen, dotted, line_cells};
use crate::report::bar;
use crate::unicode::drawn_width;

const TABS: [(View, &str); 5] = [
    (View::Text, "Text"),
    (View::Concordance, "Concordance"),
    (View::Words, "Words"),
    (View::Alphabet, "Alphabet"),
    (View::Lab, "Lab"),
];
const NAME: &str = " textlupe ";
const ROOM_FOR_ALL_TABS: u16 = 62;
const PROGRESS_CELLS: usize = 8;

pub(super) fn draw(state: &State, frame: &mut Frame, theme: Theme) {
    if is_too_small(state.area) {
        let message = format!("Too small: textlupe needs {}×{}.", SMALLEST.width, SMALLEST.height);
        return say(&message, state.area, frame.buffer_mut(), Style::new());
    }
    let (areas, buffer) = (Areas::of(state), frame.buffer_mut());
    draw_header(state, areas.header, buffer, theme);
    draw_footer(state, areas.footer, buffer, theme);
    if !areas.files.is_empty() {
        views::files::draw(state, areas.files, buffer, theme);
    }
    match state.view {
        View::Text => views::text::draw(state, areas.main, buffer, theme),
        View::Concordance => state.concordance.draw(state, &areas, buffer, theme),
        View::Words => state.words.draw(state, &areas, buffer, theme),
        View::Alphabet => state.alphabet.draw(state, &areas, buffer, theme),
        View::Lab => state.lab.draw(frame, areas.main, &theme),
    }
    let mut cursor = None;
    if state.view != View::Lab {
        cursor = prompt::draw(state, areas.prompt, frame.buffer_mut(), theme);
        Pen::new(frame.buffer_mut(), areas.reading).skip(3).line(&hints::under_prompt(state, theme));
    }
    if let Some(dialog) = &state.dialog {
        cursor = dialog.draw(state, areas.body, frame.buffer_mut(), theme);
    }
    if let Some(cursor) = cursor {
        frame.set_cursor_position(cursor);
    }
}

/// Each tab with its words and its place.
fn tabs(state: &State, header: Rect) -> impl Iterator<Item = (View, String, Rect)> {
    let has_room = header.width >= ROOM_FOR_ALL_TABS;
    let mut x = header.x + if has_room { NAME.len() as u16 } else { 0 };
    (1..).zip(TABS).map(move |(number, (view, name))| {
        let words =
            if has_room || view == state.view { format!(" {number} {name} ") } else { format!(" {number} ") };
        let area = Rect { x, width: words.len() as u16, ..header };
        x += area.width;
        (view, words, area.intersection(header))
    })
}

pub(super) fn tab_at(state: &State, header: Rect, at: Position) -> Option<View> {
    tabs(state, header).find(|(.., area)| area.contains(at)).map(|(view, ..)| view)
}

fn draw_header(state: &State, area: Rect, buffer: &mut Buffer, theme: Theme) {
    if area.width >= ROOM_FOR_ALL_TABS {
        Pen::new(buffer, area).text(NAME, theme.heading());
    }
    let mut end = area.x;
    for (view, words, tab) in tabs(state, area) {
        let mut pen = Pen::new(buffer, tab);
        match view == state.view {
            true => pen.text(&words, theme.selected().bold()),
            false => pen.text(&words[..3], theme.accent()).text(&words[3..], Style::new()),
        };
        end = tab.right();
    }
    let note = if state.corpus.is_loading() {
        let done = bar(state.corpus.progress(), PROGRESS_CELLS);
        let rest = "░".repeat(PROGRESS_CELLS - drawn_width(&done));
        vec![
            Span::styled("loading ", theme.muted()),
            Span::styled(done, theme.accent()),
            Span::styled(rest, theme.muted()),
        ]
        .into()
    } else {
        dotted(
            hints::lenses(&state.settings.lenses).map(|lens| Span::styled(lens, theme.success())),
            theme.muted(),
        )
    };
    let mut pen =
        Pen::new(buffer, Rect { x: end, width: area.right() - end, ..area }.inner(Margin::new(1, 0)));
    pen.skip(pen.room().saturating_sub(line_cells(&note))).line(&note);
}

fn draw_footer(state: &State, area: Rect, buffer: &mut Buffer, theme: Theme) {
    let general = keys::footer(actions::GENERAL);
    let (mut legends, last) = match (&state.dialog, state.focus) {
        (Some(dialog), _) => (dialog.footer(), Vec::new()),
        (None, Focus::Prompt) => (keys::footer(super::prompt::KEYS), Vec::new()),
        (None, Focus::LineNumber) => (keys::footer(&super::prompt::KEYS[..2]), Vec::new()),
        _ if state.view == View::Lab => {
            (state.lab.footer(), if state.lab.is_editing() { Vec::new() } else { general })
        }
        _ => (actions::tables(state).into_iter().flat_map(keys::footer).collect(), general),
    };
    // What does not fit gives way to help and quit.
    let width = |legend: &Legend| drawn_width(&legend.keys) + drawn_width(legend.meaning) + 3;
    while legends.iter().chain(&last).map(width).sum::<usize>() > usize::from(area.width) + 1
        && legends.pop().is_some()
    {}
    let is_roomy =
        legends.iter().chain(&last).map(|legend| width(legend) + 1).sum::<usize>() <= area.width.into();
    let mut pen = Pen::new(buffer, area);
    pen.skip(1);
    for legend in legends.iter().chain(&last) {
        pen.text(&legend.keys, theme.heading())
            .skip(1)
            .text(legend.meaning, theme.muted())
            .skip(2 + usize::from(is_roomy));
    }
}
