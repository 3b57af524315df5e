//! What a reader has taken from a file, and the one way from there to an instance.

use super::Cause;
use super::attributes::Attributes;
use super::error::quoted;
use super::summary::choose_among;
use super::warning::Warning;
use super::{Choice, Fault, Format, ReadOptions, Reading, Scope};
use crate::message::{Message, Noun, Nouns, Voice, grouped, message};
use crate::problem::limits::check_shape;
use crate::problem::{Distance, Instance, Lists, Matrix, Places, Restrictions};

/// How many uncovered rows a message names.
const MOST_NAMED_ROWS: usize = 10;

/// The ones of the matrix. Each list ascends strictly and counts from 0.
pub(super) enum Ones {
    ByRow { lists: Lists, columns: usize },
    ByColumn { lists: Lists, rows: usize },
}

impl Ones {
    /// `width` is the size of the side that the lists' entries belong to.
    pub fn new(lists: Lists, width: usize, lists_are_sets: bool) -> Self {
        match lists_are_sets {
            true => Self::ByColumn { lists, rows: width },
            false => Self::ByRow { lists, columns: width },
        }
    }

    /// From cells in any order, by a counting sort. A cell may come twice.
    pub fn of_cells(
        (rows, columns): (usize, usize),
        cells: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Self {
        let turned = cells.clone().map(|(row, column)| (column, row));
        if let Some(lists) = in_order(rows, cells.clone()) {
            return Self::ByRow { lists, columns };
        } else if let Some(lists) = in_order(columns, turned) {
            return Self::ByColumn { lists, rows };
        }
        let mut next = vec![0; rows + 1];
        cells.clone().for_each(|(row, _)| next[row as usize + 1] += 1);
        (0..rows).for_each(|row| next[row + 1] += next[row]);
        let mut items = vec![0; next[rows]];
        for (row, column) in cells {
            items[next[row as usize]] = column;
            next[row as usize] += 1;
        }
        let (mut lists, mut start) = (Lists::with_capacity(rows, items.len()), 0);
        for &end in &next[..rows] {
            let columns = &mut items[std::mem::replace(&mut start, end)..end];
            columns.sort_unstable();
            lists.push(columns.chunk_by(u32::eq).map(|same| same[0]));
        }
        Self::ByRow { lists, columns }
    }

    /// Of a square matrix.
    pub fn is_symmetric(&self) -> bool {
        let (Self::ByRow { lists, .. } | Self::ByColumn { lists, .. }) = self;
        *lists == lists.transposed(lists.len())
    }

    /// The numbers of rows and columns.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::ByRow { lists, columns } => (lists.len(), *columns),
            Self::ByColumn { lists, rows } => (*rows, lists.len()),
        }
    }

    fn count(&self) -> usize {
        let (Self::ByRow { lists, .. } | Self::ByColumn { lists, .. }) = self;
        lists.item_count()
    }

    /// For each row, whether a column covers it that is not forbidden.
    fn covered(&self, forbidden: &[u32]) -> Vec<bool> {
        let mut is_allowed = vec![true; self.size().1];
        forbidden.iter().for_each(|&column| is_allowed[column as usize] = false);
        match self {
            Self::ByRow { lists, .. } => {
                lists.iter().map(|row| row.iter().any(|&at| is_allowed[at as usize])).collect()
            }
            Self::ByColumn { lists, rows } => {
                let mut is_covered = vec![false; *rows];
                for (column, _) in lists.iter().zip(is_allowed).filter(|(_, allowed)| *allowed) {
                    column.iter().for_each(|&row| is_covered[row as usize] = true);
                }
                is_covered
            }
        }
    }

    fn has_empty_column(&self) -> bool {
        match self {
            Self::ByColumn { lists, .. } => lists.iter().any(<[u32]>::is_empty),
            Self::ByRow { lists, columns } => {
                let mut is_used = vec![false; *columns];
                lists.iter().flatten().for_each(|&column| is_used[column as usize] = true);
                is_used.contains(&false)
            }
        }
    }

    fn into_matrix(self, costs: Vec<f64>) -> Matrix {
        match self {
            Self::ByRow { lists, columns } => {
                Matrix { by_column: lists.transposed(columns), by_row: lists, costs }
            }
            Self::ByColumn { mut lists, rows } => {
                lists.shrink_to_fit();
                Matrix { by_row: lists.transposed(rows), by_column: lists, costs }
            }
        }
    }
}

