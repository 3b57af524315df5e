//! A file's costs, with one decimal mark for them all.

use super::error::quoted;
use super::number::{Marks, Number};
use super::{DecimalMark, Fault, ReadOptions};
use crate::message::grouped;
use crate::message::{Message, message};
use crate::problem::limits::MAX_COST;

/// Gathers a file's costs. What 1,234 means is settled at the end, by the costs around it.
pub(super) struct Costs {
    options: ReadOptions,
    values: Vec<f64>,
    /// The columns whose value depends on the mark, with their value under a decimal comma.
    undecided: Vec<(usize, f64)>,
    marks: Marks,
}

impl Costs {
    /// `expects_comma` says that the file has the look of a country with decimal commas.
    pub fn new(options: &ReadOptions, expects_comma: bool) -> Self {
        let marks = Marks::new(expects_comma);
        Self { options: *options, values: Vec::new(), undecided: Vec::new(), marks }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Adds the next column's cost; `whole` is its value if it is known to be plain digits.
    #[inline]
    pub fn push(&mut self, text: &str, whole: Option<u64>, line: usize) -> Result<(), Fault> {
        let value = match whole {
            Some(whole) => whole as f64,
            None => self.parse(text, line)?,
        };
        if !(0.0..=MAX_COST).contains(&value) {
            return Err(self.out_of_range(text, value, line));
        }
        self.values.push(value);
        Ok(())
    }

    fn out_of_range(&self, text: &str, value: f64, line: usize) -> Fault {
        let (column, found) = (Message::number(self.len() + 1), quoted(text));
        let fault = if value < 0.0 { "a negative cost" } else { "a cost past the limit" };
        let range = format!("costs run from 0 to {}", grouped(MAX_COST as u64));
        Fault::at(line, message!("{column} {} has {}, {}{more}; {}", column, fault, found, range))
    }

    fn parse(&mut self, text: &str, line: usize) -> Result<f64, Fault> {
        let column = self.len();
        let not_a_cost = || {
            Fault::unexpected(
                line,
                text,
                message!("the cost of {column} {}", Message::number(column + 1)),
            )
        };
        let number = Number::parse(text).ok_or_else(not_a_cost)?;
        match (self.options.decimal_mark, number.with_point, number.with_comma) {
            (Some(DecimalMark::Point), value, _) | (Some(DecimalMark::Comma), _, value) => {
                value.ok_or_else(not_a_cost)
            }
            (None, with_point, with_comma) => {
                self.marks.note(text, number);
                let other = with_comma.filter(|_| number.certain().is_none());
                self.undecided.extend(other.map(|value| (column, value)));
                with_point.or(with_comma).ok_or_else(not_a_cost)
            }
        }
    }

    pub fn finish(mut self) -> Result<Vec<f64>, Fault> {
        if self.undecided.is_empty() || self.options.unit_costs {
            return Ok(self.values);
        }
        if let (Some(point), Some(comma)) = (&self.marks.needs_point, &self.marks.needs_comma) {
            let (point, comma) = (quoted(point), quoted(comma));
            let message =
                format!("found the costs {point} and {comma}, but expected one decimal mark");
            return Err(Fault::whole(message));
        }
        if self.marks.settle(&self.options)? == DecimalMark::Comma {
            self.undecided.iter().for_each(|&(column, value)| self.values[column] = value);
        }
        Ok(self.values)
    }
}
