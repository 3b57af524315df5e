//! What is written reads back, and stays as users have stored it.

use coverlab::formats::{
    CoverFormat, Format, HistoryRow, InstanceFormat, ReadError, ReadOptions, read_cover,
    write_cover, write_history, write_instance,
};
use coverlab::{Algorithm, Column, Instance, Recipe, Run, Settings};
use proptest::prelude::*;

use crate::common::seeded;
use crate::samples::instances;
use crate::support::{content, example, fixture, read, read_with};

const FORMATS: [(InstanceFormat, Format, &str); 4] = [
    (InstanceFormat::Orlib, Format::Orlib, "orlib"),
    (InstanceFormat::Rail, Format::Rail, "rail"),
    (InstanceFormat::Csv, Format::Table, "csv"),
    (InstanceFormat::Lp, Format::Lp, "lp"),
];

fn named() -> Instance {
    read(fixture("exports/instance.csv")).unwrap().instance
}

fn stored(name: &str) -> String {
    String::from_utf8(fixture(&format!("exports/{name}"))).unwrap()
}

/// Users keep such files. If this fails, mend the reader and leave the files alone.
#[test]
fn instances_that_the_first_release_wrote_still_open() {
    for (_, format, extension) in FORMATS {
        let reading = read(stored(&format!("instance.{extension}"))).unwrap();
        assert_eq!((reading.format, content(&reading.instance)), (format, content(&example())));
        if matches!(format, Format::Table | Format::Lp) {
            assert_eq!(
                reading.instance.column_names().unwrap()[1..4],
                ["Café 2", "=1+1", "Café 4"]
            );
        }
    }
}

#[test]
fn results_are_written_as_the_first_release_wrote_them() {
    let mut run = Run::new(&named(), &Settings::new(Algorithm::Exact)).unwrap();
    while !run.step().done {}
    for (format, name) in [
        (CoverFormat::Text, "cover.txt"),
        (CoverFormat::Csv, "cover.csv"),
        (CoverFormat::Json, "cover.json"),
    ] {
        assert_eq!(write_cover(&named(), &run.best().unwrap(), format), stored(name));
    }
    let first = HistoryRow { seconds: Some(0.0), worst: Some(f64::NAN), ..HistoryRow::default() };
    let [seconds, best, mean, worst, lower_bound] = [0.25, 5.0, 7.5, 12.0, 4.0].map(Some);
    let (diversity, evaluations) = (Some(0.125), Some(400));
    let second = HistoryRow {
        generation: 1,
        seconds,
        best,
        mean,
        worst,
        lower_bound,
        diversity,
        evaluations,
        ..HistoryRow::default()
    };
    // The columns of the first release keep their places.
    let (released, added) = (stored("history.csv"), ["diversity,evaluations", ",", "0.125,400"]);
    let lines = released.lines().zip(added).map(|(line, added)| format!("{line},{added}\n"));
    assert_eq!(write_history([first, second]), lines.collect::<String>());
}

#[test]
fn a_cover_is_written_as_a_pace_solution() {
    let cover = example().cover(&[3.into(), 8.into()]).unwrap();
    let text = write_cover(&example(), &cover, CoverFormat::Pace);
    assert_eq!((&*text, read_cover(text.as_bytes()).unwrap()), ("2\n3\n8\n", cover.columns));
}

#[test]
fn a_table_too_large_to_read_back_is_not_written() {
    let instance = Recipe::Railway { rows: 12_000, columns: 44_000, seed: 1 }.generate().unwrap();
    assert_eq!(write_instance(&instance, InstanceFormat::Csv).unwrap_err().what, "bytes of CSV");
}

fn awkward_names() -> impl Strategy<Value = String> {
    let pieces = [
        "=", "+", "-", "@", "'", "\"", ",", ";", "|", "#", "\\", "<b>", "cost", "Total", "x", "0",
        "1", "7", "é", "a b", "--", "ROWS", "min", "RHS", "Open?", "existing", "target", "&", "[",
        ">=",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 1..4)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_writer_round_trips(instance in instances(1)) {
        for (written_as, format, _) in FORMATS {
            let text = write_instance(&instance, written_as)?;
            let options = ReadOptions { format: Some(format), ..ReadOptions::default() };
            let reading = match read(&text) {
                Err(ReadError::Ambiguous(choices)) if choices.iter().any(|at| at.options == options) => read_with(&text, options),
                other => other,
            }?;
            prop_assert_eq!((&reading.instance, reading.warnings.len()), (&instance, 0), "{}", text);
        }
    }

    #[test]
    fn restrictions_are_kept_or_their_loss_is_named(instance in instances(1), states in prop::collection::vec(0..4, 12)) {
        let with = |state| (1..=instance.columns() as u32).zip(&states).filter(|at| *at.1 == state).map(|at| Column::from(at.0)).collect::<Vec<_>>();
        let restricted = instance.restricted(&with(0), &with(1)).or_else(|_| instance.restricted(&with(0), &[]))?;
        for (written_as, format, _) in FORMATS {
            let options = ReadOptions { format: Some(format), ..ReadOptions::default() };
            let text = write_instance(&restricted, written_as)?;
            let is_kept = read_with(&text, options)?.instance == restricted;
            prop_assert_eq!(is_kept, written_as.losses(&restricted).is_empty(), "{}", text);
            prop_assert!(is_kept || matches!(format, Format::Orlib | Format::Rail), "{}", text);
        }
    }

    #[test]
    fn any_cost_survives(costs in prop::collection::vec(prop_oneof![0.0..1e12, 0.0..1e-9, (0..9999).prop_map(|n| f64::from(n) / 1e3)], 5)) {
        let instance = Instance::new(costs, &[[1, 2], [3, 5], [2, 4]])?;
        for (written_as, ..) in FORMATS {
            prop_assert_eq!(&read(write_instance(&instance, written_as)?)?.instance, &instance);
        }
    }

    #[test]
    fn any_name_survives_and_no_cell_is_a_formula(names in prop::collection::vec(awkward_names(), 4)) {
        let comments: String = ["x1", "x2", "r1", "r2"].iter().zip(&names).map(|(short, name)| format!("\\ name {short} {name}\n")).collect();
        let instance = read(format!("Min\n 2 x1 + x2\nst\n r1: x1 >= 1\n r2: x1 + x2 >= 1\n{comments}End"))?.instance;
        prop_assert_eq!([instance.column_names().unwrap(), instance.row_names().unwrap()].concat(), names);
        for format in [InstanceFormat::Csv, InstanceFormat::Lp] {
            let text = write_instance(&instance, format)?;
            prop_assert_eq!(&read(&text)?.instance, &instance, "{}", text);
        }
        let text = write_instance(&instance, InstanceFormat::Csv)?;
        let outside_quotes = text.split('"').step_by(2).collect::<Vec<_>>().join("_");
        let mut cells = outside_quotes.split([',', ';', '\n']);
        prop_assert!(!cells.any(|cell| cell.starts_with(['=', '+', '-', '@'])), "{}", text);
    }
}
