//! Columns that a cover must have, and columns that it must not have.

use std::collections::HashMap;

use super::{Instance, Restrictions};
use crate::message::{Message, grouped, message};

/// How many rows an error names.
const MOST_NAMED_ROWS: usize = 10;

/// A column, as a user gives it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Column {
    /// Its number, counted from 1.
    Number(u32),
    /// Its name.
    Name(String),
}

impl From<u32> for Column {
    fn from(number: u32) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

/// Why some columns cannot be required, forbidden or started from.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[error("{}", Message::from(self))]
pub enum ColumnsError {
    /// A number is out of range.
    NoSuchNumber {
        /// The number given.
        number: u32,
        /// How many columns there are.
        columns: usize,
    },
    /// No column has this name.
    NoSuchName(String),
    /// Several columns have this name.
    SharedName(String),
    /// This column is both required and forbidden.
    Contradiction(String),
    /// Only forbidden columns cover these rows.
    Stranded {
        /// All of the rows, counted from 1.
        rows: Vec<u32>,
        /// The first few, with their names.
        described: String,
    },
    /// The columns to start from leave these rows uncovered.
    NoCover {
        /// All of the rows, counted from 1.
        rows: Vec<u32>,
        /// The first few, with their names.
        described: String,
    },
    /// The restrictions leave no way to meet the goal, or the columns to start from miss it.
    MissesGoal(String),
    /// The cover to start from has this forbidden column.
    HasForbidden(String),
    /// The cover to start from lacks this required column.
    LacksRequired(String),
}

impl From<&ColumnsError> for Message {
    fn from(error: &ColumnsError) -> Self {
        use ColumnsError::*;
        match error {
            &NoSuchNumber { number, columns } => {
                let [number, first, last] = [number as usize, 1, columns].map(Self::number);
                message!("there is no {column} {}: the {columns} are {} to {}", number, first, last)
            }
            NoSuchName(name) => message!("no {column} is named {}", format!("{name:?}")),
            SharedName(name) => message!(
                "several {columns} are named {}; give the one that you mean by its number",
                format!("{name:?}")
            ),
            Contradiction(column) => message!("{column} {} is both required and forbidden", column),
            Stranded { described, .. } => {
                message!("there is no cover: only forbidden {columns} cover {}", described)
            }
            NoCover { described, .. } => {
                message!("the {columns} are no cover: they miss {}", described)
            }
            MissesGoal(cause) => message!("the goal is not met: {}", cause),
            HasForbidden(column) => {
                message!("the cover has {column} {}, which is forbidden", column)
            }
            LacksRequired(column) => {
                message!("the cover lacks {column} {}, which is required", column)
            }
        }
    }
}

impl Instance {
    /// An instance of the same size, in which these columns must, or must not, be chosen. The
    /// restrictions that this one has stay.
    ///
    /// ```
    /// let instance = coverlab::Instance::new(vec![4.0, 1.0, 2.0], &[[1, 2], [1, 3]])?;
    /// let restricted = instance.restricted(&[3.into()], &[2.into()])?;
    /// assert!(restricted.required().eq([3]) && restricted.forbidden().eq([2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn restricted(&self, require: &[Column], forbid: &[Column]) -> Result<Self, ColumnsError> {
        let more = Restrictions {
            required: self.indices_of(require)?,
            forbidden: self.indices_of(forbid)?,
        };
        let restricted = self.clone().with_more_restrictions(&more);
        restricted.check_restrictions().map(|()| restricted)
    }

    /// They must be checked before the instance is solved.
    pub(crate) fn with_more_restrictions(self, more: &Restrictions) -> Self {
        let Restrictions { required, forbidden } = self.restrictions();
        let required = ascending([&required[..], &more.required].concat());
        let forbidden = ascending([&forbidden[..], &more.forbidden].concat());
        self.with_restrictions(Restrictions { required, forbidden })
    }

    /// Whether some choice keeps to the restrictions, and meets the goal.
    pub(crate) fn check_restrictions(&self) -> Result<(), ColumnsError> {
        let Restrictions { required, forbidden } = self.restrictions();
        let mut is_allowed = vec![true; self.columns()];
        forbidden.iter().for_each(|&column| is_allowed[column as usize] = false);
        if let Some(&column) = required.iter().find(|&&column| !is_allowed[column as usize]) {
            return Err(ColumnsError::Contradiction(self.column_in_words(column)));
        }
        if !self.is_plain() {
            return self.obstacle().map_or(Ok(()), |cause| Err(ColumnsError::MissesGoal(cause)));
        }
        match self.rows_missed_by(&is_allowed) {
            Some((rows, described)) => Err(ColumnsError::Stranded { rows, described }),
            None => Ok(()),
        }
    }

