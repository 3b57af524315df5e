//! Integer programs that are covering problems: min cx, Ax ≥ b, x binary.

pub(super) mod lp;
mod lp_tokens;
mod model;
pub(super) mod mps;

use std::collections::HashMap;

use super::ReadError;
use super::error::quoted;
use super::number::Number;

const MAXIMISES: &str = "the objective is maximised, but a covering problem minimises its cost";

/// Names numbered in the order in which they first came.
#[derive(Default)]
struct Numbering<'a> {
    numbers: HashMap<&'a str, u32>,
    names: Vec<&'a str>,
}

impl<'a> Numbering<'a> {
    fn get(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    fn add(&mut self, name: &'a str, line: usize) -> Result<u32, ReadError> {
        let number = self.names.len() as u32;
        if self.numbers.insert(name, number).is_some() {
            return Err(ReadError::at(line, format!("{} is declared twice", quoted(name))));
        }
        self.names.push(name);
        Ok(number)
    }
}

fn value(text: &str, line: usize) -> Result<f64, ReadError> {
    let number = Number::parse(text).map(Number::plainly);
    number.ok_or_else(|| ReadError::unexpected(line, text, "a number"))
}

fn not_covering(line: usize, found: &str, expected: &str) -> ReadError {
    ReadError::unexpected(line, found, format!("{expected}, as in a covering problem"))
}
