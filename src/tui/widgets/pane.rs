//! A rounded frame with words in its corners.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::glyphs::{Pen, line_cells};
use crate::unicode::drawn_width;

/// The left and right words of the top and bottom border.
#[derive(Debug, Default)]
pub(crate) struct Pane<'a> {
    pub(crate) border: Style,
    pub(crate) title: Line<'a>,
    pub(crate) corner: Line<'a>,
    pub(crate) foot: Line<'a>,
    pub(crate) foot_corner: Line<'a>,
}

impl Pane<'_> {
    pub(crate) fn inner(area: Rect) -> Rect {
        area.inner(Margin::new(1, 1))
    }

    /// Draws the frame and returns the area inside.
    pub(crate) fn draw(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        Block::bordered().border_type(BorderType::Rounded).border_style(self.border).render(area, buffer);
        let edge = area.inner(Margin::new(1, 0));
        // A long title must not push out what stands in the corner.
        let corner = line_cells(&self.corner).min(usize::from(edge.width) * 2 / 3);
        inscribe(buffer, edge, &self.title, &self.corner, corner);
        let has_room = line_cells(&self.foot) + line_cells(&self.foot_corner) + 5 <= edge.width.into();
        let corner = if has_room { line_cells(&self.foot_corner) } else { 0 };
        let bottom = Rect { y: area.bottom().saturating_sub(1), ..edge };
        inscribe(buffer, bottom, &self.foot, &self.foot_corner, corner);
        Self::inner(area)
    }

    /// Draws the frame over whatever is there.
    pub(crate) fn draw_over(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        Clear.render(area, buffer);
        for y in area.top()..area.bottom() {
            // A wide character that begins outside would cover the border.
            let before = area.x.checked_sub(1).and_then(|x| buffer.cell_mut((x, y)));
            if let Some(cell) = before.filter(|cell| drawn_width(cell.symbol()) > 1) {
                cell.reset();
            }
        }
        self.draw(area, buffer)
    }
}

fn inscribe(buffer: &mut Buffer, edge: Rect, left: &Line, right: &Line, right_cells: usize) {
    let padded = |cells: usize| if cells == 0 { 0 } else { cells + 2 };
    let right_cells = padded(right_cells).min(edge.width.into());
    let left_cells = padded(line_cells(left)).min(usize::from(edge.width) - right_cells);
    for (line, x, width) in
        [(left, edge.x, left_cells), (right, edge.right() - right_cells as u16, right_cells)]
    {
        let area = Rect { x, width: width as u16, height: 1, ..edge };
        Clear.render(area, buffer);
        Pen::new(buffer, area.inner(Margin::new(1, 0))).line(line);
    }
}

/// The parts that are not empty, with a dot between them.
pub(crate) fn dotted<'a>(parts: impl IntoIterator<Item = Span<'a>>, dot: Style) -> Line<'a> {
    let parts = parts.into_iter().filter(|part| !part.content.is_empty());
    parts.flat_map(|part| [Span::styled(" · ", dot), part]).skip(1).collect()
}

/// The area's rows, each one cell high.
pub(crate) fn rows(area: Rect) -> impl Iterator<Item = Rect> {
    (area.top()..area.bottom()).map(move |y| Rect { y, height: 1, ..area })
}

/// An area of at most this size in the middle of `outer`.
pub(crate) fn centred(outer: Rect, width: u16, height: u16) -> Rect {
    let (width, height) = (width.min(outer.width), height.min(outer.height));
    Rect::new(outer.x + (outer.width - width) / 2, outer.y + (outer.height - height) / 2, width, height)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_title_yields_to_the_corner_and_a_wide_neighbour_to_the_border() {
        let mut buffer = Buffer::with_lines(["吾輩は猫である。名前"; 2]);
        let pane = Pane { title: "a long\x1b title".into(), corner: "utf".into(), ..Pane::default() };
        pane.draw_over(Rect::new(1, 0, 17, 2), &mut buffer);
        assert_eq!(buffer, Buffer::with_lines([" ╭ a long␛…  utf ╮前", " ╰───────────────╯前"]));
    }
}
