//! How an engine tells what it does, at no cost when nobody listens.

/// Hears the steps of an algorithm.
pub(crate) trait Observer<Step> {
    /// Takes a closure, so that a step nobody wants is never built.
    fn step(&mut self, step: impl FnOnce() -> Step);
}

/// The observer of a real search: it has no size and compiles away.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Silent;

impl<Step> Observer<Step> for Silent {
    #[inline(always)]
    fn step(&mut self, _: impl FnOnce() -> Step) {}
}

/// Keeps the first steps of a run, and counts the rest.
#[derive(Clone, Debug)]
pub(crate) struct Recorder<Step> {
    pub(crate) steps: Vec<Step>,
    pub(crate) left_out: usize,
    limit: usize,
}

impl<Step> Recorder<Step> {
    pub(crate) fn new(limit: usize) -> Self {
        Self { steps: Vec::new(), left_out: 0, limit }
    }
}

impl<Step> Observer<Step> for Recorder<Step> {
    fn step(&mut self, step: impl FnOnce() -> Step) {
        if self.steps.len() < self.limit {
            self.steps.push(step());
        } else {
            self.left_out += 1;
        }
    }
}
