//! `lp`: the CPLEX LP format, where every constraint is a sum of variables that is at least 1.

use std::collections::HashMap;
use std::iter::Peekable;

use super::lp_tokens::{BOUNDS, CONSTRAINTS, END, INTEGERS, MAXIMISE, MINIMISE, Token, tokens};
use super::{MAXIMISES, Numbering, fractional, not_covering, value};
use crate::formats::costs::Costs;
use crate::formats::error::quoted;
use crate::formats::progress::Progress;
use crate::formats::text::{self, is_blank};
use crate::formats::{Format, ReadError, ReadOptions, Reading, names};
use crate::problem::limits::check_shape;
use crate::problem::{Instance, Lists};

/// The first word of a comment that gives the full name of a variable or a constraint.
pub(in crate::formats) const NAME_COMMENT: &str = "name";

/// The line that the objective's heading has, after any titles.
fn heading_line(text: &str) -> Option<usize> {
    let mut lines = text::lines(text).take(100);
    let is_heading = |content| {
        let mut all = tokens(content);
        all.next().is_some_and(|first| first.is(MINIMISE) || first.is(MAXIMISE))
            && all.next().is_none_or(|second| second.text.ends_with(':') || second.is_number())
    };
    lines.find(|(_, content)| is_heading(content)).map(|(line, _)| line)
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    heading_line(text).is_some() && tokens(text).any(|token| token.is(CONSTRAINTS))
}

struct Parser<'a, Tokens: Iterator<Item = Token<'a>>> {
    tokens: Peekable<Tokens>,
    line: usize,
    columns: Numbering<'a>,
    costs: Costs,
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let line = heading_line(text).ok_or(ReadError::whole("found no line that says Minimize"))?;
    let tokens = tokens(text).skip_while(|token| token.line < line).peekable();
    let mut parser =
        Parser { tokens, line, columns: Numbering::default(), costs: Costs::new(options, false) };
    parser.objective()?;
    let priced = parser.costs.len();
    let (mut by_row, mut labels) = (Lists::default(), Vec::new());
    while let Some(first) = parser.within_section() {
        progress.reach(first.text.as_ptr().addr() - text.as_ptr().addr());
        labels.push((parser.label(), first.line));
        by_row.push(parser.constraint()?);
        check_shape(by_row.len() as u64, 0, by_row.item_count() as u64)?;
    }
    let mut warnings = Vec::from_iter(fractional(&parser.declarations()?));
    let free = |name: &&str| format!("{} is not in the objective, so it costs 0", quoted(name));
    warnings.extend(parser.columns.names.get(priced).map(free));

    let comments = text::lines(text).filter_map(|(_, line)| {
        let mut words = line.strip_prefix('\\')?.trim_start().splitn(3, is_blank);
        words.next().filter(|&word| word == NAME_COMMENT).and(words.next().zip(words.next()))
    });
    let full_names: HashMap<_, _> = comments.collect();
    // x1, x2 and r1, r2 are numbers, not names.
    let name = |letter, index: usize, short: &str| match full_names.get(short) {
        Some(&full) => full.into(),
        None if short == format!("{letter}{}", index + 1) => String::new(),
        None => short.into(),
    };
    let rows = names::tidied(labels.iter().enumerate().map(|(at, label)| name('r', at, label.0)));
    let columns =
        names::tidied(parser.columns.names.iter().enumerate().map(|(at, x)| name('x', at, x)));
    let instance = Instance::from_rows(parser.costs.finish()?, by_row);
    let instance = names::attach(instance, rows, columns, |row| Some(labels[row].1))?;
    Ok(Reading { instance, format: Format::Lp, warnings })
}

