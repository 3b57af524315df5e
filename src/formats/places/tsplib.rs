//! `tsplib`: the points of a TSPLIB file, with their demands. Distances are not rounded.

use super::points::{Points, coordinate};
use crate::formats::attributes::Cells;
use crate::formats::elements::Vocabulary;
use crate::formats::number::Decimals;
use crate::formats::progress::Progress;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, ReadOptions, Role, text};
use crate::problem::limits::{MAX_SIDE, check};

const POINTS: &str = "NODE_COORD_SECTION";
/// The sections that only a tour needs.
const FOR_TOURS: [&str; 4] =
    ["DEPOT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION", "TOUR_SECTION"];

fn key_and_value(line: &str) -> (&str, &str) {
    let (key, value) = line.split_once(|at| at == ':' || text::is_blank(at)).unwrap_or((line, ""));
    (key, value.trim_start_matches(|at| at == ':' || text::is_blank(at)))
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    text::content_lines(text).take(100).any(|(_, line)| key_and_value(line) == (POINTS, ""))
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Points, Fault> {
    let mut points = Points { format: Some(Format::Tsplib), ..Points::default() };
    let (mut nodes, mut demands) = (Vocabulary::default(), Cells::new(options, false));
    let (mut section, mut metric, mut dimension) = ("", "", None);
    let decimals = Decimals::without_thousands(
        text::lines(text)
            .map(|at| at.1)
            .filter(|line| line.trim_start().starts_with(char::is_numeric)),
    );
    for (line, content) in text::content_lines(text) {
        progress.reach(text::offset(text, content));
        let words: Vec<_> = content.split_whitespace().take(4).collect();
        match (key_and_value(content), section, &words[..]) {
            (("EOF", _), ..) => break,
            ((key, _), ..) if key.ends_with("_SECTION") => {
                section = key;
                if ![POINTS, "DEMAND_SECTION"].contains(&key) && !FOR_TOURS.contains(&key) {
                    points.warnings.push(Warning::TextLeftOut(line, key.into()));
                }
            }
            (("DIMENSION", size), ..) => dimension = Some((line, size)),
            (("EDGE_WEIGHT_TYPE", kind), "", _) => {
                metric = kind;
                points.is_geographic = matches!(kind, "GEO" | "GEOM");
                if !points.is_geographic
                    && !matches!(kind, "EUC_2D" | "CEIL_2D" | "EXACT_2D" | "ATT")
                {
                    return Err(Fault::unexpected(line, kind, "EUC_2D, CEIL_2D, ATT, GEO or GEOM"));
                }
                points.warnings.extend((kind == "ATT").then_some(Warning::PlainDistances));
            }
            (_, POINTS, &[node, first, second]) => {
                if (nodes.id(node.into())? as usize) < points.places.len() {
                    return Err(Fault::unexpected(line, node, "a node that has no place yet"));
                }
                let value = |role, cell| coordinate(role, cell, line, decimals);
                let degrees = |role, cell| {
                    value(role, cell).map(|at| if metric == "GEO" { from_minutes(at) } else { at })
                };
                points.places.push(match points.is_geographic {
                    true => [degrees(Role::Lon, second)?, degrees(Role::Lat, first)?],
                    false => [value(Role::X, first)?, value(Role::Y, second)?],
                });
                points.lines.push(line);
                check("points", nodes.len() as u64, MAX_SIDE)?;
            }
            (_, POINTS, _) => {
                return Err(Fault::unexpected(line, content, "a node and its two coordinates"));
            }
            (_, "DEMAND_SECTION", _) => {
                let node = nodes.find(words[0]).filter(|_| words.len() == 2);
                let node =
                    node.ok_or_else(|| Fault::unexpected(line, content, "a node and its demand"))?;
                demands.note(Role::Weight, section, node as usize, line, words[1].into())?;
            }
            _ => {}
        }
    }
    let count = points.places.len();
    if count == 0 {
        return Err(text::expected_at_start(text, "TSPLIB's points, under NODE_COORD_SECTION"));
    }
    if let Some((line, size)) = dimension.filter(|(_, size)| size.parse() != Ok(count)) {
        return Err(Fault::unexpected(line, size, format!("{count}, the number of nodes")));
    }
    let attributes = demands.finish(count, count)?;
    Ok(Points { names: nodes.names(), attributes, ..points })
}

/// GEO writes 38° 24′ as 38.24.
fn from_minutes(value: f64) -> f64 {
    value.trunc() + value.fract() * 100.0 / 60.0
}
