//! The formats that can be read, by name.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::message::{MATRIX, Nouns, PLACES, SETS};

/// A format that can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// OR-Library's: all the costs, then each row's columns.
    Orlib,
    /// OR-Library's railway files: each column's cost and rows.
    Rail,
    /// Three columns per row, and no costs.
    Steiner,
    /// A line per column: its cost, then its rows counted from 0.
    Sets,
    /// A table of zeros and ones: CSV, TSV, xlsx, ods or pasted cells.
    Table,
    /// An MPS file that states a covering problem.
    Mps,
    /// A file in the CPLEX LP format that states a covering problem.
    Lp,
    /// OR-Library's, without the costs.
    Unicost,
    /// A set on each line, after any name, number, size or cost.
    Lines,
    /// Sets in braces or brackets: a textbook's notation, Python or JSON.
    Braces,
    /// A set and one of its elements on each line.
    Pairs,
    /// PACE's hitting set format.
    Hs,
    /// PACE's dominating set format.
    Ds,
    /// A DIMACS graph, as vertex cover.
    Dimacs,
    /// A matrix of distances.
    Distances,
    /// Two places and their distance on each line.
    Trips,
    /// A point on each line, with x and y or with latitude and longitude.
    Points,
    /// TSPLIB's points.
    Tsplib,
    /// GeoJSON's points, with their properties.
    Geojson,
    /// Matrix Market: a graph, or the matrix itself.
    Mtx,
    /// A graph as its edges, as METIS or as a matrix. It needs [`Stated::graph`](super::Stated::graph).
    Graph,
    /// Lists in a layout that has no name. It needs [`Stated::layout`](super::Stated::layout).
    Layout,
}

impl Format {
    /// Every format that can be read with nothing stated.
    pub const ALL: &[Self] = &[
        Self::Orlib,
        Self::Rail,
        Self::Steiner,
        Self::Sets,
        Self::Table,
        Self::Mps,
        Self::Lp,
        Self::Unicost,
        Self::Lines,
        Self::Braces,
        Self::Pairs,
        Self::Hs,
        Self::Ds,
        Self::Dimacs,
        Self::Distances,
        Self::Trips,
        Self::Points,
        Self::Tsplib,
        Self::Geojson,
        Self::Mtx,
    ];

    /// The name that options and flags use.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// What a file in this format holds, in a few words.
    pub(crate) fn description(self) -> &'static str {
        self.facts().1
    }

    /// A tiny file in this format.
    pub fn example(self) -> &'static str {
        self.facts().2
    }

    #[rustfmt::skip]
    fn facts(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Orlib => ("orlib", "all the costs, then the sets that cover each thing", "2 3\n4 1 2\n2 1 2\n2 1 3"),
            Self::Rail => ("rail", "each set's cost, size and elements", "2 3\n4 2 1 2\n1 1 1\n2 1 2"),
            Self::Steiner => ("steiner", "three sets for each thing to cover", "3 1\n1 2 3"),
            Self::Sets => ("sets", "a line for each set: its cost, then its elements", "2 3\n4 0 1\n3 0\n2 1"),
            Self::Table => ("table", "a table of zeros and ones", ",A,B\ncost,4,1\nx,1,1\ny,1,0"),
            Self::Mps => ("mps", "a covering problem in MPS", "ROWS\n N c\n G r\nCOLUMNS\n a c 4 r 1\nRHS\n b r 1\nENDATA"),
            Self::Lp => ("lp", "a covering problem in the LP format", "min\n4 a + b\nst\na + b >= 1\nend"),
            Self::Unicost => ("unicost", "the sets that cover each thing, and no costs", "2 3\n2\n1 2\n2\n1 3"),
            Self::Lines => ("lines", "a set on each line", "A: 1 2\nB: 2 3"),
            Self::Braces => ("braces", "sets in braces, Python or JSON", "S1 = {1, 2}\nS2 = {2, 3}"),
            Self::Pairs => ("pairs", "a set and one of its elements on each line", "set,element\nA,x\nA,y\nB,y"),
            Self::Hs => ("hs", "PACE's hitting set", "p hs 3 2\n1 2\n1 3"),
            Self::Ds => ("ds", "PACE's dominating set", "p ds 3 2\n1 2\n2 3"),
            Self::Dimacs => ("dimacs", "a graph whose edges are to be covered", "p edge 3 2\ne 1 2\ne 2 3"),
            Self::Distances => ("distances", "a matrix of distances", ",A,B\nx,3,18\ny,8,5"),
            Self::Trips => ("trips", "two places and their distance on each line", "from,to,distance\nA,x,3\nB,x,18"),
            Self::Points => ("points", "a point's coordinates on each line", "name,x,y\nA,2.5,4\nB,7,3"),
            Self::Tsplib => ("tsplib", "TSPLIB's points", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 2 4\n2 7 3"),
            Self::Geojson => ("geojson", "GeoJSON's points", r#"{"type": "MultiPoint", "coordinates": [[2.3, 48.8], [2.4, 48.9]]}"#),
            Self::Mtx => ("mtx", "Matrix Market", "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2"),
            Self::Graph => ("graph", "vertices and edges", "3 2\n1 2\n2 3"),
            Self::Layout => ("layout", "lists in a stated layout", "3\n4 1 2\n1 2\n1 3"),
        }
    }

    /// Whether lists in it may count from 0 or 1 alike, or have names for their items.
    pub(super) fn is_free(self) -> bool {
        matches!(self, Self::Lines | Self::Graph | Self::Layout)
    }

    /// Whether the option `transpose` applies.
    pub(crate) fn can_be_transposed(self) -> bool {
        use Format::{Braces, Distances, Lines, Mtx, Pairs, Table, Trips, Unicost};
        matches!(self, Table | Unicost | Lines | Braces | Pairs | Distances | Trips | Mtx)
    }

    pub(super) fn has_points(self) -> bool {
        matches!(self, Self::Points | Self::Tsplib | Self::Geojson)
    }

    /// What a column and a row are called, as far as the format shows.
    pub(super) fn nouns(self) -> Nouns {
        match self {
            _ if self.needs_radius() => PLACES,
            Self::Ds | Self::Dimacs | Self::Graph => ("vertex", "row"),
            Self::Lines | Self::Braces | Self::Pairs => SETS,
            _ => MATRIX,
        }
    }

    /// The same, once it is known whether the columns have names.
    pub(super) fn nouns_with(self, names: Option<&[String]>) -> Nouns {
        if self.nouns() == MATRIX && names.is_some() { SETS } else { self.nouns() }
    }

    /// Whether the option `radius` applies.
    pub(crate) fn needs_radius(self) -> bool {
        matches!(self, Self::Distances | Self::Trips | Self::Points | Self::Tsplib | Self::Geojson)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    /// Takes a name in any letter case; `csv`, `tsv`, `xlsx` and `ods` mean `table`, and `json` means `braces`.
    fn from_str(name: &str) -> Result<Self, String> {
        let lower = name.to_ascii_lowercase();
        let wanted = match &*lower {
            "csv" | "tsv" | "xlsx" | "ods" => "table",
            "json" => "braces",
            other => other,
        };
        let all = || Self::ALL.iter().copied().chain([Self::Graph, Self::Layout]);
        all().find(|format| format.name() == wanted).ok_or_else(|| {
            let names: Vec<_> = all().map(Self::name).collect();
            format!("\"{name}\" is not a format; the formats are {}", names.join(", "))
        })
    }
}
