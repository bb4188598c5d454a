//! The lab view: a menu of lessons, and a lesson that is stepped through, played or edited.

mod draw;
mod editor;
mod keymap;
mod menu;
mod session;

use std::cell::Cell;
use std::mem::discriminant;
use std::time::{Duration, Instant};

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use editor::Editor;
use keymap::Action;
use menu::Menu;
use ratatui::layout::{Position, Rect};
use session::Session;

use super::keys::{self, Binding, Legend};
use super::widgets::Move;
use crate::lab::fitting::{Fit, fit};
use crate::lab::{Input, Lesson, LessonError, lessons};
use crate::search::Searcher;
use crate::text::Seen;

/// The time that a step is shown while playing, in milliseconds.
const PACES: [u64; 7] = [8000, 4000, 2000, 1000, 500, 200, 50];
const USUAL_PACE: usize = 3;

enum Mode {
    Menu,
    Paused,
    Playing { due: Instant },
    Editing { editor: Editor, before: Box<Session> },
}

pub(crate) struct LabView {
    mode: Mode,
    menu: Menu,
    /// In the menu, the lesson that was open last.
    session: Session,
    /// What the lesson leaves out of the search that it was opened from.
    left_out: Vec<String>,
    pace: usize,
    /// Where the view was last drawn, for the mouse.
    area: Cell<Rect>,
}

impl LabView {
    pub(crate) fn menu() -> Self {
        let lesson = &lessons::CHAPTERS[0].1[0];
        Self { mode: Mode::Menu, ..Self::showing(lesson, lesson.example()) }
    }

    /// A lesson at its first step.
    pub(crate) fn open(lesson: &'static Lesson, input: Input) -> Result<Self, LessonError> {
        let view = Self::showing(lesson, input);
        view.session.run.as_ref().map_err(Clone::clone)?;
        Ok(view)
    }

    /// The fitting lesson on a search's query, and on the text at an offset of what it sees.
    pub(crate) fn from_search(searcher: &Searcher, seen: &Seen, at: usize) -> Self {
        fit(searcher, seen, at).map_or_else(Self::menu, |Fit { lesson, input, left_out }| Self {
            left_out,
            ..Self::showing(lesson, input)
        })
    }

    fn showing(lesson: &'static Lesson, input: Input) -> Self {
        Self {
            mode: Mode::Paused,
            menu: Menu::at(lesson),
            session: Session::new(lesson, input),
            left_out: Vec::new(),
            pace: USUAL_PACE,
            area: Cell::default(),
        }
    }

    /// Whether typed characters are text.
    pub(crate) fn is_editing(&self) -> bool {
        matches!(self.mode, Mode::Editing { .. })
    }

