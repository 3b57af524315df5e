//! The one shape of all work that can outlast a step.
//!
//! Such a function returns [`Resumable`]. If it pauses, its caller passes that on with `?`, and in
//! the next step calls it again in the same way. Its [`Bookmark`] says where to go on. All of this
//! state is plain data, so a paused run can be cloned.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Budget, Resumable};
use crate::problem::Lists;

/// Runs the blocks in order, skipping those that an earlier call finished.
///
/// A block that pauses is entered again from its top. So what can pause comes first in a block,
/// and the rest of the block runs once. To leave early, return [`Bookmark::finish`].
macro_rules! phases {
    ($bookmark:expr, $budget:expr, $($block:block),+ $(,)?) => {{
        let mut phase = 0;
        $(
            if $bookmark.phase == phase {
                $budget.pause_if_out_of_visits()?;
                $block;
                $bookmark.phase += 1;
            }
            phase += 1;
        )+
        debug_assert_eq!($bookmark.phase, phase);
        $bookmark.phase = 0;
    }};
}
pub(crate) use phases;

/// Where a paused function goes on: in which of its [`phases`], and at which item of that one's loop.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Bookmark {
    pub phase: u8,
    item: usize,
}

/// What a turn of a loop counts as, before its body counts anything.
const VISITS_PER_ITEM: usize = 4;
/// The longest list to sort in one go.
const LONGEST_SORT: usize = if cfg!(test) { 8 } else { 1 << 15 };

impl Bookmark {
    /// Whether the function was paused part of the way through.
    pub fn is_under_way(&self) -> bool {
        *self != Self::default()
    }

    /// Ends the function early with this result.
    pub fn finish<Done>(&mut self, result: Done) -> Resumable<Done> {
        *self = Self::default();
        Ok(result)
    }

    /// The next of 0 to `count` − 1, for a `while let` loop. The body counts its own visits.
    #[inline]
    pub fn next(&mut self, count: usize, budget: &mut Budget) -> Resumable<Option<usize>> {
        if self.item >= count {
            self.item = 0;
            return Ok(None);
        }
        budget.pause_if_out_of_visits()?;
        budget.visit(VISITS_PER_ITEM);
        self.item += 1;
        Ok(Some(self.item - 1))
    }

    /// As many of the next lists as the budget allows, each of their items counting as `weight`
    /// visits. It keeps the counting out of the hottest loops.
    #[inline]
    pub fn next_span(
        &mut self,
        lists: &Lists,
        weight: usize,
        budget: &mut Budget,
    ) -> Resumable<Option<Range<usize>>> {
        if self.item >= lists.len() {
            self.item = 0;
            return Ok(None);
        }
        budget.pause_if_out_of_visits()?;
        let (span, items) = lists.span_from(self.item, budget.visits_left() / weight);
        budget.visit(weight * items + span.len());
        self.item = span.end;
        Ok(Some(span))
    }

    /// Makes `transpose` that of `lists`, whose items are all below `width`.
    pub fn transpose(
        &mut self,
        lists: &Lists,
        width: usize,
        transpose: &mut Lists,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self,
            budget,
            { transpose.begin_transpose(lists, width) },
            {
                while let Some(span) = self.next_span(lists, 1, budget)? {
                    transpose.count_transposed(lists, span);
                }
                transpose.lay_out_transpose();
            },
            {
                while let Some(span) = self.next_span(lists, 2, budget)? {
                    transpose.fill_transposed(lists, span);
                }
                transpose.end_transpose();
            },
        );
        Ok(())
    }

    /// Sorts by an order without ties. A long list is halved at its median, again and again.
    pub fn sort<Item>(
        &mut self,
        items: &mut [Item],
        order: impl Fn(&Item, &Item) -> Ordering + Copy,
        budget: &mut Budget,
    ) -> Resumable {
        let leaves = items.len().div_ceil(LONGEST_SORT).next_power_of_two();
        // The parts form a binary tree, numbered level by level from 1.
        while let Some(index) = self.next(2 * leaves - 1, budget)? {
            let (node, total) = (index as u64 + 1, items.len() as u64);
            let (depth, place) = (node.ilog2(), node - (1 << node.ilog2()));
            let [start, middle, end] =
                [0, 1, 2].map(|halves| ((total * (2 * place + halves)) >> (depth + 1)) as usize);
            if index + 1 < leaves {
                items[start..end].select_nth_unstable_by(middle - start, order);
                budget.visit(8 * (end - start));
            } else {
                items[start..end].sort_unstable_by(order);
                budget.visit(20 * (end - start));
            }
        }
        Ok(())
    }
}

/// Drives resumable work to its end.
pub(crate) fn finished<Done>(mut work: impl FnMut(&mut Budget) -> Resumable<Done>) -> Done {
    loop {
        if let Ok(result) = work(&mut Budget::with_visits(50)) {
            return result;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Random;

    #[test]
    fn a_sort_in_pieces_sorts() {
        let mut random = Random::new(1);
        for length in (0..70).chain([1000]) {
            let mut items: Vec<u64> = (0..length).map(|_| random.word()).collect();
            let (mut expected, mut bookmark) = (items.clone(), Bookmark::default());
            expected.sort_unstable();
            finished(|budget| bookmark.sort(&mut items, u64::cmp, budget));
            assert_eq!(items, expected);
        }
    }
}
