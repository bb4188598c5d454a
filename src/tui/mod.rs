//! The explorer.
//!
//! [`State`] is all there is to know. `update` changes it for a key or a click, [`State::settle`]
//! takes in the workers' news and starts what is missing, and `draw` only reads.

mod actions;
mod chrome;
mod dialogs;
mod events;
mod keys;
mod lab;
mod layout;
mod model;
mod prompt;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod update;
mod views;
mod widgets;
mod worker;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::Context;
use events::{Event, Request};
pub(crate) use lab::LabView;
use model::history::History;
pub(crate) use model::settings::{KeyList, Settings};
use state::State;
pub(crate) use state::sort_out;
use terminal::Screen;
use theme::Theme;
use worker::Waker;

use crate::text::Source;

/// However fast events come, a frame is drawn this often.
const LONGEST_BETWEEN_FRAMES: Duration = Duration::from_millis(16);

/// What the explorer opens on. By default that is the samples.
#[derive(Default)]
pub(crate) struct Launch {
    pub(crate) sources: Vec<Source>,
    /// The folders that sources were found in, to be walked again when the globs change.
    pub(crate) folders: Vec<PathBuf>,
    /// What could not be opened, and why.
    pub(crate) problems: Vec<String>,
    pub(crate) query: String,
    pub(crate) settings: Settings,
    pub(crate) lab: Option<LabView>,
}

/// Runs the explorer until the user quits.
pub(crate) fn run(launch: Launch) -> anyhow::Result<()> {
    require_terminal()?;
    worker::put_the_screen_first();
    let (sender, events) = mpsc::channel();
    events::listen(&sender).context("cannot listen to the terminal")?;
    let waker = Waker(sender);
    let mut state = State::new(launch, History::open(History::usual_path(), &waker), waker);
    let outcome = Screen::open().and_then(|mut screen| event_loop(&mut state, &mut screen, &events));
    state.finish();
    if let Some(signal) = outcome.context("cannot use the terminal")? {
        // The status that a shell gives to a program which this signal has killed.
        std::process::exit(128 + signal);
    }
    Ok(())
}

pub(crate) fn require_terminal() -> anyhow::Result<()> {
    anyhow::ensure!(
        io::stdout().is_terminal(),
        "the explorer needs a terminal; in a pipe or a script use `textlupe search`, or `textlupe trace` for a lesson"
    );
    Ok(())
}

/// Returns the signal that has ended it, if one has.
fn event_loop(state: &mut State, screen: &mut Screen, events: &Receiver<Event>) -> io::Result<Option<i32>> {
    let theme = Theme::from_environment();
    loop {
        screen.draw(|frame| {
            state.area = frame.area();
            state.settle();
            chrome::draw(state, frame, theme);
        })?;
        let first = match state.next_tick() {
            Some(delay) => events.recv_timeout(delay).ok(),
            None => events.recv().ok(),
        };
        if first.is_none() {
            state.tick();
        }
        let frame_is_due = Instant::now() + LONGEST_BETWEEN_FRAMES;
        for event in first.into_iter().chain(events.try_iter()) {
            let request = match event {
                Event::Input(input) => state.update(&input),
                Event::Wake => None,
                Event::Request(request) => Some(request),
                Event::Killed(signal) => return Ok(Some(signal)),
                Event::Failed(error) => return Err(error),
            };
            match request {
                Some(Request::Quit) => return Ok(None),
                Some(Request::Suspend) => screen.suspend()?,
                Some(Request::Redraw) => screen.refresh()?,
                None => {}
            }
            if Instant::now() >= frame_is_due {
                break;
            }
        }
    }
}
