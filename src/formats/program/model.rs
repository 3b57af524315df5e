//! What LP and MPS files both state, and how that becomes a covering problem.

use super::terms::{BUDGET, Numbering, value};
use crate::formats::attributes::whole;
use crate::formats::costs::Costs;
use crate::formats::error::quoted;
use crate::formats::parts::{Ones, Parts};
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, ReadOptions, Reading, names};
use crate::problem::limits::check_shape;
use crate::problem::{Lists, Restrictions};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    AtLeast,
    AtMost,
    Equal,
}

impl Relation {
    /// The same relation with its sides exchanged, or multiplied by a negative number.
    pub fn reversed(self) -> Self {
        match self {
            Self::AtLeast => Self::AtMost,
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
        }
    }

    /// How many times a constraint with this side covers its row, and the sign of its factors.
    pub fn times(self, side: f64) -> Option<(u32, f64)> {
        let sign = if self == Self::AtMost { -1.0 } else { 1.0 };
        whole(sign * side)
            .filter(|&times| times > 0 && self != Self::Equal)
            .map(|times| (times, sign))
    }

    /// Names the other kind of problem that such a constraint belongs to.
    pub fn explain(self, side: f64, error: Fault) -> Fault {
        match self {
            // Maximal covering limits the sets in one constraint, and ties each row's variable to them in others.
            Self::Equal if side > 1.0 => {
                error.noting(format!("exact covers are not supported; {BUDGET}"))
            }
            Self::Equal => error.noting("exact covers are not supported"),
            Self::AtMost if side > 0.0 => {
                error.noting(format!("capacities are not supported; {BUDGET}"))
            }
            _ if side == 0.0 => error.noting(BUDGET),
            _ => error,
        }
    }
}

/// Which of 0 and 1 a bound leaves a variable, as the only value or with the other.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bound {
    /// And more than 1 too.
    Both,
    Binary,
    OnlyZero,
    OnlyOne,
    AtLeastOne,
}

impl Bound {
    /// Nothing for a bound that allows neither, a value below 0, or only part of the way between.
    pub fn of(relation: Relation, value: f64) -> Option<Self> {
        match (relation, value) {
            (Relation::AtMost, 1.0..2.0) => Some(Self::Binary),
            (Relation::AtLeast, 0.0) | (Relation::AtMost, 2.0..) => Some(Self::Both),
            (Relation::AtMost | Relation::Equal, 0.0) => Some(Self::OnlyZero),
            (Relation::Equal, 1.0) => Some(Self::OnlyOne),
            (Relation::AtLeast, 1.0) => Some(Self::AtLeastOne),
            _ => None,
        }
    }

    /// The bound that a constraint on one variable amounts to.
    pub fn of_constraint(factor: f64, relation: Relation, side: f64) -> Option<Self> {
        let relation = if factor < 0.0 { relation.reversed() } else { relation };
        Self::of(relation, side / factor + 0.0).filter(|_| factor != 0.0)
    }
}

pub(super) struct Variable<'a> {
    /// Its cost as written, without the sign.
    pub cost: &'a str,
    pub is_cost_negative: bool,
    /// The line of its cost.
    pub line: usize,
    pub is_integer: bool,
    /// Whether it cannot pass 1.
    is_capped: bool,
    bound: Bound,
}

#[derive(Default)]
pub(super) struct Model<'a> {
    pub names: Numbering<'a>,
    pub variables: Vec<Variable<'a>>,
    /// The covering constraints, each with its name, line and right-hand side.
    pub by_row: Lists,
    pub rows: Vec<(&'a str, usize, u32)>,
    pub warnings: Vec<Warning>,
}

impl<'a> Model<'a> {
    /// Adds a variable that costs nothing, and gives its number.
    pub fn add(&mut self, name: &'a str, line: usize) -> Result<u32, Fault> {
        check_shape(0, self.variables.len() as u64 + 1, 0)?;
        let (is_cost_negative, is_integer) = (false, false);
        self.variables.push(Variable {
            cost: "0",
            is_cost_negative,
            line,
            is_integer,
            is_capped: false,
            bound: Bound::Both,
        });
        self.names.add(name, line)
    }

