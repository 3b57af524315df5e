//! Gathers lists of items: indices that count from 0 or from 1, or names.

use std::collections::HashMap;

use super::words::Word;
use crate::formats::elements::{Sets, Universe, Vocabulary};
use crate::formats::error::quoted;
use crate::formats::parts::Ones;
use crate::formats::summary::counted;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, labels, names};
use crate::message::grouped;
use crate::message::{Message, message};
use crate::problem::Lists;
use crate::problem::limits::{MAX_ONES, check};

#[derive(Default)]
pub(super) struct Items<'a> {
    /// Whether the format counts from 0, and whether it leaves that to the file.
    is_from_zero: bool,
    is_free: bool,
    /// What each list belongs to, and what its items are.
    nouns: [&'static str; 2],
    /// How many things the indices stand for. Without it, the items are names.
    pub width: Option<u64>,
    /// The indices as written, or the names' ids.
    lists: Lists,
    current: Vec<u32>,
    vocabulary: Vocabulary<'a>,
    /// The line on which each name first comes.
    lines: Vec<usize>,
    universe: Option<Vec<u32>>,
    /// The lines of the first 0, and of the first index equal to `width`. Only one can be right.
    zero_line: Option<usize>,
    top_line: Option<usize>,
    /// The first list with a repeat, its line, and how many more have one.
    repeat: Option<(usize, usize, u64)>,
    /// The line of the first list that has no items.
    pub empty_line: Option<usize>,
}

/// Lists that ascend strictly and count from 0, and the things that their items stand for.
pub(super) struct Numbered {
    pub lists: Lists,
    pub width: usize,
    pub names: Option<Vec<String>>,
    pub counts_from_zero: bool,
    pub warnings: Vec<Warning>,
}

