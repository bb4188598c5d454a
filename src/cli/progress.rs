//! A progress bar on standard error, for work that takes long enough to need one.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(700);

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn with_bar<T>(work: impl FnOnce(&mut Option<ProgressBar>) -> T) -> T {
    work(&mut BAR.lock().unwrap_or_else(PoisonError::into_inner))
}

pub(super) fn begin(bytes: u64) {
    if !io::stderr().is_terminal() {
        return;
    }
    let template = if bytes > 0 { "{spinner} {bar:30} {percent}% {elapsed}" } else { "{spinner} {elapsed}" };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
    with_bar(|bar| {
        *bar =
            Some(ProgressBar::with_draw_target(Some(bytes), ProgressDrawTarget::hidden()).with_style(style))
    });
    std::thread::spawn(|| {
        std::thread::sleep(PATIENCE);
        with_bar(|bar| {
            if let Some(bar) = bar {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(100));
            }
        });
    });
}

pub(super) fn reach(bytes: u64) {
    with_bar(|bar| bar.iter().for_each(|bar| bar.set_position(bytes)));
}

pub(super) fn position() -> u64 {
    with_bar(|bar| bar.as_ref().map_or(0, ProgressBar::position))
}

/// Takes the bar off the screen while a message is written.
pub(super) fn aside(write: impl FnOnce()) {
    with_bar(|bar| match bar {
        Some(bar) => bar.suspend(write),
        None => write(),
    });
}

pub(super) fn end() {
    with_bar(|bar| bar.take().iter().for_each(ProgressBar::finish_and_clear));
}
