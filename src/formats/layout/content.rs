//! What a layout found in a file, and the way from there to an instance.

use std::collections::HashSet;

use super::attempt::Attempt;
use super::graph::{Graph, Listed};
use super::items::{Items, Numbered};
use super::notation::{COLUMNS, Layout, ROWS, Record, Term};
use super::words::Word;
use crate::formats::GraphProblem;
use crate::formats::attributes::{Attributes, Cells};
use crate::formats::costs::Costs;
use crate::formats::error::quoted;
use crate::formats::parts::{Ones, Parts};
use crate::formats::places::{self, Points};
use crate::formats::summary::counted;
use crate::formats::{Fault, Format, Reading, names};
use crate::problem::limits::check_shape;

pub(super) struct Content<'a, 'r> {
    pub attempt: Attempt<'r>,
    /// What the rows and the columns are called.
    pub nouns: [&'static str; 2],
    pub sides: [Side<'a>; 2],
    pub items: Items<'a>,
    /// The side that has a list of items for each of its own.
    pub owner: usize,
}

/// What the file says of its rows, or of its columns.
pub(super) struct Side<'a> {
    /// How many there are, and the line that says so.
    pub stated: Option<(u64, usize)>,
    pub records: Option<usize>,
    pub names: Vec<String>,
    costs: Costs,
    cost_line: usize,
    pub cells: Cells<'a>,
    /// Each point, and its line.
    pub places: Vec<([f64; 2], usize)>,
}

impl Side<'_> {
    #[inline]
    pub fn push_cost(&mut self, word: Word) -> Result<(), Fault> {
        self.cost_line = word.line;
        self.costs.push(word.text, word.digits, word.line)
    }

    /// Holds the side to the number of them that was found.
    fn finish(self, found: usize, noun: &str) -> Result<Attributes, Fault> {
        let all = counted(found, noun);
        if let Some((count, line)) = self.stated.filter(|at| at.0 != found as u64) {
            return Err(Fault::at(line, format!("found the size {count}, but the file has {all}")));
        }
        if let Some(records) = self.records.filter(|&records| records != found) {
            return Err(Fault::whole(format!("found {records} records, but {all}")));
        }
        if ![0, found].contains(&self.costs.len()) {
            let costs = counted(self.costs.len(), "cost");
            let message = format!("found {costs}, but expected one for each of the {all}");
            return Err(Fault::at(self.cost_line, message));
        }
        let costs = (self.costs.len() > 0).then(|| self.costs.finish()).transpose()?;
        Ok(Attributes { costs, ..self.cells.finish(found, found)? })
    }

    fn points(mut self, record: Record, layout: &Layout) -> Result<Points, Fault> {
        let (places, lines): (Vec<_>, _) = self.places.drain(..).unzip();
        Ok(Points {
            names: names::tidied(self.names.drain(..)),
            attributes: self.finish(places.len(), &record.to_string())?,
            is_geographic: layout
                .parts
                .iter()
                .any(|at| at.record == Some(record) && at.terms.contains(&Term::Lat)),
            places,
            lines,
            ..Points::default()
        })
    }
}

