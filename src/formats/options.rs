//! What a caller may settle before a file is read.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::de::IntoDeserializer;
use serde::de::value::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::Format;
use crate::message::Voice;
use crate::problem::Goal;

/// The sign between a cost's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// What comes before the elements on each line of [`Format::Lines`]. A set's number is a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LineStart {
    /// Only elements.
    Nothing,
    /// The set's name.
    Name,
    /// Its cost.
    Cost,
    /// How many elements it has.
    Size,
    /// Its name, then its cost.
    NameCost,
    /// Its name, then its size.
    NameSize,
    /// Its cost, then its size.
    CostSize,
    /// Its size, then its cost.
    SizeCost,
    /// Its name, its cost, then its size.
    NameCostSize,
}

/// What a graph asks for. Its vertices are the columns, and its edges have no direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum GraphProblem {
    /// Every edge needs one of its ends.
    #[cfg_attr(feature = "cli", value(alias = "vertexCover"))]
    VertexCover,
    /// Every vertex needs itself or a neighbour.
    #[cfg_attr(feature = "cli", value(alias = "dominatingSet"))]
    DominatingSet,
}

/// From a label to its role. A column or line without a label goes by `column 3` or `line 1`.
pub type Roles = BTreeMap<String, Role>;

/// What a labelled column or line is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// The name of a point, or of a table's line.
    Name,
    /// A set or site: its name, or its marks in a table.
    Set,
    /// A thing to cover, likewise. Beside a set, a cell may list several.
    Element,
    /// A set's cost.
    Cost,
    /// How much a row counts for.
    Weight,
    /// How many columns a row needs.
    Times,
    /// A point's first coordinate in the plane.
    X,
    /// Its second.
    Y,
    /// Degrees north.
    Lat,
    /// Degrees east.
    Lon,
    /// How far a site reaches.
    Radius,
    /// Where a trip starts, which is a site.
    From,
    /// Where it ends.
    To,
    /// How long it is.
    Distance,
    /// Marks the sets that must be chosen, or gives each a status such as required or candidate.
    Required,
    /// Marks the sets that must not be chosen.
    Forbidden,
    /// Marks the sets that may be chosen.
    Allowed,
    /// Whether a line's set covers its element; or whether a point is a site or a thing to cover.
    Mark,
    /// Nothing that is read.
    Ignore,
}

impl Role {
    /// Whether it tells of a row, where it tells of a row or a set.
    pub(super) fn is_of_rows(self) -> bool {
        matches!(self, Self::Weight | Self::Times)
    }

    pub(super) fn is_flag(self) -> bool {
        matches!(self, Self::Required | Self::Forbidden | Self::Allowed)
    }

    pub(super) fn is_attribute(self) -> bool {
        self.is_flag() || self.is_of_rows() || matches!(self, Self::Cost | Self::Radius)
    }

    /// Whether a column or line of a wide table stays in its matrix with it.
    pub(super) fn is_of_matrix(self) -> bool {
        self.is_name() || self == Self::Distance
    }

    /// Whether it says what something is called.
    pub(super) fn is_name(self) -> bool {
        matches!(self, Self::Name | Self::Set | Self::Element)
    }

    /// Whether several columns of a long table may have it.
    pub(super) fn may_repeat(self) -> bool {
        self.is_flag() || matches!(self, Self::Ignore | Self::Times)
    }
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}

impl FromStr for Role {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::deserialize(name.trim().to_lowercase().into_deserializer())
            .map_err(|error: Error| error.to_string().replace("variant", "role"))
    }
}

/// How to read a file. The default works everything out from the content.
///
/// Later releases may add fields, so end a literal with `..Default::default()`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct ReadOptions {
    /// Read the file as this format and no other.
    pub format: Option<Format>,
    /// Exchange the sets and what they cover: read a table with its sets down the side, or lines as
    /// the rows. A table with a cost column has its sets down the side anyway.
    pub transpose: bool,
    /// Treat every cost as 1.
    pub unit_costs: bool,
    /// Settles what a cost such as 1,234 means.
    pub decimal_mark: Option<DecimalMark>,
    /// Which of a workbook's visible sheets to read, counted from 1.
    pub sheet: Option<u32>,
    /// A site covers what is at most this far away. For latitude and longitude it is kilometres.
    pub radius: Option<f64>,
    /// Leave out the rows that nothing covers.
    pub drop_uncovered: bool,
    /// What each line starts with, where a line is a set.
    pub line_start: Option<LineStart>,
    /// Whether the file opens with sizes, labels or the universe, and not with its first set.
    pub header: Option<bool>,
    /// Whether a word such as Price or Existing, over zeros and ones, is a label and not a name.
    pub labels: Option<bool>,
}

/// Only a radius that is not a number differs from itself, and reading refuses that.
impl Eq for ReadOptions {}

/// What a file means, where the file does not say. Start from the default, and set its fields.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Stated {
    /// What labelled columns and lines are for.
    #[serde(deserialize_with = "default_for_null")]
    pub roles: Roles,
    /// What the file holds, in order, such as `rows columns; costs; row: size items`. It takes the
    /// place of a format, and says itself which side holds the sets.
    pub layout: Option<String>,
    /// What a graph asks for.
    pub graph: Option<GraphProblem>,
    /// What to ask of the instance. Under a share or a budget, a row that nothing covers is no error.
    pub goal: Option<Goal>,
    /// Which of a table's values cover: `=0`, `=B`, `!=A`, `>0`, `>=0.8`, or `<=20`, which is a radius.
    #[serde(rename = "coversIf", skip_serializing_if = "Option::is_none")]
    pub covers_if: Option<String>,
    /// Further tables, as their files' bytes. Their labelled columns give costs, weights, times,
    /// restrictions or coordinates by name.
    #[serde(skip)]
    pub join: Vec<Vec<u8>>,
    /// The front end that the errors, the warnings and the instance speak to.
    #[serde(skip)]
    pub voice: Voice,
}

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
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct AllOptions {
    #[serde(flatten)]
    pub options: ReadOptions,
    #[serde(flatten)]
    pub stated: Stated,
}
