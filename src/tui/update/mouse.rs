//! The wheel scrolls what it is over, and a click selects.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use crate::tui::actions::Action;
use crate::tui::chrome;
use crate::tui::layout::Areas;
use crate::tui::model::results::{Place, Spot};
use crate::tui::state::{Focus, State, View};
use crate::tui::widgets::{Move, Pane};

const WHEEL_ROWS: isize = 3;

impl State {
    pub(super) fn mouse(&mut self, mouse: MouseEvent) {
        let (areas, at) = (Areas::of(self), Position::new(mouse.column, mouse.row));
        let is_click = mouse.kind == MouseEventKind::Down(MouseButton::Left);
        let wheel = match mouse.kind {
            MouseEventKind::ScrollDown => Some(Move::Scroll(WHEEL_ROWS)),
            MouseEventKind::ScrollUp => Some(Move::Scroll(-WHEEL_ROWS)),
            _ => None,
        };
        let on_scroll_bar =
            self.view == View::Text && at.x + 1 == areas.main.right() && areas.main.contains(at);
        match wheel {
            Some(movement) if self.dialog.is_some() => self.dialog_scroll(movement),
            None if self.dialog.is_some() && is_click => self.dialog_click(at),
            None if self.dialog.is_some() => {}
            _ if self.view == View::Lab && areas.body.contains(at) => self.lab.mouse(mouse),
            Some(movement) if areas.files.contains(at) => {
                self.go_through_files(Move::Rows(movement.rows(0).signum()))
            }
            Some(movement) => self.go_in_view(movement),
            None if on_scroll_bar && (is_click || mouse.kind == MouseEventKind::Drag(MouseButton::Left)) => {
                self.go_to_share(areas.list(View::Text), at.y);
            }
            None if is_click => self.click(&areas, at),
            None => {}
        }
    }

    fn click(&mut self, areas: &Areas, at: Position) {
        self.notice = None;
        if areas.prompt.contains(at) {
            if self.focus != Focus::Prompt {
                self.act(Action::Search);
            }
            self.prompt.is_selected = false;
            return;
        }
        if self.focus == Focus::Prompt {
            self.keep_query();
        }
        let (files, list) = (Pane::inner(areas.files), areas.list(self.view));
        if let Some(view) = chrome::tab_at(self, areas.header, at) {
            self.act(Action::Show(view));
        } else if files.contains(at) {
            self.files.click((at.y - files.y).into(), self.corpus.listed().len(), files.height.into());
            self.turn_to_chosen_file();
        } else if list.contains(at) {
            self.focus = Focus::View;
            self.click_in_view((at.x - list.x).into(), (at.y - list.y).into(), list.height.into());
        }
    }

    fn click_in_view(&mut self, x: usize, y: usize, height: usize) {
        if let Some((cursor, len)) = self.list() {
            return if cursor.click(y, len, height) { self.choose() } else { self.follow_concordance() };
        }
        let offset = self.corpus.file().and_then(|file| self.text.offset_at(file, x, y));
        let hit = offset.zip(self.search.results()).and_then(|(offset, results)| {
            let start = Place { file: self.corpus.current, offset };
            let last_before = results.count_before(Spot { start, end: usize::MAX }).checked_sub(1)?;
            let spot = results.spot(results.row(last_before)?);
            (spot.start.file == start.file && spot.range().contains(&offset)).then_some(spot)
        });
        self.search.current = hit.or(self.search.current);
    }

    fn go_to_share(&mut self, bar: Rect, y: u16) {
        let Some(file) = self.corpus.file() else { return };
        let cell = usize::from(y.saturating_sub(bar.y));
        let offset = file.text().as_str().len() * cell / usize::from(bar.height.max(1));
        self.search.seek = None;
        self.go_to(Place { file: self.corpus.current, offset });
    }
}
