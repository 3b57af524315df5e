//! `lp`: the CPLEX LP format, where every constraint is a sum of variables that is at least 1.

use std::collections::{HashMap, HashSet};
use std::iter::Peekable;

use super::lp_tokens::{BOUNDS, CONSTRAINTS, END, INTEGERS, MAXIMISE, MINIMISE};
use super::lp_tokens::{Token, hyphenated, tokens};
use super::model::{Bound, Model, Relation};
use super::terms::{LONGEST_PREAMBLE, maximises, not_covering, value};
use crate::formats::progress::Progress;
use crate::formats::text::{self, is_blank};
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, ReadOptions, Reading};
use crate::problem::limits::check_shape;

/// A bound is at most a number, a name and a number, with their signs and relations.
const LONGEST_BOUND: usize = 8;

/// The first word of a comment that gives the full name of a variable or a constraint.
pub(in crate::formats) const NAME_COMMENT: &str = "name";

/// The line that the objective's heading has, after any titles.
fn heading_line(text: &str) -> Option<usize> {
    let mut lines = text::lines(text).take(LONGEST_PREAMBLE);
    let no_names = HashSet::new();
    let is_heading = |content| {
        let mut all = tokens(content, &no_names);
        all.next().is_some_and(|first| first.is(MINIMISE) || first.is(MAXIMISE))
            && all.next().is_none_or(|second| second.text.ends_with(':') || second.is_number())
    };
    lines.find(|(_, content)| is_heading(content)).map(|(line, _)| line)
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    heading_line(text).is_some() && tokens(text, &HashSet::new()).any(|token| token.is(CONSTRAINTS))
}

struct Parser<'a, Tokens: Iterator<Item = Token<'a>>> {
    tokens: Peekable<Tokens>,
    line: usize,
    /// The line of the last right-hand side.
    side_line: usize,
    model: Model<'a>,
}

/// A number as written before a variable. It is 1 where only its sign is written.
#[derive(Clone, Copy)]
struct Factor<'a> {
    is_negative: bool,
    digits: Option<&'a str>,
    line: usize,
}

impl Factor<'_> {
    fn text(self) -> String {
        [if self.is_negative { "-" } else { "" }, self.digits.unwrap_or("1")].concat()
    }

    fn value(self) -> Result<f64, Fault> {
        let size = match self.digits {
            None | Some("1") => 1.0,
            Some(digits) => value(digits, self.line)?,
        };
        Ok(if self.is_negative { -size + 0.0 } else { size })
    }
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let line = heading_line(text).ok_or(Fault::whole("found no line that says Minimize"))?;
    let hyphenated = hyphenated(text);
    let tokens = tokens(text, &hyphenated).skip_while(|token| token.line < line).peekable();
    let mut parser = Parser { tokens, line, side_line: 0, model: Model::default() };
    parser.objective()?;
    let priced = parser.model.variables.len();
    while let Some(first) = parser.within_section() {
        progress.reach(text::offset(text, first.text));
        parser.constraint(first.line)?;
    }
    parser.declarations()?;
    let mut model = parser.model;
    // These signs may be in a name, but then the file declares it.
    let is_arithmetic = |name: &str| {
        name.starts_with('(') || name.rsplit_once('/').is_some_and(|at| at.1.parse::<f64>().is_ok())
    };
    let mut all = model.names.names.iter().zip(&model.variables);
    if let Some((name, variable)) = all.find(|at| !at.1.is_integer && is_arithmetic(at.0)) {
        return Err(Fault::unexpected(variable.line, name, "a variable"));
    }
    let unpriced = model.by_row.iter().flatten().filter(|&&at| at as usize >= priced).min();
    let name = unpriced.map(|&at| model.names.names[at as usize].into());
    model.warnings.extend(name.map(Warning::Unpriced));

    let comments = text::lines(text).filter_map(|(_, line)| {
        let mut words = line.strip_prefix('\\')?.trim_start().splitn(3, is_blank);
        words.next().filter(|&word| word == NAME_COMMENT).and(words.next().zip(words.next()))
    });
    let full_names: HashMap<_, _> = comments.collect();
    // x1, x2 and r1, r2 are numbers, not names.
    model.finish(Format::Lp, options, |letter, index, short| match full_names.get(short) {
        Some(&full) => full.into(),
        None if short == format!("{letter}{}", index + 1) => String::new(),
        None => short.into(),
    })
}

