//! Where a tree's nodes, edges and links lie: the root at the left, a row for each leaf.

use super::Shape;
use super::route::{Area, Field, Ground, Piece};
use crate::lab::figure::Spacing;
use crate::unicode::drawn_width;

/// What the nodes of one depth share.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Level {
    /// The column in which the edges into this depth part.
    pub(super) fork: usize,
    pub(super) edge_label: usize,
    pub(super) node: usize,
    pub(super) node_width: usize,
}

#[derive(Debug)]
pub(super) struct Plan {
    pub(super) size: (usize, usize),
    pub(super) is_boxed: bool,
    levels: Vec<Level>,
    depths: Vec<usize>,
    pub(super) rows: Vec<usize>,
    pub(super) field: Field,
    /// The way of each of the shape's links.
    pub(super) routes: Vec<Vec<Piece>>,
}

impl Plan {
    pub(super) fn new(shape: &Shape, spacing: Spacing) -> Self {
        let is_boxed = spacing == Spacing::Roomy;
        let mut depths = vec![0; shape.nodes.len()];
        let mut leaves = vec![0; shape.nodes.len()];
        for (index, node) in shape.nodes.iter().enumerate().skip(1) {
            depths[index] = depths[node.parent] + 1;
        }
        for (index, children) in shape.children.iter().enumerate().rev() {
            leaves[index] = children.iter().map(|&child| leaves[child]).sum::<usize>().max(1);
        }

        let (pitch, margin) = match shape.has_arrows {
            true => spacing.pick([(2, 1), (3, 1), (5, 3)]),
            false => spacing.pick([(1, 0), (2, 0), (3, 1)]),
        };
        let mut rows = vec![margin; shape.nodes.len()];
        for (index, children) in shape.children.iter().enumerate() {
            children.iter().fold(rows[index], |row, &child| {
                rows[child] = row;
                row + leaves[child] * pitch
            });
        }
        let height = rows.iter().max().map_or(0, |last| last + margin + 1);

        let levels = levels(shape, &depths, spacing);
        let ends = shape.nodes.iter().enumerate().map(|(index, node)| {
            let level = levels[depths[index]];
            let has_note = shape.children[index].is_empty() && !node.note.is_empty();
            level.node + level.node_width + if has_note { 1 + drawn_width(&node.note) } else { 0 }
        });
        let width = ends.max().unwrap_or(0) + usize::from(shape.has_arrows);

        let field = if shape.has_arrows { Field::new(width, height) } else { Field::new(0, 0) };
        let mut plan =
            Self { size: (width, height), is_boxed, levels, depths, rows, field, routes: Vec::new() };
        if shape.has_arrows {
            plan.mark_ground(shape);
            plan.route_links(shape);
        }
        plan
    }

    pub(super) fn level(&self, node: usize) -> Level {
        self.levels[self.depths[node]]
    }

    pub(super) fn area(&self, node: usize) -> Area {
        let (level, row, wall) = (self.level(node), self.rows[node], usize::from(self.is_boxed));
        Area { columns: level.node..level.node + level.node_width, rows: row - wall..row + wall + 1 }
    }

    /// The part of a node at which arrows start and end: not the corners of a box.
    fn ports(&self, node: usize) -> Area {
        let (Area { columns, rows }, wall) = (self.area(node), usize::from(self.is_boxed));
        Area { columns: columns.start + wall..columns.end - wall, rows }
    }

    pub(super) fn route(&self, from: usize, to: usize) -> Vec<Piece> {
        self.field.route(&self.ports(from), &self.ports(to))
    }

    fn mark_ground(&mut self, shape: &Shape) {
        for (index, node) in shape.nodes.iter().enumerate() {
            let (area, level, row) = (self.area(index), self.level(index), self.rows[index]);
            for x in area.columns.clone() {
                self.field.set(x, area.rows.start - 1, Ground::Port);
                self.field.set(x, area.rows.end, Ground::Port);
                area.rows.clone().for_each(|y| self.field.set(x, y, Ground::Blocked));
            }
            if shape.children[index].is_empty() && !node.note.is_empty() {
                let note = area.columns.end..area.columns.end + 1 + drawn_width(&node.note);
                note.for_each(|x| self.field.set(x, row, Ground::Blocked));
            }
            if index > 0 {
                let (from, top) = (self.area(node.parent).columns.end, self.rows[node.parent]);
                let start = if row == top { from } else { level.fork };
                (start..level.node).for_each(|x| self.field.set(x, row, Ground::Horizontal));
                let label = level.edge_label..level.edge_label + drawn_width(&node.edge);
                label.for_each(|x| self.field.set(x, row, Ground::Blocked));
                (top..row).for_each(|y| self.field.set(level.fork, y, Ground::Vertical));
            }
        }
        for &child in shape.children.iter().filter(|children| children.len() > 1).flatten() {
            self.field.set(self.level(child).fork, self.rows[child], Ground::Blocked);
        }
    }

    /// Short links choose first. Then each chooses again, now that it knows of all the others.
    fn route_links(&mut self, shape: &Shape) {
        let mut order: Vec<usize> = (0..shape.links.len()).collect();
        order.sort_by_key(|&link| {
            let (from, to) = (shape.links[link].from, shape.links[link].to);
            self.level(from).node.abs_diff(self.level(to).node) + 2 * self.rows[from].abs_diff(self.rows[to])
        });
        self.routes = vec![Vec::new(); order.len()];
        for &link in order.iter().chain(&order) {
            self.field.occupy(&self.routes[link], -1);
            self.routes[link] = self.route(shape.links[link].from, shape.links[link].to);
            self.field.occupy(&self.routes[link], 1);
        }
    }
}

fn levels(shape: &Shape, depths: &[usize], spacing: Spacing) -> Vec<Level> {
    // For each depth: the widest label of a node and of an edge, and whether edges part.
    let mut needs = vec![(1, 0, false); depths.iter().max().map_or(0, |deepest| deepest + 1)];
    for (node, &depth) in shape.nodes.iter().zip(depths) {
        let (label, edge, forks) = &mut needs[depth];
        *label = drawn_width(&node.label).max(*label);
        *edge = drawn_width(&node.edge).max(*edge);
        *forks |= shape.children[node.parent].len() > 1;
    }
    let dashes = spacing.pick([1, 2, 2]);
    let mut x = 0;
    let level = |(depth, &(label, edge, forks)): (usize, &(usize, usize, bool))| {
        let fork = x + spacing.pick([1, 1, 2]);
        let edge_label = if forks { fork + 1 } else { x } + dashes;
        let node = if depth == 0 { 1 } else { edge_label + edge + dashes };
        let node_width = label + spacing.pick([2, 2, 4]);
        x = node + node_width;
        Level { fork, edge_label, node, node_width }
    };
    needs.iter().enumerate().map(level).collect()
}
