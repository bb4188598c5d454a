//! Editing the query: every keystroke searches, Up recalls, Tab completes, and Esc undoes it all.

use std::ops::Range;

use crossterm::event::KeyCode::{self, BackTab, Down, Enter, Esc, PageDown, PageUp, Tab, Up};
use crossterm::event::KeyEvent;

use super::keys::Key::{self, Code, Ctrl};
use super::keys::{self, Binding};
use super::model::results::{Place, Spot};
use super::state::{Focus, Notice, State};
use super::widgets::{Field, Move};
use crate::unicode::is_word_char;

/// A longer paste is a mistake, and could not be shown or searched for.
const LONGEST_PASTE: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Keep,
    Undo,
    Complete(isize),
    Older,
    Newer,
    Page(isize),
    Help,
}

pub(super) const KEYS: &[Binding<Action>] = &[
    Binding {
        keys: &[(Code(Enter), Action::Keep), (Ctrl('j'), Action::Keep)],
        help: "keep the query",
        footer: "keep",
    },
    Binding { keys: &[(Code(Esc), Action::Undo)], help: "restore query and place", footer: "cancel" },
    Binding {
        keys: &[(Code(Tab), Action::Complete(1))],
        help: "complete the word from the texts",
        footer: "complete",
    },
    Binding { keys: &[(Code(BackTab), Action::Complete(-1))], help: "the completion before", footer: "" },
    Binding {
        keys: &[
            (Code(Up), Action::Older),
            (Code(Down), Action::Newer),
            (Ctrl('p'), Action::Older),
            (Ctrl('n'), Action::Newer),
        ],
        help: "earlier queries",
        footer: "history",
    },
    Binding {
        keys: &[(Code(PageDown), Action::Page(2)), (Code(PageUp), Action::Page(-2))],
        help: "look round while typing",
        footer: "",
    },
    Binding { keys: &[(Code(KeyCode::F(1)), Action::Help)], help: "this help", footer: "help" },
];

#[derive(Debug)]
pub(crate) struct Prompt {
    pub(super) field: Field,
    /// The old query is shown selected at first, and a typed character takes its place.
    pub(super) is_selected: bool,
    pub(super) completion: Completion,
    before: Before,
    /// The entry of the history that is shown, and the draft that it covers.
    recalled: Option<(usize, String)>,
}

/// How things stood when typing began.
#[derive(Debug, Default)]
struct Before {
    query: String,
    top: Place,
    current: Option<Spot>,
}

#[derive(Debug)]
pub(super) enum Completion {
    None,
    /// Tab was pressed, and the lexicon is not there yet.
    Awaited,
    Offered {
        words: Vec<String>,
        chosen: usize,
        replaced: Range<usize>,
    },
}

impl Prompt {
    pub(super) fn new(query: &str) -> Self {
        Self {
            field: Field::new(query),
            is_selected: false,
            completion: Completion::None,
            before: Before::default(),
            recalled: None,
        }
    }

    pub(super) fn query(&self) -> &str {
        self.field.value()
    }

    pub(super) fn origin(&self) -> Place {
        self.before.top
    }
}

impl State {
    pub(super) fn begin_typing(&mut self) {
        let query = self.prompt.query().to_owned();
        self.prompt = Prompt::new(&query);
        self.prompt.is_selected = !query.is_empty();
        self.prompt.before = Before { query, top: self.top(), current: self.search.current };
        self.search.seek = None;
        self.focus = Focus::Prompt;
    }

    pub(super) fn prompt_key(&mut self, key: KeyEvent) {
        let completion = std::mem::replace(&mut self.prompt.completion, Completion::None);
        let was_selected = std::mem::take(&mut self.prompt.is_selected);
        match keys::action(KEYS, key) {
            Some(Action::Keep) => self.keep_query(),
            Some(Action::Undo) => self.undo_typing(),
            Some(Action::Complete(step)) => self.complete(completion, step),
            Some(Action::Older) => self.recall_older(),
            Some(Action::Newer) => self.recall_newer(),
            Some(Action::Page(halves)) => self.go(Move::HalfPages(halves)),
            Some(Action::Help) => self.open_help(),
            None => self.edit(|field| {
                // No query begins with a blank, so one that is typed first carries the old query on.
                if was_selected && matches!(Key::of(key), Some(Key::Char(typed)) if typed != ' ') {
                    *field = Field::default();
                }
                field.handle_key(key);
            }),
        }
    }