impl<'r> Content<'_, 'r> {
    pub fn new(attempt: Attempt<'r>, expects_comma: bool) -> Self {
        let Attempt { layout, format, options, .. } = attempt;
        let nouns = match format {
            _ if layout.is_graph() => ["edge", "vertex"],
            _ if layout.record(Record::Point).is_some() => ["point", "site"],
            Format::Lines if !options.transpose => ["element", "set"],
            _ => ["row", "column"],
        };
        let sides = std::array::from_fn(|_| Side {
            stated: None,
            records: None,
            names: Vec::new(),
            costs: Costs::new(options, expects_comma),
            cost_line: 0,
            cells: Cells::new(options, expects_comma),
            places: Vec::new(),
        });
        let items = Items::new(format, [nouns[COLUMNS], nouns[ROWS]], None);
        Self { attempt, nouns, sides, items, owner: ROWS }
    }

    /// The side that has the costs. Without sites, each point is one.
    pub fn set_side(&self) -> usize {
        let has = |record| self.attempt.layout.record(record).is_some();
        if has(Record::Point) && !has(Record::Site) { ROWS } else { COLUMNS }
    }

    pub fn stated(&self, side: usize) -> Option<u64> {
        let as_sites = || self.sides[COLUMNS].stated.filter(|_| self.set_side() == ROWS);
        self.sides[side].stated.or_else(as_sites).map(|(count, _)| count)
    }

    /// The size of a side, which its costs show too.
    pub fn known(&self, side: usize) -> Option<u64> {
        let Side { records, costs, .. } = &self.sides[side];
        self.stated(side)
            .or(records.or(Some(costs.len()).filter(|&all| all > 0)).map(|all| all as u64))
    }

    #[inline]
    pub fn check_limit(&self, side: usize, count: u64) -> Result<(), Fault> {
        Ok(match (self.nouns[ROWS] == "edge", side) {
            (true, ROWS) => GraphProblem::check_shape(self.attempt.problem, 0, count),
            (true, _) => GraphProblem::check_shape(self.attempt.problem, count, 0),
            (false, ROWS) => check_shape(count, 0, 0),
            (false, _) => check_shape(0, count, 0),
        }?)
    }

    pub fn finish(self) -> Result<Reading, Fault> {
        let Attempt { layout, format, options, problem, is_reversible, .. } = self.attempt;
        let Self { nouns, owner, .. } = self;
        if layout.is_graph() {
            return self.graph()?.reading(format, problem, options);
        }
        let size = self.known(1 - owner);
        let [mut rows, mut columns] = self.sides;
        if layout.record(Record::Point).is_some() {
            let sites = match layout.record(Record::Site) {
                Some(_) => Some(columns.points(Record::Site, layout)?),
                None => columns.finish(rows.places.len(), nouns[ROWS]).map(|_| None)?,
            };
            return places::cover(rows.points(Record::Point, layout)?, sites, options);
        }
        let (own, other) =
            if owner == ROWS { (&mut rows, &mut columns) } else { (&mut columns, &mut rows) };
        let (empty_line, own_names) = (self.items.empty_line, names::tidied(own.names.drain(..)));
        let mut seen = HashSet::new();
        let mut names = own_names.iter().flatten().filter(|_| layout.has(Term::Item));
        if let Some(name) = names.find(|&name| !seen.insert(name)) {
            let advice = "for a set and an element on each line, give roles and no layout";
            return Err(Fault::whole(format!(
                "a second {} is named {}; {advice}",
                nouns[owner],
                quoted(name)
            )));
        }
        let Numbered { lists, width, names, counts_from_zero, warnings } =
            numbered(self.items, std::mem::take(&mut other.names), size, own_names.clone(), false)?;
        let ones = Ones::new(lists, width, owner == COLUMNS);
        let (row_names, column_names) =
            if owner == ROWS { (own_names, names) } else { (names, own_names) };
        let Attributes { weights, times, .. } = rows.finish(ones.size().0, nouns[ROWS])?;
        let parts = Parts {
            costs: columns.finish(ones.size().1, nouns[COLUMNS])?.costs,
            counts_rows_from_zero: owner == COLUMNS && counts_from_zero,
            weights,
            times,
            row_names,
            column_names,
            warnings,
            is_reversible,
            ..Parts::new(format, ones)
        };
        parts.finish(options, |_| empty_line.filter(|_| owner == ROWS))
    }

    pub fn graph(self) -> Result<Graph, Fault> {
        let size = self.known(COLUMNS);
        let [mut edges, mut vertices] = self.sides;
        // A vertex without edges of its own may have no line, if it needs no cost.
        let may_add = self.owner == COLUMNS
            && vertices.costs.len() == 0
            && !self.attempt.layout.has(Term::Vertices);
        vertices.records.take_if(|_| may_add);
        if self.owner == COLUMNS && vertices.names.is_empty() && self.items.width.is_none() {
            return Err(Fault::whole("neighbours need \"vertices\" before them, or a name"));
        }
        let numbered =
            numbered(self.items, std::mem::take(&mut vertices.names), size, None, may_add)?;
        let costs = vertices.finish(numbered.width, "vertex")?.costs;
        let Numbered { lists, width, names, .. } = numbered;
        let (kind, listed) = match self.owner {
            ROWS => (Listed::Edges, lists.len()),
            _ if self.attempt.layout.has(Term::Matrix) => (Listed::Matrix, lists.item_count()),
            _ => (Listed::Neighbours, lists.item_count()),
        };
        let graph = Graph { names, costs, ..Graph::new(&lists, width, kind) };
        // A count of edges may count each as often as it is listed, or once.
        edges.stated.take_if(|at| at.0 == listed as u64);
        edges.records = None;
        edges.finish(graph.edges.len(), "edge").map(|_| graph)
    }
}

/// Numbers the items. Where their side has records with `names`, those are their names.
fn numbered(
    items: Items,
    names: Vec<String>,
    size: Option<u64>,
    owners: Option<Vec<String>>,
    may_add: bool,
) -> Result<Numbered, Fault> {
    match (names.is_empty(), items.width) {
        (true, _) => items.finish(size, owners),
        (false, None) => items.among(names, may_add),
        (false, Some(_)) => {
            Ok(Numbered { names: names::tidied(names.into_iter()), ..items.finish(size, owners)? })
        }
    }
}
