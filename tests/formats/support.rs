use std::path::PathBuf;

use coverlab::Instance;
use coverlab::formats::{self, ReadError, ReadOptions, Reading};

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
    read_with(bytes, ReadOptions::default())
}

pub fn read_with(bytes: impl AsRef<[u8]>, options: ReadOptions) -> Result<Reading, ReadError> {
    formats::read(bytes.as_ref(), &options, |_| {})
}

pub fn fixture(path: &str) -> Vec<u8> {
    std::fs::read(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(path))
        .unwrap()
}

pub fn rows(instance: &Instance) -> Vec<Vec<u32>> {
    instance.row_lists().map(Iterator::collect).collect()
}

/// By trying every subset.
pub fn optimum(instance: &Instance) -> f64 {
    let masks: Vec<u32> = instance.row_lists().map(|row| row.map(|j| 1 << (j - 1)).sum()).collect();
    let cost = |subset: u32| {
        (0..).zip(instance.costs()).filter(|(j, _)| subset >> j & 1 == 1).map(|(_, c)| c).sum()
    };
    let covers = (0..1 << instance.columns()).filter(|set| masks.iter().all(|row| row & set != 0));
    covers.map(cost).fold(f64::INFINITY, f64::min)
}
