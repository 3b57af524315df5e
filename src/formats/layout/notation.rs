//! A layout as data, and as the text that people write: `rows columns; costs; row: size items`.

use std::fmt;
use std::str::FromStr;

use serde::de::IntoDeserializer;
use serde::de::value::Error;
use serde::{Deserialize, Serialize};

use crate::formats::Fault;
use crate::formats::error::quoted;

/// What a file holds, in order.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub(crate) struct Layout {
    pub parts: Vec<Part>,
}

/// A record with its fields; or, without a record, terms that are each read once.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub(crate) struct Part {
    pub record: Option<Record>,
    pub terms: Vec<Term>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Record {
    Row,
    Column,
    Vertex,
    Edge,
    Point,
    Site,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Term {
    Rows,
    Columns,
    Vertices,
    Edges,
    Costs,
    Matrix,
    /// Every element, up to the line's end.
    Universe,
    Line,
    #[serde(rename = "_")]
    Skip,
    Name,
    Cost,
    Weight,
    Times,
    Size,
    Items,
    /// One item, where every record has as many.
    Item,
    /// Items that each have a word after them, which is passed over.
    Pairs,
    From,
    To,
    X,
    Y,
    Lat,
    Lon,
    Radius,
}

/// What a count or a record belongs to. Edges and points are rows; vertices and sites are columns.
pub(super) const ROWS: usize = 0;
pub(super) const COLUMNS: usize = 1;

impl Record {
    pub const ALL: [Self; 6] =
        [Self::Row, Self::Column, Self::Vertex, Self::Edge, Self::Point, Self::Site];

    pub(super) fn side(self) -> usize {
        if matches!(self, Self::Row | Self::Edge | Self::Point) { ROWS } else { COLUMNS }
    }
}

impl Term {
    /// The terms that a part may have.
    pub fn all_for(record: Option<Record>) -> &'static [Self] {
        use Term::*;
        match record {
            None => &[Rows, Columns, Vertices, Edges, Costs, Matrix, Universe, Skip, Line],
            Some(Record::Row) => &[Name, Weight, Times, Size, Items, Item, Pairs, Matrix, Skip],
            Some(Record::Column | Record::Vertex) => {
                &[Name, Cost, Size, Items, Item, Pairs, Matrix, Skip]
            }
            Some(Record::Edge) => &[Name, From, To, Cost, Weight, Skip],
            Some(Record::Point) => &[Name, X, Y, Lat, Lon, Cost, Weight, Times, Radius, Skip],
            Some(Record::Site) => &[Name, X, Y, Lat, Lon, Cost, Radius, Skip],
        }
    }

    /// Whether it stands for any number of items.
    pub(super) fn is_list(self) -> bool {
        matches!(self, Self::Items | Self::Pairs)
    }
}

impl Part {
    pub(super) fn once(terms: impl Into<Vec<Term>>) -> Self {
        Self { record: None, terms: terms.into() }
    }

    /// The side that this part gives a list for each of.
    pub(super) fn owner(&self) -> Option<usize> {
        let gives_ones =
            |at: &Term| at.is_list() || [Term::Item, Term::From, Term::Matrix].contains(at);
        self.record.filter(|_| self.terms.iter().any(gives_ones)).map(Record::side)
    }

    fn fault(&self) -> Option<String> {
        use Term::*;
        let (terms, allowed) = (&self.terms, Term::all_for(self.record));
        let place = self.record.map_or("outside a record".into(), |at| format!("in \"{at}:\""));
        if let Some(stranger) = terms.iter().find(|term| !allowed.contains(term)) {
            return Some(format!(
                "\"{stranger}\" cannot stand {place}; {}",
                may_stand(self.record)
            ));
        }
        let count = |wanted: &[Term]| terms.iter().filter(|at| wanted.contains(at)).count();
        let has_just = |pair: [Term; 2], others| count(&pair) == 2 && count(others) == 0;
        let mut from_size = terms.iter().skip_while(|&&term| term != Size);
        let need = match self.record? {
            _ if terms.is_empty() => "a field",
            _ if count(&[Size]) > 0 && !from_size.any(|at| at.is_list()) => "items after its size",
            _ if count(&[Items, Pairs, Matrix]) > 1 => "one list of items, and no more",
            Record::Edge if !has_just([From, To], &[]) => "from and to",
            Record::Point | Record::Site
                if !has_just([X, Y], &[Lat, Lon]) && !has_just([Lat, Lon], &[X, Y]) =>
            {
                "x and y, or lat and lon"
            }
            _ => return None,
        };
        Some(format!("\"{self}\" needs {need}"))
    }
}

