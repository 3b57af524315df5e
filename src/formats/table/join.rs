//! A further table, whose labelled columns tell of an instance's sets and rows by their names.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::model::Table;
use super::points;
use super::reader::{Json, glance, with_cells};
use crate::message::{Message, message};

use super::source::{Cells, Source};
use crate::formats::attributes::{self, Attributes};
use crate::formats::error::quoted;
use crate::formats::number::Number;
use crate::formats::places::tsplib;
use crate::formats::progress::Progress;
use crate::formats::roles::{Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{
    Fault, Format, MAX_BYTES, ReadOptions, Reading, Role, Roles, labels, text, unpack,
};
use crate::problem::limits::{MAX_SIDE, check};
use crate::problem::{Instance, Matrix, Places};

/// A table that waits for the instance that it tells of.
#[derive(Default)]
pub(in crate::formats) struct Join {
    /// Each line's number, and its cells.
    lines: Vec<(usize, Vec<String>)>,
    fields: Vec<Field>,
    /// Each line's coordinates, and whether they are degrees.
    places: Option<(Vec<[f64; 2]>, bool)>,
    expects_comma: bool,
    options: ReadOptions,
    warnings: Vec<Warning>,
}

/// The sets or the rows of an instance.
struct Side {
    noun: Message,
    names: Vec<String>,
}

/// The column of a table that names most of a side, and the line that has each of the side's names.
struct Match {
    /// None if the lines go by their numbers.
    column: Option<usize>,
    lines: Vec<Option<usize>>,
}

impl Side {
    /// The sets, and the rows. Those without names go by their numbers.
    fn both(reading @ Reading { instance, .. }: &Reading) -> [Self; 2] {
        let side = |noun: Message, names: Option<&[String]>, count: usize| {
            let numbers = || (1..=count).map(|number| number.to_string()).collect();
            Self { noun: noun.about(reading.nouns()), names: names.map_or_else(numbers, Vec::from) }
        };
        [
            side(message!("{set}"), instance.column_names(), instance.columns()),
            side(message!("{row}"), instance.row_names(), instance.rows()),
        ]
    }
}

impl Match {
    fn count(&self) -> usize {
        self.lines.iter().flatten().count()
    }
}

/// A spreadsheet turns the name 060750101.00 into 60750101.
fn loosely(name: &str) -> Cow<'_, str> {
    Number::parse(name).map_or(name.into(), |number| number.plainly().to_string().into())
}

impl Join {
    /// Of the `roles`, it heeds those that are given to its labels.
    pub fn read(bytes: &[u8], roles: &Roles, options: &ReadOptions) -> Result<Self, Fault> {
        check("bytes", bytes.len() as u64, MAX_BYTES)?;
        let mut silent = |_| {};
        let progress = &mut Progress::new(&mut silent);
        let text = unpack::text_of(bytes, None, progress)?;
        let text = &*text::composed(&text);
        let options = ReadOptions { decimal_mark: options.decimal_mark, ..ReadOptions::default() };
        if tsplib::recognises(text) {
            let points = tsplib::read(text, &options, progress)?;
            let name = |at: usize| Vec::from_iter(points.names.as_ref().map(|all| all[at].clone()));
            let lines =
                points.lines.iter().enumerate().map(|(at, &line)| (line, name(at))).collect();
            return Ok(Self {
                lines,
                places: Some((points.places, points.is_geographic)),
                ..Self::default()
            });
        }
        let none = Roles::new();
        let source = Source::new(Cells::Text(text), &none, &options);
        let fields = glance(source, 0).fields;
        let mut roles = roles.clone();
        roles.retain(|key, _| fields.iter().any(|field| field.has_label(key)));
        let (join, Json { warnings, .. }) =
            with_cells(Source { roles: &roles, ..source }, Self::of_cells)?;
        Ok(Self { warnings: [join.warnings, warnings].concat(), ..join })
    }

    fn of_cells(source: Source) -> Result<Self, Fault> {
        let missing = || {
            text::expected_at_start(
                source.text,
                "names under a header, with their costs, weights, times, restrictions or coordinates",
            )
        };
        let mut table = Table::new(source, Format::Points).ok_or_else(missing)?;
        table = points::find(table.clone()).unwrap_or_else(|| points::without_coordinates(table));
        let has_places = table.of(Role::X).or(table.of(Role::Lon)).is_some();
        let coordinates = has_places.then(|| points::Coordinates::of(&table)).transpose()?;
        let (mut lines, mut places) = (Vec::new(), Vec::new());
        let foot = table.each_line(|line| {
            let mut cells = Vec::new();
            table.split(line, &mut cells)?;
            places.extend(coordinates.as_ref().map(|at| at.read(line.line, &cells)).transpose()?);
            lines.push((line.line, cells.into_iter().map(String::from).collect()));
            Ok(check("lines", lines.len() as u64, 2 * MAX_SIDE)?)
        })?;
        Ok(Self {
            lines,
            // Without labels, only coordinates can be told by their place.
            fields: table.header.map(|_| table.fields(|_| None)).unwrap_or_default(),
            places: has_places.then(|| (places, table.of(Role::Lon).is_some())),
            expects_comma: table.expects_comma(),
            options: *source.options,
            warnings: table.warnings.iter().cloned().chain(foot).chain(table.rivals()).collect(),
        })
    }

