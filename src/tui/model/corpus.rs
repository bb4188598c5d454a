//! The open texts, and the worker that loads them.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::settings::Settings;
use crate::text::{CodePage, Lenses, Progress, ReadError, ReadOptions, Seen, Source, Text};
use crate::tui::worker::{Outbox, Waker, Worker, aside};

/// A larger file shows its beginning while the rest is read.
const PREVIEW_ABOVE: u64 = 1 << 20;
/// Each delivery of loaded files starts the search anew, so they come in bundles.
const DELIVERY_INTERVAL: Duration = Duration::from_millis(150);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// To be read from its source. Meanwhile it shows nothing, its beginning, or its former reading.
    Unread,
    /// Read, but still seen through other lenses.
    Unfocused,
    Ready,
    Failed(String),
    /// Closed by the user, or a binary file in a folder. It keeps its number, so others keep theirs.
    Closed,
}

pub(crate) struct File {
    pub(crate) source: Source,
    pub(crate) name: Arc<str>,
    pub(crate) seen: Arc<Seen>,
    pub(crate) status: Status,
    /// Where the reader is: the offset at the top of the Text view.
    pub(crate) top: usize,
    chosen: Option<CodePage>,
}

impl File {
    fn new(source: Source) -> Self {
        Self {
            name: source.name().into(),
            source,
            seen: nothing(),
            status: Status::Unread,
            top: 0,
            chosen: None,
        }
    }

    pub(crate) fn text(&self) -> &Text {
        self.seen.text()
    }

    pub(crate) fn is_loading(&self) -> bool {
        matches!(self.status, Status::Unread | Status::Unfocused)
    }

    pub(crate) fn read_options(&self, settings: &Settings) -> ReadOptions {
        let mut options = settings.read.clone();
        options.encoding = self.chosen.or(options.encoding);
        options
    }

    pub(crate) fn set_top(&mut self, offset: usize) {
        self.top = self.text().as_str().floor_char_boundary(offset);
    }

    fn take(&mut self, seen: Arc<Seen>, status: Status) {
        self.top = same_place(self.text(), self.top, seen.text());
        (self.seen, self.status) = (seen, status);
    }
}

fn nothing() -> Arc<Seen> {
    Arc::new(Seen::plain(Text::from("")))
}

/// The place in another reading of the same bytes: as far into the line of the same number.
fn same_place(old: &Text, offset: usize, new: &Text) -> usize {
    if offset == 0 {
        return 0;
    }
    let into_line = offset - old.line_range(offset).start;
    let line = new.line_range(new.line_start(old.position(offset).line.min(new.line_count()).max(1)));
    new.as_str().floor_char_boundary((line.start + into_line).min(line.end))
}

/// What the loader is to do for one file.
struct Order {
    file: usize,
    source: Source,
    options: ReadOptions,
    /// The text, if only its lenses have changed.
    text: Option<Arc<Text>>,
    wants_preview: bool,
}

type Delivery = Vec<(usize, Arc<Seen>, Status)>;

/// How far the loader is.
#[derive(Default)]
struct Loading {
    /// Of each order, with the size of its file.
    progress: Vec<(Arc<Progress>, u64)>,
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.iter().for_each(|(progress, _)| progress.cancel());
    }
}

pub(crate) struct Corpus {
    pub(crate) files: Vec<File>,
    /// The file that the Text view shows.
    pub(crate) current: usize,
    /// Changes whenever a text does.
    pub(crate) version: u64,
    loader: Worker<Delivery>,
    loading: Loading,
}

impl Corpus {
    pub(crate) fn new(waker: &Waker) -> Self {
        Self {
            files: Vec::new(),
            current: 0,
            version: 0,
            loader: Worker::new(waker),
            loading: Loading::default(),
        }
    }

    pub(crate) fn file(&self) -> Option<&File> {
        self.files.get(self.current).filter(|file| file.status != Status::Closed)
    }

    /// The numbers of the files that are open.
    pub(crate) fn listed(&self) -> Vec<usize> {
        (0..self.files.len()).filter(|&file| self.files[file].status != Status::Closed).collect()
    }

    pub(crate) fn texts(&self) -> Vec<Arc<Seen>> {
        self.listed().into_iter().map(|file| self.files[file].seen.clone()).collect()
    }

    pub(crate) fn len(&self) -> usize {
        self.files.iter().map(|file| file.text().as_str().len()).sum()
    }

    /// Whether the path leads to an open text, by whatever name.
    pub(crate) fn holds(&self, path: &Path) -> bool {
        self.listed().into_iter().any(|file| self.files[file].source.is_at(path))
    }

    /// Adds the sources that are not open yet, and turns to the first of them all.
    pub(crate) fn open(&mut self, sources: Vec<Source>, settings: &Settings) {
        let identity = |source: &Source| source.path().and_then(|path| path.canonicalize().ok());
        let known: rustc_hash::FxHashMap<_, _> = self
            .listed()
            .into_iter()
            .filter_map(|file| Some((identity(&self.files[file].source)?, file)))
            .collect();
        for (index, source) in sources.into_iter().enumerate() {
            let twin =
                if known.is_empty() { None } else { identity(&source).and_then(|path| known.get(&path)) };
            if index == 0 {
                self.current = twin.copied().unwrap_or(self.files.len());
            }
            self.files.extend(twin.is_none().then(|| File::new(source)));
        }
        self.load(settings);
    }

