//! Changes an algorithm's parameters one at a time, starting from the given settings.

use std::time::Duration;

use coverlab::Algorithm;

use super::problems::{self, Problem};
use super::tables::{csv_table, markdown_table, shown, words};
use super::trial::{Bench, Tally};
use crate::failure::Failure;
use crate::settings::GivenSettings;
use crate::stop;

/// The settings that change together, and the values to try.
type Change = (&'static [&'static str], &'static [&'static str]);

const PAPER_CHANGES: &[Change] = &[
    (&["population"], &["25", "50", "100", "200", "400", "800"]),
    (
        &["reproduction", "crossover", "mutation"],
        &[
            "0 0.9 0.1",
            "0.1 0.3 0.6",
            "0.1 0.6 0.3",
            "0.1 0.8 0.1",
            "0.3 0.4 0.3",
            "0.3 0.6 0.1",
            "0.6 0.3 0.1",
        ],
    ),
    (&["penalty"], &["10", "30", "100", "auto"]),
    (&["patience"], &["10", "100", "300", "1000", "5000"]),
    (&["density"], &["0.1", "0.25", "0.5", "0.75"]),
    (&["onePoint"], &["on"]),
];

const TEXTBOOK_CHANGES: &[Change] = &[
    (&["population"], &["25", "50", "100", "200"]),
    (&["selection"], &["roulette", "rank"]),
    (&["tournamentSize"], &["2", "3", "5", "10"]),
    (&["recombination"], &["onePoint", "twoPoint", "uniform"]),
    (&["crossoverRate"], &["0", "0.6", "0.9", "1"]),
    (&["mutationRate"], &["0", "0.001", "0.01", "0.05", "auto"]),
    (&["replacement"], &["steadyState", "plus"]),
    (&["elites"], &["0", "1", "2", "10"]),
    (&["penaltyRule"], &["flat", "perRow"]),
    (&["patience"], &["100", "300", "1000"]),
];

/// Table 1's experiment uses seeds up to this one, and the defaults must not be fitted to those.
const LAST_TEST_SEED: u64 = 1_000;

pub fn run(
    given: &GivenSettings,
    per_size: u64,
    files: &[Problem],
    time_limit: Duration,
    as_csv: bool,
) -> Result<String, Failure> {
    let start = given.checked()?;
    let mut variants = vec![("none".to_owned(), String::new(), start.clone())];
    let algorithm = start.algorithm();
    let changes = match algorithm {
        Algorithm::Paper => PAPER_CHANGES,
        Algorithm::Textbook => TEXTBOOK_CHANGES,
        _ => {
            return Err(Failure::bad_input(format!(
                "the sweep is of paper or textbook, not of {algorithm}"
            )));
        }
    };
    for (names, tries) in changes {
        for values in *tries {
            let pairs = names.iter().zip(values.split(' '));
            let settings =
                pairs.fold(given.clone(), |all, (name, value)| all.with(name, value)).checked()?;
            if settings != start {
                variants.push((names.join(" / "), values.replace(' ', " / "), settings));
            }
        }
    }
    let small = problems::table_1(LAST_TEST_SEED + 1..=LAST_TEST_SEED + per_size);
    let first_files = files.iter().filter(|file| file.published.problem.ends_with(".1"));
    let sets: [Vec<_>; 2] = [small.iter().collect(), first_files.collect()];
    let runs_each: usize = sets.iter().flatten().map(|problem| problem.cases.len()).sum();
    let bench = Bench::new(variants.len() * runs_each, time_limit);

    let mut rows = vec![words(
        "change,to,small: optimal,small: covers,small: % above,small: generations,\
         files: covers,files: % above,files: generations,files: seconds,cut off",
    )];
    for (name, values, settings) in variants {
        let measure = |set: &[&Problem]| {
            set.iter().map(|at| bench.measure(at, &settings)).sum::<Result<Tally, _>>()
        };
        let (small, files) = (measure(&sets[0])?, measure(&sets[1])?);
        if stop::is_interrupted() {
            break;
        }
        rows.push(vec![
            name,
            values,
            small.optimal.to_string(),
            small.covers.to_string(),
            shown(small.excess(), 1),
            shown(Some(small.generations()), 0),
            files.covers.to_string(),
            shown(files.excess(), 0),
            shown(Some(files.generations()), 0),
            shown(Some(files.seconds()), 2),
            (small.cut_off + files.cut_off).to_string(),
        ]);
    }
    if as_csv {
        return Ok(csv_table(&rows));
    }
    let (small, files) = (small.len() as u64 * per_size, sets[1].len());
    Ok(format!(
        "## Sweep\n\n`{algorithm}` on {small} small problems of Table 1's sizes, and on {files} of the files \
         A.1, B.1, C.1 and D.1. Percentages are above the optimum, and like generations and seconds \
         they are means.\n\n{}",
        markdown_table(&rows)
    ))
}
