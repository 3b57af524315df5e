//! What a file says of each set and each row, besides what covers what.

use std::borrow::Cow;

use super::costs::Costs;
use super::error::quoted;
use super::kind::Kind;
use super::number::{Decimals, Number};
use super::{Fault, ReadOptions, Role, labels};
use crate::message::{Message, message};
use crate::problem::{NO_WEIGHT, Restrictions};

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
    pub fn reorder_rows(&mut self, old: impl Iterator<Item = Option<u32>> + Clone) {
        self.times = (self.times.take())
            .map(|all| old.clone().map(|at| at.map_or(1, |at| all[at as usize])).collect());
        self.weights = (self.weights.take())
            .map(|all| old.map(|at| at.map_or(NO_WEIGHT, |at| all[at as usize])).collect());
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
    /// Weights that only a label proposed are no reason to refuse a file, until a goal needs them.
    pub may_drop_weights: bool,
    clashing_weights: Vec<usize>,
    times: Vec<Option<(u32, usize)>>,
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
    ) -> Result<(), Fault> {
        let written = match role {
            Role::Cost => &mut self.costs,
            Role::Radius => &mut self.radii,
            Role::Weight => &mut self.weights,
            Role::Required | Role::Forbidden | Role::Allowed => {
                return self.restrict(role, index as u32, line, &cell);
            }
            Role::Times => return self.need(label, index, line, &cell),
            _ => return Ok(()),
        };
        written.resize(written.len().max(index + 1), Default::default());
        let value = |text: &str| Number::parse(text).map(Number::plainly);
        match &written[index] {
            (first, _) if first.is_empty() => written[index] = (cell, line),
            (first, _) if cell.is_empty() || *first == cell => {}
            (first, _) if value(first).is_some() && value(first) == value(&cell) => {}
            _ if role == Role::Weight && self.may_drop_weights => self.clashing_weights.push(index),
            (first, at) => {
                let owner =
                    if role == Role::Weight { message!("{row}") } else { message!("{set}") };
                let expected = message!(
                    "{}, the {} that {} gives this {}",
                    quoted(first),
                    role.to_string(),
                    Message::line(*at),
                    owner
                );
                return Err(Fault::unexpected(line, &cell, expected));
            }
        }
        Ok(())
    }

    fn need(&mut self, label: &str, row: usize, line: usize, cell: &str) -> Result<(), Fault> {
        let wrong = |expected: Message| {
            Fault::unexpected(line, cell, expected).noting(format!("under {}", quoted(label)))
        };
        self.times.resize(self.times.len().max(row + 1), None);
        let times = match Kind::of(cell) {
            Kind::Blank => return Ok(()),
            Kind::Yes => 1,
            Kind::No => 0,
            Kind::Number | Kind::Word => (Number::parse(cell).and_then(|at| whole(at.plainly())))
                .ok_or_else(|| {
                wrong(message!("how many {columns} the {row} needs, as a whole number"))
            })?,
        };
        match *self.times[row].get_or_insert((times, line)) {
            (first, at) if first != times => Err(wrong(message!(
                "{}, the times that {} gives this {row}",
                first.to_string(),
                Message::line(at)
            ))),
            _ => Ok(()),
        }
    }

    fn restrict(&mut self, role: Role, set: u32, line: usize, cell: &str) -> Result<(), Fault> {
        let state = match (role, Kind::of(cell)) {
            (_, Kind::Number | Kind::Word) => labels::status(cell).ok_or_else(|| {
                let expected =
                    "0, 1, x or nothing, or a word such as required, forbidden or candidate";
                Fault::unexpected(line, cell, expected)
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

    pub fn finish(self, sets: usize, rows: usize) -> Result<Attributes, Fault> {
        let mut costs = Costs::new(&self.options, self.expects_comma);
        self.costs.iter().try_for_each(|(cost, line)| costs.push(cost, None, *line))?;
        if (1..sets).contains(&costs.len()) {
            return Err(Fault::whole(message!(
                "{column} {} has no cost",
                Message::number(costs.len() + 1)
            )));
        }
        let times = |row: usize| self.times.get(row).copied().flatten().map_or(1, |at| at.0);
        let mut weights = self.amounts(Role::Weight, &self.weights, rows, Some(NO_WEIGHT))?;
        if let Some(all) = &mut weights {
            self.clashing_weights.iter().for_each(|&row| all[row] = NO_WEIGHT);
        }
        Ok(Attributes {
            costs: (costs.len() > 0).then(|| costs.finish()).transpose()?,
            radii: self.amounts(Role::Radius, &self.radii, sets, self.options.radius)?,
            weights,
            times: (!self.times.is_empty()).then(|| (0..rows).map(times).collect()),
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
    ) -> Result<Option<Vec<f64>>, Fault> {
        let Some((_, last_line)) = written.last() else { return Ok(None) };
        let cells = written.iter().map(|(cell, _)| cell);
        let decimals = match Decimals::settle(cells, &self.options, self.expects_comma) {
            // People come whole, so 1,200 of them are over a thousand.
            Err(_) if role == Role::Weight && self.may_drop_weights => {
                Decimals::of_country(self.expects_comma)
            }
            settled => settled?,
        };
        let amount = |index: usize| {
            let (cell, line) = written.get(index).map_or(("", *last_line), |at| (&at.0, at.1));
            let may_lack = cell.is_empty() || role == Role::Weight && self.may_drop_weights;
            let value = decimals
                .value(cell)
                .filter(|&value| value >= 0.0)
                .or(if_blank.filter(|_| may_lack));
            value.ok_or_else(|| Fault::unexpected(line, cell, format!("a {role} of 0 or more")))
        };
        (0..count).map(amount).collect::<Result<_, _>>().map(Some)
    }
}

pub(super) fn whole(value: f64) -> Option<u32> {
    Some(value as u32).filter(|&whole| f64::from(whole) == value)
}

/// Times that stand beside a set can mean nothing, unless they are 1.
pub(super) fn check_times_of_set(label: &str, line: usize, cell: &str) -> Result<(), Fault> {
    let expected = "1, since this stands beside a set, and only a row can be needed several times";
    match Kind::of(cell) {
        Kind::Yes | Kind::Blank => Ok(()),
        _ => {
            Err(Fault::unexpected(line, cell, expected).noting(format!("under {}", quoted(label))))
        }
    }
}
