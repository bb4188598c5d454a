//! What opens over a view and has the keys until it is closed.

mod browser;
mod code_pages;
mod export;
mod help;
mod options;

use std::cell::Cell;
use std::path::PathBuf;

use crossterm::event::KeyCode::{Down, PageDown, PageUp, Up};
use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;

use super::keys::Key::{Code, Ctrl};
use super::keys::{Binding, Legend};
use super::model::settings::Settings;
use super::state::{Notice, State};
use super::theme::Theme;
use super::views::draw_list;
use super::widgets::{Cursor, Move, Pane, Pen};
use crate::text::CodePage;

/// The moves in a list beside a field, where letters are text.
const MOVES_WHILE_TYPING: &[Binding<Move>] = &[Binding {
    keys: &[
        (Code(Up), Move::Rows(-1)),
        (Code(Down), Move::Rows(1)),
        (Ctrl('p'), Move::Rows(-1)),
        (Ctrl('n'), Move::Rows(1)),
        (Code(PageUp), Move::HalfPages(-2)),
        (Code(PageDown), Move::HalfPages(2)),
    ],
    help: "",
    footer: "",
}];

/// What a dialog asks of the explorer.
pub(crate) enum Outcome {
    Stay,
    Close,
    Tell(Notice),
    Open(PathBuf),
    ReadIn(CodePage),
    /// The dialog stays open, so that the change can be seen and undone.
    Change(Box<Settings>),
}

pub(crate) trait Dialog {
    fn key(&mut self, key: KeyEvent, state: &State) -> Outcome;

    fn footer(&self) -> Vec<Legend>;

    /// Returns the cursor's place, if something can be typed.
    fn draw(&self, state: &State, body: Rect, buffer: &mut Buffer, theme: Theme) -> Option<Position>;

    fn paste(&mut self, _pasted: &str) {}

    fn list(&mut self) -> Option<&mut List> {
        None
    }

    /// Takes in a worker's news.
    fn settle(&mut self) -> Outcome {
        Outcome::Stay
    }

    #[cfg(test)]
    fn is_busy(&self) -> bool {
        false
    }
}

/// A list that remembers how it was last drawn, for paging and for the mouse.
#[derive(Default)]
pub(crate) struct List {
    cursor: Cursor,
    len: usize,
    area: Cell<Rect>,
}

impl List {
    fn of(len: usize) -> Self {
        Self { len, ..Self::default() }
    }

    fn at(&self) -> usize {
        self.cursor.at(self.len)
    }

    fn go(&mut self, movement: Move) {
        self.cursor.go(movement, self.len, self.area.get().height.into());
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, theme: Theme, row: impl FnMut(usize, &mut Pen)) {
        self.area.set(area);
        draw_list(self.cursor, self.len, area, buffer, theme, row);
    }
}

fn pane(title: impl Into<String>, theme: Theme) -> Pane<'static> {
    Pane {
        border: theme.accent(),
        title: Span::styled(title.into(), theme.heading()).into(),
        ..Pane::default()
    }
}

/// A typed path, in which `~/` is the home folder as in a shell.
fn with_home(typed: &str) -> PathBuf {
    typed
        .strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
        .unwrap_or_else(|| typed.into())
}

impl State {
    pub(super) fn open_help(&mut self) {
        self.dialog = Some(Box::new(help::Help::new(self)));
    }

    pub(super) fn open_browser(&mut self) {
        self.dialog = Some(Box::new(browser::Browser::new(self)));
    }

    pub(super) fn open_options(&mut self) {
        self.dialog = Some(Box::new(options::Options::new()));
    }

    pub(super) fn open_code_pages(&mut self) {
        self.dialog =
            self.corpus.file().map(|file| Box::new(code_pages::CodePages::new(file, &self.waker)) as _);
    }

    pub(super) fn open_export(&mut self) {
        match export::Export::new(self) {
            Ok(export) => self.dialog = Some(Box::new(export)),
            Err(reason) => self.notice = Some(Notice::Plain(reason.into())),
        }
    }

    pub(super) fn with_dialog(&mut self, act: impl FnOnce(&mut dyn Dialog, &Self) -> Outcome) {
        let Some(mut dialog) = self.dialog.take() else { return };
        match act(&mut *dialog, self) {
            Outcome::Stay => self.dialog = Some(dialog),
            Outcome::Close => {}
            Outcome::Tell(notice) => self.notice = Some(notice),
            Outcome::Open(path) => self.open(path),
            Outcome::ReadIn(code_page) => self.corpus.choose(code_page, &self.settings),
            Outcome::Change(settings) => {
                self.dialog = Some(dialog);
                self.change_settings(*settings);
            }
        }
    }

    pub(super) fn dialog_scroll(&mut self, movement: Move) {
        if let Some(list) = self.dialog.as_mut().and_then(|dialog| dialog.list()) {
            list.go(movement);
        }
    }

    /// A click chooses a row, and a second one is Enter.
    pub(super) fn dialog_click(&mut self, at: Position) {
        self.with_dialog(|dialog, state| {
            let is_second = dialog.list().is_some_and(|list| {
                let area = list.area.get();
                area.contains(at) && list.cursor.click((at.y - area.y).into(), list.len, area.height.into())
            });
            if is_second { dialog.key(crossterm::event::KeyCode::Enter.into(), state) } else { Outcome::Stay }
        });
    }
}
