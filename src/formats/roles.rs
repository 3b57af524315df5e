//! What a labelled column or line is for.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::de::IntoDeserializer;
use serde::de::value::Error;
use serde::{Deserialize, Serialize};

use super::error::quoted;
use super::{ReadError, Reading, names};

/// From a label to its role. A column or line without a label goes by `column 3` or `line 1`.
pub type Roles = BTreeMap<String, Role>;

/// What a labelled column or line is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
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
    /// Whether a line's set covers its element.
    Mark,
    /// Nothing that is read.
    Ignore,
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

/// Where a column or line is in its file, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Column(usize),
    Line(usize),
}

/// A column or line, and what it was taken for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Field {
    pub place: Place,
    pub label: String,
    pub role: Option<Role>,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Column(number) => write!(formatter, "column {number}"),
            Self::Line(number) => write!(formatter, "line {number}"),
        }
    }
}

fn is_key(key: &str, text: &str) -> bool {
    !text.is_empty() && names::composed(key.trim()).to_lowercase() == text.to_lowercase()
}

/// A stated role must not be passed over, as it would be under a misspelt label.
pub(super) fn check_used(roles: &Roles, reading: &Reading) -> Result<(), ReadError> {
    let is_used = |key: &str| {
        reading.fields.iter().any(|at| is_key(key, &at.label) || is_key(key, &at.place.to_string()))
    };
    let Some(key) = roles.keys().find(|key| !is_used(key)) else { return Ok(()) };
    let message = format!("a role is given to {}, but nothing has that label", quoted(key));
    Err(ReadError::whole(message).noting(format!("read as {}", reading.format)))
}
