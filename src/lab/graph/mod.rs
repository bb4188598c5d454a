//! Draws an automaton in terminal cells.
//!
//! ```text
//!  ╭b╮    ╭a╮
//!  │ ▼    │ ▼
//! ►(0)─a─►(1)─b─►((2))
//!   ▲              │
//!   ╰──────b───────╯
//! ```
//!
//! The states are placed in layers from left to right ([`placement`]) on a roomy [`grid`], each
//! edge takes the cheapest way that is still free ([`router`]), and the rows and columns that
//! nothing needs are squeezed out ([`drawing`]). Several placements are tried, and the one that is
//! easiest to read is kept.
//!
//! Edges share a line only from their common source up to their labels, or from their labels on
//! to their common target. So every way from a state over one label to an arrowhead is an edge.

mod drawing;
mod grid;
mod placement;
mod router;
#[cfg(test)]
mod tests;

use unicode_segmentation::UnicodeSegmentation;

pub(crate) use drawing::{Layout, Part, Show};
use grid::{Grid, Room};
use router::Router;

use crate::unicode::{drawn, drawn_width};

/// Later states are left out of the drawing.
const MAX_NODES: usize = 120;
const MAX_EDGES: usize = 240;
/// Longer labels end in `…`.
const MAX_LABEL: usize = 20;
/// How many places the router may try in all, and how many before it stops looking for a better drawing.
const MAX_EFFORT: usize = 1_500_000;
const EFFORT_FOR_CHOICE: usize = 150_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) start: usize,
}

impl Graph {
    pub(crate) fn node(&mut self, label: impl ToString, accepting: bool) {
        self.nodes.push(Node { label: label.to_string(), accepting });
    }

    pub(crate) fn edge(&mut self, from: usize, to: usize, label: impl ToString) {
        self.edges.push(Edge { from, to, label: label.to_string() });
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) label: String,
    pub(crate) accepting: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: String,
}

/// A state's column and row among the states.
pub(crate) type Place = (usize, usize);

/// Lays the graph out from its start state, left to right.
pub(crate) fn layout(graph: &Graph) -> Layout {
    let excerpt = Excerpt::of(graph);
    excerpt.best_layout(placement::candidates(&excerpt.graph))
}

/// Lays the graph out with each state in the given place; no two may share one.
pub(crate) fn layout_at(graph: &Graph, places: &[Place]) -> Layout {
    let excerpt = Excerpt::of(graph);
    excerpt.best_layout(vec![excerpt.nodes.iter().map(|&node| places[node]).collect()])
}

/// As much of a graph as can be drawn, with labels that are safe to show.
struct Excerpt<'g> {
    whole: &'g Graph,
    graph: Graph,
    /// What its nodes and edges are in the whole graph.
    nodes: Vec<usize>,
    edges: Vec<usize>,
}

impl<'g> Excerpt<'g> {
    fn of(whole: &'g Graph) -> Self {
        let mut nodes = placement::breadth_first(whole);
        nodes.truncate(MAX_NODES);
        nodes.sort_unstable();
        let number = |node| nodes.binary_search(&node).ok();
        let inside = whole.edges.iter().enumerate().filter_map(|(index, edge)| {
            Some((index, Edge { from: number(edge.from)?, to: number(edge.to)?, label: shown(&edge.label) }))
        });
        let (edges, kept_edges) = inside.take(MAX_EDGES).unzip();
        let kept = |&node: &usize| Node { label: shown(&whole.nodes[node].label), ..whole.nodes[node] };
        let start = number(whole.start).unwrap_or_default();
        let graph = Graph { nodes: nodes.iter().map(kept).collect(), edges: kept_edges, start };
        Self { whole, graph, nodes, edges }
    }

    fn best_layout(&self, placements: Vec<Vec<Place>>) -> Layout {
        let mut router = Router::new(MAX_EFFORT);
        let has_leisure = |router: &Router| router.effort_left() > MAX_EFFORT - EFFORT_FOR_CHOICE;
        let mut attempts = Vec::new();
        for places in &placements {
            if attempts.is_empty() || has_leisure(&router) {
                let order = router::short_edges_first(&self.graph, places);
                attempts.push((self.attempt(&mut router, places, &order), places, order));
            }
        }
        attempts.sort_by_key(|(layout, ..)| layout.badness());
        // An early edge may take the only good way of a later one, so each gets a turn at going first.
        for (best, places, order) in &mut attempts {
            let is_plain = |&&edge: &&usize| router::is_plain(&self.graph.edges[edge], places);
            let plain = order.iter().take_while(is_plain).count();
            for turn in plain + 1..order.len() {
                if has_leisure(&router) {
                    let mut other_order = order.clone();
                    other_order[plain..=turn].rotate_right(1);
                    let layout = self.attempt(&mut router, places, &other_order);
                    if layout.badness() < best.badness() {
                        (*best, *order) = (layout, other_order);
                    }
                }
            }
        }
        attempts.into_iter().map(|(layout, ..)| layout).min_by_key(Layout::badness).unwrap_or_default()
    }

    fn attempt(&self, router: &mut Router, places: &[Place], order: &[usize]) -> Layout {
        let mut with = |room| {
            let mut grid = Grid::new(&self.graph, places, room);
            let routes = router.route_all(&mut grid, &self.graph, order);
            (routes.iter().all(Option::is_some), Layout::new(self, &grid, &routes))
        };
        match with(Room::USUAL) {
            (true, layout) => layout,
            (false, layout) => std::cmp::min_by_key(layout, with(Room::AMPLE).1, Layout::badness),
        }
    }
}

/// A label of bounded width, in which every character takes room and a lone blank can be seen.
fn shown(label: &str) -> String {
    let mut shown = String::new();
    for cluster in (if label == " " { "␣" } else { label }).graphemes(true).map(drawn) {
        if drawn_width(&shown) + drawn_width(&cluster) > MAX_LABEL {
            shown.push('…');
            break;
        }
        shown.push_str(&cluster);
    }
    shown
}
