//! A one-line edit field with readline's keys.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use tui_input::{Input, InputRequest};

use super::glyphs::{Pen, glyphs};
use crate::tui::keys::Key;

/// One line of text with a cursor.
#[derive(Clone, Debug, Default)]
pub(crate) struct Field(Input);

impl Field {
    /// A field with the cursor behind `value`.
    pub(crate) fn new(value: &str) -> Self {
        Self(value.into())
    }

    pub(crate) fn value(&self) -> &str {
        self.0.value()
    }

    /// The cursor as a byte offset.
    pub(crate) fn cursor(&self) -> usize {
        self.value().char_indices().nth(self.0.cursor()).map_or(self.value().len(), |(offset, _)| offset)
    }

    /// Whether the key was one for editing.
    pub(crate) fn handle_key(&mut self, event: KeyEvent) -> bool {
        request(event).map(|request| self.0.handle(request)).is_some()
    }

    /// Inserts at the cursor, with line ends as blanks.
    pub(crate) fn paste(&mut self, pasted: &str) {
        let lines: Vec<_> = pasted.split(['\r', '\n']).filter(|line| !line.is_empty()).collect();
        self.replace(self.cursor()..self.cursor(), &lines.join(" "));
    }

    /// Replaces a byte range and puts the cursor behind the replacement.
    pub(crate) fn replace(&mut self, range: Range<usize>, replacement: &str) {
        let head = [&self.value()[..range.start], replacement].concat();
        let cursor = head.chars().count();
        self.0 = Input::new(head + &self.value()[range.end..]).with_cursor(cursor);
    }

    /// Draws the part round the cursor, styled by byte offset, and returns the cursor's cell.
    pub(crate) fn draw(&self, area: Rect, buffer: &mut Buffer, style: impl Fn(usize) -> Style) -> Position {
        let cursor = self.cursor();
        let before = glyphs(self.value()).take_while(|glyph| glyph.offset < cursor);
        let mut column: usize = before.map(|glyph| glyph.width).sum();
        let mut pen = Pen::new(buffer, area);
        for glyph in glyphs(self.value()) {
            if column >= usize::from(area.width.max(1)) {
                column -= glyph.width;
            } else if !pen.glyph(&glyph, style(glyph.offset)) {
                break;
            }
        }
        Position::new(area.x + column as u16, area.y)
    }
}

fn request(event: KeyEvent) -> Option<InputRequest> {
    use InputRequest::*;
    let by_word = event.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
    Some(match (Key::of(event), event.code) {
        (Some(Key::Char(c)), _) => InsertChar(c),
        (Some(Key::Code(KeyCode::Left)), _) if by_word => GoToPrevWord,
        (Some(Key::Code(KeyCode::Right)), _) if by_word => GoToNextWord,
        (Some(Key::Code(KeyCode::Backspace)), _) if by_word => DeletePrevWord,
        (Some(Key::Code(KeyCode::Delete)), _) if by_word => DeleteNextWord,
        (Some(Key::Code(KeyCode::Left) | Key::Ctrl('b')), _) => GoToPrevChar,
        (Some(Key::Code(KeyCode::Right) | Key::Ctrl('f')), _) => GoToNextChar,
        (Some(Key::Code(KeyCode::Home) | Key::Ctrl('a')), _) => GoToStart,
        (Some(Key::Code(KeyCode::End) | Key::Ctrl('e')), _) => GoToEnd,
        (Some(Key::Code(KeyCode::Backspace) | Key::Ctrl('h')), _) => DeletePrevChar,
        (Some(Key::Code(KeyCode::Delete) | Key::Ctrl('d')), _) => DeleteNextChar,
        (Some(Key::Ctrl('w')), _) => DeletePrevWord,
        (Some(Key::Ctrl('u')), _) => DeleteFromStart,
        (Some(Key::Ctrl('k')), _) => DeleteTillEnd,
        (Some(Key::Ctrl('y')), _) => Yank,
        // What is left of the presses is a letter with Alt.
        (None, _) if event.is_release() => return None,
        (None, KeyCode::Char('b')) => GoToPrevWord,
        (None, KeyCode::Char('f')) => GoToNextWord,
        (None, KeyCode::Char('d')) => DeleteNextWord,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn readline_keys_and_paste_edit_at_the_cursor() {
        let mut field = Field::new("über alles");
        field.handle_key(KeyEvent::new(KeyCode::Char('b'), KeyModifiers::ALT));
        field.paste("fast\r\nnicht ");
        field.handle_key(KeyEvent::new(KeyCode::Char('k'), KeyModifiers::CONTROL));
        field.handle_key(KeyEvent::new(KeyCode::Char('|'), KeyModifiers::CONTROL | KeyModifiers::ALT));
        assert_eq!(field.value(), "über fast nicht |");
    }

    #[test]
    fn a_long_value_scrolls_to_its_cursor_and_shows_signs_for_controls() {
        let mut buffer = Buffer::empty(Rect::new(0, 0, 6, 1));
        let cursor = Field::new("abc猫\x1bxy").draw(buffer.area, &mut buffer, |_| Style::new());
        assert_eq!((buffer, cursor.x), (Buffer::with_lines(["猫␛xy "]), 5));
    }
}
