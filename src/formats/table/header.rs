//! The rules by which a table's first line is a header. One that holds is enough.

use std::borrow::Cow;
use std::collections::HashSet;

use super::model::Table;
use super::rule::is_no_way;
use super::shape::Shape;
use crate::formats::elements::Word;
use crate::formats::kind::{Census, Kind, are_distinct};
use crate::formats::records::{Record, SAMPLE_CELLS, SAMPLE_LINES};
use crate::formats::{Role, labels, roles};

impl<'a> Table<'a> {
    /// Takes the header off the body, if there is one.
    pub(super) fn take_header(&mut self) {
        self.count_cells(1);
        let is_given = self.source.options.header.or((!self.source.has_margins).then_some(true));
        if self.body.len() > 1 && is_given.unwrap_or_else(|| FirstLine::of(self).is_header()) {
            let header = self.body.remove(0);
            self.set_header(header);
        } else {
            self.count_cells(0);
        }
    }

    /// R leaves the corner out, and so does pasting that trims the first tab.
    pub(super) fn mend_corner(&mut self) {
        let Some(header) = self.header else { return };
        let lines = || self.body.iter().chain(self.lines.iter().map(|at| &at.1));
        let (extent, length) = (header.extent(), header.cells().count());
        let is_triangle = self.body.is_sorted_by(|a, b| a.extent() + 1 == b.extent());
        let is_short = || self.body.iter().all(|line| line.cells().count() != length);
        if !header.cell(self.left).is_empty()
            && lines().all(|line| line.extent() <= extent + 1)
            && lines().any(|line| line.extent() == extent + 1)
            && (is_short() || is_triangle && !self.has_marks())
        {
            self.set_header(header.indented());
        }
    }

    /// Whether the first line has words over every column of numbers, and there is such a column.
    pub(super) fn has_words_over_numbers(&self) -> bool {
        FirstLine::of(self).has_words_over_numbers()
    }
}

struct FirstLine<'a, 'b> {
    table: &'b Table<'a>,
    line: Record<'a>,
    cells: Vec<Cow<'a, str>>,
}

fn is_word(cell: &str) -> bool {
    Word::of(cell) == Word::Name
}

impl<'a, 'b> FirstLine<'a, 'b> {
    fn of(table: &'b Table<'a>) -> Self {
        let line = table.top();
        Self { table, line, cells: line.cells().take(table.right.min(SAMPLE_CELLS)).collect() }
    }

    fn is_header(&self) -> bool {
        self.has_stated_label()
            || match self.table.shape {
                // Its header has names, which may be numbers.
                Shape::Wide => {
                    self.is_mostly_names()
                        || self.numbers_the_columns()
                        || self.leaves_the_corner_blank()
                        || self.labels_the_corner()
                        || self.differs_from_the_values()
                }
                // Their headers have labels, and their data may be words.
                Shape::Long | Shape::Points => {
                    self.has_words_over_numbers() || self.has_known_label() || self.is_unique()
                }
            }
    }

    /// In a wide table, the first word may as well label its line.
    fn has_stated_label(&self) -> bool {
        let first = if self.table.shape == Shape::Wide { self.table.left + 1 } else { 0 };
        let roles = self.table.source.roles;
        !roles.is_empty()
            && self.line.cells().skip(first).any(|at| roles::by_label(roles, &at).is_some())
    }

    /// `name,x,y` over `A,3,4`
    fn has_words_over_numbers(&self) -> bool {
        let mut numeric = (0..self.cells.len()).filter(|&at| self.table.is_numeric(at)).peekable();
        numeric.peek().is_some() && numeric.all(|at| is_word(&self.cells[at]))
    }

    /// `set,element`, or `site,zone,km,2020`
    fn has_known_label(&self) -> bool {
        let says = |at: usize, roles: &[Role]| {
            roles.iter().any(|&role| labels::says(&self.cells[at], role))
        };
        let has_only_words = self.cells.iter().all(|cell| is_word(cell));
        (0..self.cells.len()).any(|at| {
            let is_over_numbers = self.table.is_numeric(at) && is_word(&self.cells[at]);
            has_only_words && says(at, &[Role::Set, Role::Element, Role::Mark])
                || is_over_numbers && says(at, &[Role::Distance, Role::X, Role::Lat])
        })
    }

