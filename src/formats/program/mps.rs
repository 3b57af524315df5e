//! `mps`: free or fixed MPS, where every row is "at least 1" and every entry is 1.

use super::model::{Bound, Model, Relation};
use super::terms::{LONGEST_PREAMBLE, Numbering, maximises, not_covering, value};
use crate::formats::error::quoted;
use crate::formats::progress::Progress;
use crate::formats::text::{self, is_blank, starts_comment};
use crate::formats::{Fault, Format, ReadOptions, Reading};
use crate::problem::Lists;
use crate::problem::limits::check_shape;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Title,
    Sense,
    Objective,
    Rows,
    Columns,
    RightSides,
    Bounds,
    Other,
    End,
}

const SECTIONS: [(&str, Section); 16] = [
    ("OBJNAME", Section::Objective),
    ("LAZYCONS", Section::Rows),
    ("OBJSENSE", Section::Sense),
    ("OBJSENS", Section::Sense),
    ("ROWS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::RightSides),
    ("BOUNDS", Section::Bounds),
    ("ENDATA", Section::End),
    ("RANGES", Section::Other),
    ("SOS", Section::Other),
    ("QUADOBJ", Section::Other),
    ("QMATRIX", Section::Other),
    ("QCMATRIX", Section::Other),
    ("QSECTION", Section::Other),
    ("INDICATORS", Section::Other),
];
/// Where the fields lie in fixed MPS, whose names may hold spaces.
const FIXED_FIELDS: [(usize, usize); 6] = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)];

fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    text::lines(text).filter(|(_, line)| {
        let line = line.trim_start_matches(is_blank);
        !line.is_empty() && !line.starts_with('*') && !starts_comment(line)
    })
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    let mut firsts =
        statements(text).take(LONGEST_PREAMBLE).map(|(_, line)| words(line).next().unwrap_or(""));
    firsts.any(|word| word.eq_ignore_ascii_case("ROWS"))
        && firsts.next().is_some_and(|kind| kind.len() == 1 && "NGLEngle".contains(kind))
}

/// PuLP leaves OBJSENSE out, and says in a comment that it maximises.
fn maximising_comment(text: &str) -> Option<usize> {
    let is_maximise = |line: &str| {
        let comment = line.trim_start().strip_prefix('*').unwrap_or_default();
        let letters = comment.chars().filter(char::is_ascii_alphabetic).take(8);
        letters.collect::<String>().eq_ignore_ascii_case("sensemax")
    };
    text::lines(text)
        .take(LONGEST_PREAMBLE)
        .find(|(_, line)| is_maximise(line))
        .map(|(number, _)| number)
}

/// A number as written, its value and its line.
type Entry<'a> = (&'a str, f64, usize);

struct Row<'a> {
    line: usize,
    kind: &'a str,
    relation: Relation,
    /// The first entry that a covering row of this kind would not have.
    odd_entry: Option<Entry<'a>>,
    right_side: Option<Entry<'a>>,
}

impl Row<'_> {
    /// 1 for "at least 1", and −1 for the same thing written as "at most −1".
    fn sign(&self) -> f64 {
        if self.relation == Relation::AtMost { -1.0 } else { 1.0 }
    }

    /// How many times it is to be covered, or why it is no covering row.
    fn times(&self, name: &str) -> Result<u32, Fault> {
        let (sign, name) = (self.sign(), || quoted(name));
        let kind = if sign < 0.0 { "\"at most\" row" } else { "row" };
        let wrong = |(text, _, line): Entry, what| {
            not_covering(line, text, &format!("the {what} {sign} in {kind} {}", name()))
        };
        let times = match (self.relation, self.odd_entry, self.right_side) {
            (Relation::Equal, ..) => Err(not_covering(self.line, self.kind, "a row of type G")),
            (_, Some(entry), _) => Err(wrong(entry, "entry")),
            (.., None) => {
                let fault = "has the right-hand side 0, but a covering problem has 1";
                Err(Fault::at(self.line, format!("row {} {fault}", name())))
            }
            (.., Some(side)) => self
                .relation
                .times(side.1)
                .map(|at| at.0)
                .ok_or_else(|| wrong(side, "right-hand side")),
        };
        times.map_err(|error| {
            self.relation.explain(self.right_side.map_or(0.0, |side| side.1), error)
        })
    }
}

