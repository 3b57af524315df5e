//! What was odd about a file, and whether that makes its reading a guess.

use super::error::quoted;
use super::roles::{Field, Place};
use super::{Choice, Format, Role, labels};
use crate::message::{Message, Noun, counted, grouped, message};

/// What was odd about a file, and what was made of it.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{}", self.message())]
pub(crate) enum Warning {
    #[error("{0} cannot be transposed, so this was not")]
    NotTransposed(Format),
    #[error("{0} has no distances, so the radius was not used")]
    RadiusUnused(Format),
    #[error("{0} has no graph, so what a graph asks for was not used")]
    GraphUnused(Format),
    Uncovered {
        count: usize,
        named: Message,
    },
    #[error("indices were read as counting from {base}, since line {line} has {index}")]
    Base {
        base: u32,
        line: usize,
        index: String,
    },
    RepeatedIndex {
        list: Message,
        item: &'static str,
        line: usize,
        others: u64,
    },
    #[error("each line was read as a row, though the triples are no Steiner system")]
    NoSteinerSystem,
    #[error("the costs end in the middle of a line, so one may be missing or extra")]
    CostsEndInLine,
    Lookalike {
        taken: Format,
        likely: Format,
        fault: Message,
    },
    #[error("line {line} ({text}) was read as a title")]
    Title {
        line: usize,
        text: String,
    },
    #[error("line {0} was read as a note")]
    LineAsNote(usize),
    #[error("a vertex with an edge to itself must be chosen, and the graph has {0} of them")]
    Loops(usize),
    #[error("the layout says which side holds the sets, so the file was not transposed")]
    LayoutNotTransposed,
    InSites(Box<Warning>),
    InJoin(Box<Warning>),
    #[error("the costs of the joined file took the place of the file's own")]
    CostsReplaced,
    #[error("{}", among_rivals(.0))]
    Rivals(Vec<Field>),
    #[error("the coordinate system {} is not known, and its numbers were read as degrees", quoted(.0))]
    UnknownSystem(String),
    #[error("left out {} without a geometry, from line {line} on", counted(*.count as u64, "feature"))]
    NoGeometry {
        count: usize,
        line: usize,
    },
    #[error("no costs found, so all are 1")]
    NoCosts,
    #[error("transposed, the costs belong to rows, so all are 1")]
    CostsOfRows,
    #[error("no costs found, so all are 1, and each line was taken for a thing to cover")]
    LinesAreRows(Format),
    #[error("{}", unlabelled_costs(.0))]
    UnlabelledCosts(Field),
    #[error("no label says what the columns are, so {}", taken_for(.0))]
    ByPosition(Vec<Field>),
    #[error("{0} was read as part of the matrix, like any other")]
    Name(Field),
    #[error("no label says that the numbers are distances, with a site in each column")]
    Distances,
    #[error("the lists were read as sets, but may be {0}")]
    Lists(&'static str),
    #[error("{} is named unlike the other sets, and was read as {}", quoted(.name), if *.is_universe { "the things to cover" } else { "one of them" })]
    OddList {
        name: String,
        is_universe: bool,
    },
    #[error("the number before each set was read as its cost")]
    CostsInNames,

    CostsOfPoints,
    #[error("line {0} ({text}) was read as a note", text = quoted(.1))]
    Note(usize, String),
    #[error("line {0} ({text}) was read as labels", text = quoted(.1))]
    Header(usize, String),
    #[error("line {0} ({label}) was left out", label = quoted(.1))]
    LineLeftOut(usize, String),
    #[error("{} left out{}", columns(.0), on_capacities(.0.iter()))]
    ColumnsLeftOut(Vec<String>),
    #[error("{text} on line {0} was left out", text = quoted(.1))]
    TextLeftOut(usize, String),
    #[error("left out what has no known role, but may matter: {}", unknown(.0))]
    UnknownLeftOut(Vec<Field>),
    #[error("{} gives weights, which count under a share or a budget, and not in a full cover", quoted(.0))]
    Weights(String),
    #[error("distances were taken as straight lines, without the scale of ATT")]
    PlainDistances,
    #[error("half of the matrix is blank, so each distance was taken to hold both ways")]
    HalfMatrix,
    #[error("a distance that is given one way only was taken to hold both ways")]
    OneWay,
    #[error("{} was read as one element, and not as a list", quoted(.0))]
    List(String),
    #[error("{} and {} were read as one number", quoted(.0), quoted(.1))]
    SameNumber(String, String),
    Repeat(Message),
    #[error("elements that are not in the universe, such as {}, were left out", quoted(.0))]
    Stranger(String),
    #[error("{} was read as an element, although the others are numbers", quoted(.0))]
    WordAmongNumbers(String),
    #[error("{} was read as an element, although it may mean that there is none", quoted(.0))]
    Missing(String),
    #[error("line {line} speaks of {problem}; the file was read as plain set covering")]
    OtherProblem {
        line: usize,
        problem: &'static str,
        format: Format,
    },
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
    OtherSheet {
        taken: Message,
        other: String,
        cause: Message,
    },
    #[error("the formula {text} on line {0} is saved as 0, and may never have been calculated", text = quoted(.1))]
    Formula(usize, String),
}

impl Warning {
    /// A warning that has its words above it says the same in every front end.
    pub fn message(&self) -> Message {
        match self.clone() {
            Self::Uncovered { count, named } => message!(
                "left out {} that nothing covers: {}",
                Message::count(count, Noun::Row),
                named
            ),
            Self::RepeatedIndex { list, item, line, others } => {
                list + format!(
                    " lists a {item} twice (line {line}){}; it counts once",
                    as_do(others)
                )
            }
            Self::Lookalike { taken, likely, fault } => message!(
                "read as {}, although the lines look like {} ({})",
                taken.name(),
                likely.name(),
                fault
            ),
            Self::InSites(warning) => message!("{} (in the {file} of sites)", warning.message()),
            Self::CostsOfPoints => message!(
                "only the {file} of sites can give costs, radii and restrictions, so the other's were left out"
            ),
            Self::InJoin(warning) => warning.message() + " (in a joined file)",
            Self::Repeat(set) => message!("set {} lists an element twice; it counts once", set),
            Self::OtherSheet { taken, other, cause } => {
                message!("read {}, and not sheet {} ({})", taken, other, cause)
            }
            plain => plain.to_string().into(),
        }
    }

