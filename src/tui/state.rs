//! All that the explorer knows, and the step that keeps its parts in agreement.

use std::path::PathBuf;
use std::time::Duration;

use ratatui::layout::Rect;

use super::dialogs::Dialog;
use super::layout::Areas;
use super::model::corpus::Corpus;
use super::model::history::History;
use super::model::results::{Place, Spot};
use super::model::search::{Arrival, Edition, Search, Seek};
use super::model::settings::Settings;
use super::model::vocabulary::Vocabulary;
use super::prompt::Prompt;
use super::views::alphabet::AlphabetView;
use super::views::concordance::Concordance;
use super::views::text::TextView;
use super::views::words::WordsView;
use super::widgets::{Cursor, Field, Pane};
use super::worker::{Waker, Worker};
use super::{LabView, Launch};
use crate::query::{Query, QueryOptions};
use crate::text::{self, ReadError, Source};
use crate::unicode::grouped;

/// How often the progress bar moves.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Text,
    Concordance,
    Words,
    Alphabet,
    Lab,
}

/// What has the keys, unless a dialog is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Focus {
    View,
    Files,
    Prompt,
    LineNumber,
}

/// A message that stays until the next key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Notice {
    Plain(String),
    Done(String),
    Trouble(String),
}

/// A list that Enter led away from, with the search as it was.
pub(crate) struct Step {
    pub(crate) view: View,
    pub(crate) search: Option<(String, QueryOptions)>,
}

pub(crate) struct State {
    pub(crate) area: Rect,
    pub(crate) view: View,
    pub(crate) focus: Focus,
    pub(crate) dialog: Option<Box<dyn Dialog>>,
    pub(crate) notice: Option<Notice>,
    pub(crate) trail: Vec<Step>,

    pub(crate) settings: Settings,
    pub(crate) corpus: Corpus,
    pub(crate) search: Search,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) history: History,

    pub(crate) prompt: Prompt,
    pub(crate) line_number: Field,
    pub(crate) files: Cursor,
    pub(crate) text: TextView,
    pub(crate) concordance: Concordance,
    pub(crate) words: WordsView,
    pub(crate) alphabet: AlphabetView,
    pub(crate) lab: LabView,
    /// The search and hit that the lab was opened on. It keeps its lesson while they stay.
    pub(crate) lab_subject: Option<(Edition, Option<Spot>)>,

    pub(crate) waker: Waker,
    folders: Vec<PathBuf>,
    shows_samples: bool,
    walker: Worker<Vec<Result<Source, ReadError>>>,
}

impl State {
    pub(super) fn new(launch: Launch, history: History, waker: Waker) -> Self {
        let mut state = Self {
            area: Rect::ZERO,
            view: if launch.lab.is_some() { View::Lab } else { View::Text },
            focus: Focus::View,
            dialog: None,
            notice: trouble(&launch.problems),
            trail: Vec::new(),
            corpus: Corpus::new(&waker),
            search: Search::new(&waker),
            vocabulary: Vocabulary::new(&waker),
            history,
            prompt: Prompt::new(&launch.query),
            line_number: Field::default(),
            files: Cursor::default(),
            // Cards are read in columns.
            text: TextView::new(launch.settings.lenses.columns.is_none()),
            concordance: Concordance::new(&waker),
            words: WordsView::new(&waker),
            alphabet: AlphabetView::new(&waker),
            lab: launch.lab.unwrap_or_else(LabView::menu),
            lab_subject: None,
            settings: launch.settings,
            folders: launch.folders,
            shows_samples: launch.sources.is_empty(),
            walker: Worker::new(&waker),
            waker,
        };
        let sources = if state.shows_samples { text::samples() } else { launch.sources };
        state.corpus.open(sources, &state.settings);
        state.search_from(Place::default());
        state
    }

    /// Takes in the workers' news, fits the views to the window and starts the work that is missing.
    pub(super) fn settle(&mut self) {
        self.receive_sources();
        self.corpus.receive();
        self.search.receive(&self.corpus);
        self.lay_out();
        if let Some(arrival) = self.search.arrive(&self.corpus) {
            self.arrive(arrival);
        }
        let window = (self.view == View::Text && self.corpus.file().is_some()).then(|| self.text.window());
        self.search.pursue(&self.corpus, window);
        match self.view {
            View::Concordance => self.concordance.pursue(&self.search, &self.corpus, self.list_height()),
            View::Words => self.words.pursue(&self.search, &self.corpus, &self.settings),
            View::Alphabet => self.alphabet.pursue(&self.corpus),
            View::Text | View::Lab => {}
        }
        let missing_word = self.missing_word().map(str::to_owned);
        if missing_word.is_some() && self.focus != Focus::Prompt {
            self.vocabulary.want();
        }
        self.vocabulary.pursue(&self.corpus, missing_word.as_deref());
        self.continue_completion();
        self.with_dialog(|dialog, _| dialog.settle());
    }

    pub(super) fn lay_out(&mut self) {
        let areas = Areas::of(self);
        if let Some(file) = self.corpus.files.get_mut(self.corpus.current) {
            self.text.lay_out(file, Pane::inner(areas.main));
        }
        let listed = self.corpus.listed();
        let current = listed.partition_point(|&file| file < self.corpus.current);
        self.files.select(current, listed.len(), areas.list(View::Text).height.into());
    }

