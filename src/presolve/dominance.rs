//! Finding the lines that contain a given one, within an effort that keeps presolve near-linear.

use super::lines::{Lines, signature};
use crate::problem::Lists;
use crate::solver::Budget;

/// Enough for every test on a small instance.
const FIRST_CREDIT: usize = 100_000;
/// What a line's first check adds to the credit, and what its removal does: so much, and so much for each item.
const FOR_A_CHECK: (usize, usize) = (32, 3);
const FOR_A_REMOVAL: (usize, usize) = (200, 20);
/// One check cannot pause, so it gets no more than this.
const MOST_FOR_A_CHECK: usize = 2_000_000;
/// What a search for one item in a list counts as.
const LOOKUP: usize = 6;

/// Testing all pairs of lines takes quadratic time. So the tests live on a credit that each line
/// adds to once, and again if it is removed; a test that the credit cannot pay for is left out.
#[derive(Debug, Clone)]
pub(super) struct Dominance {
    credit: usize,
    /// What is left of the line that is being checked.
    pub items: Vec<u32>,
    pub supersets: Vec<u32>,
}

impl Dominance {
    pub fn new() -> Self {
        Self { credit: FIRST_CREDIT, items: Vec::new(), supersets: Vec::new() }
    }

    pub fn reward_removal(&mut self, length: usize) {
        self.credit = self.credit.saturating_add(FOR_A_REMOVAL.0 + FOR_A_REMOVAL.1 * length);
    }

    /// Starts on a line with this list, unless the credit is too short even to read it.
    pub fn load(
        &mut self,
        list: &[u32],
        is_first: bool,
        others: &Lines,
        budget: &mut Budget,
    ) -> bool {
        if is_first {
            self.credit = self.credit.saturating_add(FOR_A_CHECK.0 + FOR_A_CHECK.1 * list.len());
        }
        let Some(rest) = self.credit.checked_sub(list.len()) else { return false };
        self.credit = rest;
        budget.spend_on_visits(3 * list.len());
        self.items.clear();
        self.items.extend(list.iter().filter(|&&item| others.is_live(item)));
        true
    }

    /// Finds up to `most` live lines that `may_count` accepts and that have all of the loaded items.
    /// `lists` are the lines' items, and `transpose` the items' lines.
    pub fn find_supersets(
        &mut self,
        lines: &mut Lines,
        (lists, transpose): (&Lists, &Lists),
        may_count: impl Fn(u32, u32) -> bool,
        most: usize,
        budget: &mut Budget,
    ) {
        self.supersets.clear();
        // Every superset is among the lines of any one item, so take the item with the fewest.
        let lines_of_items = self.items.iter().map(|&item| transpose.get(item as usize));
        let candidates = lines_of_items.min_by_key(|lines| lines.len()).unwrap_or_default();
        let allowed = self.credit.min(MOST_FOR_A_CHECK);
        if candidates.len() > allowed {
            return;
        }
        let (wanted, mut used) = (signature(&self.items), 0);
        for &other in candidates {
            used += 1;
            let size = lines.size(other);
            if size as usize >= self.items.len()
                && lines.is_live(other)
                && may_count(other, size)
                && lines.may_contain(other, lists, wanted)
            {
                let list = lists.get(other as usize);
                let found =
                    self.items.iter().take_while(|item| list.binary_search(item).is_ok()).count();
                used += LOOKUP * (found + 1);
                if found == self.items.len() {
                    self.supersets.push(other);
                }
                if self.supersets.len() == most || used > allowed {
                    break;
                }
            }
        }
        self.credit = self.credit.saturating_sub(used);
        budget.spend_on_visits(3 * used);
    }
}