    /// Whether the file may as well mean something else.
    pub fn is_guess(&self) -> bool {
        use Warning::*;
        match self {
            NoSteinerSystem | CostsEndInLine | Lookalike { .. } | Title { .. } | LineAsNote(_) => {
                true
            }
            InSites(warning) | InJoin(warning) => warning.is_guess(),
            Rivals(_) | UnknownSystem(_) => true,
            LinesAreRows(_)
            | UnlabelledCosts(_)
            | ByPosition(_)
            | Name(_)
            | Distances
            | Lists(_)
            | OddList { .. }
            | CostsInNames
            | Header(..)
            | TextLeftOut(..)
            | UnknownLeftOut(_)
            | List(_)
            | SameNumber(..)
            | WordAmongNumbers(_)
            | Missing(_)
            | OtherProblem { .. }
            | Range(_)
            | Formula(..) => true,
            _ => false,
        }
    }

    /// Adds to a choice what states this guess about a reading, and tells whether anything does.
    pub fn state(&self, all: &[Field], choice: &mut Choice) -> bool {
        let Choice { options, stated, .. } = choice;
        let mut give = |field: &Field| {
            let role = field.role.unwrap_or(Role::Ignore);
            *stated.roles.entry(field.key(all)).or_insert(role) == role
        };
        match self {
            Self::InSites(warning) | Self::InJoin(warning) => return warning.state(all, choice),
            Self::UnlabelledCosts(field) | Self::Name(field) => return give(field),
            Self::UnknownSystem(_) => return all.iter().take(2).all(give),
            Self::ByPosition(fields) | Self::UnknownLeftOut(fields) | Self::Rivals(fields) => {
                return fields.iter().all(give);
            }
            Self::LinesAreRows(format) | Self::OtherProblem { format, .. } => {
                options.format = Some(*format)
            }
            Self::Distances => options.format = Some(Format::Distances),
            Self::Lists(_) => options.format = Some(Format::Braces),
            Self::OddList { is_universe, .. } => options.header = Some(*is_universe),
            Self::Header(..) => options.header = Some(true),
            _ => return false,
        }
        true
    }
}

fn listed(items: impl Iterator<Item = String>) -> String {
    items.take(10).collect::<Vec<_>>().join(", ")
}

fn on_capacities<'a>(mut all: impl Iterator<Item = &'a String>) -> &'static str {
    let has_capacity = all.any(|label| labels::mentions("capacity capacities", label));
    if has_capacity { "; capacities are not supported" } else { "" }
}

fn unknown(fields: &[Field]) -> String {
    listed(fields.iter().map(Field::to_string)) + on_capacities(fields.iter().map(|at| &at.label))
}

/// The first is the one that was chosen.
fn among_rivals(fields: &[Field]) -> String {
    let others = listed(fields[1..].iter().map(Field::to_string));
    format!("{}, but {others} might be that as well", taken_for(&fields[..1]))
}

fn taken_for(fields: &[Field]) -> String {
    listed(fields.iter().filter_map(|field| Some(format!("{field} was read as {}", field.role?))))
}

fn unlabelled_costs(Field { place, label, .. }: &Field) -> String {
    let label = if label.is_empty() { String::new() } else { format!(" ({})", quoted(label)) };
    match place {
        Place::Line(line) => format!("line {line} was read as the costs"),
        Place::Column(cell) => format!("cell {cell} of each line{label} was read as its cost"),
    }
}

fn columns(labels: &[String]) -> String {
    let all = listed(labels.iter().map(|label| quoted(label)));
    if labels.len() == 1 {
        format!("the column {all} was")
    } else {
        format!("the columns {all} were")
    }
}

fn as_do(others: u64) -> String {
    if others == 0 { String::new() } else { format!(", as do {} more", grouped(others)) }
}