fn may_stand(record: Option<Record>) -> String {
    format!("these can: {}", joined(Term::all_for(record), ", "))
}

fn joined(all: &[impl ToString], between: &str) -> String {
    all.iter().map(ToString::to_string).collect::<Vec<_>>().join(between)
}

impl Layout {
    pub(super) fn has(&self, term: Term) -> bool {
        self.parts.iter().any(|part| part.terms.contains(&term))
    }

    pub(super) fn record(&self, record: Record) -> Option<&Part> {
        self.parts.iter().find(|part| part.record == Some(record))
    }

    pub(super) fn is_graph(&self) -> bool {
        let has_record = self.record(Record::Vertex).or(self.record(Record::Edge)).is_some();
        has_record || self.has(Term::Vertices) || self.has(Term::Edges)
    }

    /// Why no file can have this layout.
    fn fault(&self) -> Option<String> {
        use Record::*;
        let mut seen = Vec::new();
        for Part { record, terms } in &self.parts {
            for &term in
                terms.iter().filter(|at| ![Term::Skip, Term::Line, Term::Item].contains(at))
            {
                if seen.contains(&(*record, term)) {
                    return Some(format!("\"{term}\" comes twice"));
                }
                seen.push((*record, term));
            }
        }
        let has = |record| self.record(record).is_some();
        let has_sets = has(Row) || has(Column);
        let has_sides = self.has(Term::Rows) || self.has(Term::Columns);
        let is_source = |part: &&Part| part.owner().is_some() || part.terms.contains(&Term::Matrix);
        let sources = self.parts.iter().filter(is_source).count() + usize::from(has(Point));
        let is_priced = |record: &Record| seen.contains(&(Some(*record), Term::Cost));
        let fault = match () {
            () if self.is_graph() && (has_sets || has_sides || has(Point) || has(Site)) => {
                "a graph has vertices and edges, and no rows, columns or points"
            }
            () if has_sets && (has(Point) || has(Site)) => "points have no \"row:\" or \"column:\"",
            () if has(Site) && !has(Point) => "\"site:\" needs \"point:\"",
            () if sources == 0 => "nothing says what covers what: items, matrix, edge: or point:",
            () if sources > 1 => "only one part may say what covers what",
            () if self.has(Term::Universe)
                && self.record(Column).and_then(Part::owner).is_none() =>
            {
                "\"universe\" needs \"column:\" with items"
            }
            () if self.has(Term::Costs) && [Column, Vertex, Point, Site].iter().any(is_priced) => {
                "the costs come twice"
            }
            () => return None,
        };
        Some(fault.into())
    }
}

fn named<'a, T: Deserialize<'a>>(word: &str) -> Option<T> {
    T::deserialize(IntoDeserializer::<Error>::into_deserializer(word.to_lowercase())).ok()
}

impl FromStr for Part {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (record, terms) = text.split_once(':').map_or((None, text), |at| (Some(at.0), at.1));
        let records = joined(&Record::ALL, ", ");
        let no_record = |word| format!("{} is no record; these are: {records}", quoted(word));
        let record =
            record.map(|at| named(at.trim()).ok_or_else(|| no_record(at.trim()))).transpose()?;
        let term = |word| {
            named(word)
                .ok_or_else(|| format!("{} cannot stand here; {}", quoted(word), may_stand(record)))
        };
        let words =
            terms.split(|at: char| at.is_whitespace() || at == ',').filter(|at| !at.is_empty());
        let part = Self { record, terms: words.map(term).collect::<Result<_, _>>()? };
        part.fault().map_or(Ok(part), Err)
    }
}

impl FromStr for Layout {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self, Fault> {
        let parts = text.split(';').filter(|part| !part.trim().is_empty()).map(str::parse);
        let layout = parts.collect::<Result<_, _>>().map(|parts| Self { parts });
        (layout.and_then(|layout| layout.fault().map_or(Ok(layout), Err)))
            .map_err(|fault| Fault::whole(format!("the layout is wrong: {fault}")))
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&joined(&self.parts, "; "))
    }
}

impl fmt::Display for Part {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.record.iter().try_for_each(|record| write!(formatter, "{record}: "))?;
        formatter.write_str(&joined(&self.terms, " "))
    }
}

impl fmt::Display for Record {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}