    fn arrive(&mut self, arrival: Arrival) {
        if self.focus == Focus::Prompt {
            self.go_to(self.prompt.origin());
        }
        self.search.current = None;
        if let Arrival::Hit { spot, went_round } = arrival {
            if went_round && self.focus != Focus::Prompt {
                self.notice
                    .get_or_insert(Notice::Plain("no hit further on: continued from the other end".into()));
            }
            self.show_hit(spot);
        }
    }

    pub(super) fn show_hit(&mut self, spot: Spot) {
        self.search.current = Some(spot);
        self.corpus.current = spot.start.file;
        self.lay_out();
        self.text.reveal(&mut self.corpus.files[spot.start.file], spot.range());
    }

    pub(super) fn go_to(&mut self, place: Place) {
        self.corpus.current = place.file;
        self.corpus.files[place.file].set_top(place.offset);
        self.lay_out();
    }

    /// The top of the Text view.
    pub(super) fn top(&self) -> Place {
        Place { file: self.corpus.current, offset: self.text.window().start }
    }

    /// The current hit, if the Text view shows it.
    pub(super) fn hit_in_sight(&self) -> Option<Spot> {
        self.search
            .current
            .filter(|spot| spot.start.file == self.corpus.current && self.text.shows(spot.start.offset))
    }

    /// Searches for what the prompt holds, and goes to the first hit from `place` on.
    pub(super) fn search_from(&mut self, place: Place) {
        self.search.ask(self.prompt.query(), &self.settings);
        self.search.seek = Some(Seek::From(Spot::before(place)));
    }

    /// The query, if it is one word and has no hits.
    pub(super) fn missing_word(&self) -> Option<&str> {
        self.search.settled(&self.corpus).filter(|results| results.len() == 0)?;
        self.search.query().and_then(Query::single_word)
    }

    pub(super) fn change_settings(&mut self, new: Settings) {
        let old = std::mem::replace(&mut self.settings, new);
        if old == self.settings {
            return;
        }
        self.corpus.adapt(&old, &self.settings);
        if old.globs != self.settings.globs && !self.folders.is_empty() {
            self.corpus.close(|_, source| source.found_in_folder(), &self.settings);
            self.walk(self.folders.clone());
        }
        self.search_from(self.hit_in_sight().map_or(self.top(), |spot| spot.start));
    }

    /// Adds a file, or the texts in a folder. The first of the user's own take the samples' place.
    pub(super) fn open(&mut self, path: PathBuf) {
        if path.is_dir() && !self.folders.contains(&path) {
            self.folders.push(path.clone());
        }
        self.walk(vec![path]);
    }

    fn walk(&mut self, paths: Vec<PathBuf>) {
        let globs = self.settings.globs.clone();
        self.notice = Some(Notice::Plain("looking for texts…".into()));
        self.walker.start(move |outbox| outbox.post(text::sources(&paths, &globs)));
    }

    fn receive_sources(&mut self) {
        while let Some(found) = self.walker.receive() {
            let (sources, mut problems) = sort_out(found);
            if sources.is_empty() && problems.is_empty() {
                problems.push("no texts found there".into());
            }
            self.notice = trouble(&problems);
            if !sources.is_empty() {
                if std::mem::take(&mut self.shows_samples) {
                    self.corpus.close(|_, _| true, &self.settings);
                }
                self.corpus.open(sources, &self.settings);
                self.search.seek = None;
            }
        }
    }

    /// How long the event loop may sleep if nothing happens.
    pub(super) fn next_tick(&self) -> Option<Duration> {
        match self.view {
            View::Lab => self.lab.next_tick(),
            _ => self.corpus.is_loading().then_some(PROGRESS_INTERVAL),
        }
    }

    pub(super) fn tick(&mut self) {
        if self.view == View::Lab {
            self.lab.tick();
        }
    }

    /// Whether the screen is still going to change by itself.
    #[cfg(test)]
    pub(super) fn is_busy(&self) -> bool {
        let view_is_busy = match self.view {
            View::Concordance => self.concordance.is_busy(),
            View::Words => self.words.is_busy(),
            View::Alphabet => self.alphabet.is_busy(),
            View::Text | View::Lab => false,
        };
        view_is_busy
            || self.walker.is_busy()
            || self.corpus.is_loading()
            || self.search.is_busy()
            || self.vocabulary.is_busy()
            || self.dialog.as_ref().is_some_and(|dialog| dialog.is_busy())
    }

    /// Leaves no file half written.
    pub(super) fn finish(mut self) {
        self.history.finish();
    }
}

/// The sources, and what is wrong with the others.
pub(crate) fn sort_out(found: Vec<Result<Source, ReadError>>) -> (Vec<Source>, Vec<String>) {
    let problems = found.iter().filter_map(|source| Some(source.as_ref().err()?.to_string())).collect();
    (found.into_iter().flatten().collect(), problems)
}

fn trouble(problems: &[String]) -> Option<Notice> {
    Some(Notice::Trouble(match problems {
        [] => return None,
        [only] => only.clone(),
        [first, others @ ..] => format!("{first} (and {} more)", grouped(others.len())),
    }))
}
