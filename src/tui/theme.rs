//! The styles of the screen.
//!
//! One theme serves dark and light terminals without asking which it is on: text keeps the
//! terminal's own colours, tints are middle tones, and a marker sets both ink and background.

use ratatui::style::{Color, Modifier, Style};

/// The marker pens, for patterns and terms: a background, an ink and a paler background of one hue.
const PENS: [(u8, u8, u8); 6] =
    [(221, 136, 229), (117, 32, 195), (114, 34, 194), (218, 168, 225), (183, 98, 189), (80, 30, 159)];
const BLACK: Color = Color::Indexed(16);
const WHITE: Color = Color::Indexed(231);
const BLUE: Color = Color::Indexed(32);
const GREY: Color = Color::Indexed(244);

/// Styles by their purpose. With `NO_COLOR`, weight, underline and reverse do the work.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Theme {
    coloured: bool,
}

impl Theme {
    pub(crate) fn new(coloured: bool) -> Self {
        Self { coloured }
    }

    pub(crate) fn from_environment() -> Self {
        Self::new(std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()))
    }

    fn either(self, coloured: Style, plain: Modifier) -> Style {
        if self.coloured { coloured } else { Style::new().add_modifier(plain) }
    }

    /// What should step back: line numbers, labels, borders, unsearched text.
    pub(crate) fn muted(self) -> Style {
        self.either(Style::new().fg(GREY), Modifier::DIM)
    }

    /// What leads the eye: bars, the border of the pane that has the keys.
    pub(crate) fn accent(self) -> Style {
        self.either(Style::new().fg(BLUE), Modifier::empty())
    }

    /// Titles, and the names of keys.
    pub(crate) fn heading(self) -> Style {
        self.accent().bold()
    }

    /// The chosen row or tab.
    pub(crate) fn selected(self) -> Style {
        self.either(Style::new().fg(WHITE).bg(Color::Indexed(25)), Modifier::REVERSED)
    }

    pub(crate) fn success(self) -> Style {
        self.either(Style::new().fg(Color::Indexed(34)), Modifier::BOLD)
    }

    pub(crate) fn warning(self) -> Style {
        self.either(Style::new().fg(Color::Indexed(166)), Modifier::BOLD)
    }

    pub(crate) fn error(self) -> Style {
        self.either(Style::new().fg(Color::Indexed(167)).bold(), Modifier::BOLD)
    }

    /// Text under the marker pen of a pattern or term.
    pub(crate) fn hit(self, pen: usize) -> Style {
        let background = Color::Indexed(PENS[pen % PENS.len()].0);
        self.either(Style::new().fg(BLACK).bg(background), Modifier::UNDERLINED)
    }

    /// What a gap in the query matched.
    pub(crate) fn gap(self, pen: usize) -> Style {
        let background = Color::Indexed(PENS[pen % PENS.len()].2);
        self.either(Style::new().fg(BLACK).bg(background), Modifier::UNDERLINED)
    }

    pub(crate) fn current_gap(self) -> Style {
        self.either(Style::new().fg(BLACK).bg(Color::Indexed(216)), Modifier::REVERSED)
    }

    /// The one hit that stands out from the others.
    pub(crate) fn current_hit(self) -> Style {
        self.either(Style::new().fg(BLACK).bg(Color::Indexed(208)), Modifier::REVERSED)
    }

    /// Text or lines in the hue of a marker pen.
    pub(crate) fn ink(self, pen: usize) -> Style {
        self.either(Style::new().fg(Color::Indexed(PENS[pen % PENS.len()].1)), Modifier::empty())
    }

    /// The words of a passage between the hits of its terms.
    pub(crate) fn passage(self, is_current: bool) -> Style {
        let current = Style::new().fg(BLACK).bg(Color::Indexed(230));
        if is_current { self.either(current, Modifier::REVERSED) } else { Style::new().underlined() }
    }
}