/// So many lists, if the cells come list by list and strictly ascend, as a matrix's mostly do.
fn in_order(count: usize, cells: impl Iterator<Item = (u32, u32)> + Clone) -> Option<Lists> {
    cells.clone().is_sorted_by(|a, b| a < b).then(|| {
        let mut lists = Lists::with_capacity(count, cells.size_hint().0);
        let mut cells = cells.peekable();
        for list in 0..count as u32 {
            lists.push(std::iter::from_fn(|| cells.next_if(|at| at.0 == list).map(|at| at.1)));
        }
        lists
    })
}

pub(super) struct Parts {
    pub format: Format,
    pub ones: Ones,
    /// Without them, every cost is 1.
    pub costs: Option<Vec<f64>>,
    pub weights: Option<Vec<f64>>,
    pub times: Option<Vec<u32>>,
    pub row_names: Option<Vec<String>>,
    pub column_names: Option<Vec<String>>,
    pub restrictions: Restrictions,
    pub places: Option<Places>,
    pub distances: Vec<Distance>,
    /// Whether nothing in the file settles which side holds the sets.
    pub is_reversible: bool,
    /// Whether the file has no names, and counts its rows from 0.
    pub counts_rows_from_zero: bool,
    pub warnings: Vec<Warning>,
    pub alternatives: Vec<Choice>,
}

impl Parts {
    pub fn new(format: Format, ones: Ones) -> Self {
        Self {
            format,
            ones,
            costs: None,
            weights: None,
            times: None,
            row_names: None,
            column_names: None,
            restrictions: Restrictions::default(),
            places: None,
            distances: Vec::new(),
            is_reversible: false,
            counts_rows_from_zero: false,
            warnings: Vec::new(),
            alternatives: Vec::new(),
        }
    }

    pub fn with(self, Attributes { costs, restrictions, weights, times, .. }: Attributes) -> Self {
        Self { costs, restrictions, weights, times, ..self }
    }

    /// `options` are those that gave these parts.
    pub fn finish(
        mut self,
        options: &ReadOptions,
        line_of_row: impl Fn(usize) -> Option<usize>,
    ) -> Result<Reading, Fault> {
        let options = ReadOptions { format: Some(self.format), ..*options };
        let (rows, columns) = self.ones.size();
        check_shape(rows as u64, columns as u64, self.ones.count() as u64)?;
        self.alternatives.splice(0..0, self.reversed(&options));
        let mut is_covered = self.ones.covered(&self.restrictions.forbidden);
        is_covered
            .iter_mut()
            .zip(self.times.iter().flatten())
            .for_each(|(is_so, &times)| *is_so |= times == 0);
        let has_radii = self.places.as_ref().is_some_and(|places| places.radii.is_some());
        let radius = options.radius.filter(|_| self.format.needs_radius() && !has_radii);
        let scope = Scope { radius, left_out: Vec::new() };
        if let Some(first) = is_covered.iter().position(|covered| !covered) {
            if !options.drop_uncovered || !is_covered.contains(&true) {
                return Err(self.uncovered(&is_covered, line_of_row(first), &options));
            }
            let (count, named) = self.uncovered_rows(&is_covered);
            self.warnings.push(Warning::Uncovered { count, named });
        }
        let nouns = self.nouns();
        let costs = self.costs.unwrap_or_else(|| vec![1.0; columns]);
        let instance = Instance::with_gaps(self.ones.into_matrix(costs))
            .map_err(|error| Fault::from(error).about(nouns))?
            .with_names(self.row_names, self.column_names)
            .with_demand(self.weights, self.times)
            .with_places(self.places)
            .with_distances(self.distances)
            .with_more_restrictions(&self.restrictions);
        let mut reading = Reading {
            alternatives: self.alternatives,
            scope,
            uncovered: (0..).zip(is_covered).filter(|at| !at.1).map(|at| at.0).collect(),
            ..Reading::plain(instance, self.format)
        };
        self.warnings.into_iter().for_each(|warning| reading.warn(warning));
        Ok(reading)
    }

