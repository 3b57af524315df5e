//! Finding the lines that contain a given one, within an effort that keeps presolve near-linear.

use super::lines::{Lines, signature};
use crate::problem::Lists;
use crate::solver::Budget;

/// Enough for every test on a small instance.
const FIRST_CREDIT: usize = 100_000;
/// A line's first check pays for reading it, and adds this to the credit; a long line, twice this.
const FOR_A_CHECK: usize = 16;
/// Reading a longer line than this is not paid for, as the test that follows could seldom be.
const LONGEST_PAID: usize = 128;
/// After this much effort in vain, checks add next to nothing until a line is removed again.
const PATIENCE: usize = 1_000_000;
const FOR_A_CHECK_IN_VAIN: usize = 2;
/// A removal pays for this many checks like the one that found it, up to a limit for each of its items.
const CHECKS_FOR_A_REMOVAL: usize = 16;
const MOST_FOR_AN_ITEM: usize = 150;
/// One check cannot pause, so it gets no more than this.
const MOST_FOR_A_CHECK: usize = 1_000_000;
/// What a search for one item in a list counts as.
const LOOKUP: usize = 8;

/// Testing all pairs of lines takes quadratic time. So the tests live on a credit that each line
/// adds to once, and again if it is removed; a test that the credit cannot pay for is left out.
#[derive(Debug, Clone)]
pub(super) struct Dominance {
    credit: usize,
    /// The effort of the last check, and of all since the last removal.
    last_used: usize,
    used_in_vain: usize,
    /// What is left of the line that is being checked.
    pub items: Vec<u32>,
    pub supersets: Vec<u32>,
}

impl Dominance {
    pub fn new() -> Self {
        Self {
            credit: FIRST_CREDIT,
            last_used: 0,
            used_in_vain: 0,
            items: Vec::new(),
            supersets: Vec::new(),
        }
    }

    /// Short lines earn less for each item, as they are many and little is gained by removing one.
    pub fn reward_removal(&mut self, length: usize) {
        self.used_in_vain = 0;
        let most = length * (20 + 2 * length).min(MOST_FOR_AN_ITEM);
        self.credit = self.credit.saturating_add(most.min(CHECKS_FOR_A_REMOVAL * self.last_used));
    }

    /// Starts on a line with this list, of which `size` items are left. If the credit is too short
    /// even to read it, nothing is loaded or found.
    pub fn load(
        &mut self,
        list: &[u32],
        size: u32,
        is_first: bool,
        others: &Lines,
        budget: &mut Budget,
    ) -> bool {
        if is_first {
            let for_tests = match self.used_in_vain < PATIENCE {
                true => FOR_A_CHECK + list.len().min(FOR_A_CHECK),
                false => FOR_A_CHECK_IN_VAIN,
            };
            self.credit = self.credit.saturating_add(list.len().min(LONGEST_PAID) + for_tests);
        }
        self.items.clear();
        let Some(rest) = self.credit.checked_sub(list.len()) else { return false };
        self.credit = rest;
        budget.spend_on_visits(3 * list.len());
        self.items.extend_from_slice(list);
        if size as usize != list.len() {
            self.items.retain(|&item| others.is_live(item));
        }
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
            if lines.may_contain(other, lists, wanted)
                && lines.size(other) as usize >= self.items.len()
                && may_count(other, lines.size(other))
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
        (self.credit, self.last_used) = (self.credit.saturating_sub(used), used + self.items.len());
        self.used_in_vain = self.used_in_vain.saturating_add(used);
        budget.spend_on_visits(3 * used);
    }
}