    fn bindings(&self) -> &'static [Binding<Action>] {
        match self.mode {
            Mode::Menu => keymap::MENU,
            Mode::Paused | Mode::Playing { .. } => keymap::LESSON,
            Mode::Editing { .. } => keymap::EDITOR,
        }
    }

    pub(crate) fn footer(&self) -> Vec<Legend> {
        keys::footer(self.bindings())
    }

    pub(crate) fn help(&self) -> Vec<Legend> {
        keys::help(self.bindings())
    }

    /// Whether the key was used.
    pub(crate) fn key(&mut self, event: KeyEvent) -> bool {
        let action = keys::action(self.bindings(), event);
        action.map(|action| self.act(action)).is_some()
            || self.edit(|editor| editor.field().handle_key(event))
    }

    pub(crate) fn paste(&mut self, pasted: &str) {
        self.edit(|editor| {
            editor.field().paste(pasted);
            true
        });
    }

    pub(crate) fn mouse(&mut self, event: MouseEvent) {
        let by = match event.kind {
            MouseEventKind::ScrollUp => -1,
            MouseEventKind::ScrollDown => 1,
            MouseEventKind::Down(MouseButton::Left) => {
                return self.click(Position::new(event.column, event.row));
            }
            _ => return,
        };
        match self.mode {
            Mode::Menu => self.act(Action::Choose(Move::Rows(by))),
            Mode::Paused | Mode::Playing { .. } => self.act(Action::Step(by)),
            Mode::Editing { .. } => {}
        }
    }

    /// The time until [`Self::tick`] has something to do.
    pub(crate) fn next_tick(&self) -> Option<Duration> {
        let Mode::Playing { due } = self.mode else { return None };
        Some(due.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn tick(&mut self) {
        if self.next_tick().is_some_and(|left| left.is_zero()) {
            self.session.go_to(self.session.step + 1);
            self.play();
        }
    }

    fn play(&mut self) {
        let due = Instant::now() + Duration::from_millis(PACES[self.pace]);
        self.mode = if self.session.is_at_end() { Mode::Paused } else { Mode::Playing { due } };
    }

    fn act(&mut self, action: Action) {
        let is_playing = matches!(self.mode, Mode::Playing { .. });
        let Session { lesson, step, .. } = self.session;
        match action {
            Action::Step(by) => {
                self.mode = Mode::Paused;
                self.session.go_to(step.saturating_add_signed(by));
            }
            Action::Phase(by) => self.session.skip_phase(by),
            Action::Play if is_playing => self.mode = Mode::Paused,
            Action::Play => {
                self.session.go_to(if self.session.is_at_end() { 0 } else { step + 1 });
                self.play();
            }
            Action::Speed(by) => {
                self.pace = self.pace.saturating_add_signed(by).min(PACES.len() - 1);
                if is_playing {
                    self.play();
                }
            }
            Action::Zoom => self.session.zoom(),
            Action::Case => {
                let input = &self.session.input;
                self.start(lesson, Input { ignore_case: !input.ignore_case, ..input.clone() });
            }
            Action::Example => self.start(lesson, lesson.example()),
            Action::Edit(part) => {
                let editor = Editor::new(lesson, &self.session.input, part);
                let mut before = Box::new(Session::new(lesson, self.session.input.clone()));
                before.go_to(step);
                self.mode = Mode::Editing { editor, before };
            }
            Action::NextField(by) => {
                if let Mode::Editing { editor, .. } = &mut self.mode {
                    editor.advance(by);
                }
            }
            // A mistake stays in sight until it is mended or undone.
            Action::Keep if self.session.run.is_err() => {}
            Action::Keep => self.start(lesson, self.session.input.clone()),
            Action::Undo => {
                if let Mode::Editing { before, .. } = std::mem::replace(&mut self.mode, Mode::Paused) {
                    self.session = *before;
                }
            }
            Action::Menu => (self.mode, self.menu) = (Mode::Menu, Menu::at(lesson)),
            Action::Choose(movement) => self.menu.go(movement, self.area.get()),
            Action::Open => self.start(self.menu.chosen(), self.input_for(self.menu.chosen())),
            Action::Back => self.mode = Mode::Paused,
        }
    }

    fn start(&mut self, lesson: &'static Lesson, input: Input) {
        if input.keys != self.session.input.keys {
            self.left_out.clear();
        }
        (self.mode, self.session) = (Mode::Paused, Session::new(lesson, input));
    }

    /// The user's own keys and text go along to a lesson of the same chapter that can take them.
    fn input_for(&self, next: &'static Lesson) -> Input {
        let Session { lesson, input, .. } = &self.session;
        let is_alike = lessons::chapter(lesson) == lessons::chapter(next)
            && discriminant(&lesson.takes) == discriminant(&next.takes)
            && lesson.takes_text() == next.takes_text();
        if is_alike && *input != lesson.example() && next.run(input).is_ok() {
            input.clone()
        } else {
            next.example()
        }
    }

    /// Changes a field, and shows what the present phase comes to with it.
    fn edit(&mut self, change: impl FnOnce(&mut Editor) -> bool) -> bool {
        let Mode::Editing { editor, before } = &mut self.mode else { return false };
        let is_used = change(editor);
        match editor.input(before.lesson, before.input.clone()) {
            Ok(input) if input == self.session.input && self.session.run.is_ok() => {}
            Ok(input) => {
                self.session = Session::new(before.lesson, input);
                self.session.go_to_end_of(before.phase());
            }
            Err(error) => self.session.run = Err(error),
        }
        is_used
    }

    fn click(&mut self, at: Position) {
        let area = self.area.get();
        match self.mode {
            Mode::Menu if self.menu.click(at, area) => self.act(Action::Open),
            Mode::Paused | Mode::Playing { .. } => {
                let track = draw::track(area);
                if track.contains(at) {
                    let share = usize::from(at.x - track.x) * self.session.steps().saturating_sub(1);
                    self.session.go_to(share.div_ceil(usize::from(track.width - 1).max(1)));
                }
            }
            Mode::Menu | Mode::Editing { .. } => {}
        }
    }
}
