//! What a caller may settle before a file is read, declared once. Every front end derives from this.

use serde::{Deserialize, Deserializer, Serialize};

use super::given::{Field, Given, Takes};
use super::{DecimalMark, Format, GraphProblem, LineStart, Roles};
use crate::message::Voice;
use crate::problem::Goal;

/// All that a caller gives besides the file. Start from the default, and [`set`](Self::set) its options.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Request {
    /// How to read the file.
    pub options: ReadOptions,
    /// What it means.
    pub stated: Stated,
    /// A second file, of the points where a site may be.
    pub sites: Option<Vec<u8>>,
}

/// The description of one option of reading.
#[derive(Debug)]
pub struct ReadOption {
    /// Its name in JavaScript and JSON, such as `dropUncovered`.
    pub name: &'static str,
    /// What it does.
    pub help: &'static str,
    /// What it accepts.
    pub takes: Takes,
    pub(super) get: fn(&Request) -> Vec<Given>,
    pub(super) set: fn(&mut Request, Given) -> Result<(), String>,
}

impl ReadOption {
    /// The name that it had in an earlier release, which still works.
    pub const fn earlier_name(&self) -> Option<&'static str> {
        if matches!(self.takes, Takes::Files) { Some("points") } else { None }
    }

    /// The option of this name, or of this earlier name.
    pub fn named(name: &str) -> Option<&'static Self> {
        READ_OPTIONS.iter().find(|at| at.name == name || at.earlier_name() == Some(name))
    }
}

impl Request {
    /// Gives an option a value. The error says what is wrong with the value, and does not name the option.
    pub fn set(&mut self, option: &ReadOption, value: Given) -> Result<(), String> {
        (option.set)(self, value)
    }

    /// What has been given, but for the goal.
    pub fn given(&self) -> impl Iterator<Item = (&'static ReadOption, Given)> {
        READ_OPTIONS.iter().flat_map(|at| (at.get)(self).into_iter().map(move |value| (at, value)))
    }
}

/// Declares the two structs, and the table from which every front end takes its options.
macro_rules! read_options {
    ($($(#[$about:meta])* $part:ident: $struct:ident {
        $($(#[$meta:meta])* $field:ident: $type:ty = $name:literal, $help:literal;)*
        $(.. $($other:tt)*)?
    })*) => {
        $($(#[$about])* pub struct $struct {
            $(#[doc = $help] #[serde(rename = $name)] $(#[$meta])* pub $field: $type,)*
            $($($other)*)?
        })*

        /// Every option of reading, in the order in which to offer them.
        pub static READ_OPTIONS: &[ReadOption] = &[$($(ReadOption {
            name: $name,
            help: $help,
            takes: <$type>::TAKES,
            get: |request| request.$part.$field.given(),
            set: |request, value| request.$part.$field.set(value),
        },)*)* SITES];
    };
}

read_options! {
    /// How to read a file. The default works everything out from the content.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    options: ReadOptions {
        format: Option<Format> = "format",
            "Read the file as this format and no other: orlib, rail, steiner, sets, table, mps, lp, unicost, lines, braces, pairs, hs, ds, dimacs, distances, trips, points, tsplib, geojson, mtx or graph.";
        header: Option<bool> = "header",
            "Whether the file opens with sizes, labels or the universe, and not with its first set.";
        line_start: Option<LineStart> = "lineStart",
            "What comes before the elements, where each line is a set: nothing, name, cost, size, name-cost, name-size, cost-size, size-cost or name-cost-size.";
        labels: Option<bool> = "labels",
            "Whether a word such as Price or Existing, over zeros and ones, is a label and not a name.";
        transpose: bool = "transpose",
            "Exchange the sets and what they cover: a table has its sets down the side, and lines are rows. A table with a cost column has its sets down the side anyway.";
        unit_costs: bool = "unitCosts",
            "Treat every cost as 1.";
        decimal_mark: Option<DecimalMark> = "decimalMark",
            "Settles what a cost such as 1,234 means: point or comma.";
        sheet: Option<u32> = "sheet",
            "Which of a workbook's visible sheets to read, counted from 1.";
        radius: Option<f64> = "radius",
            "For distances and points: how far a site reaches; in km for latitude and longitude.";
        drop_uncovered: bool = "dropUncovered",
            "Leave out the rows that nothing covers.";
    }

    /// What a file means, where the file does not say. Start from the default, and set its fields.
    #[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
    #[serde(default)]
    #[non_exhaustive]
    stated: Stated {
        layout: Option<String> = "layout",
            "What the file holds, in order, such as 'rows columns; costs; row: size items'. It takes the place of a format, and says itself which side holds the sets.";
        graph: Option<GraphProblem> = "graph",
            "What a graph asks for: a vertex cover or a dominating set.";
        #[serde(skip_serializing_if = "Option::is_none")]
        covers_if: Option<String> = "coversIf",
            "Which of a table's values cover, such as '=0', '=B', '!=A', '>0', '>=0.8', or '<=20', which is a radius. Otherwise 1, x, yes and the like do.";
        #[serde(deserialize_with = "default_for_null")]
        roles: Roles = "roles",
            "What labelled columns and lines are for: name, set, element, cost, weight, times, x, y, lat, lon, radius, from, to, distance, required, forbidden, allowed, mark or ignore. One without a label goes by 'column 3' or 'line 1'.";
        #[serde(skip)]
        join: Vec<Vec<u8>> = "join",
            "Further tables, whose labelled columns give costs, weights, times, restrictions or coordinates by name.";
        ..
        /// What to ask of the instance. Under a share or a budget, a row that nothing covers is no error.
        pub goal: Option<Goal>,
        /// The front end that the errors, the warnings and the instance speak to.
        #[serde(skip)]
        pub voice: Voice,
    }
}

const SITES: ReadOption = ReadOption {
    name: "sites",
    help: "A second file, of the points where a site may be. The first then has the points to cover.",
    takes: Takes::File,
    get: |request| request.sites.given(),
    set: |request, value| request.sites.set(value),
};

/// Only a radius that is not a number differs from itself, and reading refuses that.
impl Eq for ReadOptions {}

impl Stated {
    /// What this states, and otherwise what the other does.
    pub(super) fn or(&self, other: &Self) -> Self {
        Self {
            roles: other.roles.clone().into_iter().chain(self.roles.clone()).collect(),
            layout: self.layout.clone().or(other.layout.clone()),
            graph: self.graph.or(other.graph),
            goal: self.goal.clone().or(other.goal.clone()),
            covers_if: self.covers_if.clone().or(other.covers_if.clone()),
            join: other.join.clone(),
            voice: other.voice,
        }
    }
}

fn default_for_null<'de, D: Deserializer<'de>>(from: D) -> Result<Roles, D::Error> {
    Option::deserialize(from).map(Option::unwrap_or_default)
}

/// The two as one object, which is how JavaScript and JSON have them.
#[derive(Serialize)]
pub(crate) struct AllOptions {
    #[serde(flatten)]
    pub options: ReadOptions,
    #[serde(flatten)]
    pub stated: Stated,
}
