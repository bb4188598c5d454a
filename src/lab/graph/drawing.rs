//! A routed grid, squeezed into terminal cells.

use std::collections::{BTreeMap, BTreeSet};

use super::Excerpt;
use super::grid::{Arms, Direction, Grid, HORIZONTAL, Route, Square, VERTICAL};
use crate::unicode::{drawn_width, grouped, plural};

/// What a pane of an 80×24 terminal shows without scrolling.
const PANE: (usize, usize) = (76, 11);

/// A state or an edge, by its index in the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Node(usize),
    Edge(usize),
}

/// A cell that edges share belongs to the one that comes last here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Show {
    Hidden,
    Faint,
    Plain,
    /// An edge gets heavy lines.
    Lit,
}

/// Text that starts at a cell: a state, a label, an arrowhead or a piece of line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) text: String,
    pub(crate) part: Part,
    pub(crate) is_label: bool,
}

/// One cell of an edge's line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stroke {
    x: usize,
    y: usize,
    arms: Arms,
    edge: usize,
}

/// Where everything is drawn. It holds still, whatever is lit or hidden.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// States, labels and arrowheads.
    texts: Vec<Cell>,
    strokes: Vec<Stroke>,
    nodes_left_out: usize,
    edges_left_out: usize,
    crossings: usize,
}

/// The first cell of each of the grid's columns and rows, and the end of the last.
struct Scale {
    xs: Vec<usize>,
    ys: Vec<usize>,
}

impl Scale {
    fn of(grid: &Grid) -> Self {
        fn starts(sizes: impl Iterator<Item = usize>) -> Vec<usize> {
            sizes.fold(vec![0], |mut starts, size| {
                starts.push(starts[starts.len() - 1] + size);
                starts
            })
        }
        Self {
            xs: starts(grid.widths.iter().copied()),
            ys: starts(grid.rows_needed.iter().map(|&row| row.into())),
        }
    }
}

impl Layout {
    pub(super) fn new(excerpt: &Excerpt, grid: &Grid, routes: &[Option<Route>]) -> Self {
        let scale = Scale::of(grid);
        let is_crossing =
            |square: &&Square| matches!(square, Square::Line(arms, _) if arms.count_ones() == 4);
        let mut layout = Self {
            width: scale.xs[grid.widths.len()],
            height: scale.ys[grid.rows_needed.len()],
            nodes_left_out: excerpt.whole.nodes.len() - excerpt.nodes.len(),
            edges_left_out: excerpt.whole.edges.len() - routes.iter().flatten().count(),
            crossings: grid.squares.iter().filter(is_crossing).count(),
            ..Self::default()
        };
        for (index, (node, &centre)) in excerpt.graph.nodes.iter().zip(&grid.centres).enumerate() {
            let (x, y) = (scale.xs[grid.x(centre) - 1], scale.ys[grid.y(centre)]);
            let (open, close) = if node.accepting { ("((", "))") } else { ("(", ")") };
            let spare = grid.widths[grid.x(centre)] + 2 - 2 * open.len() - drawn_width(&node.label);
            let (before, after) = (" ".repeat(spare.div_ceil(2)), " ".repeat(spare / 2));
            let text = format!("{open}{before}{}{after}{close}", node.label);
            let part = Part::Node(excerpt.nodes[index]);
            layout.texts.push(Cell { x, y, text, part, is_label: true });
            if index == excerpt.graph.start {
                layout.texts.push(Cell { x: x - 1, y, text: "►".into(), part, is_label: false });
            }
        }
        for ((route, edge), &index) in routes.iter().zip(&excerpt.graph.edges).zip(&excerpt.edges) {
            route.iter().for_each(|route| layout.add_edge(grid, &scale, route, index, &edge.label));
        }
        layout
    }

    fn add_edge(&mut self, grid: &Grid, scale: &Scale, route: &Route, edge: usize, label: &str) {
        for (index, three) in (1..).zip(route.squares.windows(3)) {
            let (column, row) = (grid.x(three[1]), grid.y(three[1]));
            let (cells, y) = (scale.xs[column]..scale.xs[column + 1], scale.ys[row]);
            if cells.is_empty() || !grid.rows_needed[row] {
                continue;
            }
            let text = match index {
                _ if index == route.label => label,
                _ if index + 2 == route.squares.len() => {
                    ["▲", "►", "▼", "◄"][grid.direction(three[1], three[2]) as usize]
                }
                _ => "",
            };
            let centred = |cells_needed: usize| cells.start + (cells.len() - cells_needed).div_ceil(2);
            let covered = centred(drawn_width(text))..centred(drawn_width(text)) + drawn_width(text);
            if !text.is_empty() {
                let (part, is_label) = (Part::Edge(edge), index == route.label);
                self.texts.push(Cell { x: covered.start, y, text: text.into(), part, is_label });
            }
            let arms = grid.arms(three);
            let filled_if = |side: Direction| if arms & side.arm() == 0 { 0 } else { HORIZONTAL };
            for x in cells.clone().filter(|x| !covered.contains(x)) {
                let arms = match x.cmp(&centred(1)) {
                    std::cmp::Ordering::Less => filled_if(Direction::Left),
                    std::cmp::Ordering::Equal => arms,
                    std::cmp::Ordering::Greater => filled_if(Direction::Right),
                };
                self.strokes.extend((arms != 0).then_some(Stroke { x, y, arms, edge }));
            }
        }
    }