#[derive(Default)]
struct Parser<'a> {
    model: Model<'a>,
    /// The free row that OBJNAME names, and that line. Otherwise the first is the objective.
    objective: Option<(&'a str, usize)>,
    right_side_name: Option<&'a str>,
    bounds_name: Option<&'a str>,
    free_rows: Numbering<'a>,
    row_names: Numbering<'a>,
    rows: Vec<Row<'a>>,
    is_between_markers: bool,
    by_column: Lists,
    /// The rows of the column being read.
    entries: Vec<u32>,
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    if let Some(line) = maximising_comment(text) {
        return Err(maximises(line));
    }
    let mut parser = Parser::default();
    let (mut section, mut last_line, mut fields) = (Section::Title, 1, Vec::new());
    for (line, content) in statements(text) {
        last_line = line;
        progress.reach(text::offset(text, content));
        fields.clear();
        fields.extend(words(content).take(16));
        let heading = SECTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(fields[0]));
        if let Some(&(_, next)) = heading
            .filter(|at| fields.len() == 1 || matches!(at.1, Section::Sense | Section::Objective))
        {
            section = next;
            fields.remove(0);
        } else if parser.has_spaces_in_names(section, &fields) {
            let cut = |&(from, to): &(usize, usize)| content.get(from..to.min(content.len()));
            let fixed =
                FIXED_FIELDS.iter().filter_map(cut).map(str::trim).filter(|at| !at.is_empty());
            if content.starts_with(' ') && content.get(3..4) == Some(" ") {
                fields = fixed.collect();
            }
        }
        match (section, &fields[..]) {
            (Section::End, _) => return parser.finish(options),
            (_, []) | (Section::Title, _) => {}
            (Section::Sense, [sense, ..]) if sense.to_uppercase().starts_with("MAX") => {
                return Err(maximises(line));
            }
            (Section::Sense, [sense]) if sense.to_uppercase().starts_with("MIN") => {}
            (Section::Sense, _) => return Err(Fault::unexpected(line, content.trim(), "MIN")),
            (Section::Objective, &[name]) if parser.model.variables.is_empty() => {
                parser.objective = Some((name, line))
            }
            (Section::Objective, _) => {
                return Err(Fault::unexpected(line, content.trim(), "one name, before COLUMNS"));
            }
            (Section::Rows, &[kind, name]) => parser.row(kind, name, line)?,
            (Section::Columns, [_, marker, kind]) if marker.eq_ignore_ascii_case("'MARKER'") => {
                parser.is_between_markers = kind.eq_ignore_ascii_case("'INTORG'");
                if !parser.is_between_markers && !kind.eq_ignore_ascii_case("'INTEND'") {
                    return Err(not_covering(line, kind, "'INTORG' or 'INTEND'"));
                }
            }
            (Section::Columns, [name, pairs @ ..]) if matches!(pairs.len(), 2 | 4) => {
                parser.column(name, pairs, line)?;
            }
            (Section::RightSides, [_, _, ..]) => {
                let (name, pairs) = fields.split_at(fields.len() % 2);
                only_one(&mut parser.right_side_name, name.first(), line, "right-hand sides")?;
                parser.right_sides(pairs, line)?
            }
            (Section::Bounds, [kind, rest @ ..]) => parser.bound(kind, rest, line)?,
            (Section::Other, _) => {
                return Err(not_covering(line, content.trim(), "no such section"));
            }
            (Section::Rows, _) => {
                return Err(Fault::unexpected(line, content.trim(), "a type and a name"));
            }
            _ => {
                return Err(Fault::unexpected(line, content.trim(), "a name, a row and a number"));
            }
        }
    }
    Err(Fault::at(last_line, "the file ends before ENDATA"))
}

/// Solvers differ in what they make of a second set of right-hand sides or bounds.
fn only_one<'a>(
    first: &mut Option<&'a str>,
    name: Option<&&'a str>,
    line: usize,
    what: &str,
) -> Result<(), Fault> {
    match name.filter(|&&name| *first.get_or_insert(name) != name) {
        Some(name) => Err(Fault::unexpected(line, name, format!("only one set of {what}"))),
        None => Ok(()),
    }
}

impl<'a> Parser<'a> {
    fn is_row(&self, name: &str) -> bool {
        self.row_names.get(name).or(self.free_rows.get(name)).is_some()
    }

    fn is_objective(&self, name: &str) -> bool {
        self.objective.map(|named| named.0).or(self.free_rows.names.first().copied()) == Some(name)
    }

    fn has_spaces_in_names(&self, section: Section, fields: &[&str]) -> bool {
        match section {
            Section::Rows => fields.len() > 2,
            Section::Columns | Section::RightSides => {
                let mut rows = fields.iter().rev().skip(1).step_by(2);
                fields.len() > 3 && !rows.all(|name| self.is_row(name))
            }
            Section::Bounds => {
                fields.len() > 3 && !fields.iter().any(|at| self.model.names.get(at).is_some())
            }
            _ => false,
        }
    }

    fn row(&mut self, kind: &'a str, name: &'a str, line: usize) -> Result<(), Fault> {
        let relation = match kind {
            "N" | "n" => {
                check_shape(self.free_rows.names.len() as u64, 0, 0)?;
                return self.free_rows.add(name, line).map(drop);
            }
            "G" | "g" => Relation::AtLeast,
            "L" | "l" => Relation::AtMost,
            "E" | "e" => Relation::Equal,
            _ => return Err(not_covering(line, kind, "a row of type G")),
        };
        self.row_names.add(name, line)?;
        self.rows.push(Row { line, kind, relation, odd_entry: None, right_side: None });
        Ok(check_shape(self.rows.len() as u64, 0, 0)?)
    }

