//! Which part of the screen is what. Drawing and the mouse both ask here.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::state::{Focus, State, View};
use super::widgets::Pane;

pub(super) const SMALLEST: Size = Size::new(32, 9);
/// In a narrower window the files pane would squeeze a book's lines, so it shows only on Tab.
const ROOM_FOR_FILES: u16 = 108;

#[derive(Clone, Copy, Debug)]
pub(super) struct Areas {
    pub(super) header: Rect,
    /// Between the header and the prompt: `files` and `main` together.
    pub(super) body: Rect,
    /// Empty when the pane is not shown.
    pub(super) files: Rect,
    pub(super) main: Rect,
    pub(super) prompt: Rect,
    pub(super) reading: Rect,
    pub(super) footer: Rect,
}

impl Areas {
    pub(super) fn of(state: &State) -> Self {
        let below = Constraint::Length(u16::from(state.view != View::Lab));
        let one = Constraint::Length(1);
        let [header, body, prompt, reading, footer] =
            Layout::vertical([one, Constraint::Fill(1), below, below, one]).areas(state.area);
        let has_room = body.width >= ROOM_FOR_FILES && state.corpus.listed().len() > 1;
        let shows_files = state.view == View::Text && (has_room || state.focus == Focus::Files);
        let files = if shows_files { (body.width / 4).clamp(28, 44).min(body.width / 2) } else { 0 };
        let [files, main] = Layout::horizontal([Constraint::Length(files), Constraint::Fill(1)]).areas(body);
        Self { header, body, files, main, prompt, reading, footer }
    }

    /// Where the view's rows are: inside its frame, and below its column heads if it has any.
    pub(super) fn list(&self, view: View) -> Rect {
        let inner = Pane::inner(self.main);
        let heads = u16::from(matches!(view, View::Words | View::Alphabet)).min(inner.height);
        Rect { y: inner.y + heads, height: inner.height - heads, ..inner }
    }
}

pub(super) fn is_too_small(area: Rect) -> bool {
    area.width < SMALLEST.width || area.height < SMALLEST.height
}
