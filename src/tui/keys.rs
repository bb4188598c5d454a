//! Key tables. One table drives dispatch, the help screen and the footer, so they cannot disagree.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// A key press, reduced to what all terminals report alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// A typed character, with or without Shift or AltGr.
    Char(char),
    Ctrl(char),
    /// A key that types nothing, such as an arrow, whatever is held down with it.
    Code(KeyCode),
}

impl Key {
    /// `None` for a release, which Windows reports, and for a letter with Alt.
    pub(crate) fn of(event: KeyEvent) -> Option<Self> {
        let control = event.modifiers.contains(KeyModifiers::CONTROL);
        let alt = event.modifiers.contains(KeyModifiers::ALT);
        match event.code {
            _ if event.is_release() => None,
            // AltGr arrives as Ctrl and Alt together.
            KeyCode::Char(c) if control == alt => Some(Self::Char(c)),
            KeyCode::Char(c) => control.then_some(Self::Ctrl(c)),
            code => Some(Self::Code(code)),
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self {
            Self::Char(' ') => "Space",
            Self::Char(c) => return write!(f, "{c}"),
            Self::Ctrl(c) => return write!(f, "Ctrl-{c}"),
            Self::Code(KeyCode::Up) => "↑",
            Self::Code(KeyCode::Down) => "↓",
            Self::Code(KeyCode::Left) => "←",
            Self::Code(KeyCode::Right) => "→",
            Self::Code(KeyCode::PageUp) => "PgUp",
            Self::Code(KeyCode::PageDown) => "PgDn",
            Self::Code(KeyCode::BackTab) => "Shift-Tab",
            Self::Code(KeyCode::Enter) => "Enter",
            Self::Code(KeyCode::Backspace) => "Backspace",
            Self::Code(code) => return write!(f, "{code}"),
        };
        f.write_str(name)
    }
}

/// One line of a key table: keys that belong together, such as "next" and "previous".
#[derive(Debug)]
pub(crate) struct Binding<Action: 'static> {
    pub(crate) keys: &'static [(Key, Action)],
    /// What the help screen says.
    pub(crate) help: &'static str,
    /// What the footer says; empty to stay out of it.
    pub(crate) footer: &'static str,
}

/// A binding as it is shown.
#[derive(Clone, Debug)]
pub(crate) struct Legend {
    pub(crate) keys: String,
    pub(crate) meaning: &'static str,
}

/// The action that the table gives to a key press.
pub(crate) fn action<A: Copy>(table: &[Binding<A>], event: KeyEvent) -> Option<A> {
    let pressed = Key::of(event)?;
    table.iter().flat_map(|binding| binding.keys).find(|(key, _)| *key == pressed).map(|&(_, action)| action)
}

/// Every binding with all its keys.
pub(crate) fn help<A>(table: &[Binding<A>]) -> Vec<Legend> {
    let legend = |binding: &Binding<A>| Legend { keys: names(binding.keys.iter()), meaning: binding.help };
    table.iter().map(legend).collect()
}

/// The bindings meant for the footer, with only the first key of each action.
pub(crate) fn footer<A: PartialEq>(table: &[Binding<A>]) -> Vec<Legend> {
    let legend = |&Binding { keys, footer, .. }: &Binding<A>| {
        let is_first = |(key, action): &&(Key, A)| {
            keys.iter().find(|(_, other)| other == action).is_some_and(|(first, _)| first == key)
        };
        Legend { keys: names(keys.iter().filter(is_first)), meaning: footer }
    };
    table.iter().filter(|binding| !binding.footer.is_empty()).map(legend).collect()
}

fn names<'a, A: 'a>(keys: impl Iterator<Item = &'a (Key, A)>) -> String {
    keys.map(|(key, _)| key.to_string()).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEventKind;

    use super::*;

    const TABLE: &[Binding<i8>] = &[Binding {
        keys: &[(Key::Char('@'), 1), (Key::Ctrl('n'), 1), (Key::Code(KeyCode::Up), -1)],
        help: "move down, up",
        footer: "move",
    }];

    #[test]
    fn altgr_types_a_character_and_a_release_does_nothing() {
        let altgr = KeyEvent::new(KeyCode::Char('@'), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(action(TABLE, altgr), Some(1));
        assert_eq!(action(TABLE, KeyEvent { kind: KeyEventKind::Release, ..altgr }), None);
        assert_eq!(action(TABLE, KeyEvent { modifiers: KeyModifiers::ALT, ..altgr }), None);
    }

    #[test]
    fn the_help_names_all_keys_and_the_footer_one_for_each_action() {
        assert_eq!(help(TABLE)[0].keys, "@ Ctrl-n ↑");
        assert_eq!(footer(TABLE)[0].keys, "@ ↑");
    }
}
