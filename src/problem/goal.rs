//! What an instance asks for: every row once, rows several times, a share of them, or the most for a budget.

use serde::{Deserialize, Serialize};

use super::limits::MAX_COST;
use super::restrictions::labelled;
use super::{Aim, Instance, Limit, Units};
use crate::message::{Message, PLACES, message};

/// What to ask of an instance. Start from the default, and give at most one of `times`, `share` and `budget`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Goal {
    /// One for each row. Without them they are the file's, or 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<f64>>,
    /// How many different columns each row needs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub times: Option<Times>,
    /// The cheapest columns that cover at least this share of the weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// The most weight that at most this cost can cover.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
}

/// Only a figure that is not a number differs from itself, and those are refused.
impl Eq for Goal {}

/// How many different columns the rows need.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, expecting = "times must be a whole number of 0 or more, or one for each row")]
pub enum Times {
    /// As many for every row.
    All(u32),
    /// One number for each row.
    Each(Vec<u32>),
}

/// Why an instance cannot have a goal.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GoalError {
    /// More than one of `times`, `share` and `budget` is given.
    #[error("{0} and {1} are two goals; give one of them")]
    TwoGoals(&'static str, &'static str),
    /// A figure is out of its range, or a list has the wrong length.
    #[error("{0}")]
    Invalid(String),
    /// No choice of columns meets it.
    #[error("the goal cannot be met: {0}")]
    Unreachable(String),
}

/// The instance has worded it already.
impl From<&GoalError> for Message {
    fn from(error: &GoalError) -> Self {
        error.to_string().into()
    }
}

/// What some columns do for an instance's goal.
pub(crate) struct Measure {
    pub cost: f64,
    pub covered: f64,
    /// What is minimised: under a budget the weight that stays uncovered, and otherwise the cost.
    pub value: f64,
    /// How far they are from the goal: in rows, or in units of weight or of cost. They meet it if this is 0.
    pub excess: Units,
}

/// What a file has for a weight that is blank, negative or no number. Only a goal that needs it refuses it.
pub(crate) const NO_WEIGHT: f64 = -1.0;

impl Goal {
    /// Whether rows may stay uncovered.
    pub fn is_partial(&self) -> bool {
        self.share.or(self.budget).is_some()
    }
}