    /// `tree,place`: words that no other line has. Among fewer lines that would be chance.
    fn is_unique(&self) -> bool {
        const FEWEST_LINES: usize = 4;
        let differs =
            |line: Record| line.cells().zip(&self.cells).all(|(a, b)| a != *b || b.is_empty());
        self.table.body.len() >= FEWEST_LINES
            && !self.cells.iter().any(|cell| cell.contains(char::is_numeric))
            && self.table.all_lines().skip(1).all(differs)
    }

    fn census(&self, line: usize) -> Census {
        self.table.body[line].census_after(self.table.left)
    }

    fn corner(&self) -> Cow<'a, str> {
        self.line.cell(self.table.left)
    }

    /// The cells under the corner.
    fn edge(&self) -> Census {
        Census::of(self.table.cells(self.table.left).skip(1).take(SAMPLE_LINES))
    }

    /// `,Elm,Oak,Yew`
    fn is_mostly_names(&self) -> bool {
        if self.table.has_marks() {
            return self.line.is_wordy(self.table.left);
        }
        let labels = || self.cells.iter().take(self.line.extent()).skip(self.table.left + 1);
        let below = self.table.body[1..].iter().take(if self.table.rule.is_of_words() {
            SAMPLE_LINES
        } else {
            0
        });
        let values =
            HashSet::<_>::from_iter(below.flat_map(|line| line.cells().take(SAMPLE_CELLS)));
        let is_name =
            |label: &&Cow<str>| is_word(label) && !is_no_way(label) && !values.contains(*label);
        2 * labels().filter(is_name).count() > labels().count()
    }

    /// `1,2,3` or `id,1,2,3`
    fn numbers_the_columns(&self) -> bool {
        let (line, Table { left, body, source, .. }) = (self.line, self.table);
        let [from_corner, after_corner] = [*left, left + 1].map(|at| line.counts_up_from(at));
        if self.table.has_marks() {
            return from_corner || after_corner && Kind::of(&self.corner()) != Kind::Number;
        }
        // Values may count up by chance, from the 0 of a diagonal or for two steps.
        let is_long = line.cell(left + 1) == "1" && line.extent() > left + 3;
        let lacks_corner =
            [1, body.len() - 1].iter().all(|&at| body[at].extent() == line.extent() + 1);
        after_corner && is_long && !self.corner().ends_with(char::is_numeric)
            || from_corner && lacks_corner && source.options.radius.is_some()
    }

    /// `,x,y,z` over a column of names. Among marks, it may also be a line whose first is blank.
    fn leaves_the_corner_blank(&self) -> bool {
        let (top, edge) = (self.census(0), self.edge());
        let are_no_marks = || {
            top.filled() + self.table.left + 1 == self.line.extent()
                && (edge.marks() < edge.filled() || self.table.cost_line().is_some())
                && (top.numbers == 0 || self.are_costs_elsewhere())
        };
        self.corner().is_empty() && edge.blanks == 0 && (!self.table.has_marks() || are_no_marks())
    }

    /// `district,101,205`
    fn labels_the_corner(&self) -> bool {
        let (corner, top) = (self.corner(), self.census(0));
        let is_label =
            [Role::Name, Role::Set, Role::Element].iter().any(|&role| labels::says(&corner, role));
        is_label
            && top.numbers > top.marks()
            && are_distinct(self.cells.iter().filter(|at| !at.is_empty()))
    }

    /// `,101,205` over marks with their costs; `row,w,x,y` over digits; `zone,7,8` over `101,3,18`
    fn differs_from_the_values(&self) -> bool {
        let (top, corner) = (self.census(0), self.corner());
        if !self.table.has_marks() {
            return is_word(&corner)
                && !is_no_way(&corner)
                && self.edge().words <= self.edge().values();
        }
        top.numbers > top.noes && self.are_costs_elsewhere()
            || top.words > 0 && top.bits == 0 && self.census(1).bits > 0
    }

    fn are_costs_elsewhere(&self) -> bool {
        self.table.cost_line().is_some()
            || [1, self.table.body.len() - 1].iter().any(|&line| self.census(line).is_costs())
    }
}
