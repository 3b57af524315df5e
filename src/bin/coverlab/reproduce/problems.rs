//! The instances behind each line of the paper's tables.

use std::ops::RangeInclusive;
use std::path::Path;

use coverlab::formats::ReadOptions;
use coverlab::published::{self, PaperResult, TABLE_1, TABLE_2};
use coverlab::{Algorithm, Instance, Recipe, Run, Settings};

use crate::failure::Failure;
use crate::{input, output};

/// The largest of Table 2's files is a fifth of this, so larger ones need not be read.
const LARGEST_FILE: u64 = 2_000_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Table1,
    Table2,
    Large,
}

pub struct Case {
    pub instance: Instance,
    pub optimum: Option<f64>,
}

/// A line of a table: one instance, or for Table 1 several of one size.
pub struct Problem {
    pub part: Part,
    pub published: PaperResult,
    pub cases: Vec<Case>,
}

fn generated(name: &str, seed: u64) -> Instance {
    let preset = Recipe::presets(seed).into_iter().find(|preset| preset.name == name);
    preset.and_then(|preset| preset.recipe.generate().ok()).expect("the paper's sizes are presets")
}

fn proven_optimum(instance: &Instance) -> Option<f64> {
    let mut run = Run::new(instance, &Settings::new(Algorithm::Exact)).ok()?;
    while !run.step().done {}
    run.status().best_cost
}

pub fn table_1(seeds: RangeInclusive<u64>) -> Vec<Problem> {
    let problem = |(size, published): (u64, PaperResult)| {
        // Each size has seeds of its own, so that no two instances share their costs.
        let instances =
            seeds.clone().map(|seed| generated(&format!("table1-{size}"), 100 * seed + size));
        let cases = instances.map(|instance| Case { optimum: proven_optimum(&instance), instance });
        Problem { part: Part::Table1, published, cases: cases.collect() }
    };
    (1..).zip(TABLE_1).map(problem).collect()
}

pub fn table_2(folder: &Path) -> Result<Vec<Problem>, Failure> {
    let failure = |cause: String| Failure::BadInput(format!("{}: {cause}", folder.display()));
    let entries = folder.read_dir().map_err(|error| failure(error.to_string()))?;
    let problem = |path: &Path| {
        path.metadata().ok().filter(|file| file.is_file() && file.len() <= LARGEST_FILE)?;
        let instance = input::read(path, &ReadOptions::default()).ok()?.instance;
        let benchmark = published::recognise(&instance)?;
        let cases = vec![Case { instance, optimum: Some(benchmark.best_known) }];
        Some(Problem { part: Part::Table2, published: benchmark.paper?, cases })
    };
    let mut found: Vec<_> = entries.flatten().filter_map(|entry| problem(&entry.path())).collect();
    found.sort_by_key(|problem| problem.published.problem);
    found.dedup_by_key(|problem| problem.published.problem);
    let in_the_paper = TABLE_2.iter().filter(|row| row.exact.is_some()).count();
    match found.len() {
        0 => return Err(failure("none of OR-Library's files scpa1 to scpd5 is here".into())),
        count if count < in_the_paper => {
            output::warn(format!("found {count} of Table 2's {in_the_paper} files"));
        }
        _ => {}
    }
    Ok(found)
}

pub fn large() -> Vec<Problem> {
    let problem = |published: PaperResult| {
        let instance = generated(&format!("table2-{}", published.problem.to_lowercase()), 1);
        Problem { part: Part::Large, published, cases: vec![Case { instance, optimum: None }] }
    };
    TABLE_2.into_iter().filter(|row| row.exact.is_none()).map(problem).collect()
}
