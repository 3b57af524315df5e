//! Points as a link holds them: one small table, with nothing that the problem does not need.

use wasm_bindgen::prelude::*;

use super::session::Session;
use crate::formats::{Format, ReadOptions, Stated, cell_for, read_stated};
use crate::{Instance, Tradeoff};

#[wasm_bindgen]
impl Session {
    /// The file's points and sites as CSV, if that reads back as the very same problem.
    #[wasm_bindgen(js_name = writePoints)]
    pub fn write_points(&self) -> Option<String> {
        let subject = &self.subject;
        let instance = subject.whole.as_ref().unwrap_or(&subject.original);
        let weight =
            if subject.weight_noun == "people" { "population" } else { subject.weight_noun };
        let text = table(instance, weight).filter(|_| !instance.has_table_of_distances())?;
        let options = ReadOptions {
            format: Some(Format::Points),
            radius: subject.scope.radius,
            ..ReadOptions::default()
        };
        let goal = instance.aim().is_partial().then(Tradeoff::goal);
        let stated = Stated { goal, ..Stated::default() };
        let again = read_stated(text.as_bytes(), None, &options, &stated, |_| {}).ok()?;
        (again.instance == *instance).then_some(text)
    }
}

/// A label, and a cell for each place and for each site. A side that has none is left blank.
struct Field<'a>(&'a str, [Vec<String>; 2]);

fn table(instance: &Instance, weight: &str) -> Option<String> {
    fn cells<T: ToString>(all: Option<&[T]>) -> Vec<String> {
        all.unwrap_or_default().iter().map(T::to_string).collect()
    }
    let (places, restrictions) = (instance.places()?, instance.restrictions());
    let names = [instance.row_names(), instance.column_names()];
    let are_apart = places.rows != places.columns || names[0] != names[1];
    let sizes = [instance.rows(), instance.columns()];
    let axis = |axis: usize| {
        [&places.rows, &places.columns]
            .map(|all| all.iter().map(|at| at[axis].to_string()).collect())
    };
    let kind = |word: &str, count| vec![word.to_string(); if are_apart { count } else { 0 }];
    let flags = |listed: &[u32]| {
        let count = if listed.is_empty() { 0 } else { instance.columns() as u32 };
        (0..count).map(|at| u8::from(listed.binary_search(&at).is_ok()).to_string()).collect()
    };
    let named = |all: Option<&[String]>| {
        all.unwrap_or_default().iter().map(|name| cell_for(name).into()).collect()
    };
    let costs = Some(instance.costs()).filter(|all| all.iter().any(|&cost| cost != 1.0));
    let [x, y] = if places.is_geographic { ["lon", "lat"] } else { ["x", "y"] };
    let mut fields = vec![
        Field("name", names.map(named)),
        Field("kind", [kind("place", sizes[0]), kind("site", sizes[1])]),
        Field(x, axis(0)),
        Field(y, axis(1)),
        Field(weight, [cells(instance.written_weights()), vec![]]),
        Field("target", [cells(instance.times()), vec![]]),
        Field("cost", [vec![], cells(costs)]),
        Field("radius", [vec![], cells(places.radii.as_deref())]),
        Field("required", [vec![], flags(&restrictions.required)]),
        Field("forbidden", [vec![], flags(&restrictions.forbidden)]),
    ];
    fields.retain(|field| field.1.iter().any(|side| !side.is_empty()));
    let line = |side: usize, index: usize| {
        let cells = fields.iter().map(|Field(_, sides)| {
            let shared = sides[1].get(index).filter(|_| !are_apart);
            sides[side].get(index).or(shared).map_or("", String::as_str)
        });
        cells.collect::<Vec<_>>().join(",")
    };
    let mut lines = vec![fields.iter().map(|field| field.0).collect::<Vec<_>>().join(",")];
    for (side, &size) in sizes.iter().enumerate().take(1 + usize::from(are_apart)) {
        lines.extend((0..size).map(|index| line(side, index)));
    }
    Some(lines.join("\n"))
}
