//! The values of options that go by a name.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::de::{self, DeserializeOwned, IntoDeserializer};
use serde::{Deserialize, Serialize};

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

/// What comes before the elements on each line of [`Format::Lines`](super::Format::Lines). A set's number is a name.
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
        named(name, "role")
    }
}

/// The value of this name, however its words are joined: each front end has its own way.
pub(super) fn named<Value: DeserializeOwned>(name: &str, noun: &str) -> Result<Value, String> {
    let letters = |name: &str| name.trim().replace(['-', '_'], "").to_lowercase();
    Value::deserialize(name.into_deserializer()).or_else(|Names(names)| {
        let same = names.iter().find(|known| letters(known) == letters(name));
        let of =
            |&same: &&str| -> Result<_, Names> { Value::deserialize(same.into_deserializer()) };
        let value = same.and_then(|same| of(same).ok());
        value.ok_or_else(|| {
            format!("{name:?} is not a {noun}; the {noun}s are {}", names.join(", "))
        })
    })
}

/// The names that an enum has, which serde tells when it refuses another.
#[derive(Debug, thiserror::Error)]
#[error("not one of {0:?}")]
struct Names(&'static [&'static str]);

impl de::Error for Names {
    fn custom<Message: fmt::Display>(_: Message) -> Self {
        Self(&[])
    }

    fn unknown_variant(_: &str, names: &'static [&'static str]) -> Self {
        Self(names)
    }
}