impl<'a, Tokens: Iterator<Item = Token<'a>>> Parser<'a, Tokens> {
    fn next(&mut self) -> Result<Token<'a>, Fault> {
        let token =
            self.tokens.next().ok_or_else(|| Fault::at(self.line, "the file ends before End"))?;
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

    /// Every term but the first starts with its sign. Anything else there is not a sum.
    fn term(&mut self, is_first: bool) -> Result<Factor<'a>, Fault> {
        match self.tokens.peek() {
            Some(token) if !is_first && !token.is_sign() => {
                Err(Fault::unexpected(token.line, token.text, "+ or - between the terms of a sum"))
            }
            _ => Ok(self.factor()),
        }
    }

    fn factor(&mut self) -> Factor<'a> {
        let line = self.tokens.peek().map_or(self.line, |token| token.line);
        let is_negative = self.tokens.next_if(|at| at.is_sign()).is_some_and(|at| at.text == "-");
        let digits = self.tokens.next_if(|token| token.is_number()).map(|token| token.text);
        self.tokens.next_if(|token| digits.is_some() && token.text == "*");
        Factor { is_negative, digits, line }
    }

    fn variable(&mut self) -> Result<&'a str, Fault> {
        let token = self.next()?;
        if token.is_heading()
            || token.is_number()
            || token.is_relation()
            || token.text.starts_with(['+', '-', '*', '['])
            || token.text.ends_with(':')
            || token.text.contains('^')
        {
            return Err(Fault::unexpected(token.line, token.text, "a variable"));
        }
        Ok(token.text)
    }

    fn objective(&mut self) -> Result<(), Fault> {
        if self.next()?.is(MAXIMISE) {
            return Err(maximises(self.line));
        }
        self.label();
        let mut is_first = true;
        while self.within_section().is_some() {
            let factor = self.term(std::mem::take(&mut is_first))?;
            if factor.digits.is_some() && self.within_section().is_none_or(Token::is_sign) {
                factor.value()?;
                self.model.leave_out_constant(&factor.text(), factor.line);
                continue;
            }
            let name = self.variable()?;
            let number = self.model.add(name, self.line)?;
            let variable = &mut self.model.variables[number as usize];
            variable.cost = factor.digits.unwrap_or("1");
            variable.is_cost_negative = factor.is_negative;
        }
        let heading = self.next()?;
        self.tokens.next_if(|token| token.is(&["to", "to:", "that"]));
        let wrong = || Fault::unexpected(heading.line, heading.text, "Subject To");
        heading.is(CONSTRAINTS).then_some(()).ok_or_else(wrong)
    }

    /// A sum that is at least a whole number, the same times −1, or a bound on one variable.
    fn constraint(&mut self, line: usize) -> Result<(), Fault> {
        let (follows_on_line, label) = (self.side_line == line, self.label());
        // The first factors that are not 1, and not −1.
        let (mut columns, mut odd, mut last_value) = (Vec::new(), [None, None], 0.0);
        let (first, mut is_first) = (self.within_section(), true);
        while self.within_section().is_some_and(|token| !token.is_relation()) {
            let (factor, name) = (self.term(std::mem::take(&mut is_first))?, self.variable()?);
            // Lazy constraints must hold like any others.
            if name.eq_ignore_ascii_case("lazy")
                && columns.is_empty()
                && self.tokens.next_if(|at| at.is(&["constraints"])).is_some()
            {
                return Ok(());
            }
            // What follows a right-hand side on its line belongs to it, unless it is a whole constraint.
            let runs_on = first.is_some_and(Token::is_sign)
                || self.tokens.peek().is_none_or(|next| next.line > line);
            if follows_on_line && label.is_empty() && runs_on {
                return Err(not_covering(line, name, "only a number on the right"));
            }
            let known = self.model.names.get(name);
            let column = known.map_or_else(|| self.model.add(name, self.line), Ok)?;
            let value = factor.value()?;
            if value != 0.0 {
                columns.push(column);
                last_value = value;
                odd[0] = odd[0].or((value != 1.0).then_some(factor));
                odd[1] = odd[1].or((value != -1.0).then_some(factor));
            }
            check_shape(0, 0, (self.model.by_row.item_count() + columns.len()) as u64)?;
        }
        let (sign, side) = (self.next()?, self.factor());
        self.side_line = side.line;
        let side = side.digits.map(|_| side);
        let statement = sign.relation().zip(side.and_then(|side| side.value().ok()));
        let bound = statement.and_then(|(is, side)| Bound::of_constraint(last_value, is, side));
        let (times, odd, expected) = match statement.and_then(|(is, side)| is.times(side)) {
            Some((times, 1.0)) if times == 1 || columns.len() > 1 => {
                (times, odd[0], "the factor 1")
            }
            Some((times, _)) if times == 1 || columns.len() > 1 => (times, odd[1], "the factor -1"),
            _ => {
                if let (&[column], Some(bound)) = (&columns[..], bound) {
                    return self.model.bound(column, bound, sign.line);
                }
                let found = format!("{} {}", sign.text, side.map(Factor::text).unwrap_or_default());
                let error = not_covering(sign.line, found.trim(), ">= 1");
                return Err(match statement {
                    Some((is, side)) => is.explain(side, error),
                    None => error,
                });
            }
        };
        if let Some(factor) = odd {
            return Err(not_covering(factor.line, &factor.text(), expected));
        }
        let terms = columns.len();
        columns.sort_unstable();
        columns.dedup();
        if times > 1 && columns.len() < terms {
            return Err(Fault::at(
                line,
                "a variable stands twice in a row that needs several columns",
            ));
        }
        self.model.by_row.push(columns);
        self.model.rows.push((label, line, times));
        Ok(check_shape(self.model.rows.len() as u64, 0, 0)?)
    }

    /// Reads on to End.
    fn declarations(&mut self) -> Result<(), Fault> {
        loop {
            let heading = self.next()?;
            if heading.is(END) {
                return Ok(());
            }
            while self
                .tokens
                .next_if(|token| token.line == heading.line && token.is(&["-", "continuous"]))
                .is_some()
            {}
            while let Some(first) = self.within_section() {
                if !heading.is(INTEGERS) {
                    self.bound(first.line, heading)?;
                } else if let Some(number) = self.variable().map(|at| self.model.names.get(at))? {
                    self.model.variables[number as usize].is_integer = true;
                    if heading.is(&["bin", "binary", "binaries"]) {
                        self.model.bound(number, Bound::Binary, heading.line)?;
                    }
                }
            }
        }
    }

    fn bound(&mut self, line: usize, heading: Token) -> Result<(), Fault> {
        let on_line = std::iter::from_fn(|| self.tokens.next_if(|token| token.line == line));
        let tokens: Vec<_> = on_line.take(LONGEST_BOUND).collect();
        let wrong = || {
            let words: Vec<_> = tokens.iter().map(|token| token.text).collect();
            not_covering(line, &words.join(" "), "bounds of 0 and 1")
        };
        let (name, bounds) = bounds(&tokens).filter(|_| heading.is(BOUNDS)).ok_or_else(wrong)?;
        let Some(variable) = self.model.names.get(name) else { return Ok(()) };
        bounds.into_iter().try_for_each(|bound| self.model.bound(variable, bound, line))
    }
}

