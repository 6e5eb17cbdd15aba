//! What has changed since when, so that a sweep can leave settled globals alone.
//!
//! An edit stamps a node and those around it with the present time, as far as one that has that stamp already.

use super::Draft;
use purec_certs::{NodeId, Var};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What is remembered of a global.
#[derive(Clone, Default)]
pub struct Memo {
    /// When its definition was last read, with the globals that it used then, and its size.
    pub survey: Option<(u32, Rc<[Var]>, usize)>,
    /// When it was last visited, and the features of all the visits since it last changed.
    pub visit: Option<(u32, u16)>,
    /// When its users last had a reason to look again, and whether it had one use then.
    pub news: (u32, bool),
}

#[derive(Default)]
pub struct Changes {
    pub now: u32,
    pub memos: FxHashMap<Var, Memo>,
}

impl Changes {
    /// Drops what concerns variables that have no new number.
    pub(super) fn renumbered(self, numbers: &[Option<Var>]) -> Self {
        let renumber = |(var, mut memo): (Var, Memo)| {
            memo.survey = memo.survey.and_then(|(time, used, size)| {
                Some((time, used.iter().map(|var| numbers[var.index()]).collect::<Option<_>>()?, size))
            });
            Some((numbers[var.index()]?, memo))
        };
        Changes { now: self.now, memos: self.memos.into_iter().filter_map(renumber).collect() }
    }
}

impl Draft {
    pub(super) fn touch(&mut self, id: NodeId) {
        let (now, mut next) = (self.changes.now, Some(id));
        while let Some(id) = next.filter(|id| self.node_info[id.index()].stamp != now) {
            self.node_info[id.index()].stamp = now;
            next = self.parent(id);
        }
    }

    /// Starts a new time, and gives it.
    pub fn tick(&mut self) -> u32 {
        self.changes.now += 1;
        self.changes.now
    }

    /// When something in a term last changed.
    pub fn stamp(&self, id: NodeId) -> u32 {
        self.node_info[id.index()].stamp
    }
}
