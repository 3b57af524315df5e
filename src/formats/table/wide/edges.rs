//! Takes the names, costs, flags and totals off the edges of a wide table, which leaves its matrix.

use std::borrow::Cow;

use super::labelled::{Labelled, are_sure_costs, is_special};
use crate::formats::kind::{Census, are_distinct, is_numbering, may_name};
use crate::formats::records::{Record, SAMPLE_LINES};
use crate::formats::roles::{self, Field, Place};

use crate::formats::table::margins::{Look, left_edge};
use crate::formats::table::model::Table;
use crate::formats::table::rule::Rule;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Role, labels};
use crate::problem::limits::check;

/// Sums, requirements and remarks stand this near to an edge, if anywhere.
const EDGE: usize = 5;
/// Each labelled column takes a pass over the table.
const MOST_LABELLED: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum SureCosts {
    Line,
    Column(usize),
}

impl<'a> Table<'a> {
    pub(super) fn take_edges(&mut self) -> Result<(), Fault> {
        self.drop_final_dashes();
        self.left = self.name_column();
        let costs = self.sure_costs();
        let by_costs = costs.map(|at| at != SureCosts::Line);
        let sets_run_down = self.source.options.transpose.then_some(true).or(by_costs);
        self.take_labelled_lines(costs, sets_run_down)?;
        self.take_header();
        // Costs and marks may be two blocks, each under the same names.
        if let Some(header) = self.header.filter(|at| at.census_after(self.left).words > 0) {
            let names = |line: Record<'a>| line.cells().skip(self.left + 1);
            self.body =
                self.body.iter().copied().filter(|&at| names(at).ne(names(header))).collect();
        }
        self.find_names();
        self.pass_over_groups();
        let all = self.header.into_iter().chain(self.cost_line()).chain(self.body.iter().copied());
        self.right = all.map(Record::extent).max().unwrap_or(0);
        self.take_labelled_columns(sets_run_down)?;
        self.take_unlabelled_costs();
        self.doubt_column_before_names();
        Ok(())
    }

    /// Whether a column is a part of the matrix.
    pub(super) fn is_inner(&self, column: usize) -> bool {
        column >= self.left + usize::from(self.has_names) && self.is_free(column)
    }

    pub(super) fn has_costs(&self) -> bool {
        self.cost_line().is_some() || self.of(Role::Cost).is_some()
    }

    pub(super) fn has_line_for_sets(&self) -> bool {
        self.lines.iter().any(|(field, _)| field.is_for_sets())
    }