    pub(crate) fn close(&mut self, unwanted: impl Fn(usize, &Source) -> bool, settings: &Settings) {
        for (number, file) in self.files.iter_mut().enumerate() {
            if unwanted(number, &file.source) {
                file.take(nothing(), Status::Closed);
            }
        }
        self.leave_closed_file();
        self.load(settings);
    }

    fn leave_closed_file(&mut self) {
        let listed = self.listed();
        let next = listed.iter().find(|&&file| file >= self.current).or(listed.last());
        self.current = next.copied().unwrap_or(self.current);
    }

    /// Reads the current file again, in this code page.
    pub(crate) fn choose(&mut self, code_page: CodePage, settings: &Settings) {
        let file = &mut self.files[self.current];
        (file.chosen, file.status) = (Some(code_page), Status::Unread);
        self.load(settings);
    }

    /// Reads or focuses again whatever a change of settings touches.
    pub(crate) fn adapt(&mut self, old: &Settings, new: &Settings) {
        if (&old.read, &old.lenses) == (&new.read, &new.lenses) {
            return;
        }
        for file in &mut self.files {
            file.status = match file.status {
                Status::Closed => Status::Closed,
                Status::Ready | Status::Unfocused if old.read == new.read => Status::Unfocused,
                _ => Status::Unread,
            };
        }
        self.load(new);
    }

    fn load(&mut self, settings: &Settings) {
        let mut numbers: Vec<_> =
            (0..self.files.len()).filter(|&file| self.files[file].is_loading()).collect();
        numbers.sort_by_key(|&file| file != self.current);
        let order = |&number: &usize| {
            let file = &self.files[number];
            let is_blank = number == self.current && file.text().as_str().is_empty();
            Order {
                file: number,
                source: file.source.clone(),
                options: file.read_options(settings),
                text: (file.status == Status::Unfocused).then(|| file.seen.text().clone()),
                wants_preview: is_blank && file.source.size() > PREVIEW_ABOVE,
            }
        };
        let orders: Vec<_> = numbers.iter().map(order).collect();
        let progress: Vec<_> = orders.iter().map(|order| (Arc::default(), order.source.size())).collect();
        self.loading = Loading { progress: progress.clone() };
        self.version += 1;
        let lenses = settings.lenses.clone();
        self.loader.start(move |outbox| {
            let progress = progress.iter().map(|(progress, _)| &**progress);
            deliver(orders.into_iter().zip(progress), &lenses, outbox);
        });
    }

    pub(crate) fn receive(&mut self) {
        while let Some(delivery) = self.loader.receive() {
            for (file, seen, status) in delivery {
                self.files[file].take(seen, status);
            }
            self.leave_closed_file();
            self.version += 1;
        }
    }

    pub(crate) fn is_loading(&self) -> bool {
        self.loader.is_busy()
    }

    /// The share of the bytes that has been read.
    pub(crate) fn progress(&self) -> f64 {
        let parts = self.loading.progress.iter().map(|(progress, size)| (progress.done().min(*size), *size));
        let (done, total) = parts.fold((0, 1), |(done, total), part| (done + part.0, total + part.1));
        done as f64 / total as f64
    }
}

fn deliver<'a>(
    orders: impl Iterator<Item = (Order, &'a Progress)>,
    lenses: &Lenses,
    outbox: &Outbox<Delivery>,
) {
    let mut delivery = Vec::new();
    let mut due = Instant::now();
    for (order, progress) in orders.take_while(|_| !outbox.is_cancelled()) {
        let preview = || Seen::new(order.source.preview(&order.options)?, lenses);
        if let Some(Ok(seen)) = order.wants_preview.then(preview) {
            outbox.post(vec![(order.file, Arc::new(seen), Status::Unread)]);
        }
        delivery.push(match aside(|| read(&order, lenses, progress)) {
            Ok(seen) => (order.file, Arc::new(seen), Status::Ready),
            Err(error) if error.is_binary() && order.source.found_in_folder() => {
                (order.file, nothing(), Status::Closed)
            }
            Err(error) => (order.file, nothing(), Status::Failed(error.to_string())),
        });
        if Instant::now() >= due {
            outbox.post(std::mem::take(&mut delivery));
            due = Instant::now() + DELIVERY_INTERVAL;
        }
    }
    if !delivery.is_empty() {
        outbox.post(delivery);
    }
}

fn read(order: &Order, lenses: &Lenses, progress: &Progress) -> Result<Seen, ReadError> {
    let text = match &order.text {
        Some(text) => text.clone(),
        None => Arc::new(order.source.load(&order.options, progress)?),
    };
    // Builds the line index here, where the screen does not wait for it.
    text.line_count();
    Seen::new(text, lenses)
}