    pub(super) fn prompt_paste(&mut self, pasted: &str) {
        if pasted.len() > LONGEST_PASTE {
            let advice = "that is too long for a query; a list of keys goes into a file, under O";
            self.notice = Some(Notice::Trouble(advice.into()));
            return;
        }
        self.prompt.completion = Completion::None;
        let was_selected = std::mem::take(&mut self.prompt.is_selected);
        self.edit(|field| {
            if was_selected {
                *field = Field::default();
            }
            field.paste(pasted);
        });
    }

    fn edit(&mut self, change: impl FnOnce(&mut Field)) {
        let old = self.prompt.query().to_owned();
        change(&mut self.prompt.field);
        if self.prompt.query() != old {
            self.search_from(self.prompt.origin());
            self.rewind_lists();
        }
    }

    pub(super) fn keep_query(&mut self) {
        self.focus = Focus::View;
        self.prompt.completion = Completion::None;
        self.prompt.is_selected = false;
        if self.prompt.query() != self.prompt.before.query {
            self.trail.clear();
        }
        if !self.prompt.query().trim().is_empty() {
            self.history.add(self.prompt.query());
        }
    }

    fn undo_typing(&mut self) {
        let Before { query, top, current } = std::mem::take(&mut self.prompt.before);
        if self.prompt.query() != query {
            self.prompt.field = Field::new(&query);
            self.search.ask(&query, &self.settings);
            self.concordance.return_to(current);
        }
        (self.search.current, self.search.seek, self.focus) = (current, None, Focus::View);
        self.go_to(top);
    }

    fn recall_older(&mut self) {
        let queries = &self.history.queries;
        let shown = self.prompt.recalled.as_ref().map_or(queries.len(), |(index, _)| *index);
        let Some(index) = queries[..shown].iter().rposition(|query| query != self.prompt.query()) else {
            return;
        };
        let draft =
            self.prompt.recalled.take().map_or_else(|| self.prompt.query().to_owned(), |(_, draft)| draft);
        self.prompt.recalled = Some((index, draft));
        let recalled = Field::new(&queries[index]);
        self.edit(|field| *field = recalled);
    }

    fn recall_newer(&mut self) {
        let Some((index, draft)) = self.prompt.recalled.take() else { return };
        let newer = self.history.queries.get(index + 1);
        let recalled = Field::new(newer.unwrap_or(&draft));
        self.prompt.recalled = newer.map(|_| (index + 1, draft));
        self.edit(|field| *field = recalled);
    }

    fn complete(&mut self, completion: Completion, step: isize) {
        if let Completion::Offered { words, chosen, replaced } = completion {
            let chosen = (chosen + words.len()).saturating_add_signed(step) % words.len();
            self.offer(words, chosen, replaced);
        } else {
            self.vocabulary.want();
            self.prompt.completion = Completion::Awaited;
        }
    }

    /// Answers a Tab, as soon as there is a lexicon.
    pub(super) fn continue_completion(&mut self) {
        if !matches!(self.prompt.completion, Completion::Awaited) {
            return;
        }
        // A closing edge, as in `_wrod_`, does not stand in the way.
        let head = self.prompt.query()[..self.prompt.field.cursor()].trim_end_matches('_');
        let typed = head.trim_end_matches(is_word_char).len()..head.len();
        let Some(words) = self.vocabulary.completions(&self.corpus, &head[typed.clone()]) else { return };
        self.prompt.completion = Completion::None;
        match words {
            Ok(words) if words.is_empty() => {
                self.notice = Some(Notice::Plain("no word begins like that".into()))
            }
            Ok(words) => self.offer(words, 0, typed),
            Err(reason) => self.notice = Some(Notice::Trouble(reason)),
        }
    }

    fn offer(&mut self, words: Vec<String>, chosen: usize, typed: Range<usize>) {
        let replaced = typed.start..typed.start + words[chosen].len();
        self.edit(|field| field.replace(typed, &words[chosen]));
        self.prompt.completion = Completion::Offered { words, chosen, replaced };
    }
}
