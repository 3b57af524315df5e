//! A cover as a planner wants it: who serves each row, the map, and what each cost buys.

use serde_json::{Value, json};

use super::put;
use super::results::mark_as_utf8;
use crate::formats::labels::cell_for;
use crate::{Column, Cover, Instance, Point};

fn served(instance: &Instance, cover: &Cover) -> Vec<Vec<u32>> {
    let columns: Vec<_> = cover.columns.iter().copied().map(Column::from).collect();
    instance.coverage(&columns).expect("a cover has the instance's columns")
}

/// For a row or column that is counted from 1.
fn name(names: Option<&[String]>, number: u32) -> Option<&str> {
    names.map(|all| &*all[number as usize - 1])
}

fn weight(instance: &Instance, row: u32) -> Option<f64> {
    Some(instance.written_weights().map_or(1.0, |all| all[row as usize - 1]))
        .filter(|&at| at >= 0.0)
}

/// Two cells: the columns' numbers, and their names.
fn listed(instance: &Instance, columns: &[u32]) -> String {
    let numbers: Vec<_> = columns.iter().map(u32::to_string).collect();
    let names: Vec<_> =
        columns.iter().filter_map(|&at| name(instance.column_names(), at)).collect();
    format!("{},{}", numbers.join(" "), text_cell(&names.join("; ")))
}

fn text_cell(text: &str) -> String {
    if text.is_empty() { String::new() } else { cell_for(text).into() }
}

/// Writes a line of CSV for each row, with the cover's columns that cover it, nearest first.
///
/// # Panics
/// If the cover has a column that the instance has not.
pub fn write_assignments(instance: &Instance, cover: &Cover) -> String {
    let mut written = String::from("row,name,weight,times_covered,columns,served_by,distance\n");
    let shown = |figure: Option<f64>| figure.map(|at| at.to_string()).unwrap_or_default();
    for (row, columns) in (1..).zip(served(instance, cover)) {
        let own = text_cell(name(instance.row_names(), row).unwrap_or_default());
        let distance = shown(columns.first().and_then(|&nearest| instance.distance(row, nearest)));
        let (weight, times) = (shown(weight(instance, row)), columns.len());
        put!(
            &mut written,
            "{row},{own},{weight},{times},{},{distance}\n",
            listed(instance, &columns)
        );
    }
    mark_as_utf8(&mut written);
    written
}

/// Writes a line of CSV for each point of a [`Tradeoff`](crate::Tradeoff) of this instance.
pub fn write_curve(instance: &Instance, points: &[Point]) -> String {
    let (mut written, total) =
        (String::from("cost,covered,share,optimal,columns,names\n"), instance.total_weight());
    for Point { cost, covered, columns, optimal } in points {
        let share = if total > 0.0 { (1e6 * covered / total).floor() / 1e6 } else { 1.0 };
        put!(&mut written, "{cost},{covered},{share},{optimal},{}\n", listed(instance, columns));
    }
    mark_as_utf8(&mut written);
    written
}

/// Writes the chosen sites and all places as GeoJSON. None unless they have a latitude and longitude.
///
/// # Panics
/// If the cover has a column that the instance has not.
pub fn write_geojson(instance: &Instance, cover: &Cover) -> Option<String> {
    let places = instance.places().filter(|places| places.is_geographic)?;
    let feature = |[lon, lat]: [f64; 2], properties: Value| {
        let lon = if lon.abs() > 180.0 { (lon + 180.0).rem_euclid(360.0) - 180.0 } else { lon };
        json!({ "type": "Feature", "geometry": { "type": "Point", "coordinates": [lon, lat] }, "properties": properties })
    };
    let label = |names, number: u32| name(names, number).map_or(number.to_string(), String::from);
    let site = |&column: &u32| {
        let (name, index) = (label(instance.column_names(), column), column as usize - 1);
        feature(
            places.columns[index],
            json!({ "kind": "site", "number": column, "name": name, "cost": instance.costs()[index] }),
        )
    };
    let place = |(row, columns): (u32, Vec<u32>)| {
        let nearest = columns.first().copied();
        let properties = json!({
            "kind": "place",
            "number": row,
            "name": label(instance.row_names(), row),
            "weight": weight(instance, row),
            "times_covered": columns.len(),
            "served_by": nearest.map(|column| label(instance.column_names(), column)),
            "distance": nearest.and_then(|column| instance.distance(row, column)),
        });
        feature(places.rows[row as usize - 1], properties)
    };
    let features =
        cover.columns.iter().map(site).chain((1..).zip(served(instance, cover)).map(place));
    let lines: Vec<_> = features.map(|feature| feature.to_string()).collect();
    Some(format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", lines.join(",\n")))
}
