//! Coordinates for a table of distances, from files of its points. Names join the two.

use std::collections::HashMap;

use super::model::Table;
use super::reader::read_points;
use super::shape::Shape;
use super::source::{Cells, Source};
use crate::formats::number::Number;
use crate::formats::progress::Progress;
use crate::formats::records::SAMPLE_CELLS;
use crate::formats::{Format, ReadError, ReadOptions, Reading, Roles, text, unpack};
use crate::problem::Places;

/// One way to name a file's points, such as one of its columns.
struct Gazetteer {
    places: HashMap<String, [f64; 2]>,
    is_geographic: bool,
}

impl Reading {
    /// The same reading of distances, with coordinates from these files of points. Some column of one
    /// must have the name of every row, and another, or the same, that of every site.
    pub fn with_points(mut self, files: &[&[u8]]) -> Result<Self, ReadError> {
        let mut all = Vec::new();
        for (number, file) in (1..).zip(files) {
            all.extend(
                gazetteers(file)
                    .map_err(|error| error.noting(format!("in file {number} of the points")))?,
            );
        }
        let find = |names: Option<&[String]>, count: usize, noun: &str| {
            let numbers = || (1..=count).map(|number| number.to_string()).collect();
            let names: Vec<_> = names.map_or_else(numbers, Vec::from);
            let known = |at: &Gazetteer| {
                names.iter().filter(|name| at.places.contains_key(&key(name))).count()
            };
            let best = all.iter().rev().max_by_key(|at| known(at));
            let place = |name: &String| {
                let place = best.and_then(|best| best.places.get(&key(name)).copied());
                place.ok_or_else(|| {
                    ReadError::whole(format!("no file of points has the {noun} {name:?}"))
                })
            };
            names
                .iter()
                .map(place)
                .collect::<Result<Vec<_>, _>>()
                .map(|places| (places, best.is_some_and(|at| at.is_geographic)))
        };
        let instance = &self.instance;
        if instance.places().is_some() {
            return Err(ReadError::whole(
                "files of points go with distances, and this file has points of its own",
            ));
        }
        let (rows, is_geographic) = find(instance.row_names(), instance.rows(), "place")?;
        let (columns, are_sites_geographic) =
            find(instance.column_names(), instance.columns(), "site")?;
        if is_geographic != are_sites_geographic {
            return Err(ReadError::whole(
                "one file has latitude and longitude, and the other x and y",
            ));
        }
        // The distances are not straight lines, so no disc would be true.
        self.instance = self.instance.with_places(Some(Places {
            rows,
            columns,
            radius: 0.0,
            radii: None,
            is_geographic,
        }));
        Ok(self)
    }
}

/// A spreadsheet turns the name 060750101.00 into 60750101.
fn key(name: &str) -> String {
    Number::parse(name).map_or_else(|| name.into(), |number| number.plainly().to_string())
}

fn gazetteers(file: &[u8]) -> Result<Vec<Gazetteer>, ReadError> {
    let (options, mut silent) = (ReadOptions::default(), |_| {});
    let mut progress = Progress::new(&mut silent);
    let text = unpack::text_of(file, None, &mut progress)?;
    let roles = Roles::new();
    let source = Source::new(Cells::Text(text::trimmed(&text)), &roles, &options);
    let points = read_points(Format::Points, source, false, &mut progress)?;
    let mut namings = Vec::from_iter(points.names.clone());
    if let Some(table) =
        Table::new(source, Shape::of(Format::Points)).filter(|_| points.format.is_none())
    {
        let records: Vec<_> =
            table.all_lines().filter(|at| points.lines.binary_search(&at.line).is_ok()).collect();
        namings.extend(
            (0..table.right.min(SAMPLE_CELLS))
                .map(|column| records.iter().map(|at| at.cell(column).into()).collect()),
        );
    }
    namings.push((1..=points.places.len()).map(|number| number.to_string()).collect::<Vec<_>>());
    let gazetteer = |names: Vec<String>| Gazetteer {
        places: names.iter().map(|name| key(name)).zip(points.places.iter().copied()).collect(),
        is_geographic: points.is_geographic,
    };
    let count = points.places.len();
    Ok(namings.into_iter().map(gazetteer).filter(|at| at.places.len() == count).collect())
}
