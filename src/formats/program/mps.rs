//! `mps`: free or fixed MPS, where every row is "at least 1" and every entry is 1.

use super::{MAXIMISES, Numbering, fractional, not_covering, value};
use crate::formats::costs::Costs;
use crate::formats::error::quoted;
use crate::formats::progress::Progress;
use crate::formats::text::{self, is_blank, starts_comment};
use crate::formats::{Format, ReadError, ReadOptions, Reading, names};
use crate::problem::limits::check_shape;
use crate::problem::{Instance, Lists};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Title,
    Sense,
    Rows,
    Columns,
    RightSides,
    Bounds,
    Other,
    End,
}

const SECTIONS: [(&str, Section); 14] = [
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
    let mut firsts = statements(text).take(100).map(|(_, line)| words(line).next().unwrap_or(""));
    firsts.any(|word| word.eq_ignore_ascii_case("ROWS"))
        && firsts.next().is_some_and(|kind| kind.len() == 1 && "NGLEngle".contains(kind))
}

struct Row {
    line: usize,
    /// 1 for "at least 1", and −1 for the same thing written as "at most −1".
    sign: f64,
    has_right_side: bool,
}

#[derive(Default)]
struct Model<'a> {
    /// The first is the objective.
    free_rows: Numbering<'a>,
    row_names: Numbering<'a>,
    rows: Vec<Row>,
    columns: Numbering<'a>,
    is_integer: Vec<bool>,
    is_between_markers: bool,
    by_column: Lists,
    /// The rows and the cost of the column being read.
    entries: Vec<u32>,
    cost: Option<(&'a str, usize)>,
    warnings: Vec<String>,
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let (mut model, mut costs) = (Model::default(), Costs::new(options, false));
    let (mut section, mut last_line, mut fields) = (Section::Title, 1, Vec::new());
    for (line, content) in statements(text) {
        last_line = line;
        progress.reach(content.as_ptr().addr() - text.as_ptr().addr());
        fields.clear();
        fields.extend(words(content).take(16));
        let heading = SECTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(fields[0]));
        if let Some(&(_, next)) = heading.filter(|at| fields.len() == 1 || at.1 == Section::Sense) {
            section = next;
            fields.remove(0);
        } else if model.has_spaces_in_names(section, &fields) {
            let cut = |&(from, to): &(usize, usize)| content.get(from..to.min(content.len()));
            let fixed =
                FIXED_FIELDS.iter().filter_map(cut).map(str::trim).filter(|at| !at.is_empty());
            if content.starts_with(' ') && content.get(3..4) == Some(" ") {
                fields = fixed.collect();
            }
        }
        match (section, &fields[..]) {
            (Section::End, _) => return model.finish(costs),
            (_, []) | (Section::Title, _) => {}
            (Section::Sense, [sense, ..]) if sense.to_uppercase().starts_with("MAX") => {
                return Err(ReadError::at(line, MAXIMISES));
            }
            (Section::Sense, _) => {}
            (Section::Rows, &[kind, name]) => model.row(kind, name, line)?,
            (Section::Columns, [_, marker, kind]) if marker.eq_ignore_ascii_case("'MARKER'") => {
                model.is_between_markers = kind.eq_ignore_ascii_case("'INTORG'");
            }
            (Section::Columns, [name, pairs @ ..]) if matches!(pairs.len(), 2 | 4) => {
                model.column(name, pairs, line, &mut costs)?;
            }
            (Section::RightSides, [_, _, ..]) => {
                model.right_sides(&fields[fields.len() % 2..], line)?
            }
            (Section::Bounds, [kind, rest @ ..]) => model.bound(kind, rest, line)?,
            (Section::Other, _) => {
                return Err(not_covering(line, content.trim(), "no such section"));
            }
            (Section::Rows, _) => {
                return Err(ReadError::unexpected(line, content.trim(), "a type and a name"));
            }
            _ => {
                return Err(ReadError::unexpected(
                    line,
                    content.trim(),
                    "a name, a row and a number",
                ));
            }
        }
    }
    Err(ReadError::at(last_line, "the file ends before ENDATA"))
}

impl<'a> Model<'a> {
    fn is_row(&self, name: &str) -> bool {
        self.row_names.get(name).or(self.free_rows.get(name)).is_some()
    }

    fn has_spaces_in_names(&self, section: Section, fields: &[&str]) -> bool {
        match section {
            Section::Rows => fields.len() > 2,
            Section::Columns | Section::RightSides => {
                let mut rows = fields.iter().rev().skip(1).step_by(2);
                fields.len() > 3 && !rows.all(|name| self.is_row(name))
            }
            Section::Bounds => {
                fields.len() > 3 && !fields.iter().any(|at| self.columns.get(at).is_some())
            }
            _ => false,
        }
    }

