//! What was odd about a file, and whether that makes its reading a guess.

use super::doubt::Doubt;
use super::error::quoted;
use super::{Choice, Role, Roles};

/// What was odd about a file, and what was made of it.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Warning {
    #[error(transparent)]
    Doubt(#[from] Doubt),
    #[error("{0} (in the file of sites)")]
    InSites(Box<Warning>),
    #[error("no costs found, so all are 1")]
    NoCosts,
    #[error("transposed, the costs belong to rows, so all are 1")]
    CostsOfRows,
    #[error("line {0} was read as the costs")]
    CostLine(usize),
    #[error("cell {} of each line{} was read as its cost", .0 + 1, aside(.1))]
    CostColumn(usize, String),
    #[error("the number before each set was read as its cost")]
    CostsInNames,
    #[error("only the file of sites can give costs and restrictions, so the other's were left out")]
    CostsOfPoints,
    #[error("line {0} ({text}) was read as a note", text = quoted(.1))]
    Note(usize, String),
    #[error("line {0} ({text}) was read as labels", text = quoted(.1))]
    Header(usize, String),
    #[error("line {0} ({label}) was left out", label = quoted(.1))]
    LineLeftOut(usize, String),
    #[error("{} left out", columns(.0))]
    ColumnsLeftOut(Vec<String>),
    #[error("{text} on line {0} was left out", text = quoted(.1))]
    TextLeftOut(usize, String),
    #[error("the numbers were read as {0}; degrees need the labels lat and lon")]
    BarePoints(&'static str),
    #[error("half of the matrix is blank, so each distance was taken to hold both ways")]
    HalfMatrix,
    #[error("a distance that is given one way only was taken to hold both ways")]
    OneWay,
    #[error("set {0} lists an element twice; it counts once")]
    Repeat(String),
    #[error("elements that are not in the universe, such as {}, were left out", quoted(.0))]
    Stranger(String),
    #[error("{} was read as an element, although the others are numbers", quoted(.0))]
    WordAmongNumbers(String),
    #[error("{} was read as one element, and not as a range", quoted(.0))]
    Range(String),
    #[error("{} and {} were read as different names", quoted(.0), quoted(.1))]
    Twins(String, String),
    #[error("the name {} may be in another code page; save the file as UTF-8", quoted(.0))]
    CodePage(String),
    #[error("the objective's constant {1} on line {0} was left out")]
    Constant(usize, String),
    #[error("{} is not in the objective, so it costs 0", quoted(.0))]
    Unpriced(String),
    #[error("{0} of the columns are not declared whole; all were read as 0 or 1")]
    Fractional(usize),
    #[error("read {taken}, and not sheet {other} ({cause})")]
    OtherSheet { taken: String, other: String, cause: String },
    #[error("the formula {text} on line {0} is saved as 0, and may never have been calculated", text = quoted(.1))]
    Formula(usize, String),
}

impl Warning {
    /// Whether the file may as well mean something else.
    pub fn is_guess(&self) -> bool {
        use Warning::*;
        match self {
            Doubt(doubt) => doubt.is_guess(),
            InSites(warning) => warning.is_guess(),
            CostLine(_) | CostColumn(..) | CostsInNames | Header(..) | TextLeftOut(..) => true,
            BarePoints(_) | Stranger(_) | WordAmongNumbers(_) | Range(_) | Formula(..) => true,
            _ => false,
        }
    }

    /// Adds to a choice what states this guess, and tells whether anything does.
    pub fn state(&self, choice: &mut Choice) -> bool {
        let roles = match self {
            Self::Doubt(doubt) => return doubt.state(choice),
            Self::CostLine(line) => Roles::from([(format!("line {line}"), Role::Cost)]),
            Self::CostColumn(at, _) => Roles::from([(format!("column {}", at + 1), Role::Cost)]),
            _ => return false,
        };
        choice.stated.roles.extend(roles);
        true
    }
}

fn aside(label: &str) -> String {
    if label.is_empty() { String::new() } else { format!(" ({})", quoted(label)) }
}

fn columns(labels: &[String]) -> String {
    let all = labels.iter().take(10).map(|label| quoted(label)).collect::<Vec<_>>().join(", ");
    if labels.len() == 1 {
        format!("the column {all} was")
    } else {
        format!("the columns {all} were")
    }
}