    /// The columns that every cover must have, ascending.
    pub fn required(&self) -> impl ExactSizeIterator<Item = u32> {
        self.restrictions().required.iter().map(|column| column + 1)
    }

    /// The columns that no cover may have, ascending.
    pub fn forbidden(&self) -> impl ExactSizeIterator<Item = u32> {
        self.restrictions().forbidden.iter().map(|column| column + 1)
    }

    /// These columns as a cover with its cost, if they are one and keep to the restrictions.
    pub fn cover(&self, columns: &[Column]) -> Result<super::Cover, ColumnsError> {
        let indices = self.indices_of(columns)?;
        let mut is_chosen = vec![false; self.columns()];
        indices.iter().for_each(|&column| is_chosen[column as usize] = true);
        let Restrictions { required, forbidden } = self.restrictions();
        if let Some(&column) = forbidden.iter().find(|&&column| is_chosen[column as usize]) {
            return Err(ColumnsError::HasForbidden(self.column_in_words(column)));
        }
        if let Some(&column) = required.iter().find(|&&column| !is_chosen[column as usize]) {
            return Err(ColumnsError::LacksRequired(self.column_in_words(column)));
        }
        if let Some(miss) = (!self.is_plain()).then(|| self.miss(&indices)).flatten() {
            return Err(ColumnsError::MissesGoal(self.say(message!("the {columns} {}", miss))));
        }
        match self.rows_missed_by(&is_chosen).filter(|_| self.is_plain()) {
            Some((rows, described)) => Err(ColumnsError::NoCover { rows, described }),
            None => Ok(super::Cover::from_indices(self, indices)),
        }
    }

    /// Ascending, and each once.
    pub(super) fn indices_of(&self, columns: &[Column]) -> Result<Vec<u32>, ColumnsError> {
        // A name that several columns have maps to none.
        let mut by_name: HashMap<&str, Option<u32>> = HashMap::new();
        if columns.iter().any(|column| matches!(column, Column::Name(_))) {
            for (index, name) in (0..).zip(self.column_names().unwrap_or_default()) {
                by_name.entry(name).and_modify(|found| *found = None).or_insert(Some(index));
            }
        }
        let numbered = |number: u32| match number.checked_sub(1) {
            Some(index) if (index as usize) < self.columns() => Ok(index),
            _ => Err(ColumnsError::NoSuchNumber { number, columns: self.columns() }),
        };
        let index_of = |column: &Column| match column {
            &Column::Number(number) => numbered(number),
            Column::Name(name) => match (by_name.get(&**name), name.parse()) {
                (Some(found), _) => found.ok_or_else(|| ColumnsError::SharedName(name.clone())),
                // A column without a name goes by its number.
                (None, Ok(number)) if self.column_names().is_none() => numbered(number),
                (None, _) => Err(ColumnsError::NoSuchName(name.clone())),
            },
        };
        columns.iter().map(index_of).collect::<Result<_, _>>().map(ascending)
    }

    /// The rows that none of the marked columns covers, counted from 1 and in words, if there are any.
    fn rows_missed_by(&self, is_marked: &[bool]) -> Option<(Vec<u32>, String)> {
        self.rows_where(|row| {
            !self.matrix().columns_of(row).iter().any(|&column| is_marked[column as usize])
        })
        .map(|(rows, described)| (rows, self.say(described)))
    }

    fn column_in_words(&self, column: u32) -> String {
        self.say(labelled(column, self.column_names()))
    }

    pub(super) fn rows_where(&self, test: impl Fn(u32) -> bool) -> Option<(Vec<u32>, Message)> {
        let rows: Vec<u32> = (0..self.rows() as u32).filter(|&row| test(row)).collect();
        let named = rows.iter().take(MOST_NAMED_ROWS).map(|&row| labelled(row, self.row_names()));
        let named = Message::joined(named, ", ");
        let described = match rows.len() {
            0 => return None,
            1 => message!("{row} {}", named),
            2..=MOST_NAMED_ROWS => message!("{rows} {}", named),
            all => {
                message!("{rows} {} and {} more", named, grouped((all - MOST_NAMED_ROWS) as u64))
            }
        };
        Some((rows.iter().map(|row| row + 1).collect(), described))
    }
}

fn ascending(mut indices: Vec<u32>) -> Vec<u32> {
    indices.sort_unstable();
    indices.dedup();
    indices
}

/// `3`, or `3 ("Elm")`.
pub(super) fn labelled(index: u32, names: Option<&[String]>) -> Message {
    let name = names.map(|names| format!(" ({:?})", names[index as usize]));
    Message::number(index as usize + 1) + name.unwrap_or_default()
}