impl<'a> Items<'a> {
    pub fn new(format: Format, nouns: [&'static str; 2], width: Option<u64>) -> Self {
        let (is_from_zero, is_free) = (format == Format::Sets, format.is_free());
        Self { is_from_zero, is_free, nouns, width, ..Self::default() }
    }

    /// How many lists are complete.
    pub fn len(&self) -> usize {
        self.lists.len()
    }

    #[inline]
    pub fn push(&mut self, word: Word<'a>) -> Result<(), Fault> {
        let item = match (word.digits, self.width) {
            (Some(index), Some(width)) if index > 0 && index < width => index as u32,
            (_, Some(width)) => self.unusual_index(word, width)?,
            (_, None) => {
                let id = match word.is_code {
                    true => self.vocabulary.code(word.name())?,
                    false => self.vocabulary.id(word.name())?,
                };
                self.lines.resize(self.vocabulary.len(), word.line);
                id
            }
        };
        self.current.push(item);
        Ok(check("ones", (self.lists.item_count() + self.current.len()) as u64, MAX_ONES)?)
    }

    #[cold]
    fn unusual_index(&mut self, word: Word, width: u64) -> Result<u32, Fault> {
        let ([owner, item], number) = (self.nouns, self.len() + 1);
        let index = word.whole().ok_or_else(|| {
            let article = if item == "element" { "an" } else { "a" };
            let expected =
                message!("{} {} number for {} {}", article, item, owner, Message::number(number));
            Fault::unexpected(word.line, word.text, expected)
        })?;
        if index == 0 {
            self.zero_line.get_or_insert(word.line);
        }
        if index == width {
            self.top_line.get_or_insert(word.line);
        }
        match self.foreign_index() {
            _ if index > width => Err(self.no_such(word.text, word.line, width)),
            Some((index, line)) if self.zero_line.and(self.top_line).is_some() => {
                Err(self.no_such(&index.to_string(), line, width))
            }
            _ => Ok(index as u32),
        }
    }

    /// What the format counts from.
    fn base(&self) -> u32 {
        u32::from(!self.is_from_zero)
    }

    /// The first index that the format's own base does not allow, and its line.
    fn foreign_index(&self) -> Option<(u64, usize)> {
        if self.base() == 0 { self.width.zip(self.top_line) } else { Some((0, self.zero_line?)) }
    }

    fn no_such(&self, text: &str, line: usize, width: u64) -> Fault {
        let (item, base, all) = (self.nouns[1], self.base(), grouped(width));
        match self.is_free {
            true => {
                let all = counted(width as usize, item);
                Fault::unexpected(line, text, format!("one of the {all}, counted from 0 or 1"))
            }
            false => Fault::at(
                line,
                format!("found {item} {text}, but there are {all}, counted from {base}"),
            ),
        }
    }

    #[inline]
    pub fn end_list(&mut self, line: usize) {
        let listed = self.current.len();
        if listed == 0 {
            self.empty_line.get_or_insert(line);
        }
        if self.width.is_some() && !self.current.is_sorted_by(|a, b| a < b) {
            self.current.sort_unstable();
            self.current.dedup();
        }
        if self.current.len() < listed {
            let more = |(number, line, others)| (number, line, others + 1);
            self.repeat = Some(self.repeat.map_or((self.len() + 1, line, 0), more));
        }
        self.lists.push(self.current.drain(..));
    }

    pub(super) fn end_universe(&mut self) {
        self.universe = Some(std::mem::take(&mut self.current));
    }

    /// `size` is how many things there are, if the file says; `owners` are the lists' names.
    pub fn finish(
        mut self,
        size: Option<u64>,
        owners: Option<Vec<String>>,
    ) -> Result<Numbered, Fault> {
        let Some(width) = self.width else { return self.by_names(size, owners) };
        let ([owner, item], foreign) = (self.nouns, self.foreign_index());
        let base = if foreign.is_some() { 1 - self.base() } else { self.base() };
        self.lists.renumber(|index| index - base);
        // Where no format says what to count from, the file's own numbers are kept as names.
        let is_free = self.is_free;
        let names = (is_free && base == 0).then(|| (0..width).map(|at| at.to_string()).collect());
        let other_base = foreign.filter(|_| !is_free).map(|(index, line)| Warning::Base {
            base,
            line,
            index: format!("{item} {index}"),
        });
        let repeat = self.repeat.map(|(number, line, others)| Warning::RepeatedIndex {
            list: message!("{} {}", owner, Message::number(number)),
            item,
            line,
            others,
        });
        let warnings = other_base.into_iter().chain(repeat).collect();
        Ok(Numbered {
            lists: self.lists,
            width: width as usize,
            names,
            counts_from_zero: base == 0,
            warnings,
        })
    }

    fn by_names(self, size: Option<u64>, owners: Option<Vec<String>>) -> Result<Numbered, Fault> {
        // A few words that are no indices are slips, and many are names.
        let is_stray = |&id: &u32| {
            size.is_some() && self.vocabulary.word(id).whole().is_none_or(|at| Some(at) > size)
        };
        let strays: Vec<_> = (0..self.vocabulary.len() as u32).filter(is_stray).collect();
        let has_names =
            owners.is_some() && strays.iter().any(|&id| self.vocabulary.word(id).whole().is_none());
        let are_slips = 2 * strays.len() <= self.vocabulary.len() && !has_names;
        if let Some((&id, size)) = strays.first().zip(size).filter(|_| are_slips) {
            return Err(self.no_such(self.vocabulary.text(id), self.lines[id as usize], size));
        }
        let universe = self.universe.map(Universe::Listed).or(size.map(Universe::Size));
        let universe = universe.unwrap_or(Universe::Implied);
        let sets = Sets { lists: self.lists, universe, names: owners, costs: None };
        let parts = sets.into_parts(&self.vocabulary, Format::Lines, false)?;
        let (Ones::ByColumn { lists, rows: width } | Ones::ByRow { lists, columns: width }) =
            parts.ones;
        Ok(Numbered {
            lists,
            width,
            names: parts.row_names,
            counts_from_zero: false,
            warnings: parts.warnings,
        })
    }

    /// For items that are among the names that records have. With `may_add`, others join those.
    pub(super) fn among(self, mut known: Vec<String>, may_add: bool) -> Result<Numbered, Fault> {
        let places: HashMap<_, _> = known.iter().cloned().zip(0..).collect();
        if let Some((name, _)) = known.iter().zip(0..).find(|(name, at)| places[*name] != *at) {
            return Err(Fault::whole(format!(
                "a second {} is named {}",
                self.nouns[1],
                quoted(name)
            )));
        }
        let mut place_of = Vec::new();
        for (id, &line) in (0..).zip(&self.lines) {
            let name = labels::name_in(self.vocabulary.text(id));
            let place = places.get(name).copied().or_else(|| {
                known.push(name.into());
                may_add.then_some(known.len() as u32 - 1)
            });
            let expected = format!("the name of a {}", self.nouns[1]);

            place_of.push(place.ok_or_else(|| Fault::unexpected(line, name, expected))?);
        }
        let sorted = |ids: &[u32]| {
            let mut list = Vec::from_iter(ids.iter().map(|&id| place_of[id as usize]));
            list.sort_unstable();
            list.dedup();
            list
        };
        let (lists, width) = (self.lists.iter().map(sorted).collect(), known.len());
        let names = names::tidied(known.into_iter());
        Ok(Numbered { lists, width, names, counts_from_zero: false, warnings: Vec::new() })
    }
}
