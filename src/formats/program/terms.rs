//! The names and numbers that LP and MPS files are made of, and what is said of a wrong one.

use std::collections::HashMap;

use crate::formats::Fault;
use crate::formats::error::quoted;
use crate::formats::number::Number;

/// Titles and remarks may stand above a program, but every other file is searched this far in vain.
pub(super) const LONGEST_PREAMBLE: usize = 100;
/// Maximal covering is a goal here, and its model is not needed.
pub(super) const BUDGET: &str = "to cover the most within a budget, give only the sets' costs and what \
    they cover, and set the goal --budget";

pub(super) fn maximises(line: usize) -> Fault {
    let message = "the objective is maximised, but a covering problem minimises its cost";
    Fault::at(line, format!("{message}; {BUDGET}"))
}

/// Names numbered in the order in which they first came.
#[derive(Default)]
pub(super) struct Numbering<'a> {
    numbers: HashMap<&'a str, u32>,
    pub names: Vec<&'a str>,
}

impl<'a> Numbering<'a> {
    pub fn get(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    pub fn add(&mut self, name: &'a str, line: usize) -> Result<u32, Fault> {
        let number = self.names.len() as u32;
        if self.numbers.insert(name, number).is_some() {
            return Err(Fault::at(line, format!("{} is declared twice", quoted(name))));
        }
        self.names.push(name);
        Ok(number)
    }
}

pub(super) fn value(text: &str, line: usize) -> Result<f64, Fault> {
    let number = Number::parse(text).map(Number::plainly);
    number.ok_or_else(|| Fault::unexpected(line, text, "a number"))
}

pub(super) fn not_covering(line: usize, found: &str, expected: &str) -> Fault {
    Fault::unexpected(line, found, format!("{expected}, as in a covering problem"))
}
