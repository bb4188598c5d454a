//! The patterns of one term, where they need different engines.

use super::{Cursor, Finder};
use crate::engine::regex::{Halt, Window};
use crate::search::Hit;
use crate::text::Seen;

#[derive(Debug)]
pub(in crate::search) struct Union(pub(in crate::search) Vec<Box<dyn Finder>>);

impl Finder for Union {
    fn cursor<'a>(&'a self, seen: &'a Seen) -> Box<dyn Cursor + 'a> {
        let member = |finder: &'a dyn Finder| Member { cursor: finder.cursor(seen), ahead: None };
        Box::new(Members(self.0.iter().map(|finder| member(&**finder)).collect()))
    }

    fn margin(&self) -> usize {
        self.0.iter().map(|finder| finder.margin()).max().unwrap_or(0)
    }
}

struct Members<'a>(Vec<Member<'a>>);

struct Member<'a> {
    cursor: Box<dyn Cursor + 'a>,
    /// Its last answer, which stands until the search has passed it. Only `from` changes between
    /// the windows of a union.
    ahead: Option<Option<Hit>>,
}

impl Cursor for Members<'_> {
    fn next(&mut self, window: Window) -> Result<Option<Hit>, Halt> {
        for member in &mut self.0 {
            if member.ahead.is_none_or(|hit| hit.is_some_and(|hit| hit.start() < window.from)) {
                member.ahead = Some(member.cursor.next(window)?);
            }
        }
        Ok(self.0.iter().filter_map(|member| member.ahead.flatten()).min_by_key(Hit::rank))
    }
}
