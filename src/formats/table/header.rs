//! The rules by which a table's first line is a header of names. One that holds is enough.

use crate::formats::kind::{Census, Kind};
use crate::formats::records::Record;

/// A table's first line, and what is known about the rest.
pub(super) struct FirstLine<'a, 'b> {
    /// The lines with marks, from the first on. There are two or more.
    pub body: &'b [Record<'a>],
    /// The column where names would be.
    pub left: usize,
    pub has_labelled_costs: bool,
}

impl FirstLine<'_, '_> {
    pub fn is_header(&self) -> bool {
        self.is_mostly_words()
            || self.numbers_the_columns()
            || self.has_numbers_that_are_not_the_costs()
            || self.leaves_the_corner_blank()
            || self.has_words_over_digits()
    }

    fn census(&self, line: usize) -> Census {
        self.body[line].census_after(self.left)
    }

    /// `,Elm,Oak,Yew`
    fn is_mostly_words(&self) -> bool {
        self.body[0].is_wordy(self.left)
    }

    /// `1,2,3` or `id,1,2,3`
    fn numbers_the_columns(&self) -> bool {
        let (first, left) = (self.body[0], self.left);
        first.counts_up_from(left)
            || first.counts_up_from(left + 1) && Kind::of(&first.cell(left)) != Kind::Number
    }

    /// `,101,205,307` where another line has the costs.
    fn has_numbers_that_are_not_the_costs(&self) -> bool {
        self.census(0).numbers > self.census(0).noes && self.are_costs_elsewhere()
    }

    /// `,x,y,z` over a column of names: every cell but the corner is filled.
    fn leaves_the_corner_blank(&self) -> bool {
        let (first, top) = (self.body[0], self.census(0));
        let edge = || self.body.iter().map(|record| record.cell(self.left));
        let has_names = Census::of(edge()).marks() < self.body.len() - 1 || self.has_labelled_costs;
        first.cell(self.left).is_empty()
            && top.filled() + self.left + 1 == first.extent()
            && edge().skip(1).all(|name| !name.is_empty())
            && has_names
            && (top.numbers == 0 || self.are_costs_elsewhere())
    }

    /// `row,w,x,y` over zeros and ones: x and y look like marks, but this table writes digits.
    fn has_words_over_digits(&self) -> bool {
        self.census(0).words > 0 && self.census(0).bits == 0 && self.census(1).bits > 0
    }

    fn are_costs_elsewhere(&self) -> bool {
        self.has_labelled_costs
            || self.census(1).is_costs()
            || self.census(self.body.len() - 1).is_costs()
    }
}