impl Instance {
    /// An instance of the same size, with this goal in place of its own. The restrictions stay.
    ///
    /// ```
    /// let instance = coverlab::Instance::new(vec![4.0, 1.0, 2.0], &[[1, 2], [1, 3]])?;
    /// let mut goal = coverlab::Goal::default();
    /// (goal.budget, goal.weights) = (Some(2.0), Some(vec![10.0, 30.0]));
    /// assert_eq!(instance.with_goal(&goal)?.cover(&[3.into()])?.covered, Some(30.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_goal(&self, goal: &Goal) -> Result<Self, GoalError> {
        let Goal { weights, times, share, budget } = goal;
        let given =
            [("times", times.is_some()), ("share", share.is_some()), ("budget", budget.is_some())];
        if let [(first, _), (second, _), ..] =
            Vec::from_iter(given.into_iter().filter(|at| at.1))[..]
        {
            return Err(GoalError::TwoGoals(first, second));
        }
        let times = match times {
            Some(Times::All(0)) => {
                return Err(GoalError::Invalid("times is 0, but must be 1 or more".into()));
            }
            Some(Times::All(times)) => Some(vec![*times; self.rows()]),
            Some(Times::Each(times)) => Some(self.one_for_each_row("times", times)?),
            None => None,
        };
        let weights =
            weights.as_ref().map(|all| self.one_for_each_row("weights", all)).transpose()?;
        let instance = self.clone().asking(weights.map(Into::into), times.map(Into::into));
        if goal.is_partial() && instance.aim() == Aim::Times {
            return Err(GoalError::TwoGoals(
                "the file's times",
                if share.is_some() { "share" } else { "budget" },
            ));
        }
        let checked =
            instance.written_weights().filter(|_| goal.is_partial() || goal.weights.is_some());
        if let Some(row) =
            checked.and_then(|all| all.iter().position(|at| !(0.0..=MAX_COST).contains(at)))
        {
            let row = labelled(row as u32, self.row_names());
            return Err(GoalError::Invalid(self.say(message!(
                "the weight of {row} {} is negative, missing or no plain number",
                row
            ))));
        }
        let instance = if goal.is_partial() { instance.with_exact_costs() } else { instance };
        let aim = match (*share, *budget) {
            (Some(share), _) if (0.0..=1.0).contains(&share) => {
                Aim::Share { share, limit: instance.exact_weights().all_but(share) }
            }
            (_, Some(budget)) if (0.0..f64::INFINITY).contains(&budget) => {
                Aim::Budget { budget, limit: instance.exact_costs().at_most(budget) }
            }
            (Some(share), _) => {
                return Err(GoalError::Invalid(format!(
                    "the share is {share}, but must be from 0 to 1, such as 0.9"
                )));
            }
            (_, Some(budget)) => {
                return Err(GoalError::Invalid(format!(
                    "the budget is {budget}, but must be 0 or more"
                )));
            }
            _ => instance.aim(),
        };
        let instance = instance.with_aim(aim);
        instance.obstacle().map_or(Ok(instance), |cause| Err(GoalError::Unreachable(cause)))
    }

    /// The goal that it has, without the weights. A full cover has none.
    pub fn goal(&self) -> Goal {
        match (self.aim(), self.times()) {
            (Aim::Share { share, .. }, _) => Goal { share: Some(share), ..Goal::default() },
            (Aim::Budget { budget, .. }, _) => Goal { budget: Some(budget), ..Goal::default() },
            (Aim::Times, Some(times)) => {
                let are_equal = times.iter().all(|&other| other == times[0] && other > 0);
                let times =
                    if are_equal { Times::All(times[0]) } else { Times::Each(times.into()) };
                Goal { times: Some(times), ..Goal::default() }
            }
            _ => Goal::default(),
        }
    }

    /// The weight of all rows together. Without weights, each row counts for 1.
    pub fn total_weight(&self) -> f64 {
        self.exact_weights().value(self.exact_weights().total)
    }

    fn one_for_each_row<T: Clone>(&self, what: &str, list: &[T]) -> Result<Vec<T>, GoalError> {
        let wrong = || {
            let [rows, found] = [self.rows(), list.len()].map(|count| count.to_string());
            self.say(message!(
                "{} needs one for each of the {} {rows}, but has {}",
                what,
                rows,
                found
            ))
        };
        (list.len() == self.rows()).then(|| list.into()).ok_or_else(|| GoalError::Invalid(wrong()))
    }

    /// The weight of the rows that have no column.
    pub(crate) fn lost(&self, coverage: &[u32]) -> Units {
        self.exact_weights().sum((0..).zip(coverage).filter(|at| *at.1 == 0).map(|at| at.0))
    }

    /// What some columns do for the goal. `coverage` is theirs.
    pub(crate) fn measure(
        &self,
        columns: impl IntoIterator<Item = u32>,
        coverage: &[u32],
    ) -> Measure {
        let (weights, lost) = (self.exact_weights(), self.lost(coverage));
        let (cost, excess) = if self.aim().is_partial() {
            let spent = self.exact_costs().sum(columns);
            (self.exact_costs().value(spent), self.aim().excess(spent, lost).max(0))
        } else {
            let lacking =
                (0..).zip(coverage).map(|(row, &times)| self.need(row).saturating_sub(times));
            (self.cost_of(columns), lacking.map(Units::from).sum())
        };
        let value = if self.aim().is_budget() { weights.value(lost) } else { cost };
        Measure { cost, covered: weights.value(weights.total - lost), value, excess }
    }

    /// The question that breaks a tie among choices as good as these columns: under a share, the most that their cost
    /// can cover, and under a budget, the least that their weight can cost. Other goals have none.
    pub(crate) fn tie_break(&self, columns: &[u32]) -> Option<Self> {
        let (columns, weights) = (columns.iter().copied(), self.exact_weights());
        let limit = |units| Limit { units, tolerance: None };
        let aim = match self.aim() {
            Aim::Share { .. } => {
                let spent = self.exact_costs().sum(columns);
                Aim::Budget { budget: self.exact_costs().value(spent), limit: limit(spent) }
            }
            Aim::Budget { .. } => {
                let lost = self.lost(&self.matrix().coverage(columns));
                let share = 1.0 - lost as f64 / weights.total.max(1) as f64;
                Aim::Share { share, limit: limit(lost) }
            }
            Aim::Cover | Aim::Times => return None,
        };
        Some(self.clone().with_aim(aim))
    }

    /// Where figures are too fine for a float: how far a result of this value may be from the truth.
    pub(crate) fn tolerance(&self, value: f64) -> Option<f64> {
        let own = match self.aim() {
            // A plain cover needs a column for each row at the most, besides those that are required.
            Aim::Cover => self.grid().tolerance(
                value,
                (self.rows() + self.restrictions().required.len()).min(self.columns()),
            ),
            Aim::Budget { .. } => self.exact_weights().tolerance(self.total_weight()),
            _ => self.exact_costs().tolerance(value),
        };
        own.into_iter().chain(self.aim().tolerance()).reduce(f64::max)
    }

    /// What is minimised; infinite if the columns miss a goal. A plain cover is taken on trust.
    pub(crate) fn value_of(&self, columns: &[u32]) -> f64 {
        let columns = columns.iter().copied();
        if self.is_plain() {
            return self.cost_of(columns);
        }
        match self.measure(columns.clone(), &self.matrix().coverage(columns)) {
            Measure { value, excess: 0, .. } => value,
            _ => f64::INFINITY,
        }
    }

    /// Why no choice that keeps to the restrictions meets the goal.
    pub(crate) fn obstacle(&self) -> Option<String> {
        let restrictions = self.restrictions();
        let is_allowed = |column: &u32| restrictions.forbidden.binary_search(column).is_err();
        let cause = match self.aim() {
            Aim::Budget { .. } => {
                message!("the required {columns} {}", self.miss(&restrictions.required)?)
            }
            _ => {
                let allowed: Vec<_> = (0..self.columns() as u32).filter(is_allowed).collect();
                let all = if restrictions.forbidden.is_empty() { "all" } else { "all allowed" };
                message!("{} {columns} together {}", all, self.miss(&allowed)?)
            }
        };
        let has_radius = self.aim() == Aim::Times && self.wording().nouns() == PLACES;
        Some(self.say(cause + if has_radius { "; a wider radius may help" } else { "" }))
    }

    /// How these columns miss the goal, as the end of a sentence about them.
    pub(super) fn miss(&self, columns: &[u32]) -> Option<Message> {
        let coverage = self.matrix().coverage(columns.iter().copied());
        let Measure { cost, covered, excess, .. } =
            self.measure(columns.iter().copied(), &coverage);
        (excess > 0).then(|| match self.aim() {
            Aim::Budget { budget, .. } => format!("cost {cost}, and the budget is {budget}").into(),
            Aim::Share { share, .. } => {
                let total = self.total_weight();
                let most = (1e4 * covered / total).floor() / 1e4;
                format!("cover only {covered} of {total}, a share of {most} and not {share}").into()
            }
            _ => {
                let short = self.rows_where(|row| coverage[row as usize] < self.need(row));
                let often = if self.is_plain() { "do not cover" } else { "are too few for" };
                message!("{} {}", often, short.unwrap_or_default().1)
            }
        })
    }

    /// For each row, those of the given columns that cover it; the nearest first, where there are distances.
    pub fn coverage(
        &self,
        columns: &[super::Column],
    ) -> Result<Vec<Vec<u32>>, super::ColumnsError> {
        let mut lists = vec![Vec::new(); self.rows()];
        for column in self.indices_of(columns)? {
            self.matrix()
                .rows_of(column)
                .iter()
                .for_each(|&row| lists[row as usize].push(column + 1));
        }
        for (row, list) in (1..).zip(&mut lists) {
            let distance = |column: &u32| self.distance(row, *column).unwrap_or(0.0);
            list.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        }
        Ok(lists)
    }
}
