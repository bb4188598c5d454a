//! Each option: how it is shown, and how it is changed.

use std::fmt::Display;
use std::str::FromStr;

use crate::query::{Case, Syntax, Unit};
use crate::search::Engine;
use crate::text::{ReadOptions, Text};
use crate::tui::dialogs::with_home;
use crate::tui::model::settings::{KeyList, Settings};
use crate::tui::views::turned;

pub(super) enum Change {
    /// To the next choice, or the one before.
    Turn(fn(&mut Settings, isize)),
    Type(fn(&mut Settings, &str) -> Result<(), String>),
}

pub(super) struct Setting {
    pub(super) name: &'static str,
    /// The same on the command line.
    pub(super) flag: &'static str,
    pub(super) help: &'static str,
    /// Empty for an option that is not set.
    pub(super) value: fn(&Settings) -> String,
    pub(super) change: Change,
}

fn on(is_on: bool) -> String {
    if is_on { "on" } else { "" }.into()
}

fn shown(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn parsed<T: FromStr<Err: Display>>(typed: &str, value: &mut T) -> Result<(), String> {
    *value = typed.parse().map_err(|error| format!("“{typed}”: {error}"))?;
    Ok(())
}

/// Typing nothing switches it off.
fn optional<T: FromStr<Err: Display>>(typed: &str, value: &mut Option<T>) -> Result<(), String> {
    *value = (!typed.is_empty())
        .then(|| typed.parse().map_err(|error| format!("“{typed}”: {error}")))
        .transpose()?;
    Ok(())
}

fn key_list(settings: &mut Settings, typed: &str) -> Result<(), String> {
    let path = with_home(typed);
    settings.key_list = match typed {
        "" => None,
        _ if !path.is_file() => return Err(format!("there is no file {typed}")),
        _ => {
            let text = Text::open(path, &ReadOptions::default()).map_err(|error| error.to_string())?;
            Some(KeyList { name: typed.into(), lines: text.as_str().into() })
        }
    };
    Ok(())
}

#[rustfmt::skip]
pub(super) const SETTINGS: &[Setting] = &[
    Setting {
        name: "loose", flag: "--loose",
        help: "Accents, ß, long s, ligatures and curly quotes do not matter; ü finds ue.",
        value: |it| on(it.lenses.loose),
        change: Change::Turn(|it, _| it.lenses.loose ^= true),
    },
    Setting {
        name: "join hyphens", flag: "--join-hyphens",
        help: "A word that is broken at a line end is one word.",
        value: |it| on(it.lenses.join_hyphens),
        change: Change::Turn(|it, _| it.lenses.join_hyphens ^= true),
    },
    Setting {
        name: "markup", flag: "--markup",
        help: "XML and HTML are searched without their tags.",
        value: |it| on(it.lenses.markup),
        change: Change::Turn(|it, _| it.lenses.markup ^= true),
    },
    Setting {
        name: "letter case", flag: "-i  -s",
        help: "As usual, keys ignore case and a regular expression minds it.",
        value: |it| ["as usual", "ignored", "exact"][it.query.case as usize].into(),
        change: Change::Turn(|it, by| it.query.case = turned(&[Case::Default, Case::Exact, Case::Ignore], &it.query.case, by)),
    },
    Setting {
        name: "whole words", flag: "-w",
        help: "Puts word edges round every pattern.",
        value: |it| on(it.query.whole_words),
        change: Change::Turn(|it, _| it.query.whole_words ^= true),
    },
    Setting {
        name: "query is", flag: "-F  -E",
        help: "The notation with its signs, plain text, or one regular expression.",
        value: |it| ["notation", "plain text", "a regex"][it.query.syntax as usize].into(),
        change: Change::Turn(|it, by| it.query.syntax = turned(&[Syntax::Notation, Syntax::Fixed, Syntax::Regex], &it.query.syntax, by)),
    },
    Setting {
        name: "near", flag: "--near",
        help: "How close the terms of a & b stand: 30 is in words, 40c in characters.",
        value: |it| it.query.near.to_string(),
        change: Change::Type(|it, typed| parsed(typed, &mut it.query.near)),
    },
    Setting {
        name: "at least", flag: "--at-least",
        help: "So many of the terms are enough for a passage.",
        value: |it| shown(it.query.at_least),
        change: Change::Type(|it, typed| optional(typed, &mut it.query.at_least)),
    },
    Setting {
        name: "within", flag: "--within",
        help: "Keeps each hit or passage inside one line, sentence or paragraph.",
        value: |it| shown(it.query.within.map(Unit::name)),
        change: Change::Turn(|it, by| {
            let units: Vec<_> = [None].into_iter().chain(Unit::ALL.map(Some)).collect();
            it.query.within = turned(&units, &it.query.within, by);
        }),
    },
    Setting {
        name: "word gap", flag: "--gap",
        help: "The most words that a lone ? stands for.",
        value: |it| it.query.gap.to_string(),
        change: Change::Type(|it, typed| parsed(typed, &mut it.query.gap)),
    },
    Setting {
        name: "errors", flag: "-Z",
        help: "Takes the query as one key, and finds substrings within so many edits.",
        value: |it| shown(it.query.errors),
        change: Change::Type(|it, typed| optional(typed, &mut it.query.errors)),
    },
    Setting {
        name: "overlapping", flag: "--overlapping",
        help: "Finds every occurrence of every key, also where they overlap.",
        value: |it| on(it.query.overlapping),
        change: Change::Turn(|it, _| it.query.overlapping ^= true),
    },
    Setting {
        name: "engine", flag: "--engine",
        help: "",
        value: |it| it.engine.to_string(),
        change: Change::Turn(|it, by| it.engine = turned(Engine::ALL, &it.engine, by)),
    },
    Setting {
        name: "pattern file", flag: "-f",
        help: "A file with a pattern on each line. It is searched for while the prompt is empty.",
        value: |it| shown(it.key_list.as_ref().map(|list| &list.name)),
        change: Change::Type(key_list),
    },
    Setting {
        name: "columns", flag: "--columns",
        help: "Only these columns of each line are searched, like 1-72.",
        value: |it| shown(it.lenses.columns),
        change: Change::Type(|it, typed| optional(typed, &mut it.lenses.columns)),
    },
    Setting {
        name: "label", flag: "--label",
        help: "These columns hold each line's reference, like 73-80.",
        value: |it| shown(it.lenses.label),
        change: Change::Type(|it, typed| optional(typed, &mut it.lenses.label)),
    },
    Setting {
        name: "code page", flag: "--encoding",
        help: "For all files, like latin1 or cp850. The key e chooses one for a single file.",
        value: |it| shown(it.read.encoding),
        change: Change::Type(|it, typed| optional(typed, &mut it.read.encoding)),
    },
    Setting {
        name: "record length", flag: "--record-length",
        help: "Starts a new line after so many bytes.",
        value: |it| shown(it.read.record_length),
        change: Change::Type(|it, typed| optional(typed, &mut it.read.record_length)),
    },
    Setting {
        name: "files", flag: "--glob",
        help: "In folders, only the files that fit, like *.txt or !*.xml.",
        value: |it| it.globs.join(" "),
        change: Change::Type(|it, typed| {
            it.globs = typed.split_whitespace().map(Into::into).collect();
            Ok(())
        }),
    },
];