    fn nouns(&self) -> Nouns {
        self.format.nouns_with(self.column_names.as_deref())
    }

    /// The reading in which rows and columns have changed places.
    fn reversed(&self, options: &ReadOptions) -> Option<Choice> {
        let (rows, columns) = self.ones.size();
        if !self.is_reversible || self.ones.count() == 0 {
            return None;
        }
        check_shape(columns as u64, rows as u64, 0).ok()?;
        let has_uncovered = self.ones.has_empty_column();
        let task = choose_among(
            (rows, self.row_names.as_deref()),
            (columns, self.column_names.as_deref()),
        );
        let less = if has_uncovered { ", less those that nothing covers" } else { "" };
        Some(Choice::new(
            message!("the other way round{more}: choose {}{}", task, less).about(self.nouns()),
            ReadOptions {
                transpose: !options.transpose,
                drop_uncovered: options.drop_uncovered || has_uncovered,
                ..*options
            },
        ))
    }

    /// How many rows are uncovered, and the first few of them in words.
    fn uncovered_rows(&self, is_covered: &[bool]) -> (usize, Message) {
        let rows = (0..is_covered.len()).filter(|&row| !is_covered[row]);
        let named = rows.clone().take(MOST_NAMED_ROWS).map(|row| {
            let name = match &self.row_names {
                Some(names) => message!(" ({})", quoted(&names[row])),
                None if self.counts_rows_from_zero => {
                    message!(", which this file would write as {}", row.to_string())
                        .unless(Voice::Python)
                }
                None => Message::default(),
            };
            message!("{row} {}{}", Message::number(row + 1), name)
        });
        let (count, mut text) = (rows.count(), Message::joined(named, ", "));
        if count > MOST_NAMED_ROWS {
            text += format!(" and {} more", grouped((count - MOST_NAMED_ROWS) as u64));
        }
        (count, text)
    }

    fn uncovered(self, is_covered: &[bool], line: Option<usize>, options: &ReadOptions) -> Fault {
        let ((count, named), nouns) = (self.uncovered_rows(is_covered), self.nouns());
        let allowed = if self.restrictions.forbidden.is_empty() { "" } else { "allowed " };
        let (all, mut choices) = (Message::count(is_covered.len(), Noun::Row), self.alternatives);
        let mut message = message!(
            "no {}{column} covers {}, so {} of {} cannot be covered{more}",
            allowed,
            named,
            grouped(count as u64),
            all
        );
        if count < is_covered.len() {
            // The page has a button for each way.
            message += ways_with_uncovered().unless(Voice::Page);
            let label =
                message!("leave out the {} that nothing covers", Message::count(count, Noun::Row));
            let options = ReadOptions { drop_uncovered: true, ..*options };
            choices.insert(0, Choice::new(label.about(nouns), options));
        }
        Fault::new(Cause::Uncovered, message, choices).on(line).about(nouns)
    }
}

/// This error leaves no instance to give a goal to, so the goal must come with the data.
fn ways_with_uncovered() -> Message {
    message!(
        "; {} leaves such {rows} out, and a goal such as {} or {} keeps them{}",
        Message::given("dropUncovered", "true"),
        Message::given("budget", "5"),
        Message::given("share", "0.9"),
        message!(", if it is given when the instance is read or made").unless(Voice::Command)
    )
}
