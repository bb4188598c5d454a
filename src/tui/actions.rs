//! What the keys do in the views. Dispatch, the footer and the help all read these tables.

use crossterm::event::KeyCode::{self, BackTab, Backspace, Delete, Down, End, Enter, Esc, Home, Left};
use crossterm::event::KeyCode::{PageDown, PageUp, Right, Tab, Up};

use super::events::Request;
use super::keys::Binding;
use super::keys::Key::{Char, Code, Ctrl};
use super::state::{Focus, State, View};
use super::widgets::Move;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Search,
    NextHit,
    PreviousHit,
    Widen,
    Narrow,
    Show(View),
    Back,
    Choose,
    Sort(isize),
    Drop,
    Restore,
    Pan(isize),
    Wrap,
    GoToLine,
    OtherPane,
    File(isize),
    CloseFile,
    Open,
    CodePage,
    Options,
    Export,
    Help,
    Quit,
}

type Table = &'static [Binding<Action>];

/// These work at all times, in a prompt or dialog too.
pub(super) const ALWAYS: &[Binding<Request>] = &[
    Binding { keys: &[(Ctrl('c'), Request::Quit)], help: "quit, wherever you are", footer: "" },
    Binding { keys: &[(Ctrl('z'), Request::Suspend)], help: "suspend", footer: "" },
    Binding { keys: &[(Ctrl('l'), Request::Redraw)], help: "draw the screen anew", footer: "" },
];

pub(super) const MOVES: &[Binding<Move>] = &[
    Binding {
        keys: &[
            (Char('j'), Move::Rows(1)),
            (Char('k'), Move::Rows(-1)),
            (Code(Down), Move::Rows(1)),
            (Code(Up), Move::Rows(-1)),
        ],
        help: "a row down, up",
        footer: "",
    },
    Binding {
        keys: &[
            (Char(' '), Move::HalfPages(2)),
            (Char('b'), Move::HalfPages(-2)),
            (Code(PageDown), Move::HalfPages(2)),
            (Code(PageUp), Move::HalfPages(-2)),
        ],
        help: "a page down, up",
        footer: "",
    },
    Binding {
        keys: &[(Ctrl('f'), Move::HalfPages(2)), (Ctrl('b'), Move::HalfPages(-2))],
        help: "a page down, up",
        footer: "",
    },
    Binding {
        keys: &[(Ctrl('d'), Move::HalfPages(1)), (Ctrl('u'), Move::HalfPages(-1))],
        help: "half a page down, up",
        footer: "",
    },
    Binding {
        keys: &[
            (Char('g'), Move::First),
            (Char('G'), Move::Last),
            (Code(Home), Move::First),
            (Code(End), Move::Last),
        ],
        help: "to the start, the end",
        footer: "",
    },
];

pub(super) const SEARCH: Table =
    &[Binding { keys: &[(Char('/'), Action::Search)], help: "edit the query", footer: "search" }];

pub(super) const HITS: Table = &[Binding {
    keys: &[(Char('n'), Action::NextHit), (Char('N'), Action::PreviousHit)],
    help: "the next, the previous hit",
    footer: "hits",
}];

pub(super) const PASSAGES: Table = &[Binding {
    keys: &[(Char('+'), Action::Widen), (Char('-'), Action::Narrow)],
    help: "widen, narrow the window of a & b",
    footer: "wider, narrower",
}];

pub(super) const BACK: Table = &[Binding {
    keys: &[(Code(Esc), Action::Back), (Code(Backspace), Action::Back)],
    help: "back to the list you came from",
    footer: "back",
}];

pub(super) const SEVERAL_FILES: Table = &[
    Binding {
        keys: &[(Code(Tab), Action::OtherPane), (Code(BackTab), Action::OtherPane)],
        help: "to the files pane and back",
        footer: "files",
    },
    Binding {
        keys: &[(Char(']'), Action::File(1)), (Char('['), Action::File(-1))],
        help: "the next, the previous file",
        footer: "",
    },
];

