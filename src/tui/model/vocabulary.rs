//! The lexicon of the open texts, for completion and for "did you mean".

use std::sync::Arc;

use super::corpus::Corpus;
use crate::lexicon::{Lexicon, MAX_WORD_CHARS};
use crate::report::WordList;
use crate::tui::worker::{Derived, Outbox, Waker, aside};

/// The words of a larger corpus take seconds and much memory, so they wait until they are asked for.
const EAGER_UP_TO: usize = 16 << 20;
const MOST_COMPLETIONS: usize = 20;
const MOST_SUGGESTIONS: usize = 3;

pub(crate) struct Vocabulary {
    lexicon: Derived<u64, Result<Arc<Lexicon>, String>>,
    suggestions: Derived<(u64, String), Vec<String>>,
    is_wanted: bool,
}

impl Vocabulary {
    pub(crate) fn new(waker: &Waker) -> Self {
        Self { lexicon: Derived::new(waker), suggestions: Derived::new(waker), is_wanted: false }
    }

    /// Has the lexicon built, however large the corpus.
    pub(crate) fn want(&mut self) {
        self.is_wanted = true;
    }

    /// Keeps the lexicon in step with the corpus, and the suggestions with a word that has no hits.
    pub(crate) fn pursue(&mut self, corpus: &Corpus, missing_word: Option<&str>) {
        self.lexicon.receive();
        self.suggestions.receive();
        if corpus.is_loading() {
            self.lexicon.pause();
        } else if self.is_wanted || corpus.len() <= EAGER_UP_TO {
            self.lexicon.want(corpus.version, || {
                let texts = corpus.texts();
                move |outbox: &Outbox<_>| {
                    let Some(words) = aside(|| WordList::of_texts(&texts, false, outbox.cancel_flag()))
                    else {
                        return;
                    };
                    let words = words.entries.iter().filter(|entry| entry.form.len() <= MAX_WORD_CHARS);
                    let lexicon = Lexicon::from_counts(words.map(|entry| (&*entry.form, entry.count as u64)));
                    outbox.post(lexicon.map(Arc::new).map_err(|error| error.to_string()));
                }
            });
        }
        if let (Some(Ok(lexicon)), Some(word)) = (self.lexicon.get(&corpus.version), missing_word) {
            self.suggestions.want((corpus.version, word.to_owned()), || {
                let (lexicon, word) = (lexicon.clone(), word.to_owned());
                move |outbox: &Outbox<_>| outbox.post(lexicon.suggestions(&word, MOST_SUGGESTIONS))
            });
        }
    }

    /// Words that begin so, or else words that are similar; `None` while the lexicon is being built.
    pub(crate) fn completions(&self, corpus: &Corpus, prefix: &str) -> Option<Result<Vec<String>, String>> {
        let lexicon = self.lexicon.get(&corpus.version)?.clone();
        Some(lexicon.map(|lexicon| match lexicon.completions(prefix, MOST_COMPLETIONS) {
            words if words.is_empty() => lexicon.suggestions(prefix, MOST_SUGGESTIONS),
            words => words,
        }))
    }

    pub(crate) fn suggestions(&self, corpus: &Corpus, word: &str) -> &[String] {
        self.suggestions.get(&(corpus.version, word.to_owned())).map_or(&[], Vec::as_slice)
    }

    #[cfg(test)]
    pub(crate) fn is_busy(&self) -> bool {
        self.lexicon.is_busy() || self.suggestions.is_busy()
    }
}
