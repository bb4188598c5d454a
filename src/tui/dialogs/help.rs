//! The keys, read from the tables that dispatch them, and the query language in brief.

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;

use super::{Dialog, List, Outcome, pane};
use crate::tui::keys::{self, Legend};
use crate::tui::state::{Focus, State, View};
use crate::tui::theme::Theme;
use crate::tui::widgets::{Move, Pen, centred, rows};
use crate::tui::{actions, prompt};

const QUERIES: [(&str, &str); 14] = [
    ("kraftwerk", "anywhere, in any letter case"),
    ("_un?bar_", "_ is a word edge, ? any letters"),
    ("?ung/heit/keit_", "/ parts alternatives"),
    ("_*4_   _*2..5ig_", "so many letters"),
    ("(Atom/Kern)kraft(/e)", "every spelling of the groups"),
    ("dunkle Meer", "a phrase, over line ends too"),
    ("_der ? Mann_", "some whole words in between"),
    ("_der {0..2} Mann_", "so many words in between"),
    ("_un? | ?bar_", "either, each in its own colour"),
    ("Demo & Poliz/Bulle", "passages where the terms meet"),
    ("Wissenschaft~2", "words at most two edits away"),
    ("\"was?\"   was\\?", "signs as they are typed"),
    (r"/\b[A-Z]\w*k\b/", "a regular expression"),
    ("/kraft/i", "the same in any case"),
];
const KEY_WIDTH: usize = 24;
const COLUMN: u16 = 64;

enum Row {
    Heading(&'static str),
    Legend(Legend),
    Blank,
}

pub(super) struct Help {
    rows: Vec<Row>,
    /// Its cursor is the first row in sight.
    scroll: List,
}

impl Help {
    pub(super) fn new(state: &State) -> Self {
        let of = |tables: &[&[_]]| tables.iter().flat_map(|table| keys::help(table)).collect::<Vec<_>>();
        let queries = QUERIES.map(|(query, meaning)| Legend { keys: query.into(), meaning });
        let mut sections = vec![
            (
                "Searching",
                of(&[actions::SEARCH, actions::HITS, actions::PASSAGES, actions::TOOLS, actions::GENERAL]),
            ),
            ("Queries", queries.into()),
            ("While typing", keys::help(prompt::KEYS)),
            ("Moving", keys::help(actions::MOVES)),
            ("Text", of(&[actions::BACK, actions::TEXT, actions::SEVERAL_FILES, &actions::FILES[1..]])),
            ("Concordance", keys::help(actions::CONCORDANCE)),
            ("Words and Alphabet", keys::help(actions::COUNTS)),
            ("At all times", keys::help(actions::ALWAYS)),
        ];
        if state.view == View::Lab {
            sections.insert(0, ("Lab", state.lab.help()));
        } else if state.focus == Focus::Prompt {
            sections[..3].rotate_left(1);
        }
        let section = |(heading, legends): (_, Vec<_>)| {
            [Row::Blank, Row::Heading(heading)].into_iter().chain(legends.into_iter().map(Row::Legend))
        };
        let rows: Vec<_> = sections.into_iter().flat_map(section).skip(1).collect();
        Self { scroll: List::of(rows.len()), rows }
    }

    fn last_top(&self) -> usize {
        self.rows.len().saturating_sub(self.scroll.area.get().height.into())
    }
}

impl Dialog for Help {
    fn key(&mut self, key: KeyEvent, _: &State) -> Outcome {
        let Some(movement): Option<Move> = keys::action(actions::MOVES, key) else { return Outcome::Close };
        self.scroll.len = self.last_top() + 1;
        self.scroll.go(movement);
        Outcome::Stay
    }

    fn footer(&self) -> Vec<Legend> {
        vec![
            Legend { keys: "↓ ↑ Space".into(), meaning: "scroll" },
            Legend { keys: "Esc".into(), meaning: "close" },
        ]
    }

    fn list(&mut self) -> Option<&mut List> {
        self.scroll.len = self.last_top() + 1;
        Some(&mut self.scroll)
    }

    fn draw(&self, _: &State, body: Rect, buffer: &mut Buffer, theme: Theme) -> Option<Position> {
        let columns = if body.width >= 2 * COLUMN + 4 { 2 } else { 1 };
        let width = if columns == 1 && body.width <= 80 { body.width } else { columns * COLUMN + 4 };
        let area = centred(body, width, (self.rows.len() as u16).div_ceil(columns) + 2);
        let height = area.height.saturating_sub(2);
        self.scroll.area.set(Rect { width: 0, height: height * columns, ..area });
        let top = self.scroll.at().min(self.last_top());
        let mut pane = pane("Help", theme);
        pane.foot_corner = if top < self.last_top() { "↓ more" } else { "" }.into();
        let inner = pane.draw_over(area, buffer).inner(Margin::new(1, 0));
        let column =
            |number| rows(Rect { x: inner.x + number * COLUMN, width: inner.width / columns, ..inner });
        for (row, area) in self.rows[top..].iter().zip((0..columns).flat_map(column)) {
            let mut pen = Pen::new(buffer, area);
            match row {
                Row::Heading(heading) => pen.text(heading, Style::new().bold()),
                Row::Legend(legend) => pen
                    .skip(1)
                    .left(&legend.keys, KEY_WIDTH, theme.accent())
                    .text(legend.meaning, Style::new()),
                Row::Blank => continue,
            };
        }
        None
    }
}