pub(super) const TEXT: Table = &[
    Binding { keys: &[(Code(Enter), Action::Choose)], help: "the same, or else a row down", footer: "" },
    Binding { keys: &[(Char(':'), Action::GoToLine)], help: "go to a line", footer: "" },
    Binding { keys: &[(Char('w'), Action::Wrap)], help: "wrap long lines, or not", footer: "" },
    Binding {
        keys: &[
            (Char('h'), Action::Pan(-1)),
            (Char('l'), Action::Pan(1)),
            (Code(Left), Action::Pan(-1)),
            (Code(Right), Action::Pan(1)),
        ],
        help: "sideways, when not wrapped",
        footer: "",
    },
];

pub(super) const FILES: Table = &[
    Binding {
        keys: &[
            (Code(Enter), Action::OtherPane),
            (Code(Esc), Action::OtherPane),
            (Code(Tab), Action::OtherPane),
            (Code(BackTab), Action::OtherPane),
        ],
        help: "leave the files pane",
        footer: "read",
    },
    Binding {
        keys: &[(Char('c'), Action::CloseFile), (Code(Delete), Action::CloseFile)],
        help: "close the file",
        footer: "close",
    },
];

const SORT: Binding<Action> = Binding {
    keys: &[(Char('s'), Action::Sort(1)), (Char('S'), Action::Sort(-1))],
    help: "the next, the previous order",
    footer: "sort",
};
const EXPORT: Binding<Action> =
    Binding { keys: &[(Char('x'), Action::Export)], help: "export what the view shows", footer: "export" };

pub(super) const CONCORDANCE: Table = &[
    SORT,
    Binding { keys: &[(Code(Enter), Action::Choose)], help: "show the hit in its text", footer: "text" },
    Binding {
        keys: &[(Char('d'), Action::Drop), (Char('u'), Action::Restore)],
        help: "drop a false hit, bring it back",
        footer: "drop, undo",
    },
    EXPORT,
];

pub(super) const COUNTS: Table = &[
    SORT,
    Binding { keys: &[(Code(Enter), Action::Choose)], help: "search for this one", footer: "search for it" },
    EXPORT,
];

pub(super) const TOOLS: Table = &[
    Binding { keys: &[(Char('o'), Action::Open)], help: "open a file or folder", footer: "open" },
    Binding {
        keys: &[(Char('e'), Action::CodePage)],
        help: "choose the file's code page",
        footer: "code page",
    },
    Binding { keys: &[(Char('O'), Action::Options)], help: "options and lenses", footer: "options" },
    Binding { footer: "", ..EXPORT },
];

pub(super) const GENERAL: Table = &[
    Binding {
        keys: &[
            (Char('1'), Action::Show(View::Text)),
            (Char('2'), Action::Show(View::Concordance)),
            (Char('3'), Action::Show(View::Words)),
            (Char('4'), Action::Show(View::Alphabet)),
            (Char('5'), Action::Show(View::Lab)),
        ],
        help: "the views",
        footer: "",
    },
    Binding {
        keys: &[(Char('?'), Action::Help), (Code(KeyCode::F(1)), Action::Help)],
        help: "this help",
        footer: "help",
    },
    Binding { keys: &[(Char('q'), Action::Quit)], help: "quit", footer: "quit" },
];

/// The tables in force besides [`GENERAL`], the most telling first.
pub(super) fn tables(state: &State) -> Vec<Table> {
    let in_text = state.view == View::Text;
    let in_files = state.focus == Focus::Files;
    let is_proximity = state.search.query().is_some_and(|query| query.is_proximity());
    let has_query = state.search.searcher.is_some() || state.search.is_compiling();
    let tables = [
        (FILES, in_files),
        (BACK, !state.trail.is_empty() && !in_files),
        (SEARCH, true),
        (HITS, in_text && has_query),
        (CONCORDANCE, state.view == View::Concordance),
        (COUNTS, matches!(state.view, View::Words | View::Alphabet)),
        (PASSAGES, is_proximity),
        (TEXT, in_text),
        (SEVERAL_FILES, in_text && !in_files && state.corpus.listed().len() > 1),
        (TOOLS, true),
    ];
    tables
        .into_iter()
        .filter(|&(_, applies)| applies && state.view != View::Lab)
        .map(|(table, _)| table)
        .collect()
}