/// The variable and its bounds in `x <= 1`, `1 <= x` or `0 <= x <= 1`.
fn bounds<'a>(tokens: &[Token<'a>]) -> Option<(&'a str, [Bound; 2])> {
    let sides: Vec<_> = tokens.split(|token| token.is_relation()).collect();
    let relations = tokens.iter().filter(|token| token.is_relation()).map(|token| token.relation());
    let relations: Vec<_> = relations.collect::<Option<_>>()?;
    let right = |relation, side| Bound::of(relation, limit(side)?);
    let left = |side, relation: Relation| right(relation.reversed(), side);
    match (&sides[..], &relations[..]) {
        (&[low, [name], high], &[first, second]) => {
            Some((name.text, [left(low, first)?, right(second, high)?]))
        }
        (&[[name], side], &[relation]) if !name.is_number() && limit(side).is_some() => {
            Some((name.text, [right(relation, side)?, Bound::Both]))
        }
        (&[side, [name]], &[relation]) => Some((name.text, [left(side, relation)?, Bound::Both])),
        _ => None,
    }
}

/// A number or infinity, with its sign.
fn limit(tokens: &[Token]) -> Option<f64> {
    let (sign, number) = match tokens {
        [number] => (1.0, number),
        [sign, number] if sign.is_sign() => (if sign.text == "-" { -1.0 } else { 1.0 }, number),
        _ => return None,
    };
    let size =
        if number.is(&["inf", "infinity"]) { f64::INFINITY } else { value(number.text, 0).ok()? };
    Some(sign * size + 0.0)
}
