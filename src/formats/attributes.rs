//! What a file says of each set and each row, besides what covers what.

use std::borrow::Cow;

use super::costs::Costs;
use super::error::quoted;
use super::number::{Decimals, Number};
use super::table::Kind;
use super::{ReadError, ReadOptions, Role, labels};
use crate::problem::Restrictions;

pub(super) const SEVERAL_TIMES: &str = "covering a row several times is not supported";

/// Each list has a value for every set, or for every row.
#[derive(Clone, Default)]
pub(super) struct Attributes {
    pub costs: Option<Vec<f64>>,
    /// The option's radius stands in for a blank one.
    pub radii: Option<Vec<f64>>,
    pub restrictions: Restrictions,
    pub weights: Option<Vec<f64>>,
    pub times: Option<Vec<u32>>,
}

impl Attributes {
    /// Whether they show which side of a matrix has the sets.
    pub fn tell_of_sets(&self) -> bool {
        self.costs.is_some() || self.radii.is_some() || !self.restrictions.is_empty()
    }

    /// For each set, whether it may be chosen.
    pub fn allowed(&self, sets: usize) -> Vec<bool> {
        let mut is_allowed = vec![true; sets];
        self.restrictions.forbidden.iter().for_each(|&set| is_allowed[set as usize] = false);
        is_allowed
    }

    /// How far a site reaches. Without a radius it reaches nothing.
    pub fn radius(&self, site: usize, options: &ReadOptions) -> f64 {
        self.radii.as_ref().map(|all| all[site]).or(options.radius).unwrap_or(-1.0)
    }

    /// `old` gives each new row's old index, if it had one.
    pub fn reorder_rows(&mut self, old: impl ExactSizeIterator<Item = Option<u32>>) {
        self.times.iter_mut().for_each(|times| times.resize(old.len(), 1));
        let weights = self.weights.take();
        self.weights =
            weights.map(|all| old.map(|at| at.map_or(1.0, |at| all[at as usize])).collect());
    }
}

/// Each set's or row's number as it was first written, and that line.
type Written<'a> = Vec<(Cow<'a, str>, usize)>;

/// Gathers the attributes. They may come in any order, and again if they agree.
#[derive(Default)]
pub(super) struct Cells<'a> {
    options: ReadOptions,
    expects_comma: bool,
    costs: Written<'a>,
    radii: Written<'a>,
    weights: Written<'a>,
    /// Weights that only a label proposed are no reason to refuse a file.
    pub may_drop_weights: bool,
    has_clashing_weights: bool,
    has_times: bool,
    restrictions: Restrictions,
}

impl<'a> Cells<'a> {
    /// `expects_comma` says that the file has the look of a country with decimal commas.
    pub fn new(options: &ReadOptions, expects_comma: bool) -> Self {
        Self { options: *options, expects_comma, ..Self::default() }
    }

    /// `index` counts from 0. It is a row's for a weight or times, and else a set's.
    pub fn note(
        &mut self,
        role: Role,
        label: &str,
        index: usize,
        line: usize,
        cell: Cow<'a, str>,
    ) -> Result<(), ReadError> {
        let written = match role {
            Role::Cost => &mut self.costs,
            Role::Radius => &mut self.radii,
            Role::Weight => &mut self.weights,
            Role::Required | Role::Forbidden | Role::Allowed => {
                return self.restrict(role, index as u32, line, &cell);
            }
            Role::Times => {
                self.has_times = true;
                return check_times(label, line, &cell);
            }
            _ => return Ok(()),
        };
        written.resize(written.len().max(index + 1), Default::default());
        let value = |text: &str| Number::parse(text).map(Number::plainly);
        match &written[index] {
            (first, _) if first.is_empty() => written[index] = (cell, line),
            (first, _) if cell.is_empty() || *first == cell => {}
            (first, _) if value(first).is_some() && value(first) == value(&cell) => {}
            _ if role == Role::Weight && self.may_drop_weights => self.has_clashing_weights = true,
            (first, at) => {
                let owner = if role == Role::Weight { "row" } else { "set" };
                let expected =
                    format!("{}, the {role} that line {at} gives this {owner}", quoted(first));
                return Err(ReadError::unexpected(line, &cell, expected));
            }
        }
        Ok(())
    }

    fn restrict(&mut self, role: Role, set: u32, line: usize, cell: &str) -> Result<(), ReadError> {
        let state = match (role, Kind::of(cell)) {
            (_, Kind::Number | Kind::Word) => labels::status(cell).ok_or_else(|| {
                let expected =
                    "0, 1, x or nothing, or a word such as required, forbidden or candidate";
                ReadError::unexpected(line, cell, expected)
            })?,
            (_, Kind::Yes) => role,
            (Role::Allowed, _) => Role::Forbidden,
            _ => Role::Allowed,
        };
        match state {
            Role::Required => self.restrictions.required.push(set),
            Role::Forbidden => self.restrictions.forbidden.push(set),
            _ => {}
        }
        Ok(())
    }

    pub fn finish(self, sets: usize, rows: usize) -> Result<Attributes, ReadError> {
        let mut costs = Costs::new(&self.options, self.expects_comma);
        self.costs.iter().try_for_each(|(cost, line)| costs.push(cost, None, *line))?;
        if (1..sets).contains(&costs.len()) {
            return Err(ReadError::whole(format!("column {} has no cost", costs.len() + 1)));
        }
        let weights = match self.amounts(Role::Weight, &self.weights, rows, Some(1.0)) {
            Err(_) if self.may_drop_weights => None,
            weights => weights?.filter(|_| !self.has_clashing_weights),
        };
        Ok(Attributes {
            costs: (costs.len() > 0).then(|| costs.finish()).transpose()?,
            radii: self.amounts(Role::Radius, &self.radii, sets, self.options.radius)?,
            weights,
            times: self.has_times.then(|| vec![1; rows]),
            restrictions: self.restrictions,
        })
    }

    /// `count` numbers of 0 or more, if any were written.
    fn amounts(
        &self,
        role: Role,
        written: &Written,
        count: usize,
        if_blank: Option<f64>,
    ) -> Result<Option<Vec<f64>>, ReadError> {
        let Some((_, last_line)) = written.last() else { return Ok(None) };
        let cells = written.iter().map(|(cell, _)| cell);
        let decimals = Decimals::settle(cells, &self.options, self.expects_comma)?;
        let amount = |index: usize| {
            let (cell, line) = written.get(index).map_or(("", *last_line), |at| (&at.0, at.1));
            let value = if cell.is_empty() { if_blank } else { decimals.value(cell) };
            let wrong = || ReadError::unexpected(line, cell, format!("a {role} of 0 or more"));
            value.filter(|&value| value >= 0.0).ok_or_else(wrong)
        };
        (0..count).map(amount).collect::<Result<_, _>>().map(Some)
    }
}

/// A row that needs several columns, or none, belongs to another kind of problem.
pub(super) fn check_times(label: &str, line: usize, cell: &str) -> Result<(), ReadError> {
    let cause = match Kind::of(cell) {
        Kind::Yes | Kind::Blank => return Ok(()),
        Kind::Number => SEVERAL_TIMES,
        Kind::No | Kind::Word => "remove the rows that need none",
    };
    let expected = format!("1, since a row needs one column to cover it: {cause}");
    Err(ReadError::unexpected(line, cell, expected).noting(format!("under {}", quoted(label))))
}