    pub(super) fn name_of(&self, line: Record<'a>) -> Option<Cow<'a, str>> {
        self.has_names.then(|| line.cell(self.left))
    }

    /// Some programs end every line of zeros and ones with a dash.
    fn drop_final_dashes(&mut self) {
        let has_names = self.body.first().is_some_and(|first| first.is_wordy(0));
        let (header, body) = self.body.split_at_mut(usize::from(has_names));
        let has_only_digits = |line: &Record| {
            let cells = line.without_final_dash().map(|rest| Census::of(rest.cells()));
            cells.is_some_and(|cells| cells.bits == cells.marks() && cells.blanks == 0)
        };
        let is_unnamed = header.iter().zip(&*body).all(|(top, line)| top.extent() < line.extent());
        if is_unnamed && body.iter().all(has_only_digits) && Look::of(body) == Look::Zeros {
            body.iter_mut().for_each(|at| *at = at.without_final_dash().unwrap_or(*at));
        }
    }

    /// The column of the names, or of the first values. Names that stand elsewhere go to the front.
    fn name_column(&mut self) -> usize {
        let Some((&top, body)) = self.body.split_first() else { return 0 };
        let (left, body) = (left_edge(&self.body), &body[..body.len().min(SAMPLE_LINES)]);
        let cells = |column| body.iter().map(move |line| line.cell(column));
        let stated =
            |column| roles::stated(self.source.roles, top.place(column), &top.cell(column));
        let words = |column| {
            let is_taken = stated(column).is_some_and(|role| !role.is_name())
                || labels::is_status(&top.cell(column), cells(column));
            if is_taken { Census::default() } else { Census::of(cells(column)) }
        };
        let right = body.iter().map(|line| line.extent() - 1).max().unwrap_or(0);
        let is_stated =
            |&at: &usize| stated(at).is_some_and(Role::is_name) && self.may_be_names(words(at));
        let is_last = words(right).words == body.len()
            && body.len() > 1
            && words(left).words == 0
            && self.has_marks();
        let next = words(left + 1);
        // Numbers or costs may come first. Among other numbers, only a program's index shows as such.
        let is_index =
            top.cell(left).is_empty() && is_numbering(cells(left)) && are_distinct(cells(left + 1));
        let is_next = !top.is_spaced()
            && next.words == next.filled()
            && next.words > next.blanks + 1
            && (self.has_marks() || is_index);
        let stated = (left..=right)
            .take(SAMPLE_LINES)
            .filter(is_stated)
            .min_by_key(|&at| words(at).words == 0);
        match stated.or(is_last.then_some(right)) {
            Some(column) if column > left => {
                self.body.iter_mut().for_each(|line| *line = line.led_by(column));
                0
            }
            Some(column) => column,
            None => left + usize::from(is_next),
        }
    }

    /// A column of the matrix has the role of a set or an element too, and stays one.
    fn may_be_names(&self, cells: Census) -> bool {
        if self.has_marks() {
            cells.marks() < cells.filled()
        } else {
            cells.values() < cells.filled()
        }
    }

    fn find_names(&mut self) {
        let (edge, has_marks) = (Census::of(self.cells(self.left)), self.has_marks());
        // "cost 6 7 2" may stand over marks that have no names before them.
        if edge.marks() == self.body.len()
            && let Some(costs) = self.cost_line()
            && self.body.iter().map(|line| line.extent() + 1).max() == Some(costs.extent())
            && Look::of(&self.body) == Look::Zeros
        {
            self.body.iter_mut().for_each(|line| *line = line.indented());
        }
        let corner = self.header.map(|_| self.label(self.left));
        let is_over_names = |corner: &str| match has_marks {
            true => edge.words + edge.numbers > edge.marks() && !labels::mentions_cost(corner),
            false => {
                let roles = [Role::Name, Role::Set, Role::Element];
                labels::is_for_places(corner) || roles.iter().any(|&at| labels::says(corner, at))
            }
        };
        let are_words = match has_marks {
            true => edge.words > 0 && edge.words + edge.numbers >= edge.marks(),
            false => {
                edge.words > edge.values()
                    && (!self.rule.is_of_words() || may_name(self.cells(self.left)))
            }
        };
        // Values may count up by chance, from the 0 of a diagonal or for two steps.
        let is_numbered = is_numbering(self.cells(self.left))
            && (has_marks || self.body.len() > 2 && self.body[0].cell(self.left) == "1")
            && !corner.is_some_and(labels::mentions_cost);
        let is_worded =
            |field: &Field| field.is_for_sets() && !field.label.starts_with(char::is_numeric);
        // Under a condition any number is a value, but whole ones that never repeat number the lines.
        let are_ids = |at| {
            self.cells(at).all(|cell| cell.parse::<u64>().is_ok()) && are_distinct(self.cells(at))
        };
        let has_ids = matches!(self.rule, Rule::If(_))
            && corner.is_some()
            && are_ids(self.left)
            && (self.left + 1..self.right.min(self.left + EDGE)).all(|at| !are_ids(at))
            && self.body.len() > 2;
        let has_names = are_words
            || has_ids
            || is_numbered
            || corner.is_some_and(|corner| corner.is_empty() || is_over_names(corner))
            || self.lines.iter().any(|(field, _)| is_worded(field));
        self.has_names = match self.field(self.left).role {
            Some(role) => role.is_name() && (has_names || !has_marks || self.may_be_names(edge)),
            None => has_names,
        };
        if self.has_names || !has_marks {
            self.mend_corner();
            self.has_names |= self.header.is_some_and(Record::is_indented);
        }
    }

    /// In `town,region,A,B`, the region repeats and the town has the names.
    fn pass_over_groups(&mut self) {
        let first = |column| self.cells(column).take(SAMPLE_LINES);
        let are_names = |at| Census::of(first(at)).words > 0 && self.field(at).role.is_none();
        let Some(before) = self.left.checked_sub(1).filter(|&at| self.has_names && are_names(at))
        else {
            return;
        };
        if are_names(self.left) && !may_name(first(self.left)) && may_name(first(before)) {
            self.assign(Role::Ignore, self.left);
            self.left = before;
        }
    }

    /// The line or column of a table of marks that surely has the costs. Where a line and a column
    /// both claim them, one is a set named Price, whose only number is its cost.
    fn sure_costs(&self) -> Option<SureCosts> {
        let weight = |label: &str, cells: Census| {
            let is_free =
                roles::by_label(self.source.roles, label).is_none_or(|at| at == Role::Cost);
            (are_sure_costs(label, cells) && is_free)
                .then(|| (cells.numbers, cells.noes == 0, labels::is_wholly("cost", label)))
        };
        let top = self.body.first().filter(|_| self.has_marks())?.cells().enumerate();
        let columns = top.filter(|(at, label)| *at != self.left && labels::mentions_cost(label));
        let columns = columns.take(EDGE).map(|(at, label)| {
            (weight(&label, Census::of(self.cells(at).skip(1))), SureCosts::Column(at))
        });
        let lines = self.body.iter().filter(|line| labels::mentions_cost(&line.label(self.left)));
        let lines = lines
            .map(|at| (weight(&at.label(self.left), at.census_after(self.left)), SureCosts::Line));
        let claims = columns.chain(lines).filter(|(weight, _)| weight.is_some());
        claims.max_by_key(|&(weight, _)| weight).map(|(_, costs)| costs)
    }

    /// A quarter of them may be words, such as the x and y of a header.
    fn are_marks_digits(&self) -> bool {
        let sample = self.body.iter().rev().take(if self.has_marks() { SAMPLE_LINES } else { 0 });
        let cells = Census::of(sample.flat_map(|line| line.cells().skip(self.left + 1)));
        4 * cells.bits >= 3 * cells.marks()
    }

    fn take_labelled_lines(
        &mut self,
        costs: Option<SureCosts>,
        sets_run_down: Option<bool>,
    ) -> Result<(), Fault> {
        let (are_marks_digits, count, left) = (self.are_marks_digits(), self.body.len(), self.left);
        for (index, line) in std::mem::take(&mut self.body).into_iter().enumerate() {
            let (label, place) = (line.label(left), Place::Line(line.line));
            // The first label of a header is that of a column.
            let is_header = index == 0 && line.is_wordy(left);
            let stated =
                roles::stated(self.source.roles, place, if is_header { "" } else { &label });
            let (mut role, mut is_in_doubt) = (stated, false);
            if stated.is_none() && is_special(&label) {
                let labelled = Labelled {
                    label: &label,
                    is_at_edge: self.body.len() < 2
                        || index + 2 >= count
                        || labels::is_extra(&label),
                    runs_along_sets: sets_run_down
                        .map(|down| !down)
                        .or(self.cost_line().map(|_| true)),
                    is_priced: index > 0
                        && matches!(costs, Some(SureCosts::Column(at)) if !line.cell(at).is_empty()),
                    are_costs_elsewhere: costs.is_some()
                        && !are_sure_costs(&label, line.census_after(left)),
                    are_marks_digits,
                };
                let cells = line.cells().skip(left + 1);
                // Words beside a label make a header, unless they are statuses or mistyped costs.
                let is_no_header =
                    if self.has_marks() { labels::mentions_cost(&label) } else { index > 0 };
                if !line.is_wordy(left) || is_no_header || labels::is_status(&label, cells.clone())
                {
                    (role, is_in_doubt) = labelled.role(self, cells);
                }
            }
            if let Some(first) = self.cost_line().filter(|_| role == Some(Role::Cost)) {
                let message = format!("found more costs after those on line {}", first.line);
                return Err(Fault::at(line.line, message));
            }
            let field = || Field { place, label: label.to_string(), role };
            if role.is_some_and(|role| !role.is_of_matrix()) {
                self.lines.push((field(), line));
                check("labelled lines", self.lines.len() as u64, 2 * MOST_LABELLED as u64)?;
                continue;
            }
            self.body.push(line);
            if is_in_doubt || role.is_some() {
                self.keep_in_matrix(field());
            }
        }
        Ok(())
    }

    /// Without a stated role, it has a label that may as well have given it one.
    pub(super) fn keep_in_matrix(&mut self, field: Field) {
        let named = Field { role: field.role.or(Some(Role::Name)), ..field.clone() };
        if self.named.len() < MOST_LABELLED || field.role.is_some() {
            self.warnings.extend(field.role.is_none().then(|| Warning::Name(named.clone())));
            self.named.push(named);
        }
    }

    fn take_labelled_columns(&mut self, sets_run_down: Option<bool>) -> Result<(), Fault> {
        let runs_along_sets = sets_run_down.or(self.has_line_for_sets().then_some(false));
        let (are_marks_digits, body) = (self.are_marks_digits(), self.body.clone());
        let cells = |column: usize| body.iter().map(move |line| line.cell(column));
        let (mut candidates, mut unstated) = (Vec::new(), 0);
        for column in (0..self.right).filter(|&at| !self.has_names || at != self.left) {
            let field = self.field(column);
            let may_have_role = self.header.is_some() && unstated < MOST_LABELLED;
            if field.role.is_some()
                || may_have_role && (self.is_near_edge(column) || is_special(&field.label))
            {
                unstated += usize::from(field.role.is_none());
                candidates.push((column, field));
            }
        }
        let has_costs = |(column, Field { label, role, .. }): &&(usize, Field)| match role {
            None => {
                labels::mentions_cost(label) && are_sure_costs(label, Census::of(cells(*column)))
            }
            stated => *stated == Some(Role::Cost),
        };
        let sure_costs = candidates.iter().find(has_costs).map(|costs| costs.0);
        let has_stated_costs = candidates.iter().any(|at| at.1.role == Some(Role::Cost));
        for (column, field) in candidates {
            let (is_at_edge, cost_line) = (self.is_near_edge(column), self.cost_line());
            let labelled = Labelled {
                label: &field.label,
                is_at_edge,
                runs_along_sets,
                is_priced: cost_line.is_some_and(|costs| !costs.cell(column).is_empty()),
                are_costs_elsewhere: cost_line.is_some()
                    || sure_costs.is_some_and(|at| at != column),
                are_marks_digits,
            };
            let (role, is_in_doubt) = match field.role {
                None if is_special(&field.label) => labelled.role(self, cells(column)),
                stated => (stated, false),
            };
            match role {
                // Of two columns that their labels make costs, the stated one or else the first is taken.
                Some(Role::Cost)
                    if field.role.is_none()
                        && (has_stated_costs || self.of(Role::Cost).is_some()) =>
                {
                    let chosen = self.unstated(Role::Cost).map(|chosen| vec![chosen, field]);
                    self.warnings.extend(chosen.map(Warning::Rivals));
                    self.assign(Role::Ignore, column);
                }
                Some(Role::Cost) if self.has_costs() => {
                    let expected = "only one row or column of costs";
                    return Err(Fault::unexpected(self.top().line, &field.label, expected));
                }
                Some(role) if !role.is_of_matrix() => self.assign(role, column),
                None if is_at_edge && cells(column).all(|at| is_at_least(&at)) => {
                    let unlabelled = |field| Field { label: String::new(), ..field };
                    let times =
                        Field { role: Some(Role::Times), ..unlabelled(self.field(column + 1)) };
                    self.columns.extend([(unlabelled(field), column), (times, column + 1)]);
                }
                None if !is_in_doubt => {}
                _ => self.keep_in_matrix(field),
            }
        }
        Ok(())
    }

    fn is_near_edge(&self, column: usize) -> bool {
        column < self.left + EDGE || column + EDGE >= self.right
    }

    /// Numbers other than 0 and 1 along an edge of marks can only be costs.
    fn take_unlabelled_costs(&mut self) {
        if !self.has_marks() || self.has_costs() || self.body.is_empty() {
            return;
        }
        let mut inner = (0..self.right).filter(|&at| self.is_inner(at));
        let across = |line: usize| {
            let cells = self.body[line].cells().take(self.right).enumerate();
            Census::of(cells.filter(|cell| self.is_inner(cell.0)).map(|cell| cell.1))
        };
        let lines = [0, self.body.len() - 1].map(|line| (across(line), Some(line), None));
        let columns = [inner.clone().next(), inner.next_back()].into_iter().flatten();
        let columns = columns.map(|at| (Census::of(self.cells(at)), None, Some(at)));
        let edges = lines.into_iter().chain(columns).filter(|(census, ..)| census.is_costs());
        let field = match edges.rev().max_by_key(|(census, ..)| census.numbers) {
            Some((_, Some(index), _)) => {
                let line = self.body.remove(index);
                let is_unique = |name: &Cow<str>| self.cells(self.left).all(|other| other != *name);
                let label = self.name_of(line).filter(is_unique).unwrap_or_default().into();
                let field = Field { place: Place::Line(line.line), label, role: Some(Role::Cost) };
                self.lines.push((field.clone(), line));
                field
            }
            Some((_, _, Some(column))) => {
                self.assign(Role::Cost, column);
                Field { role: Some(Role::Cost), ..self.field(column) }
            }
            _ => return,
        };
        self.warnings.push(Warning::UnlabelledCosts(field));
    }

    /// A column before the names is mostly their number.
    fn doubt_column_before_names(&mut self) {
        let before = self.left.checked_sub(1).filter(|&at| self.is_free(at));
        let unknown = before.filter(|&at| self.may_matter(at, !self.has_costs()));
        self.warnings.extend(unknown.map(|at| Warning::UnknownLeftOut(vec![self.field(at)])));
    }
}

fn is_at_least(cell: &str) -> bool {
    matches!(cell.trim_start_matches('\''), ">=" | "=>" | "≥")
}
