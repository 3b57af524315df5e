//! What a caller may settle before a file is read.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A format that can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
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
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Orlib, Self::Rail, Self::Steiner, Self::Sets, Self::Table, Self::Mps, Self::Lp];

    /// The name that options and flags use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Orlib => "orlib",
            Self::Rail => "rail",
            Self::Steiner => "steiner",
            Self::Sets => "sets",
            Self::Table => "table",
            Self::Mps => "mps",
            Self::Lp => "lp",
        }
    }

    /// What a file in this format holds, in a few words.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Orlib => "all the costs, then each row's columns",
            Self::Rail => "each column's cost, count and rows",
            Self::Steiner => "three columns for each row",
            Self::Sets => "a line for each column: its cost, then its rows",
            Self::Table => "a table of zeros and ones",
            Self::Mps => "a covering problem in MPS",
            Self::Lp => "a covering problem in the LP format",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    /// Takes a name in any letter case; `csv`, `tsv`, `xlsx` and `ods` mean `table`.
    fn from_str(name: &str) -> Result<Self, String> {
        let lower = name.to_ascii_lowercase();
        let wanted =
            if matches!(&*lower, "csv" | "tsv" | "xlsx" | "ods") { "table" } else { &lower };
        Self::ALL.iter().copied().find(|format| format.name() == wanted).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            format!("\"{name}\" is not a format; the formats are {}", names.join(", "))
        })
    }
}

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

/// How to read a file. The default works everything out from the content.
///
/// Later releases may add fields, so end a literal with `..Default::default()`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct ReadOptions {
    /// Read the file as this format and no other.
    pub format: Option<Format>,
    /// Read a table with its sets down the side. A table with a cost column is read so anyway.
    pub transpose: bool,
    /// Treat every cost as 1.
    pub unit_costs: bool,
    /// Settles what a cost such as 1,234 means.
    pub decimal_mark: Option<DecimalMark>,
    /// Which of a workbook's visible sheets to read, counted from 1.
    pub sheet: Option<u32>,
}
