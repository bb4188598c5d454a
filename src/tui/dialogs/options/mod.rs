//! The options pane. It stands at the side, and each change shows in the hits at once.

mod table;

use crossterm::event::KeyCode::{Backspace, Delete, Enter, Esc, Left, Right};
use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::style::Style;
use table::{Change, SETTINGS};

use super::{Dialog, List, Outcome, pane};
use crate::tui::actions::MOVES;
use crate::tui::keys::Key::{Char, Code};
use crate::tui::keys::{self, Binding, Key, Legend};
use crate::tui::model::settings::Settings;
use crate::tui::state::State;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Field, Pen, rows, wrapped};

const WIDTH: u16 = 48;
const NAME: usize = 15;
const VALUE: usize = 15;
const HELP_ROWS: u16 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Change(isize),
    Clear,
    Close,
}

const KEYS: &[Binding<Action>] = &[
    Binding {
        keys: &[
            (Char(' '), Action::Change(1)),
            (Code(Enter), Action::Change(1)),
            (Code(Right), Action::Change(1)),
            (Char('l'), Action::Change(1)),
        ],
        help: "",
        footer: "change",
    },
    Binding {
        keys: &[(Code(Left), Action::Change(-1)), (Char('h'), Action::Change(-1))],
        help: "",
        footer: "back",
    },
    Binding {
        keys: &[(Code(Delete), Action::Clear), (Code(Backspace), Action::Clear)],
        help: "",
        footer: "",
    },
    Binding {
        keys: &[(Code(Esc), Action::Close), (Char('O'), Action::Close), (Char('q'), Action::Close)],
        help: "",
        footer: "close",
    },
];

const TYPING: &[Binding<bool>] = &[
    Binding { keys: &[(Code(Enter), true)], help: "", footer: "set; nothing switches it off" },
    Binding { keys: &[(Code(Esc), false)], help: "", footer: "cancel" },
];

pub(super) struct Options {
    list: List,
    field: Option<Field>,
    problem: Option<String>,
}

impl Options {
    pub(super) fn new() -> Self {
        Self { list: List::of(SETTINGS.len()), field: None, problem: None }
    }

    fn set(&mut self, typed: &str, mut settings: Settings) -> Outcome {
        if let Change::Type(set) = SETTINGS[self.list.at()].change {
            self.problem = set(&mut settings, typed.trim()).err();
            self.field.take_if(|_| self.problem.is_none());
        }
        Outcome::Change(settings.into())
    }
}

impl Dialog for Options {
    fn key(&mut self, key: KeyEvent, state: &State) -> Outcome {
        let (setting, mut settings) = (&SETTINGS[self.list.at()], state.settings.clone());
        self.problem = None;
        if let Some(field) = &mut self.field {
            match keys::action(TYPING, key) {
                Some(true) => {
                    let typed = field.value().to_owned();
                    return self.set(&typed, settings);
                }
                Some(false) => self.field = None,
                None => drop(field.handle_key(key)),
            }
            return Outcome::Stay;
        }
        match (keys::action(KEYS, key), &setting.change, Key::of(key)) {
            (Some(Action::Close), ..) => return Outcome::Close,
            (Some(Action::Change(by)), Change::Turn(turn), _) => {
                turn(&mut settings, by);
                return Outcome::Change(settings.into());
            }
            (Some(Action::Change(_)), Change::Type(_), _) => {
                self.field = Some(Field::new(&(setting.value)(&settings)))
            }
            (Some(Action::Clear), ..) => return self.set("", settings),
            (None, Change::Type(_), Some(Char(digit @ '0'..='9'))) => {
                self.field = Some(Field::new(&digit.to_string()))
            }
            (None, ..) => keys::action(MOVES, key).into_iter().for_each(|movement| self.list.go(movement)),
        }
        Outcome::Stay
    }

    fn paste(&mut self, pasted: &str) {
        self.field.iter_mut().for_each(|field| field.paste(pasted));
    }

    fn footer(&self) -> Vec<Legend> {
        match self.field {
            Some(_) => keys::footer(TYPING),
            None => [Legend { keys: "↓ ↑".into(), meaning: "choose" }]
                .into_iter()
                .chain(keys::footer(KEYS))
                .collect(),
        }
    }

    fn list(&mut self) -> Option<&mut List> {
        self.field.is_none().then_some(&mut self.list)
    }

    fn draw(&self, state: &State, body: Rect, buffer: &mut Buffer, theme: Theme) -> Option<Position> {
        let (width, height) =
            (WIDTH.min(body.width), (SETTINGS.len() as u16 + HELP_ROWS + 3).min(body.height));
        let mut pane = pane("Options", theme);
        let in_sight = self.list.cursor.visible(SETTINGS.len(), height.saturating_sub(HELP_ROWS + 3).into());
        pane.corner = if in_sight.end < SETTINGS.len() { "↓ more" } else { "" }.into();
        let inner = pane.draw_over(Rect { x: body.right() - width, width, height, ..body }, buffer);
        let [list, help] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(HELP_ROWS)]).spacing(1).areas(inner);
        let mut place = None;
        self.list.draw(list, buffer, theme, |index, pen| {
            let setting = &SETTINGS[index];
            let value = (setting.value)(&state.settings);
            let style = if value == (setting.value)(&Settings::default()) {
                theme.muted()
            } else {
                theme.success().bold()
            };
            pen.left(setting.name, NAME, Style::new());
            if index == self.list.at() && self.field.is_some() {
                place = Some(pen.rest());
            } else {
                pen.left(if value.is_empty() { "off" } else { &value }, VALUE, style)
                    .text(setting.flag, theme.muted());
            }
        });
        let about_engine =
            state.search.searcher.as_ref().map(|it| format!("{}: {}.", it.engine_name(), it.why()));
        let (words, style) = match (&self.problem, SETTINGS[self.list.at()].help) {
            (Some(problem), _) => (problem.as_str(), theme.error()),
            (None, "") => {
                (about_engine.as_deref().unwrap_or("The algorithm. All find the same hits."), Style::new())
            }
            (None, help) => (help, Style::new()),
        };
        let help = help.inner(Margin::new(1, 0));
        for (line, row) in wrapped(words, help.width.into()).zip(rows(help)) {
            Pen::new(buffer, row).text(line, style);
        }
        Some(self.field.as_ref()?.draw(place?, buffer, |_| Style::new().underlined()))
    }
}