impl<'a, Tokens: Iterator<Item = Token<'a>>> Parser<'a, Tokens> {
    fn next(&mut self) -> Result<Token<'a>, ReadError> {
        let token = self
            .tokens
            .next()
            .ok_or_else(|| ReadError::at(self.line, "the file ends before End"))?;
        self.line = token.line;
        Ok(token)
    }

    fn within_section(&mut self) -> Option<Token<'a>> {
        self.tokens.peek().copied().filter(|token| !token.is_heading())
    }

    fn label(&mut self) -> &'a str {
        let label = self.tokens.next_if(|token| token.text.ends_with(':'));
        label.map_or("", |label| label.text.trim_end_matches(':').trim_end())
    }

    /// A signed number, which is 1 where only its sign is written.
    fn factor(&mut self) -> String {
        let sign =
            self.tokens.next_if(|token| token.is(&["+", "-"])).filter(|sign| sign.text == "-");
        let number = self.tokens.next_if(|token| token.is_number()).map_or("1", |token| token.text);
        self.tokens.next_if(|token| token.text == "*");
        [sign.map_or("", |sign| sign.text), number].concat()
    }

    fn variable(&mut self) -> Result<&'a str, ReadError> {
        let token = self.next()?;
        if token.is_heading()
            || token.is_number()
            || token.text.contains(['+', '-', ':', '*', '<', '>', '=', '≥', '≤', '^'])
        {
            return Err(ReadError::unexpected(token.line, token.text, "a variable"));
        }
        Ok(token.text)
    }

    fn add_column(&mut self, name: &'a str, cost: &str) -> Result<u32, ReadError> {
        self.costs.push(cost, None, self.line)?;
        check_shape(0, self.costs.len() as u64, 0)?;
        self.columns.add(name, self.line)
    }

    fn objective(&mut self) -> Result<(), ReadError> {
        if self.next()?.is(MAXIMISE) {
            return Err(ReadError::at(self.line, MAXIMISES));
        }
        self.label();
        while self.within_section().is_some() {
            let (cost, name) = (self.factor(), self.variable()?);
            self.add_column(name, &cost)?;
        }
        let heading = self.next()?;
        self.tokens.next_if(|token| token.is(&["to", "to:", "that"]));
        let wrong = || ReadError::unexpected(heading.line, heading.text, "Subject To");
        heading.is(CONSTRAINTS).then_some(()).ok_or_else(wrong)
    }

    fn constraint(&mut self) -> Result<Vec<u32>, ReadError> {
        let mut columns = Vec::new();
        while self.within_section().is_some_and(|token| !token.is_relation()) {
            let (factor, name) = (self.factor(), self.variable()?);
            let column = self.columns.get(name).map_or_else(|| self.add_column(name, "0"), Ok)?;
            match if factor == "1" { 1.0 } else { value(&factor, self.line)? } {
                0.0 => {}
                1.0 => columns.push(column),
                _ => return Err(not_covering(self.line, &factor, "the factor 1")),
            }
        }
        let relation = self.next()?;
        let has_side =
            self.tokens.peek().is_some_and(|token| token.is_number() || token.is(&["+", "-"]));
        let side = if has_side { self.factor() } else { String::new() };
        if !relation.is(&[">=", "=>", ">", "≥"]) || value(&side, self.line) != Ok(1.0) {
            return Err(not_covering(
                relation.line,
                format!("{} {side}", relation.text).trim(),
                ">= 1",
            ));
        }
        columns.sort_unstable();
        columns.dedup();
        Ok(columns)
    }

    /// Reads on to End, and says which columns are declared whole.
    fn declarations(&mut self) -> Result<Vec<bool>, ReadError> {
        let mut is_integer = vec![false; self.costs.len()];
        loop {
            let heading = self.next()?;
            if heading.is(END) {
                return Ok(is_integer);
            }
            while self
                .tokens
                .next_if(|token| token.line == heading.line && token.is(&["-", "continuous"]))
                .is_some()
            {}
            while let Some(first) = self.within_section() {
                if heading.is(INTEGERS) {
                    let name = self.variable()?;
                    self.columns.get(name).inspect(|&column| is_integer[column as usize] = true);
                } else {
                    self.bound(first.line, heading)?;
                }
            }
        }
    }

    fn bound(&mut self, line: usize, heading: Token) -> Result<(), ReadError> {
        let words: Vec<_> = std::iter::from_fn(|| self.tokens.next_if(|token| token.line == line))
            .map(|token| token.text)
            .collect();
        let is_zero = |text| value(text, line) == Ok(0.0);
        let allows_one = |text: &[&str]| {
            text.concat().to_lowercase().trim_start_matches('+').starts_with("inf")
                || value(&text.concat(), line).is_ok_and(|bound| bound >= 1.0)
        };
        let allows_both = match words[..] {
            [low, "<=", _, "<=", ref high @ ..] => is_zero(low) && allows_one(high),
            [_, ">=", low] => is_zero(low),
            [low, "<=", _] if is_zero(low) => true,
            [_, "<=", ref high @ ..] => allows_one(high),
            _ => false,
        };
        let wrong = || not_covering(line, &words.join(" "), "bounds of 0 and 1");
        (heading.is(BOUNDS) && allows_both).then_some(()).ok_or_else(wrong)
    }
}
