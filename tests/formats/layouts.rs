//! Any instance, written in any layout and saved in any way, reads back or is offered.

use coverlab::Instance;
use coverlab::formats::ReadOptions;
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::seeded;
use crate::quirks::encoded;
use crate::samples::{columns, instances};
use crate::support::{gzip, offered, rows};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Layout {
    /// The header, and what each line starts with: `n`ame, `#` number, `c`ost, `s`ize.
    Lines(&'static str, &'static str),
    LinesAsRows,
    Unicost,
    Braces,
    Json,
    Python,
    Pairs,
    HittingSet,
    Distances,
    Trips,
}

pub fn layouts() -> impl Strategy<Value = Layout> {
    use Layout::*;
    let headers = select(&["", "$m $n", "$n $m", "$m\n$n", "$n", "rows $m\ncolumns $n"][..]);
    let starts = select(&["", "n", "#", "c", "s", "nc", "#c", "cs", "ncs"][..]);
    let others = [LinesAsRows, Unicost, Braces, Json, Python, Pairs, HittingSet, Distances, Trips];
    prop_oneof![
        (headers, starts).prop_map(|(header, start)| Lines(header, start)),
        select(others.to_vec())
    ]
}

/// Most layouts cannot show a set that is empty.
pub fn without_empty_sets(instance: Instance) -> Instance {
    let mut all = rows(&instance);
    let count = all.len();
    for (column, set) in columns(&instance).iter().enumerate() {
        all[column % count].extend(set.is_empty().then_some(column as u32 + 1));
    }
    Instance::new(instance.costs().into(), &all).unwrap()
}

impl Layout {
    fn has_costs(self) -> bool {
        matches!(self, Self::Braces | Self::Json)
            || matches!(self, Self::Lines(_, start) if start.contains('c'))
    }

    pub fn options(self) -> ReadOptions {
        let radius = matches!(self, Self::Distances | Self::Trips).then_some(10.0);
        ReadOptions { radius, ..ReadOptions::default() }
    }

    pub fn written(self, instance: &Instance, separator: &str) -> String {
        let (m, n) = (instance.rows(), instance.columns());
        let join =
            |list: &[u32], by: &str| list.iter().map(u32::to_string).collect::<Vec<_>>().join(by);
        let (by_row, sets) = (rows(instance), columns(instance));
        let sets =
            || (1..).zip(instance.costs()).zip(&sets).map(|((at, cost), set)| (at, cost, set));
        let distance = |row: usize, column: u32| {
            (if by_row[row].contains(&column) { 2 } else { 11 }) + (row as u32 + 2 * column) % 9
        };
        let lines: Vec<String> = match self {
            Self::Lines(header, start) => {
                let line = |(at, cost, set): (u32, &f64, &Vec<u32>)| {
                    let field = |letter| match letter {
                        'n' => format!("Café{at}{separator}"),
                        '#' => format!("{at}{separator}"),
                        'c' => format!("{cost}{separator}"),
                        _ => format!("{}{separator}", set.len()),
                    };
                    start.chars().map(field).collect::<String>() + &join(set, separator)
                };
                let header = header
                    .replace("$m", &m.to_string())
                    .replace("$n", &n.to_string())
                    .replace(' ', separator);
                header.lines().map(String::from).chain(sets().map(line)).collect()
            }
            Self::LinesAsRows => by_row.iter().map(|row| join(row, separator)).collect(),
            Self::Unicost => [format!("{m}{separator}{n}")]
                .into_iter()
                .chain(by_row.iter().map(|row| format!("{}\n{}", row.len(), join(row, separator))))
                .collect(),
            Self::HittingSet => [format!("p hs {n} {m}").replace(' ', separator)]
                .into_iter()
                .chain(by_row.iter().map(|row| join(row, separator)))
                .collect(),
            Self::Braces => sets()
                .map(|(at, cost, set)| {
                    format!("Café{at} = {{{}}}, cost {cost}", join(set, separator))
                })
                .collect(),
            Self::Json => {
                let set = |(at, cost, set): (u32, &f64, &Vec<u32>)| {
                    format!(
                        r#"{{"name": "Café{at}", "cost": {cost}, "elements": [{}]}}"#,
                        join(set, ", ")
                    )
                };
                vec![format!("[{}]", sets().map(set).collect::<Vec<_>>().join(",\n"))]
            }
            Self::Python => vec![format!(
                "sets = [{}]",
                sets()
                    .map(|(.., set)| format!("{{{}}}", join(set, ", ")))
                    .collect::<Vec<_>>()
                    .join(", ")
            )],
            Self::Pairs => [format!("set{separator}element")]
                .into_iter()
                .chain(sets().flat_map(|(at, _, set)| {
                    set.iter().map(move |row| format!("Café{at}{separator}{row}"))
                }))
                .collect(),
            Self::Distances => {
                let header = (1..=n).map(|at| format!("{separator}Café{at}")).collect::<String>();
                let line = |row| {
                    format!(
                        "Süd{row}{}",
                        (1..=n as u32)
                            .map(|at| format!("{separator}{}", distance(row, at)))
                            .collect::<String>()
                    )
                };
                [format!("From{header}")].into_iter().chain((0..m).map(line)).collect()
            }
            Self::Trips => {
                let trips = (1..=n as u32).flat_map(|at| {
                    (0..m).map(move |row| format!("Süd{row} {} Café{at}", distance(row, at)))
                });
                ["to distance from".into()]
                    .into_iter()
                    .chain(trips)
                    .map(|line| line.replace(' ', separator))
                    .collect()
            }
        };
        lines.join("\n") + "\n"
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_layout_gives_its_instance_or_offers_it(
        instance in instances(4).prop_map(without_empty_sets),
        layout in layouts(),
        separator in select(&[" ", "\t", ",", ", ", ";"][..]),
        line_end in select(&["\n", "\r\n", "\r"][..]),
        encoding in select(&["utf8", "bom", "utf16le", "latin"][..]),
        opening in select(&["", "Exercise 2\n", "# 6 rows, 8 columns\n\n"][..]),
        is_packed: bool,
    ) {
        let text = opening.to_owned() + &layout.written(&instance, separator);
        let bytes = encoded(&text.replace('\n', line_end), encoding);
        let expected = if layout.has_costs() { instance } else { instance.with_unit_costs() };
        let readings = offered(if is_packed { gzip(bytes) } else { bytes }, layout.options());
        let found = readings.iter().find(|at| rows(&at.instance) == rows(&expected) && at.instance.costs() == expected.costs());
        prop_assert!(found.is_some(), "{}", text);
        let names = found.and_then(|reading| reading.instance.column_names());
        prop_assert_eq!(names.is_some_and(|names| names[1] == "Café2"), text.contains("Café"), "{}", text);
    }
}
