//! Shares a page among figures.
//!
//! Figures keep their order. Each goes below the one before, or starts a new column beside it, or
//! a new shelf under all before it; the pseudocode may go anywhere after the first. There are so
//! few of them that every way is tried, and the one that hides least is taken.

/// A width and a height.
pub(super) type Size = (usize, usize);

/// Columns between figures that stand side by side.
const GUTTER: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Pane {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) width: usize,
    pub(super) height: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Arrangement {
    /// A pane for each figure, and then one for the code.
    pub(super) panes: Vec<Pane>,
    pub(super) hides_nothing: bool,
    cost: usize,
}

impl Arrangement {
    pub(super) fn size(&self) -> Size {
        let used = self.panes.iter().filter(|pane| pane.height > 0);
        used.fold((0, 0), |(width, height), pane| {
            (width.max(pane.x + pane.width), height.max(pane.y + pane.height))
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Joint {
    Below,
    Beside,
    Shelf,
}

/// A figure by its index, with the size that it asks for and how it joins the one before.
type Item = (usize, Size, Joint);

pub(super) fn arrange(figures: &[Size], code: Size, room: Size) -> Arrangement {
    let count = figures.len();
    let mut best = Arrangement { panes: Vec::new(), hides_nothing: false, cost: usize::MAX };
    // The code gives way first: it can do with the lines round the current one.
    for (code_rows, gap) in [(code.1, 1), (3, 1), (code.1, 0), (1, 1), (3, 0), (1, 0)] {
        for (code_at, ways) in (count.min(1)..=count)
            .rev()
            .flat_map(|at| (0..3_usize.pow(count as u32)).map(move |ways| (at, ways)))
        {
            let mut items: Vec<Item> =
                figures.iter().enumerate().map(|(index, &size)| (index, size, Joint::Shelf)).collect();
            items.insert(code_at, (count, (code.0, code.1.min(code_rows)), Joint::Shelf));
            let mut cost = 40 * (1 - gap) + count - code_at;
            for (digit, (index, _, joint)) in (0..).zip(&mut items[1..]) {
                *joint = [Joint::Below, Joint::Beside, Joint::Shelf][ways / 3_usize.pow(digit) % 3];
                // Best is one column of figures, with the code beside it.
                cost += if *index == count { [8, 0, 8] } else { [0, 6, 1] }[*joint as usize];
            }
            let panes = place(&items, room, gap);
            let figure_losses = figures.iter().zip(&panes).map(|(&size, pane)| {
                // A low figure, such as a tape, makes no sense without all its rows.
                loss(size, pane, (600, if size.1 < 10 { 2500 } else { 1000 }))
            });
            let hidden = figure_losses.sum::<usize>() + loss(code, &panes[count], (3000, 250));
            if cost + hidden < best.cost {
                best = Arrangement { panes, hides_nothing: hidden == 0 && gap > 0, cost: cost + hidden };
            }
        }
        if best.hides_nothing {
            break;
        }
    }
    best
}

/// What it costs that a pane is too small, given the cost of losing all columns or all rows.
fn loss(size: Size, pane: &Pane, (columns, rows): Size) -> usize {
    let cut = |wanted: usize, given: usize, weight: usize| match wanted.saturating_sub(given) {
        0 => 0,
        _ if given == 0 => 4 * weight,
        missing => weight / 8 + weight * missing / wanted,
    };
    cut(size.0, pane.width, columns) + cut(size.1, pane.height, rows)
}

fn place(items: &[Item], room: Size, gap: usize) -> Vec<Pane> {
    fn columns(shelf: &[Item]) -> impl Iterator<Item = &[Item]> {
        shelf.chunk_by(|_, next| next.2 == Joint::Below)
    }
    let shelves = || items.chunk_by(|_, next| next.2 != Joint::Shelf);
    let heights = |column: &[Item]| column.iter().map(|(_, size, _)| size.1).collect::<Vec<_>>();
    let stacked = |column| {
        heights(column)
            .iter()
            .filter(|&&rows| rows > 0)
            .map(|rows| rows + gap)
            .sum::<usize>()
            .saturating_sub(gap)
    };
    let widest = |column: &[Item]| column.iter().map(|(_, size, _)| size.0).max().unwrap_or(0);

    let mut panes = vec![Pane::default(); items.len()];
    let wanted: Vec<_> = shelves().map(|shelf| columns(shelf).map(stacked).max().unwrap_or(0)).collect();
    for (shelf, (top, height)) in shelves().zip(share(room.1, gap, &wanted)) {
        let wanted: Vec<_> = columns(shelf).map(widest).collect();
        for (column, (x, width)) in columns(shelf).zip(share(room.0, GUTTER, &wanted)) {
            for (item, (y, height)) in column.iter().zip(share(height, gap, &heights(column))) {
                panes[item.0] = Pane { x, y: top + y, width, height };
            }
        }
    }
    panes
}

/// The start and length of each share. Small wishes are met, and large ones get equal parts.
fn share(total: usize, gap: usize, wanted: &[usize]) -> Vec<(usize, usize)> {
    let mut order: Vec<usize> = (0..wanted.len()).filter(|&index| wanted[index] > 0).collect();
    order.sort_by_key(|&index| wanted[index]);
    let mut free = (total + gap).saturating_sub(gap * order.len());
    let mut shares = vec![(0, 0); wanted.len()];
    for (turn, &index) in order.iter().enumerate() {
        shares[index].1 = wanted[index].min(free / (order.len() - turn));
        free -= shares[index].1;
    }
    let mut start = 0;
    for share in shares.iter_mut().filter(|share| share.1 > 0) {
        share.0 = start;
        start += share.1 + gap;
    }
    shares
}

#[cfg(test)]
mod tests {
    use super::*;

    fn corners(arrangement: &Arrangement) -> Vec<(usize, usize)> {
        arrangement.panes.iter().map(|pane| (pane.x, pane.y)).collect()
    }

    #[test]
    fn the_code_goes_beside_the_figures_that_leave_room_for_it() {
        assert_eq!(corners(&arrange(&[(30, 2), (30, 7)], (40, 5), (76, 15))), [(0, 0), (0, 3), (33, 0)]);
        assert_eq!(corners(&arrange(&[(70, 2), (30, 7)], (40, 5), (76, 15))), [(0, 0), (0, 3), (33, 3)]);
    }

    #[test]
    fn the_code_gives_way_to_a_figure() {
        let arrangement = arrange(&[(70, 9)], (40, 8), (76, 13));
        assert_eq!(arrangement.panes.iter().map(|pane| pane.height).collect::<Vec<_>>(), [9, 3]);
    }
}
