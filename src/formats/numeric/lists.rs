//! Gathers lists of indices, finding out on the way whether they count from 0 or from 1.

use std::fmt;

use super::tokens::Token;
use crate::formats::ReadError;
use crate::formats::doubt::Doubt;
use crate::formats::warning::Warning;
use crate::problem::Lists;
use crate::problem::limits::{MAX_ONES, check, grouped};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Side {
    Row,
    Column,
}

impl Side {
    fn other(self) -> Self {
        if self == Self::Row { Self::Column } else { Self::Row }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(if *self == Self::Row { "row" } else { "column" })
    }
}

pub(in crate::formats) struct ListReader {
    /// What each list belongs to. Its entries are of the other side.
    pub owner: Side,
    /// How many of the other side there are.
    pub width: u64,
    /// What the format counts from.
    base: u32,
    /// Whether to go on past a repeated index or another base.
    is_lenient: bool,
    /// The indices as written.
    lists: Lists,
    current: Vec<u32>,
    /// The lines of the first 0, and of the first index equal to `width`. Only one can be right.
    zero_line: Option<usize>,
    top_line: Option<usize>,
    first_repeat: Option<(usize, usize)>,
    repeats: u64,
    /// The line of the first list that has no entries.
    pub empty_line: Option<usize>,
}

impl ListReader {
    pub fn new(owner: Side, width: u64, base: u32, is_lenient: bool) -> Self {
        Self {
            owner,
            width,
            base,
            is_lenient,
            lists: Lists::default(),
            current: Vec::new(),
            zero_line: None,
            top_line: None,
            first_repeat: None,
            repeats: 0,
            empty_line: None,
        }
    }

    /// How many lists are complete.
    pub fn len(&self) -> usize {
        self.lists.len()
    }

    #[inline]
    pub fn push(&mut self, token: Token) -> Result<(), ReadError> {
        let index = match token.digits {
            Some(index) if index > 0 && index < self.width => index,
            _ => self.unusual_index(token)?,
        };
        self.current.push(index as u32);
        Ok(check("ones", (self.lists.item_count() + self.current.len()) as u64, MAX_ONES)?)
    }

    #[cold]
    fn unusual_index(&mut self, token: Token) -> Result<u64, ReadError> {
        let (owner, entry, number) = (self.owner, self.owner.other(), self.len() + 1);
        let index = token.whole().ok_or_else(|| {
            let expected = format!("a {entry} number for {owner} {number}");
            ReadError::unexpected(token.line, token.text, expected)
        })?;
        if index > self.width {
            return Err(self.no_such(index, token.line));
        }
        if index == 0 {
            self.zero_line.get_or_insert(token.line);
        }
        if index == self.width {
            self.top_line.get_or_insert(token.line);
        }
        match self.foreign_index() {
            Some((index, line))
                if !self.is_lenient || self.zero_line.and(self.top_line).is_some() =>
            {
                Err(self.no_such(index, line))
            }
            _ => Ok(index),
        }
    }

    /// The first index that the format's own base does not allow, and its line.
    fn foreign_index(&self) -> Option<(u64, usize)> {
        match self.base {
            0 => self.top_line.map(|line| (self.width, line)),
            _ => self.zero_line.map(|line| (0, line)),
        }
    }

    fn no_such(&self, index: u64, line: usize) -> ReadError {
        let (entry, width, base) = (self.owner.other(), grouped(self.width), self.base);
        let message = format!("found {entry} {index}, but there are {width}, counted from {base}");
        ReadError::at(line, message)
    }

    #[inline]
    pub fn end_list(&mut self, line: usize) -> Result<(), ReadError> {
        let listed = self.current.len();
        if listed == 0 {
            self.empty_line.get_or_insert(line);
        }
        if !self.current.is_sorted_by(|a, b| a < b) {
            self.current.sort_unstable();
            self.current.dedup();
        }
        if self.current.len() < listed {
            self.first_repeat.get_or_insert((self.len() + 1, line));
            self.repeats += 1;
            if !self.is_lenient {
                return Err(ReadError::at(line, "an index is repeated"));
            }
        }
        self.lists.push(self.current.drain(..));
        Ok(())
    }

    /// What the file counts from.
    pub fn base_found(&self) -> u32 {
        if self.foreign_index().is_some() { 1 - self.base } else { self.base }
    }

    /// The lists counted from 0, and a warning for each liberty taken.
    pub fn finish(mut self) -> (Lists, Vec<Warning>) {
        let (owner, entry, base) = (self.owner, self.owner.other(), self.base_found());
        let mut warnings = Vec::new();
        if let Some((index, line)) = self.foreign_index() {
            warnings.push(Doubt::Base { base, line, index: format!("{entry} {index}") }.into());
        }
        if let Some((number, line)) = self.first_repeat {
            let (list, entry) = (format!("{owner} {number}"), entry.to_string());
            warnings.push(Doubt::Repeat { list, entry, line, others: self.repeats - 1 }.into());
        }
        self.lists.renumber(|index| index - base);
        (self.lists, warnings)
    }
}