    fn row(&mut self, kind: &str, name: &'a str, line: usize) -> Result<(), ReadError> {
        let sign = match kind {
            "N" | "n" => return self.free_rows.add(name, line).map(drop),
            "G" | "g" => 1.0,
            "L" | "l" => -1.0,
            _ => return Err(not_covering(line, kind, "a row of type G")),
        };
        self.row_names.add(name, line)?;
        self.rows.push(Row { line, sign, has_right_side: false });
        Ok(check_shape(self.rows.len() as u64, 0, 0)?)
    }

    fn column(
        &mut self,
        name: &'a str,
        pairs: &[&'a str],
        line: usize,
        costs: &mut Costs,
    ) -> Result<(), ReadError> {
        if self.columns.names.last() != Some(&name) {
            self.end_column(costs)?;
            self.columns.add(name, line)?;
            self.is_integer.push(self.is_between_markers);
        }
        for &[row, number] in pairs.as_chunks().0 {
            match self.covering_row(row, number, line, "entry")? {
                Some(row) => self.entries.push(row),
                None if self.free_rows.get(row) == Some(0) => self.cost = Some((number, line)),
                None => {}
            }
        }
        let ones = self.by_column.item_count() + self.entries.len();
        Ok(check_shape(0, self.is_integer.len() as u64, ones as u64)?)
    }

    /// The row's number, if it is a constraint and `number` is its 1.
    fn covering_row(
        &self,
        name: &str,
        number: &str,
        line: usize,
        what: &str,
    ) -> Result<Option<u32>, ReadError> {
        let value = if number == "1" { 1.0 } else { value(number, line)? };
        let Some(row) = self.row_names.get(name) else {
            let known = self.free_rows.get(name).map(|_| None);
            return known.ok_or_else(|| ReadError::unexpected(line, name, "a name from ROWS"));
        };
        let sign = self.rows[row as usize].sign;
        if value != sign && value != 0.0 {
            let kind = if sign < 0.0 { "\"at most\" row" } else { "row" };
            return Err(not_covering(
                line,
                number,
                &format!("the {what} {sign} in {kind} {}", quoted(name)),
            ));
        }
        Ok((value == sign).then_some(row))
    }

    fn end_column(&mut self, costs: &mut Costs) -> Result<(), ReadError> {
        if self.by_column.len() < self.is_integer.len() {
            let (cost, line) = self.cost.take().unwrap_or(("0", 0));
            costs.push(cost, None, line)?;
            self.entries.sort_unstable();
            self.entries.dedup();
            self.by_column.push(self.entries.drain(..));
        }
        Ok(())
    }

    fn right_sides(&mut self, pairs: &[&str], line: usize) -> Result<(), ReadError> {
        for &[name, number] in pairs.as_chunks().0 {
            if let Some(row) = self.covering_row(name, number, line, "right-hand side")? {
                self.rows[row as usize].has_right_side = true;
            } else if self.free_rows.get(name) == Some(0) && value(number, line)? != 0.0 {
                self.warnings.push(format!("the objective's constant on line {line} was left out"));
            }
        }
        Ok(())
    }

    /// Any bounds will do that allow both 0 and 1, and nothing below.
    fn bound(&mut self, kind: &str, rest: &[&str], line: usize) -> Result<(), ReadError> {
        let named = [1, 0].into_iter().find_map(|at| Some((at, self.columns.get(rest.get(at)?)?)));
        let (at, column) = named
            .ok_or_else(|| ReadError::unexpected(line, &rest.join(" "), "a name from COLUMNS"))?;
        let bound = || value(rest.get(at + 1).unwrap_or(&""), line);
        let kind = kind.to_ascii_uppercase();
        let allows_both = match &*kind {
            "BV" | "PL" => true,
            "UP" | "UI" => bound()? >= 1.0,
            "LO" | "LI" => bound()? == 0.0,
            _ => false,
        };
        if !allows_both {
            return Err(not_covering(
                line,
                &format!("{kind} {}", rest.join(" ")),
                "bounds of 0 and 1",
            ));
        }
        self.is_integer[column as usize] |= matches!(&*kind, "BV" | "UI" | "LI");
        Ok(())
    }

    fn finish(mut self, mut costs: Costs) -> Result<Reading, ReadError> {
        self.end_column(&mut costs)?;
        if let Some(index) = self.rows.iter().position(|row| !row.has_right_side) {
            let name = quoted(self.row_names.names[index]);
            let message =
                format!("row {name} has the right-hand side 0, but a covering problem has 1");
            return Err(ReadError::at(self.rows[index].line, message));
        }
        self.warnings.extend(fractional(&self.is_integer));
        let tidied = |all: Numbering| names::tidied(all.names.into_iter().map(String::from));
        let (rows, columns) = (tidied(self.row_names), tidied(self.columns));
        let instance = Instance::from_columns(self.rows.len(), costs.finish()?, self.by_column);
        let instance = names::attach(instance, rows, columns, |row| Some(self.rows[row].line))?;
        Ok(Reading { instance, format: Format::Mps, warnings: self.warnings })
    }
}