    fn column(&mut self, name: &'a str, pairs: &[&'a str], line: usize) -> Result<(), Fault> {
        if self.model.names.names.last() != Some(&name) {
            self.end_column();
            let number = self.model.add(name, line)?;
            self.model.variables[number as usize].is_integer = self.is_between_markers;
        }
        for &[name, number] in pairs.as_chunks().0 {
            let value = if number == "1" { 1.0 } else { value(number, line)? };
            let is_objective = self.is_objective(name);
            match (self.constraint(name, line)?, self.model.variables.last_mut()) {
                (Some(index), _) if value != 0.0 => {
                    let row = &mut self.rows[index as usize];
                    let odd = (value != row.sign()).then_some((number, value, line));
                    row.odd_entry = row.odd_entry.or(odd);
                    self.entries.push(index);
                }
                (None, Some(variable)) if is_objective => {
                    if !["0", number].contains(&variable.cost) {
                        return Err(Fault::unexpected(line, number, "one cost for each column"));
                    }
                    (variable.cost, variable.line) = (number, line);
                }
                _ => {}
            }
        }
        Ok(check_shape(0, 0, (self.by_column.item_count() + self.entries.len()) as u64)?)
    }

    /// The row's number, or nothing for a free row.
    fn constraint(&self, name: &str, line: usize) -> Result<Option<u32>, Fault> {
        let known =
            self.row_names.get(name).map(Some).or_else(|| self.free_rows.get(name).map(|_| None));
        known.ok_or_else(|| Fault::unexpected(line, name, "a name from ROWS"))
    }

    fn end_column(&mut self) {
        if self.by_column.len() < self.model.variables.len() {
            self.entries.sort_unstable();
            self.entries.dedup();
            self.by_column.push(self.entries.drain(..));
        }
    }

    fn right_sides(&mut self, pairs: &[&'a str], line: usize) -> Result<(), Fault> {
        for &[name, number] in pairs.as_chunks().0 {
            let value = value(number, line)?;
            let is_objective = self.is_objective(name);
            match self.constraint(name, line)? {
                Some(row)
                    if self.rows[row as usize].right_side.is_some_and(|side| side.1 != value) =>
                {
                    return Err(Fault::at(
                        line,
                        format!("row {} has a second right-hand side", quoted(name)),
                    ));
                }
                Some(row) if value != 0.0 => {
                    self.rows[row as usize].right_side = Some((number, value, line));
                }
                // The objective's right-hand side is its constant with the other sign.
                None if is_objective => {
                    self.model.leave_out_constant(&(-value).to_string(), line);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Any bounds will do that allow 0 or 1, and nothing below.
    fn bound(&mut self, kind: &str, rest: &[&'a str], line: usize) -> Result<(), Fault> {
        let named =
            [1, 0].into_iter().find_map(|at| Some((at, self.model.names.get(rest.get(at)?)?)));
        let (at, column) =
            named.ok_or_else(|| Fault::unexpected(line, &rest.join(" "), "a name from COLUMNS"))?;
        only_one(&mut self.bounds_name, rest[..at].first(), line, "bounds")?;
        let of = |relation| {
            value(rest.get(at + 1).unwrap_or(&""), line).map(|at| Bound::of(relation, at))
        };
        let kind = kind.to_ascii_uppercase();
        let bound = match &*kind {
            "BV" => Some(Bound::Binary),
            "PL" => Some(Bound::Both),
            "UP" | "UI" => of(Relation::AtMost)?,
            "LO" | "LI" => of(Relation::AtLeast)?,
            "FX" => of(Relation::Equal)?,
            _ => None,
        };
        let wrong =
            || not_covering(line, &format!("{kind} {}", rest.join(" ")), "bounds of 0 and 1");
        self.model.bound(column, bound.ok_or_else(wrong)?, line)?;
        self.model.variables[column as usize].is_integer |= matches!(&*kind, "BV" | "UI" | "LI");
        Ok(())
    }

    fn finish(mut self, options: &ReadOptions) -> Result<Reading, Fault> {
        if let Some((name, line)) = self.objective.filter(|at| self.free_rows.get(at.0).is_none()) {
            return Err(Fault::unexpected(line, name, "the name of a row of type N"));
        }
        self.end_column();
        let by_row = std::mem::take(&mut self.by_column).transposed(self.rows.len());
        for ((row, columns), name) in self.rows.iter().zip(by_row.iter()).zip(self.row_names.names)
        {
            let fault = match row.times(name) {
                Err(fault) => fault,
                Ok(times) => {
                    self.model.by_row.push(columns.iter().copied());
                    self.model.rows.push((name, row.line, times));
                    continue;
                }
            };
            let factor = row.odd_entry.map_or(row.sign(), |entry| entry.1);
            let side = row.right_side.map_or(0.0, |side| side.1);
            match (columns, Bound::of_constraint(factor, row.relation, side)) {
                (&[column], Some(bound)) => self.model.bound(column, bound, row.line)?,
                _ => return Err(fault),
            }
        }
        self.model.finish(Format::Mps, options, |_, _, name| name.into())
    }
}