    pub fn has_label(&self, key: &str) -> bool {
        self.fields.iter().any(|field| field.has_label(key))
    }

    fn cell(&self, line: usize, column: usize) -> &str {
        self.lines[line].1.get(column).map_or("", |cell| labels::name_in(cell))
    }

    fn role(&self, column: usize) -> Option<Role> {
        self.fields.get(column)?.role.filter(|&role| role.is_attribute() && role != Role::Radius)
    }

    /// Any column may have the names, whatever its label says. One that has a name twice does not.
    fn find(&self, side: &Side) -> Match {
        let width = self.lines.first().map_or(0, |line| line.1.len());
        let has_figures = |column: usize| {
            self.fields.get(column).and_then(|at| at.role).is_some_and(|at| !at.is_name())
        };
        let by = |column: Option<usize>| {
            let name = |line: usize| {
                column.map_or((line + 1).to_string().into(), |at| Cow::from(self.cell(line, at)))
            };
            let (mut exact, mut loose) = (HashMap::new(), HashMap::new());
            for line in 0..self.lines.len() {
                exact.insert(name(line), line);
                loose.insert(loosely(&name(line)).into_owned(), line);
            }
            let line =
                |name: &String| exact.get(&**name).or_else(|| loose.get(&*loosely(name))).copied();
            Match { column, lines: side.names.iter().map(line).collect() }
        };
        // Only points may go by the numbers of their lines.
        let columns = (0..width).filter(|&at| !has_figures(at)).map(Some);
        let all = columns.chain(self.places.as_ref().map(|_| None)).map(by);
        all.rev()
            .max_by_key(Match::count)
            .unwrap_or(Match { column: None, lines: vec![None; side.names.len()] })
    }

    /// The error for the first name that is on one side of the match only, or on two of its lines.
    /// `others` are names that the table may have besides.
    fn check(
        &self,
        side: &Side,
        found: &Match,
        needs_all: bool,
        others: &HashSet<&str>,
    ) -> Result<(), Fault> {
        let lacking = side.names.iter().zip(&found.lines).find(|at| at.1.is_none() && needs_all);
        let lacking = lacking
            .map(|(name, _)| message!("no line has the {} {}", side.noun.clone(), quoted(name)));
        let used = HashSet::<_>::from_iter(found.lines.iter().flatten().copied());
        let unused = (0..self.lines.len()).filter(|line| !used.contains(line));
        for (line, name) in unused.filter_map(|line| Some((line, self.cell(line, found.column?)))) {
            let fault = match () {
                () if side.names.iter().any(|known| known == name) => "is named twice".into(),
                // A file of points may have more of them than the distances use.
                () if others.contains(name) || self.places.is_some() => continue,
                () => message!("is no {} of the instance", side.noun.clone()),
            };
            let error = Fault::at(self.lines[line].0, message!("{} {}", quoted(name), fault));
            return Err(lacking
                .iter()
                .fold(error, |error, lacking| error.noting(message!("and {}", lacking.clone()))));
        }
        lacking.map_or(Ok(()), |message| Err(Fault::whole(message)))
    }

    /// What the table's columns tell of each set and row, and those columns' roles.
    fn attributes(
        &self,
        reading: &Reading,
        sides: &[Side; 2],
        found: &[Match; 2],
        warnings: &mut Vec<Warning>,
    ) -> Result<Attributes, Fault> {
        let mut cells = attributes::Cells::new(&self.options, self.expects_comma);
        cells.may_drop_weights = self.places.is_some();
        let mut unused = Vec::new();
        for (column, field) in self.fields.iter().enumerate() {
            let [names_sets, names_rows] = found.each_ref().map(|at| at.count() > 0);
            let role = match self.role(column) {
                // Beside sets a weight is their cost, and beside rows "required" says how often.
                Some(Role::Weight) if !names_rows && labels::is_cost(&field.label) => Role::Cost,
                Some(_) if !names_sets && labels::is_need(&field.label) => Role::Times,
                Some(role) => role,
                None => {
                    let is_key = found.iter().any(|at| at.column == Some(column) && at.count() > 0);
                    unused.extend((field.role.is_none() && !is_key).then(|| field.label.clone()));
                    continue;
                }
            };
            let own = usize::from(role.is_of_rows());
            // A file of the rows' points may say things of them that only a site could have.
            if self.places.is_some() && found[own].lines.contains(&None) {
                unused.push(field.label.clone());
                continue;
            }
            let others = sides[1 - own].names.iter().take(if found[own].count() > 0 {
                usize::MAX
            } else {
                0
            });
            let others = others.chain(&reading.scope.left_out).map(String::as_str).collect();
            self.check(&sides[own], &found[own], !role.is_flag(), &others)?;
            for (index, line) in
                found[own].lines.iter().enumerate().filter_map(|(at, line)| Some((at, (*line)?)))
            {
                cells.note(
                    role,
                    &field.label,
                    index,
                    self.lines[line].0,
                    self.cell(line, column).into(),
                )?;
            }
        }
        unused.retain(|label| !label.is_empty() && self.places.is_none());
        let own = self
            .warnings
            .iter()
            .cloned()
            .chain((!unused.is_empty()).then_some(Warning::ColumnsLeftOut(unused)));
        warnings.extend(own.map(|warning| Warning::InJoin(warning.into())));
        cells.finish(sides[0].names.len(), sides[1].names.len())
    }

