//! The smallest DFA for a language, by splitting classes of states (Moore).
//!
//! At first only accepting and other states are kept apart. A class is split whenever some
//! character leads its members into different classes; when none does, each class becomes one
//! state. In `ab|bb`, the states after `a` and after `b` are never told apart.
//!
//! With n states and k symbols, a round over all classes costs kn, and at most n rounds are needed.

use super::subsets::{Dfa, Row};
use crate::engine::Observer;

/// For each state, its class; none if the state is a trap, from which nothing is accepted.
pub(crate) type Classes = Vec<Option<usize>>;

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Begin(Classes),
    /// Those members that the symbol leads elsewhere than the first have moved to new classes.
    Split {
        round: usize,
        class: usize,
        symbol: usize,
        after: Classes,
    },
    /// No symbol tells the members apart, for now.
    Holds {
        round: usize,
        class: usize,
    },
}

/// The minimal DFA, and for each old state the one that stands for it.
pub(crate) fn minimise(dfa: &Dfa, observer: &mut impl Observer<Step>) -> (Dfa, Classes) {
    let useful = useful_states(dfa);
    let (accepting, others) =
        (0..dfa.rows.len()).filter(|&state| useful[state]).partition(|&state| dfa.rows[state].accepting);
    let mut partition = Partition { members: Vec::new(), classes: vec![None; dfa.rows.len()] };
    partition.add(others);
    partition.add(accepting);
    observer.step(|| Step::Begin(partition.classes.clone()));

    for round in 1.. {
        let count = partition.members.len();
        for class in 0..count {
            if partition.members[class].len() > 1 {
                match (0..dfa.symbols.len()).find(|&symbol| partition.split(dfa, class, symbol)) {
                    Some(symbol) => observer.step(|| Step::Split {
                        round,
                        class,
                        symbol,
                        after: partition.classes.clone(),
                    }),
                    None => observer.step(|| Step::Holds { round, class }),
                }
            }
        }
        if partition.members.len() == count {
            break;
        }
    }
    partition.merged(dfa)
}

/// Whether an accepting state can be reached from each state.
fn useful_states(dfa: &Dfa) -> Vec<bool> {
    let mut sources = vec![Vec::new(); dfa.rows.len()];
    for (state, row) in dfa.rows.iter().enumerate() {
        row.next.iter().flatten().for_each(|&target| sources[target].push(state));
    }
    let mut useful = vec![false; dfa.rows.len()];
    let mut pending: Vec<_> = (0..dfa.rows.len()).filter(|&state| dfa.rows[state].accepting).collect();
    while let Some(state) = pending.pop() {
        useful[state] = true;
        pending.append(&mut sources[state]);
    }
    useful
}

struct Partition {
    /// Each class's states, ascending.
    members: Vec<Vec<usize>>,
    classes: Classes,
}

impl Partition {
    fn add(&mut self, members: Vec<usize>) {
        if !members.is_empty() {
            members.iter().for_each(|&state| self.classes[state] = Some(self.members.len()));
            self.members.push(members);
        }
    }

    /// Groups the class's members by the class that the symbol leads them into. Tells whether they differ.
    fn split(&mut self, dfa: &Dfa, class: usize, symbol: usize) -> bool {
        let target = |&state: &usize| dfa.rows[state].next[symbol].and_then(|next| self.classes[next]);
        let mut members = self.members[class].clone();
        members.sort_by_key(target);
        let mut groups: Vec<_> = members.chunk_by(|a, b| target(a) == target(b)).map(<[_]>::to_vec).collect();
        groups.sort();
        let others = groups.split_off(1);
        let is_split = !others.is_empty();
        self.members[class] = groups.remove(0);
        others.into_iter().for_each(|group| self.add(group));
        is_split
    }

    /// One state for each class, in the order of their first members, so that the start stays first.
    fn merged(mut self, dfa: &Dfa) -> (Dfa, Classes) {
        let mut classes = std::mem::take(&mut self.members);
        classes.sort();
        classes.into_iter().for_each(|members| self.add(members));
        let row = |members: &Vec<usize>| {
            let Row { next, accepting } = &dfa.rows[members[0]];
            let next = next.iter().map(|next| next.and_then(|next| self.classes[next])).collect();
            Row { next, accepting: *accepting }
        };
        (Dfa { symbols: dfa.symbols.clone(), rows: self.members.iter().map(row).collect() }, self.classes)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::engine::regex::subsets::tests::{config, construction, pattern, short_texts};
    use crate::engine::{Recorder, Silent};

    /// Whether some text is accepted from only one of two states, by walking all pairs.
    fn differ(dfa: &Dfa, first: Option<usize>, second: Option<usize>) -> bool {
        let accepts = |state: Option<usize>| state.is_some_and(|state| dfa.rows[state].accepting);
        let next = |state: Option<usize>, symbol: usize| dfa.rows[state?].next[symbol];
        let (mut seen, mut pending) = (BTreeSet::new(), vec![(first, second)]);
        while let Some((a, b)) = pending.pop() {
            if seen.insert((a, b)) {
                pending.extend((0..dfa.symbols.len()).map(|symbol| (next(a, symbol), next(b, symbol))));
            }
        }
        seen.into_iter().any(|(a, b)| accepts(a) != accepts(b))
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn exactly_the_states_that_no_text_tells_apart_are_merged(pattern in pattern()) {
            let dfa = construction(&pattern, 10_000).dfa;
            let (minimal, classes) = minimise(&dfa, &mut Recorder::new(2));
            for a in 0..dfa.rows.len() {
                prop_assert_eq!(classes[a].is_some(), differ(&dfa, Some(a), None));
                for b in 0..a {
                    prop_assert_eq!(classes[a] != classes[b], differ(&dfa, Some(a), Some(b)));
                }
            }
            for text in short_texts() {
                prop_assert_eq!(minimal.accepts(&text, &mut Silent), dfa.accepts(&text, &mut Silent));
            }
        }
    }

    #[test]
    fn textbook_sizes() {
        let size = |pattern| minimise(&construction(pattern, 999).dfa, &mut Silent).0.rows.len();
        assert_eq!(["(a|b)*abb", "ab|bb", "(a|b)*a(a|b){6}", "a^b"].map(size), [4, 3, 128, 0]);
    }
}
