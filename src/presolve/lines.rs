//! The rows or the columns of the matrix, as presolve removes them. Nothing is copied: a removed
//! line stays in the other side's lists, and is skipped.

use std::collections::VecDeque;

use crate::problem::Lists;

/// Longer lists would set every bit of a signature anyway.
const LONGEST_SIGNED: usize = 64;
/// A signature not yet worked out. One that happens to be this is only worked out again.
const UNSIGNED: u64 = 0x5555_5555_5555_5555;

#[derive(Debug, Clone, Copy)]
pub(super) struct Line {
    /// A bit for each item, so that most subset tests fail at a glance. None once it is removed.
    signature: u64,
    /// How many of its items are left.
    pub size: u32,
    pub is_live: bool,
    is_queued: bool,
    has_been_checked: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Lines {
    pub lines: Vec<Line>,
    /// Removed lines whose items have yet to hear of it.
    pub removed: Vec<u32>,
    /// Lines to check, since they are new or have shrunk.
    queue: VecDeque<u32>,
}

impl Lines {
    pub fn new(lists: &Lists) -> Self {
        let line = |list: &[u32]| Line {
            signature: UNSIGNED,
            size: list.len() as u32,
            is_live: true,
            is_queued: true,
            has_been_checked: false,
        };
        let queue = (0..lists.len() as u32).collect();
        Self { lines: lists.iter().map(line).collect(), removed: Vec::new(), queue }
    }

    #[inline]
    pub fn is_live(&self, line: u32) -> bool {
        self.lines[line as usize].is_live
    }

    #[inline]
    pub fn size(&self, line: u32) -> u32 {
        self.lines[line as usize].size
    }

    pub fn live(&self) -> impl Iterator<Item = u32> {
        (0..self.lines.len() as u32).filter(|&line| self.is_live(line))
    }

    pub fn remove(&mut self, line: u32) {
        if std::mem::take(&mut self.lines[line as usize].is_live) {
            self.lines[line as usize].signature = 0;
            self.removed.push(line);
        }
    }

    /// Takes one item off a line. Gives how many are left, unless the line is gone.
    #[inline]
    pub fn shrink(&mut self, index: u32) -> Option<u32> {
        let line = &mut self.lines[index as usize];
        line.size -= 1;
        if line.is_live && !std::mem::replace(&mut line.is_queued, true) {
            self.queue.push_back(index);
        }
        line.is_live.then_some(line.size)
    }

    /// The next line to check, which may be gone by now, and whether this is its first check.
    pub fn next_to_check(&mut self) -> Option<(u32, bool)> {
        let index = self.queue.pop_front()?;
        let line = &mut self.lines[index as usize];
        line.is_queued = false;
        Some((index, !std::mem::replace(&mut line.has_been_checked, true)))
    }

    /// False if this line is gone, or cannot have all the items behind the signature.
    #[inline]
    pub fn may_contain(&mut self, index: u32, lists: &Lists, wanted: u64) -> bool {
        let line = &mut self.lines[index as usize];
        if line.signature == UNSIGNED {
            let items = lists.get(index as usize);
            line.signature = if items.len() > LONGEST_SIGNED { u64::MAX } else { signature(items) };
        }
        wanted & !line.signature == 0
    }
}

pub(super) fn signature(items: &[u32]) -> u64 {
    items.iter().fold(0, |bits, item| bits | 1 << (item.wrapping_mul(0x9E37_79B9) >> 26))
}
