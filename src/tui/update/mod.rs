//! From a key, a paste or a click to the next state.

mod lists;
mod mouse;

use crossterm::event::{Event, KeyCode, KeyEvent};

use super::LabView;
use super::actions::{self, Action};
use super::events::Request;
use super::keys::{self, Key};
use super::layout::Areas;
use super::model::results::{Place, Spot};
use super::model::search::Seek;
use super::state::{Focus, Notice, State, View};
use super::widgets::{Field, Move};
use crate::query::Near;

/// The windows that `+` and `-` step through.
const WINDOWS: [usize; 18] = [1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1000];

impl State {
    /// Returns what the event loop has to do about it.
    pub(super) fn update(&mut self, input: &Event) -> Option<Request> {
        let request = match input {
            Event::Key(key) if !key.is_release() => self.key(*key),
            Event::Paste(pasted) => {
                self.paste(pasted);
                None
            }
            Event::Mouse(mouse) => {
                self.mouse(*mouse);
                None
            }
            _ => None,
        };
        // The next key may follow before the next frame.
        self.lay_out();
        request
    }

    fn key(&mut self, key: KeyEvent) -> Option<Request> {
        self.notice = None;
        if let Some(request) = keys::action(actions::ALWAYS, key) {
            return Some(request);
        }
        match self.focus {
            _ if self.dialog.is_some() => self.with_dialog(|dialog, state| dialog.key(key, state)),
            Focus::Prompt => self.prompt_key(key),
            Focus::LineNumber => self.line_number_key(key),
            _ if self.view == View::Lab && self.lab.key(key) => {}
            Focus::View | Focus::Files => {
                let mut tables = actions::tables(self).into_iter().chain([actions::SEARCH, actions::GENERAL]);
                if let Some(action) = tables.find_map(|table| keys::action(table, key)) {
                    return self.act(action);
                }
                self.go(keys::action(actions::MOVES, key)?);
            }
        }
        None
    }

    fn paste(&mut self, pasted: &str) {
        self.notice = None;
        match self.focus {
            _ if self.dialog.is_some() => self.dialog.iter_mut().for_each(|dialog| dialog.paste(pasted)),
            _ if self.view == View::Lab => self.lab.paste(pasted),
            Focus::LineNumber => self.line_number.paste(pasted),
            Focus::Prompt => self.prompt_paste(pasted),
            Focus::View | Focus::Files => {
                self.act(Action::Search);
                self.prompt_paste(pasted);
            }
        }
    }

    fn act(&mut self, action: Action) -> Option<Request> {
        match action {
            Action::Search => {
                if matches!(self.view, View::Lab | View::Alphabet) {
                    self.show(View::Text);
                }
                self.begin_typing();
            }
            Action::NextHit => self.step(true),
            Action::PreviousHit => self.step(false),
            Action::Widen => self.resize_window(|now| WINDOWS.into_iter().find(|&size| size > now)),
            Action::Narrow => self.resize_window(|now| WINDOWS.into_iter().rfind(|&size| size < now)),
            Action::Show(view) => {
                self.trail.clear();
                self.show(view);
            }
            Action::Back => self.go_back(),
            Action::Choose => self.choose(),
            Action::Sort(step) => self.sort(step),
            Action::Drop => self.drop_hit(),
            Action::Restore => self.restore_hit(),
            Action::Pan(halves) => self.text.pan(self.corpus.file()?, halves),
            Action::Wrap => self.text.wraps = !self.text.wraps,
            Action::GoToLine => (self.focus, self.line_number) = (Focus::LineNumber, Field::default()),
            Action::OtherPane => {
                self.focus = if self.focus == Focus::Files { Focus::View } else { Focus::Files }
            }
            Action::File(step) => self.go_through_files(Move::Rows(step)),
            Action::CloseFile => {
                let current = self.corpus.current;
                self.corpus.close(|file, _| file == current, &self.settings);
            }
            Action::Open => self.open_browser(),
            Action::CodePage => self.open_code_pages(),
            Action::Options => self.open_options(),
            Action::Export => self.open_export(),
            Action::Help => self.open_help(),
            Action::Quit => return Some(Request::Quit),
        }
        None
    }

    fn show(&mut self, view: View) {
        if view == View::Concordance {
            self.concordance.return_to(self.search.current);
        }
        let subject = self.search.searcher.is_some().then_some((self.search.edition, self.search.current));
        if let Some(searcher) =
            self.search.searcher.as_ref().filter(|_| view == View::Lab && self.lab_subject != subject)
        {
            let at = self.search.current.map_or(self.top(), |spot| spot.start);
            let seen = &self.corpus.files[at.file].seen;
            let offset = seen.text().as_str().floor_char_boundary(at.offset);
            self.lab = LabView::from_search(searcher, seen, seen.seen_offset(offset));
            self.lab_subject = subject;
        }
        (self.view, self.focus) = (view, Focus::View);
    }

    /// Moves through whatever has the keys.
    pub(super) fn go(&mut self, movement: Move) {
        match self.focus {
            Focus::Files => self.go_through_files(movement),
            _ => self.go_in_view(movement),
        }
    }

    fn go_through_files(&mut self, movement: Move) {
        let listed = self.corpus.listed();
        self.files.go(movement, listed.len(), self.list_height());
        self.turn_to_chosen_file();
    }

    fn turn_to_chosen_file(&mut self) {
        let listed = self.corpus.listed();
        if let Some(&file) = listed.get(self.files.at(listed.len())) {
            (self.corpus.current, self.search.seek) = (file, None);
        }
    }

    pub(super) fn list_height(&self) -> usize {
        Areas::of(self).list(self.view).height.into()
    }

    /// Steps on from the current hit if it is in sight, and otherwise from the top of the window.
    fn step(&mut self, forwards: bool) {
        let from = self.hit_in_sight();
        let top = Spot::before(self.top());
        self.search.seek = Some(match forwards {
            true => Seek::From(from.map_or(top, |spot| Spot { end: spot.end + 1, ..spot })),
            false => Seek::Before(from.unwrap_or(top)),
        });
        self.settle();
    }

    fn resize_window(&mut self, next: impl Fn(usize) -> Option<usize>) {
        let mut settings = self.settings.clone();
        let (Near::Words(size) | Near::Chars(size)) = &mut settings.query.near;
        *size = next(*size).unwrap_or(*size);
        self.change_settings(settings);
    }

    fn line_number_key(&mut self, key: KeyEvent) {
        match Key::of(key) {
            Some(Key::Code(KeyCode::Esc)) => self.focus = Focus::View,
            Some(Key::Code(KeyCode::Enter)) => {
                self.focus = Focus::View;
                self.notice = self.go_to_line().err().map(Notice::Trouble);
            }
            _ => drop(self.line_number.handle_key(key)),
        }
    }

    /// Goes to a line, or to a percentage of the lines.
    fn go_to_line(&mut self) -> Result<(), String> {
        let typed = self.line_number.value().trim().replace(',', "");
        let Some(file) = self.corpus.file().filter(|_| !typed.is_empty()) else { return Ok(()) };
        let lines = file.text().line_count().max(1);
        let line = match typed.strip_suffix('%') {
            Some(percent) => percent.parse().map(|percent: usize| lines * percent.min(100) / 100),
            None => typed.parse(),
        };
        let line = line.map_err(|_| format!("“{typed}” is no line number or percentage"))?;
        let offset = file.text().line_start(line.clamp(1, lines));
        self.search.seek = None;
        self.go_to(Place { file: self.corpus.current, offset });
        Ok(())
    }
}
