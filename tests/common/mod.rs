//! What the test programs share.

#![allow(dead_code)]

use std::path::{PathBuf, absolute};
use std::{env, fs};

use coverlab::Instance;
use proptest::test_runner::{Config, RngSeed};

/// The least cost of a cover, by trying every subset.
pub fn optimum(instance: &Instance) -> f64 {
    let masks: Vec<u32> = instance.row_lists().map(|row| row.map(|j| 1 << (j - 1)).sum()).collect();
    let cost = |subset: u32| {
        (0..).zip(instance.costs()).filter(|(j, _)| subset >> j & 1 == 1).map(|(_, c)| c).sum()
    };
    let covers = (0..1 << instance.columns()).filter(|set| masks.iter().all(|row| row & set != 0));
    covers.map(cost).fold(f64::INFINITY, f64::min)
}

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another search of it.
pub fn seeded(cases: u32) -> Config {
    let usual = Config::default();
    let is_given = |name| env::var_os(name).is_some();
    Config {
        cases: if is_given("PROPTEST_CASES") { usual.cases } else { cases },
        rng_seed: if is_given("PROPTEST_RNG_SEED") { usual.rng_seed } else { RngSeed::Fixed(1) },
        failure_persistence: None,
        ..usual
    }
}

/// The folder of public benchmark files. Without it a test is skipped, unless `COVERLAB_NO_SKIPS` is set.
pub fn public_files() -> Option<PathBuf> {
    let folder = env::var_os("COVERLAB_INSTANCES").unwrap_or("../shared/instances".into());
    let folder = absolute(folder).unwrap();
    if fs::exists(folder.join("best-known.csv")).unwrap_or(false) {
        return Some(folder);
    }
    assert!(
        env::var_os("COVERLAB_NO_SKIPS").is_none(),
        "no public files in {folder:?}: set COVERLAB_INSTANCES"
    );
    // The test harness hides what `eprintln!` prints.
    let message = format!("skipped: no public files in {}\n", folder.display());
    std::io::Write::write_all(&mut std::io::stderr(), message.as_bytes()).unwrap();
    None
}
