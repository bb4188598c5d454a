//! The automata of a pattern, as figures.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use super::names;
use crate::engine::Observer;
use crate::engine::regex::nfa::{State, StateId};
use crate::engine::regex::subsets::Dfa;
use crate::engine::regex::thompson::{self, Part};
use crate::engine::regex::{Nfa, Words};
use crate::lab::figure::Automaton;
use crate::lab::graph::Graph;
use crate::lab::{Ink, Input, LessonError};
use crate::query::syntax::Body;
use crate::query::{Case, Query, QueryOptions, Syntax};
use crate::unicode::grouped;

const MOST_NFA_STATES: usize = 5000;
pub(super) const MOST_DFA_STATES: usize = 1024;

/// The lesson's one pattern, read as a search would read it.
pub(super) fn query(input: &Input, syntax: Syntax) -> Result<Query, LessonError> {
    let case = if input.ignore_case { Case::Ignore } else { Case::Exact };
    Query::parse(&input.keys[0], &QueryOptions { syntax, case, ..QueryOptions::default() })
        .map_err(LessonError::new)
}

/// An NFA without the states that only note where groups lie.
pub(super) struct Machine {
    pub(super) nfa: Nfa,
    pub(super) figure: Automaton,
    /// How many drawn states come before each state, and then their number.
    ranks: Vec<usize>,
}

impl Machine {
    pub(super) fn of_regex(
        input: &Input,
        observer: &mut impl Observer<thompson::Step>,
    ) -> Result<Self, LessonError> {
        if !matches!(query(input, Syntax::Regex)?.patterns()[0].body, Body::Regex(_)) {
            return Err(LessonError::new("no finite automaton can run back-references or look-around"));
        }
        Self::new(vec![Part::Expression(as_written(input)?, Words::Regex)], input.ignore_case, observer)
    }

    pub(super) fn new(
        parts: Vec<Part>,
        ignore_case: bool,
        observer: &mut impl Observer<thompson::Step>,
    ) -> Result<Self, LessonError> {
        let nfa = thompson::build([parts], observer).ok().filter(|nfa| nfa.states.len() <= MOST_NFA_STATES);
        let nfa = nfa.ok_or_else(|| {
            LessonError::new(format!(
                "this pattern needs more than {} states, which is too many to draw",
                grouped(MOST_NFA_STATES)
            ))
        })?;
        let mut ranks = vec![0];
        nfa.states.iter().for_each(|state| {
            ranks.push(ranks[ranks.len() - 1] + usize::from(!matches!(state, State::Save { .. })))
        });
        let labels: Vec<_> = nfa.sets.iter().map(|set| names::class(set, ignore_case)).collect();
        let mut graph = Graph { start: ranks[past_groups(&nfa, nfa.start)], ..Graph::default() };
        for (state, &from) in nfa.states.iter().zip(&ranks) {
            let label = match *state {
                State::Save { .. } => continue,
                State::Char { set, .. } => &labels[set as usize],
                State::Look { look, .. } => names::look(look.kind),
                State::Split(_) | State::Match { .. } => "ε",
            };
            graph.node(from, matches!(state, State::Match { .. }));
            state.targets().iter().for_each(|&to| graph.edge(from, ranks[past_groups(&nfa, to)], label));
        }
        Ok(Self { nfa, figure: Automaton::new(graph), ranks })
    }

    /// The drawn state that stands for a state.
    pub(super) fn node(&self, state: StateId) -> usize {
        self.ranks[past_groups(&self.nfa, state)]
    }

    /// Ascending, and each once.
    pub(super) fn nodes(&self, states: &[StateId]) -> Vec<usize> {
        std::collections::BTreeSet::from_iter(states.iter().map(|&state| self.node(state)))
            .into_iter()
            .collect()
    }

    pub(super) fn drawn_before(&self, state: StateId) -> usize {
        self.ranks[state as usize]
    }

    /// The figure with the live states lit, the edges of those that read, and where they lead.
    pub(super) fn moving(&self, live: &[StateId], readers: &[StateId], reached: &[StateId]) -> Automaton {
        let mut figure = self.figure.clone();
        self.nodes(live).into_iter().for_each(|node| figure.nodes[node] = Ink::Source);
        self.nodes(reached).into_iter().for_each(|node| figure.nodes[node] = Ink::Current);
        for &reader in readers {
            figure.ink_edge(
                self.node(reader),
                self.node(self.nfa.states[reader as usize].targets()[0]),
                Ink::Current,
            );
        }
        figure
    }
}

fn past_groups(nfa: &Nfa, mut state: StateId) -> usize {
    while let State::Save { next, .. } = nfa.states[state as usize] {
        state = next;
    }
    state as usize
}

/// The expression without the parser's short cuts, which would turn `a|b` into one edge.
fn as_written(input: &Input) -> Result<Hir, LessonError> {
    let mut tree =
        ast::parse::Parser::new().parse(&input.keys[0]).map_err(|error| LessonError::new(error.kind()))?;
    keep_alternatives(&mut tree);
    let mut translator =
        TranslatorBuilder::new().multi_line(true).case_insensitive(input.ignore_case).build();
    translator.translate(&input.keys[0], &tree).map_err(|error| LessonError::new(error.kind()))
}

/// Puts each alternative into a group, which the parser does not look into.
fn keep_alternatives(tree: &mut Ast) {
    match tree {
        Ast::Repetition(repetition) => keep_alternatives(&mut repetition.ast),
        Ast::Group(group) => keep_alternatives(&mut group.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(keep_alternatives),
        Ast::Alternation(alternation) => {
            for alternative in &mut alternation.asts {
                keep_alternatives(alternative);
                // A group would end the reach of flags that are set in the alternative.
                let is_flags = |tree: &Ast| matches!(tree, Ast::Flags(_));
                if is_flags(alternative)
                    || matches!(alternative, Ast::Concat(items) if items.asts.iter().any(is_flags))
                {
                    continue;
                }
                let span = *alternative.span();
                let ast = Box::new(std::mem::replace(alternative, Ast::empty(span)));
                *alternative = Ast::group(ast::Group { span, kind: ast::GroupKind::CaptureIndex(1), ast });
            }
        }
        _ => {}
    }
}

/// A DFA with one edge for each pair of states.
pub(super) fn dfa_figure(dfa: &Dfa, ignore_case: bool, name: impl Fn(usize) -> String) -> Automaton {
    let mut graph = Graph::default();
    for (from, row) in dfa.rows.iter().enumerate() {
        graph.node(name(from), row.accepting);
        let mut edges = std::collections::BTreeMap::new();
        for (symbol, to) in
            dfa.symbols.iter().zip(&row.next).filter_map(|(symbol, to)| Some((symbol, (*to)?)))
        {
            edges.entry(to).or_insert_with(|| symbol.clone()).union(symbol);
        }
        edges.into_iter().for_each(|(to, class)| graph.edge(from, to, names::class(&class, ignore_case)));
    }
    Automaton::new(graph)
}
