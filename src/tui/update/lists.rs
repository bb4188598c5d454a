//! Moving, sorting and choosing in the views, and the way back from a choice.

use crate::query::{QueryOptions, Syntax};
use crate::tui::model::results::Place;
use crate::tui::prompt::Prompt;
use crate::tui::state::{Notice, State, Step, View};
use crate::tui::widgets::{Cursor, Move};

impl State {
    /// The cursor and the length of the view's list.
    pub(super) fn list(&mut self) -> Option<(&mut Cursor, usize)> {
        let (len, cursor) = match self.view {
            View::Concordance => (self.concordance.len(), &mut self.concordance.cursor),
            View::Words => (self.words.len(), &mut self.words.cursor),
            View::Alphabet => (self.alphabet.len(), &mut self.alphabet.cursor),
            View::Text | View::Lab => return None,
        };
        Some((cursor, len))
    }

    pub(super) fn go_in_view(&mut self, movement: Move) {
        let height = self.list_height();
        if let Some((cursor, len)) = self.list() {
            cursor.go(movement, len, height);
            self.follow_concordance();
        } else if let (View::Text, Some(file)) = (self.view, self.corpus.files.get_mut(self.corpus.current)) {
            self.search.seek = None;
            self.text.scroll(file, movement);
        }
    }

    /// The concordance's row is the current hit of the Text view and the lab too.
    pub(super) fn follow_concordance(&mut self) {
        if let Some(spot) = self.concordance.chosen().filter(|_| self.view == View::Concordance) {
            self.search.seek = None;
            self.show_hit(spot);
        }
    }

    pub(crate) fn rewind_lists(&mut self) {
        self.concordance.rewind();
        self.words.cursor = Cursor::default();
    }

    pub(super) fn sort(&mut self, step: isize) {
        match self.view {
            View::Concordance => self.concordance.turn_sort(step, &self.search),
            View::Words => self.words.turn_order(step),
            View::Alphabet => self.alphabet.turn_order(step),
            View::Text | View::Lab => {}
        }
    }

    pub(super) fn drop_hit(&mut self) {
        self.concordance.drop_chosen();
        self.follow_concordance();
    }

    pub(super) fn restore_hit(&mut self) {
        if !self.concordance.restore(self.list_height()) {
            self.notice = Some(Notice::Plain("no hit has been dropped".into()));
        }
        self.follow_concordance();
    }

    pub(super) fn choose(&mut self) {
        match self.view {
            View::Text if self.trail.is_empty() => self.go_in_view(Move::Rows(1)),
            View::Text => self.go_back(),
            View::Concordance if self.concordance.chosen().is_some() => {
                self.follow_concordance();
                self.trail.push(Step { view: self.view, search: None });
                self.show(View::Text);
            }
            View::Words => self.look_up(self.words.chosen_as_query()),
            View::Alphabet => self.look_up(self.alphabet.chosen_as_query()),
            View::Concordance | View::Lab => {}
        }
    }

    /// Shows the concordance of a query in the notation.
    fn look_up(&mut self, query: Option<String>) {
        let Some(query) = query else { return };
        let options = self.settings.query.clone();
        let plain =
            QueryOptions { syntax: Syntax::Notation, whole_words: false, errors: None, ..options.clone() };
        self.trail.push(Step { view: self.view, search: Some((self.prompt.query().to_owned(), options)) });
        self.replace_search(&query, QueryOptions { overlapping: false, at_least: None, ..plain });
        self.show(View::Concordance);
        self.concordance.rewind();
    }

    fn replace_search(&mut self, query: &str, options: QueryOptions) {
        (self.prompt, self.settings.query) = (Prompt::new(query), options);
        self.search_from(Place::default());
    }

    pub(super) fn go_back(&mut self) {
        let Some(Step { view, search }) = self.trail.pop() else { return };
        if let Some((query, options)) = search {
            self.replace_search(&query, options);
        }
        self.show(view);
    }
}