    /// How hard the drawing is to read, for choosing among drawings of one graph.
    pub(super) fn badness(&self) -> (usize, usize) {
        let bends =
            self.strokes.iter().filter(|stroke| ![HORIZONTAL, VERTICAL].contains(&stroke.arms)).count();
        let backward = self.texts.iter().filter(|cell| cell.text == "◄" && !cell.is_label).count();
        let overflow = 2 * self.width.saturating_sub(PANE.0) + 8 * self.height.saturating_sub(PANE.1);
        let upright =
            self.strokes.iter().filter(|stroke| stroke.arms == VERTICAL).map(|stroke| (stroke.x, stroke.y));
        let arrowheads = self.texts.iter().filter(|cell| cell.text == "▲" || cell.text == "▼");
        let upright: BTreeSet<_> = upright.chain(arrowheads.map(|cell| (cell.x, cell.y))).collect();
        let crowded = upright.iter().filter(|&&(x, y)| upright.contains(&(x + 1, y))).count();
        let tangle = 24 * self.crossings + 4 * (bends + backward + crowded) + self.strokes.len() / 3;
        (self.edges_left_out, tangle + 6 * self.height + overflow)
    }

    /// The drawing, row by row and from left to right. No two cells overlap.
    pub(crate) fn cells(&self, show: impl Fn(Part) -> Show) -> Vec<Cell> {
        let layers = [Show::Faint, Show::Plain, Show::Lit];
        let mut lines = BTreeMap::new();
        for layer in layers {
            for stroke in self.strokes.iter().filter(|stroke| show(Part::Edge(stroke.edge)) == layer) {
                let (all, heavy, edge) = lines.entry((stroke.y, stroke.x)).or_default();
                (*all, *edge) = (*all | stroke.arms, stroke.edge);
                *heavy |= if layer == Show::Lit { stroke.arms } else { 0 };
            }
        }
        let line = |((y, x), (all, heavy, edge))| {
            ((y, x), Cell { x, y, text: glyph(all, heavy).into(), part: Part::Edge(edge), is_label: false })
        };
        let mut cells: BTreeMap<_, _> = lines.into_iter().map(line).collect();
        for layer in layers {
            let texts = self.texts.iter().filter(|cell| show(cell.part) == layer);
            cells.extend(texts.map(|cell| ((cell.y, cell.x), cell.clone())));
        }
        cells.into_values().collect()
    }

    /// The cell where the part's label starts, if the part is drawn.
    pub(crate) fn place(&self, part: Part) -> Option<(usize, usize)> {
        self.texts.iter().find(|cell| cell.part == part).map(|cell| (cell.x, cell.y))
    }

    /// What did not fit, as a sentence.
    pub(crate) fn left_out(&self) -> Option<String> {
        let edges = plural(self.edges_left_out, "edge");
        match (self.nodes_left_out, self.edges_left_out) {
            (0, 0) => None,
            (0, _) => Some(format!("The drawing leaves out {edges}.")),
            (nodes, _) => {
                Some(format!("The drawing leaves out {} of the states and {edges}.", grouped(nodes)))
            }
        }
    }
}

/// The box-drawing character with these arms, some of them heavy.
fn glyph(arms: Arms, heavy: Arms) -> char {
    // Indexed by a digit of base 3 for each arm (none, light, heavy): up + 3 right + 9 down + 27 left.
    const GLYPHS: &str = " ╵╹╶╰┖╺┕┗╷│╿╭├┞┍┝┡╻╽┃┎┟┠┏┢┣╴╯┚─┴┸╼┶┺╮┤┦┬┼╀┮┾╄┒┧┨┰╁╂┲╆╊╸┙┛╾┵┹━┷┻┑┥┩┭┽╃┯┿╇┓┪┫┱╅╉┳╈╋";
    // At a crossing one line passes under the other, so that it is not taken for a junction.
    let arms = match arms.count_ones() {
        4 if heavy == HORIZONTAL => HORIZONTAL,
        4 => VERTICAL,
        _ => arms,
    };
    let digit = |arm: Arms| usize::from(arms & arm != 0) + usize::from(arms & heavy & arm != 0);
    let index = Direction::ALL.iter().rev().fold(0, |index, side| 3 * index + digit(side.arm()));
    GLYPHS.chars().nth(index).unwrap_or(' ')
}
