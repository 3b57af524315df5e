//! The steps that the formats of numbers are made of.

use super::lists::{ListReader, Side};
use super::tokens::{Token, Tokens};
use crate::formats::costs::Costs;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::{Format, ReadError, ReadOptions, Reading, labels};
use crate::problem::limits::{check_shape, grouped};

pub(super) struct Parser<'a, 'p> {
    pub rows: usize,
    pub columns: usize,
    format: Format,
    options: ReadOptions,
    tokens: &'a mut Tokens<'p>,
    /// The line of the last token taken.
    line: usize,
    costs: Costs,
    lists: ListReader,
}

impl<'a, 'p> Parser<'a, 'p> {
    /// Reads the two counts that every such file starts with.
    pub fn new(
        tokens: &'a mut Tokens<'p>,
        format: Format,
        options: &ReadOptions,
        is_lenient: bool,
    ) -> Result<Self, ReadError> {
        let costs = Costs::new(options, tokens.uses_semicolons());
        let mut line = 1;
        let mut count = |side| {
            let expected = format!("the number of {side}s");
            let missing = ReadError::at(line, format!("the file ends before {expected}"));
            let token = tokens.next().ok_or(missing)?;
            line = token.line;
            let count = token.whole().filter(|&count| count > 0);
            count.ok_or_else(|| ReadError::unexpected(line, token.text, expected + ", 1 or more"))
        };
        let (rows, columns) = if format == Format::Steiner {
            let columns = count(Side::Column)?;
            (count(Side::Row)?, columns)
        } else {
            (count(Side::Row)?, count(Side::Column)?)
        };
        check_shape(rows, columns, 0)?;
        let lists = match format {
            Format::Rail => ListReader::new(Side::Column, rows, 1, is_lenient),
            Format::Unicost if options.transpose => {
                ListReader::new(Side::Column, rows, 1, is_lenient)
            }
            Format::Sets => ListReader::new(Side::Column, rows, 0, is_lenient),
            _ => ListReader::new(Side::Row, columns, 1, is_lenient),
        };
        Ok(Self {
            rows: rows as usize,
            columns: columns as usize,
            format,
            options: *options,
            tokens,
            line,
            costs,
            lists,
        })
    }

    pub fn list_count(&self) -> usize {
        if self.lists.owner == Side::Row { self.rows } else { self.columns }
    }

    #[inline]
    fn token(&mut self) -> Result<Token<'p>, ReadError> {
        let token = self.tokens.next().ok_or_else(|| self.cut_short())?;
        self.line = token.line;
        Ok(token)
    }

    #[cold]
    fn cut_short(&self) -> ReadError {
        let (done, all, what) = if self.format == Format::Orlib && self.costs.len() < self.columns {
            (self.costs.len(), self.columns, "cost".into())
        } else {
            (self.lists.len(), self.list_count(), self.lists.owner.to_string())
        };
        let (done, all) = (grouped(done as u64), grouped(all as u64));
        ReadError::at(self.line, format!("the file ends after {done} of {all} {what}s"))
    }

    /// The next column's cost.
    #[inline]
    pub fn cost(&mut self) -> Result<(), ReadError> {
        let token = self.token()?;
        self.costs.push(token.text, token.digits, token.line)
    }

    /// A count, then that many indices.
    #[inline]
    pub fn counted_list(&mut self, progress: &mut Progress) -> Result<(), ReadError> {
        let token = self.token()?;
        let count = token.whole().ok_or_else(|| {
            let (owner, number) = (self.lists.owner, self.lists.len() + 1);
            let expected = format!("the length of {owner} {number}'s list");
            ReadError::unexpected(token.line, token.text, expected)
        })?;
        self.list_of(count, progress)
    }

    /// Exactly `count` indices.
    #[inline]
    pub fn list_of(&mut self, count: u64, progress: &mut Progress) -> Result<(), ReadError> {
        for _ in 0..count {
            let token = self.token()?;
            self.lists.push(token)?;
        }
        progress.reach(self.tokens.offset());
        self.lists.end_list(self.line)
    }

    /// Indices up to the end of the line.
    pub fn rest_of_line(&mut self, progress: &mut Progress) -> Result<(), ReadError> {
        while let Some(token) = self.tokens.next_on(self.line) {
            self.lists.push(token)?;
        }
        progress.reach(self.tokens.offset());
        self.lists.end_list(self.line)
    }

    /// Lines of words may follow the instance, but no more numbers.
    fn expect_end(&mut self) -> Result<(), ReadError> {
        while let Some(token) = self.tokens.next() {
            let rest = std::iter::from_fn(|| self.tokens.next_on(token.line));
            let numbers_allowed = usize::from(token.line > self.line);
            let is_slip = token.line == self.line && !labels::is_wholly("end eof", token.text);
            if token.is_number()
                || is_slip
                || rest.filter(Token::is_number).count() > numbers_allowed
            {
                let (all, owner) = (grouped(self.list_count() as u64), self.lists.owner);
                let expected = format!("the file to end after its {all} {owner}s");
                return Err(ReadError::unexpected(token.line, token.text, expected));
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Reading, ReadError> {
        self.expect_end()?;
        let (owner, base) = (self.lists.owner, self.lists.base_found());
        let empty_line = self.lists.empty_line;
        let (lists, warnings) = self.lists.finish();
        let costs = match self.format {
            Format::Steiner | Format::Unicost => None,
            _ => Some(self.costs.finish()?),
        };
        let ones = match owner {
            Side::Row => Ones::ByRow { lists, columns: self.columns },
            Side::Column => Ones::ByColumn { lists, rows: self.rows },
        };
        let counts_rows_from_zero = owner == Side::Column && base == 0;
        let is_reversible = self.format == Format::Unicost && self.rows == self.columns;
        Parts {
            costs,
            warnings,
            counts_rows_from_zero,
            is_reversible,
            ..Parts::new(self.format, ones)
        }
        .finish(&self.options, |_| empty_line.filter(|_| owner == Side::Row))
    }
}