    pub fn bound(&mut self, variable: u32, bound: Bound, line: usize) -> Result<(), Fault> {
        let Variable { bound: old, is_capped, .. } = &mut self.variables[variable as usize];
        *is_capped |= !matches!(bound, Bound::Both | Bound::AtLeastOne);
        let bound = if bound == Bound::AtLeastOne { Bound::OnlyOne } else { bound };
        match (*old, bound) {
            (_, Bound::Both | Bound::Binary) => {}
            (Bound::Both, _) => *old = bound,
            _ if *old == bound => {}
            _ => {
                let name = quoted(self.names.names[variable as usize]);
                return Err(Fault::at(line, format!("{name} must be both 0 and 1")));
            }
        }
        Ok(())
    }

    pub fn leave_out_constant(&mut self, constant: &str, line: usize) {
        if value(constant, line) != Ok(0.0) {
            let constant = constant.trim_start_matches('+');
            self.warnings.push(Warning::Constant(line, constant.into()));
        }
    }

    /// Solvers write the objective's constant as the cost of a fixed variable that covers nothing.
    fn constants(&self) -> Vec<bool> {
        let is_dummy = |(variable, name): (&Variable, &&str)| {
            let has_dummy_name = || {
                ["constant", "offset", "dummy"].iter().any(|at| name.to_lowercase().contains(at))
            };
            variable.bound != Bound::Both && (!variable.is_integer || has_dummy_name())
        };
        let mut is_constant: Vec<_> =
            self.variables.iter().zip(&self.names.names).map(is_dummy).collect();
        self.by_row.iter().flatten().for_each(|&variable| is_constant[variable as usize] = false);
        is_constant
    }

    /// A variable that may pass 1 could serve a row twice, which a column cannot.
    fn check_binary(&self) -> Result<(), Fault> {
        let is_loose = |&&at: &&u32| {
            let Variable { is_integer, is_capped, bound, .. } = self.variables[at as usize];
            !is_capped || !is_integer && bound == Bound::Both
        };
        let mut several = self.rows.iter().zip(self.by_row.iter()).filter(|at| at.0.2 > 1);
        let loose =
            several.find_map(|(row, variables)| Some((row, variables.iter().find(is_loose)?)));
        loose.map_or(Ok(()), |(&(_, line, times), &variable)| {
            let name = quoted(self.names.names[variable as usize]);
            Err(Fault::at(line, format!("to cover a row several times, here {times}, its variables must be binary, and {name} is not")))
        })
    }

    /// `name` makes a name of a row's (`'r'`) or a column's (`'x'`) index and its name in the file.
    pub fn finish(
        mut self,
        format: Format,
        options: &ReadOptions,
        name: impl Fn(char, usize, &str) -> String,
    ) -> Result<Reading, Fault> {
        self.check_binary()?;
        let (mut costs, mut restrictions) = (Costs::new(options, false), Restrictions::default());
        let (mut column_of, mut column_names, mut fractional) = (Vec::new(), Vec::new(), 0);
        let is_constant = self.constants();
        for (index, variable) in std::mem::take(&mut self.variables).into_iter().enumerate() {
            let cost = [if variable.is_cost_negative { "-" } else { "" }, variable.cost].concat();
            let column = costs.len();
            column_of.push(column as u32);
            match variable.bound {
                Bound::OnlyOne if is_constant[index] => {
                    self.leave_out_constant(&cost, variable.line)
                }
                _ if is_constant[index] => {}
                Bound::OnlyOne => restrictions.required.push(column as u32),
                Bound::OnlyZero => restrictions.forbidden.push(column as u32),
                _ => fractional += usize::from(!variable.is_integer),
            }
            if !is_constant[index] {
                costs.push(&cost, None, variable.line)?;
                column_names.push(name('x', column, self.names.names[index]));
            }
        }
        self.by_row.renumber(|variable| column_of[variable as usize]);
        if fractional > 0 {
            self.warnings.insert(0, Warning::Fractional(fractional));
        }
        let row_names = self.rows.iter().enumerate().map(|(row, named)| name('r', row, named.0));
        let ones = Ones::ByRow { lists: self.by_row, columns: costs.len() };
        let parts = Parts {
            costs: Some(costs.finish()?),
            row_names: names::tidied(row_names),
            column_names: names::tidied(column_names.into_iter()),
            restrictions,
            times: (self.rows.iter().any(|row| row.2 > 1))
                .then(|| self.rows.iter().map(|row| row.2).collect()),
            warnings: self.warnings,
            ..Parts::new(format, ones)
        };
        parts.finish(options, |row| Some(self.rows[row].1))
    }
}
