//! Costs as people write them: 6.5, 6,5, 1,234.50, 1.234,50 €, 1e3.

use super::error::quoted;
use super::text::is_blank;
use super::{Choice, DecimalMark, ReadError, ReadOptions};
use crate::problem::limits::{MAX_COST, grouped};

/// What a number means under each decimal mark, where it is well formed under that mark.
#[derive(Clone, Copy)]
pub(super) struct Number {
    with_point: Option<f64>,
    with_comma: Option<f64>,
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        if text.contains(|letter| ('０'..='９').contains(&letter)) {
            let narrow = |letter| match letter {
                '！'..='～' => char::from((letter as u32 - 0xFEE0) as u8),
                _ => letter,
            };
            return Self::parse(&text.chars().map(narrow).collect::<String>());
        }
        let is_dressing = |letter| is_blank(letter) || "$€£¥￥₹₩₽₺".contains(letter);
        let bare = without_currency_code(text).trim_matches(is_dressing);
        // The accounting format shows zero as "$ -".
        let bare = if bare == "-" && text.trim() != "-" { "0" } else { bare };
        let (sign, digits) = match bare.strip_prefix(['-', '−', '–']) {
            Some(digits) => (-1.0, digits.trim_start_matches(is_dressing)),
            None => (1.0, bare.strip_prefix('+').unwrap_or(bare)),
        };
        // Adding zero turns -0 into 0.
        let under = |mark, other| unsigned(digits, mark, other).map(|value| sign * value + 0.0);
        let number = Self { with_point: under('.', ','), with_comma: under(',', '.') };
        number.with_point.or(number.with_comma).map(|_| number)
    }

    /// The value with a decimal point, unless only a comma explains it or it is 1,000 for 1.
    pub fn plainly(self) -> f64 {
        self.with_comma
            .filter(|&value| value == 1.0)
            .or(self.with_point)
            .or(self.with_comma)
            .unwrap_or_default()
    }

    /// The value, if the decimal mark makes no difference to it.
    pub fn certain(self) -> Option<f64> {
        match (self.with_point, self.with_comma) {
            (Some(a), Some(b)) if a != b => None,
            (a, b) => a.or(b),
        }
    }
}

fn without_currency_code(text: &str) -> &str {
    const CODES: &str = "EUR USD GBP CHF CAD AUD INR SAR SEK NOK DKK PLN R$ US$ kr. kr zł Kč";
    let stripped = |code| {
        let before_space = text.strip_prefix(code).filter(|rest| rest.starts_with(is_blank));
        before_space.or(text.strip_suffix(code))
    };
    let has_code = text.contains(char::is_alphabetic);
    CODES.split(' ').take_while(|_| has_code).find_map(stripped).unwrap_or(text)
}

fn unsigned(text: &str, mark: char, other: char) -> Option<f64> {
    if !text.starts_with(|first: char| first.is_ascii_digit() || first == mark) {
        return None;
    }
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let is_grouping = |letter| letter == other || is_blank(letter) || "'’".contains(letter);
    if let Some((first, rest)) = whole.split_once(is_grouping) {
        let is_group = |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
        if first.len() > 3 || first.starts_with('0') || !rest.split(is_grouping).all(is_group) {
            return None;
        }
    }
    let mut plain: String = whole.split(is_grouping).collect();
    if whole.len() < text.len() {
        plain.extend([".", fraction]);
    }
    plain.parse().ok()
}

/// Gathers a file's costs. What 1,234 means is settled at the end, by the costs around it.
pub(super) struct Costs {
    options: ReadOptions,
    values: Vec<f64>,
    /// The columns whose value depends on the mark, with their value under a decimal comma.
    undecided: Vec<(usize, f64)>,
    /// The first undecided cost that most readers would stop at, if any.
    puzzling: Option<String>,
    expects_comma: bool,
    /// The first cost that only a point explains, and the first that only a comma does.
    needs_point: Option<String>,
    needs_comma: Option<String>,
}

impl Costs {
    /// `expects_comma` says that the file has the look of a country with decimal commas.
    pub fn new(options: &ReadOptions, expects_comma: bool) -> Self {
        Self {
            options: *options,
            values: Vec::new(),
            undecided: Vec::new(),
            puzzling: None,
            expects_comma,
            needs_point: None,
            needs_comma: None,
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Adds the next column's cost; `whole` is its value if it is known to be plain digits.
    #[inline]
    pub fn push(&mut self, text: &str, whole: Option<u64>, line: usize) -> Result<(), ReadError> {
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

    fn out_of_range(&self, text: &str, value: f64, line: usize) -> ReadError {
        let (column, found) = (self.len() + 1, quoted(text));
        let fault = if value < 0.0 { "a negative cost" } else { "a cost past the limit" };
        let range = format!("costs run from 0 to {}", grouped(MAX_COST as u64));
        ReadError::at(line, format!("column {column} has {fault}, {found}; {range}"))
    }

    fn parse(&mut self, text: &str, line: usize) -> Result<f64, ReadError> {
        let column = self.len();
        let not_a_cost =
            || ReadError::unexpected(line, text, format!("the cost of column {}", column + 1));
        let number = Number::parse(text).ok_or_else(not_a_cost)?;
        match (self.options.decimal_mark, number.with_point, number.with_comma) {
            (Some(DecimalMark::Point), value, _) | (Some(DecimalMark::Comma), _, value) => {
                value.ok_or_else(not_a_cost)
            }
            (None, Some(with_point), Some(with_comma)) => {
                if with_point != with_comma {
                    self.undecided.push((column, with_comma));
                    if self.expects_comma == text.contains('.') {
                        self.puzzling.get_or_insert_with(|| text.into());
                    }
                }
                Ok(with_point)
            }
            (None, with_point, with_comma) => {
                let is_point = with_point.is_some();
                let first = if is_point { &mut self.needs_point } else { &mut self.needs_comma };
                first.get_or_insert_with(|| text.into());
                with_point.or(with_comma).ok_or_else(not_a_cost)
            }
        }
    }

    pub fn finish(mut self) -> Result<Vec<f64>, ReadError> {
        if self.undecided.is_empty() || self.options.unit_costs {
            return Ok(self.values);
        }
        let is_comma = match (&self.needs_point, &self.needs_comma, &self.puzzling) {
            (Some(point), Some(comma), _) => {
                let (point, comma) = (quoted(point), quoted(comma));
                let message =
                    format!("found the costs {point} and {comma}, but expected one decimal mark");
                return Err(ReadError::whole(message));
            }
            (None, None, Some(cost)) => return Err(self.question(cost)),
            (None, None, None) => self.expects_comma,
            (_, comma, _) => comma.is_some(),
        };
        if is_comma {
            self.undecided.iter().for_each(|&(column, value)| self.values[column] = value);
        }
        Ok(self.values)
    }

    fn question(&self, cost: &str) -> ReadError {
        let choice = |mark, name, value: Option<f64>| Choice {
            label: format!("with a decimal {name}, {} is {}", quoted(cost), value.unwrap_or(0.0)),
            options: ReadOptions { decimal_mark: Some(mark), ..self.options },
        };
        let number = Number::parse(cost);
        ReadError::Ambiguous(vec![
            choice(DecimalMark::Point, "point", number.and_then(|number| number.with_point)),
            choice(DecimalMark::Comma, "comma", number.and_then(|number| number.with_comma)),
        ])
    }
}