    /// The rows' weights: in the column so labelled, or else in the only one beside their names.
    pub fn weights(mut self, reading: &Reading) -> Result<Vec<f64>, Fault> {
        let sides = Side::both(reading);
        let found = sides.each_ref().map(|side| self.find(side));
        let is_labelled = self.fields.iter().any(|field| field.role == Some(Role::Weight));
        let only = found[1]
            .column
            .filter(|_| !is_labelled && self.lines[0].1.len() == 2)
            .map(|key| 1 - key);
        let unlabelled =
            |column| Field { place: Place::Column(column + 1), label: String::new(), role: None };
        self.fields.extend((self.fields.len()..2).map(unlabelled));
        for (column, field) in self.fields.iter_mut().enumerate() {
            field.role =
                (field.role == Some(Role::Weight) || only == Some(column)).then_some(Role::Weight);
        }
        self.places = None;
        let weights = self.attributes(reading, &sides, &found, &mut Vec::new())?.weights;
        weights.ok_or_else(|| Fault::whole("found no column of weights; label it weight"))
    }
}

pub(in crate::formats) fn in_join(error: Fault, index: usize) -> Fault {
    error.noting(format!("in joined file {}", index + 1))
}

/// The reading with all that the tables tell, which takes the place of what its own file did.
pub(in crate::formats) fn join(mut reading: Reading, tables: &[Join]) -> Result<Reading, Fault> {
    let sides = Side::both(&reading);
    let found =
        Vec::from_iter(tables.iter().map(|table| sides.each_ref().map(|side| table.find(side))));
    let (mut warnings, mut needs_places) = (Vec::new(), false);
    for (index, (table, found)) in tables.iter().zip(&found).enumerate() {
        let told = table
            .attributes(&reading, &sides, found, &mut warnings)
            .map_err(|at| in_join(at, index))?;
        let has_roles = (0..table.fields.len()).any(|column| table.role(column).is_some());
        if !has_roles && table.places.is_none() {
            let message = "no column is labelled as costs, weights, times, restrictions or coordinates; label one so, or give its label a role";
            return Err(in_join(Fault::whole(message), index));
        }
        needs_places |=
            table.places.is_some() && (!has_roles || reading.instance.places().is_none());
        let Attributes { costs, restrictions, weights, times, .. } = told;
        if let Some(costs) = costs {
            let has_own = reading.instance.costs().iter().any(|&cost| cost != 1.0);
            warnings.extend(has_own.then_some(Warning::CostsReplaced));
            reading.instance = reading
                .instance
                .with_matrix(Matrix { costs, ..reading.instance.matrix().clone() })?;
            reading.settle_sides();
        }
        let times = times.or(reading.instance.times().map(Vec::from));
        reading.instance =
            reading.instance.with_demand(weights, times).with_more_restrictions(&restrictions);
    }
    if needs_places {
        let places = places(&reading.instance, tables, &sides, &found)?;
        reading.instance = reading.instance.with_places(Some(places));
    }
    warnings.into_iter().for_each(|warning| reading.warn(warning));
    Ok(reading)
}

/// One table must have the coordinates of every row, and another, or the same, those of every site.
fn places(
    instance: &Instance,
    tables: &[Join],
    sides: &[Side; 2],
    found: &[[Match; 2]],
) -> Result<Places, Fault> {
    if instance.places().is_some() {
        return Err(Fault::whole(
            "files of points go with distances, and this file has points of its own",
        ));
    }
    let of = |side: usize, noun: &str| {
        let located = tables
            .iter()
            .zip(found)
            .filter_map(|(table, found)| Some((table.places.as_ref()?, &found[side])));
        let best = located.rev().max_by_key(|(_, found)| (found.count(), found.column.is_some()));
        let place = |(index, name): (usize, &String)| {
            let place = best.and_then(|((places, _), found)| Some(places[found.lines[index]?]));
            place.ok_or_else(|| Fault::whole(format!("no file of points has the {noun} {name:?}")))
        };
        let all: Result<Vec<_>, _> = sides[side].names.iter().enumerate().map(place).collect();
        all.map(|all| (all, best.is_some_and(|((_, is_geographic), _)| *is_geographic)))
    };
    let ((rows, is_geographic), (columns, are_sites_geographic)) =
        (of(1, "place")?, of(0, "site")?);
    if is_geographic != are_sites_geographic {
        return Err(Fault::whole("one file has latitude and longitude, and the other x and y"));
    }
    // The distances are not straight lines, so no disc would be true.
    Ok(Places { rows, columns, radius: 0.0, radii: None, is_geographic })
}
