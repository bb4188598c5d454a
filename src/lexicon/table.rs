//! The automaton as one sparse table (Tarjan and Yao, 1979), with weights that sum to a word's rank.
//!
//! A state is the index of its own cell. Its edge for the letter with code `c` stands `c` cells
//! further on and carries that code, so that another state's edge in the same place is not
//! mistaken for it. With a = 1, b = 2, the states 0 (edge b) and 1 (edge b) interlock:
//!
//! ```text
//! cell   0      1      2      3
//!        state  state  b → …  b → …
//! ```
//!
//! Following an edge takes constant time. A state's edges are also chained in the order of their
//! letters, so that listing them does not depend on the size of the alphabet.

use crate::engine::Observer;

/// The index of a state's cell.
pub(crate) type State = u32;

/// A letter's place in the alphabet, from 1. In a chain, 0 is the end.
pub(crate) type Code = u32;

/// One place in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cell {
    Free,
    State(Head),
    Edge(Edge),
}

/// What the table holds of a state itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Head {
    pub(crate) accepting: bool,
    pub(crate) first: Code,
    /// How many words are accepted from here.
    pub(crate) words: u32,
    /// The length of the longest of them. It falls along every edge, which proves that there is no cycle.
    pub(crate) height: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) code: Code,
    pub(crate) next: Code,
    pub(crate) target: State,
    /// How many of the source's words come before those that take this edge.
    pub(crate) weight: u32,
}

/// One letter of a look-up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub(crate) state: State,
    pub(crate) letter: char,
    pub(crate) edge: Option<Edge>,
    /// The weights summed before this letter.
    pub(crate) rank: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) cells: Vec<Cell>,
    pub(crate) start: State,
    pub(crate) alphabet: Alphabet,
    /// The low byte of each edge's code. Most probes of a fuzzy walk fail, and this is small enough
    /// to tell them so from the cache.
    checks: Vec<u8>,
}

/// The letters that occur, and their codes.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    letters: Vec<char>,
    /// By code point; 0 for a character that does not occur.
    codes: Vec<Code>,
}

impl Alphabet {
    pub(super) fn new(letters: Vec<char>) -> Self {
        let mut codes = vec![0; letters.iter().max().map_or(0, |&last| last as usize + 1)];
        for (code, &letter) in (1..).zip(&letters) {
            codes[letter as usize] = code;
        }
        Self { letters, codes }
    }

    /// In the order of their codes.
    pub(crate) fn letters(&self) -> &[char] {
        &self.letters
    }

    #[inline]
    pub(crate) fn code(&self, letter: char) -> Code {
        self.codes.get(letter as usize).copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn letter(&self, edge: &Edge) -> char {
        self.letters[edge.code as usize - 1]
    }
}

impl Table {
    pub(super) fn new(cells: Vec<Cell>, start: State, alphabet: Alphabet) -> Self {
        let check = |cell: &Cell| if let Cell::Edge(edge) = cell { edge.code as u8 } else { 0 };
        Self { checks: cells.iter().map(check).collect(), cells, start, alphabet }
    }

    #[inline]
    fn head(&self, state: State) -> Option<&Head> {
        match self.cells.get(state as usize)? {
            Cell::State(head) => Some(head),
            _ => None,
        }
    }

    #[inline]
    fn edge_by_code(&self, state: State, code: Code) -> Option<&Edge> {
        match self.cells.get(state as usize + code as usize)? {
            Cell::Edge(edge) if edge.code == code => Some(edge),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn edge(&self, state: State, letter: char) -> Option<&Edge> {
        let code = self.alphabet.code(letter);
        self.checks.get(state as usize + code as usize).filter(|&&check| check == code as u8)?;
        self.edge_by_code(state, code)
    }

    /// In the order of their letters.
    #[inline]
    pub(crate) fn edges(&self, state: State) -> impl Iterator<Item = &Edge> {
        let first = self.head(state).and_then(|head| self.edge_by_code(state, head.first));
        std::iter::successors(first, move |edge| self.edge_by_code(state, edge.next))
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.head(state).is_some_and(|head| head.accepting)
    }

    pub(crate) fn words_from(&self, state: State) -> usize {
        self.head(state).map_or(0, |head| head.words as usize)
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        (0..self.cells.len() as State).filter(|&state| self.head(state).is_some())
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.cells.iter().filter(|cell| matches!(cell, Cell::Edge(_))).count()
    }

    /// How many words come before `word`, if it is one of them.
    pub(crate) fn rank(&self, word: &str, observer: &mut impl Observer<Probe>) -> Option<usize> {
        let (mut state, mut rank) = (self.start, 0);
        for letter in word.chars() {
            let edge = self.edge(state, letter);
            observer.step(|| Probe { state, letter, edge: edge.copied(), rank });
            rank += edge?.weight as usize;
            state = edge?.target;
        }
        self.is_accepting(state).then_some(rank)
    }

    /// The word of this rank: each time, the last edge that does not weigh too much.
    pub(crate) fn word(&self, mut rank: usize) -> String {
        let (mut state, mut word) = (self.start, String::new());
        while let Some(edge) = self.edges(state).take_while(|edge| edge.weight as usize <= rank).last() {
            word.push(self.alphabet.letter(edge));
            rank -= edge.weight as usize;
            state = edge.target;
        }
        word
    }

    /// Whether this is an acyclic automaton of exactly `words` words with the right weights.
    /// Then no walk can loop, pass the last rank, or follow a branch without a word.
    pub(super) fn is_sound(&self, words: usize) -> bool {
        let letters = self.alphabet.letters();
        let distinct = (1..).zip(letters).all(|(code, &letter)| self.alphabet.code(letter) == code);
        let chained: Option<usize> = self.states().map(|state| self.sound_edges(state)).sum();
        distinct
            && chained == Some(self.edge_count())
            && self.head(self.start).is_some_and(|head| head.words as usize == words && !head.accepting)
    }

    /// The number of edges in the state's chain, if they agree with its cell.
    fn sound_edges(&self, state: State) -> Option<usize> {
        let head = self.head(state)?;
        let (mut count, mut words, mut previous) = (0, u32::from(head.accepting), None);
        for edge in self.edges(state) {
            let letter = Some(self.alphabet.letters.get(edge.code as usize - 1)?);
            let target = self.head(edge.target)?;
            if letter <= previous || edge.weight != words || target.height >= head.height || target.words == 0
            {
                return None;
            }
            (count, words, previous) = (count + 1, words.checked_add(target.words)?, letter);
        }
        (words == head.words).then_some(count)
    }
}
