//! Random instances, and writers for every format that share no code with the crate's.

use coverlab::Instance;
use coverlab::formats::Format;
use proptest::prelude::*;

use crate::support::rows;

pub fn instances(least: usize) -> impl Strategy<Value = Instance> {
    let costs = prop_oneof![
        Just((1, 1, 1.0)),
        Just((0, 3, 1.0)),
        Just((1, 100, 1.0)),
        Just((0, 900, 4.0)),
        Just((1, 1_000_000_000_000_u64, 1.0)),
    ];
    (least..9, least..12, costs).prop_flat_map(|(rows, columns, (low, high, parts))| {
        let costs =
            prop::collection::vec((low..=high).prop_map(move |cost| cost as f64 / parts), columns);
        let row = prop::collection::vec(1..=columns as u32, 1..=columns);
        (costs, prop::collection::vec(row, rows))
            .prop_map(|(costs, rows)| Instance::new(costs, &rows).unwrap())
    })
}

pub fn columns(instance: &Instance) -> Vec<Vec<u32>> {
    let rows = rows(instance);
    let covered = |column| {
        (1..).zip(&rows).filter(|(_, row)| row.contains(&column)).map(|(at, _)| at).collect()
    };
    (1..=instance.columns() as u32).map(covered).collect()
}

fn words<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Style {
    Orlib,
    Rail,
    Sets,
    Table { crosses: bool, costs_last: bool, sets_down: bool },
    Mps,
}

impl Style {
    pub fn any() -> impl Strategy<Value = Self> {
        let table = any::<[bool; 3]>().prop_map(|[crosses, costs_last, sets_down]| Self::Table {
            crosses,
            costs_last,
            sets_down,
        });
        prop_oneof![1 => Just(Self::Orlib), 1 => Just(Self::Rail), 1 => Just(Self::Sets), 3 => table, 1 => Just(Self::Mps)]
    }

    pub fn format(self) -> Format {
        match self {
            Self::Orlib => Format::Orlib,
            Self::Rail => Format::Rail,
            Self::Sets => Format::Sets,
            Self::Table { .. } => Format::Table,
            Self::Mps => Format::Mps,
        }
    }

    /// The file's lines, each as its fields.
    pub fn lines(self, instance: &Instance) -> Vec<Vec<String>> {
        let mut lines = vec![words([instance.rows(), instance.columns()])];
        let counted = |list: Vec<u32>| [words([list.len()]), words(list)].concat();
        let priced = instance.costs().iter().map(|cost| words([cost])).zip(columns(instance));
        match self {
            Self::Orlib => {
                lines.push(words(instance.costs()));
                lines.extend(rows(instance).into_iter().map(counted));
            }
            Self::Rail => lines.extend(priced.map(|(cost, rows)| [cost, counted(rows)].concat())),
            Self::Sets => lines.extend(
                priced.map(|(cost, rows)| [cost, words(rows.iter().map(|row| row - 1))].concat()),
            ),
            Self::Table { crosses, costs_last, sets_down } => {
                lines = table(instance, crosses, costs_last, sets_down)
            }
            Self::Mps => lines = mps(instance),
        }
        lines
    }
}

fn table(
    instance: &Instance,
    crosses: bool,
    costs_last: bool,
    sets_down: bool,
) -> Vec<Vec<String>> {
    let numbers = 1..=instance.columns() as u32;
    let marks = if crosses { ["", "x"] } else { ["0", "1"] };
    let mut lines =
        vec![[words([""]), words(numbers.clone().map(|at| format!("Café {at}")))].concat()];
    for (number, row) in (1..).zip(rows(instance)) {
        let cells = numbers.clone().map(|column| marks[usize::from(row.contains(&column))]);
        lines.push([words([format!("Süd {number}")]), words(cells)].concat());
    }
    let place = if costs_last { lines.len() } else { 1 };
    lines.insert(place, [words(["Cost"]), words(instance.costs())].concat());
    let down = |at: usize| lines.iter().map(|line| line[at].clone()).collect();
    if sets_down { (0..=instance.columns()).map(down).collect() } else { lines }
}

fn mps(instance: &Instance) -> Vec<Vec<String>> {
    let mut text = String::from("NAME test\nROWS\n N obj\n");
    text.extend((1..=instance.rows()).map(|row| format!(" G r{row}\n")));
    text += "COLUMNS\n m 'MARKER' 'INTORG'\n";
    for ((column, cost), rows) in (1..).zip(instance.costs()).zip(columns(instance)) {
        text += &format!(" c{column} obj {cost}\n");
        text.extend(rows.iter().map(|row| format!(" c{column} r{row} 1\n")));
    }
    text += " m 'MARKER' 'INTEND'\nRHS\n";
    text.extend((1..=instance.rows()).map(|row| format!(" rhs r{row} 1\n")));
    text += "ENDATA";
    text.lines().map(|line| words(line.split(' '))).collect()
}

pub fn joined(lines: &[Vec<String>], separator: &str) -> String {
    lines.iter().map(|line| line.join(separator) + "\n").collect()
}
