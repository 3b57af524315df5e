//! Refusals come before memory is set aside. The allocator counts for the whole process, so this
//! file holds one test.

use coverlab::formats::{MAX_BYTES, MAX_UNPACKED_BYTES, ReadOptions, Stated, read, read_stated};
use coverlab::limits::{MAX_COLUMNS, MAX_ONES, MAX_ROWS};
use coverlab::{Instance, Recipe, Run, Settings};
use flate2::{Compression, read::GzEncoder};
use std::io::{self, Read};

#[global_allocator]
static MEMORY: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

#[track_caller]
fn assert_refused_cheaply<T, E: ToString>(gist: &str, attempt: impl FnOnce() -> Result<T, E>) {
    MEMORY.reset_peak_usage();
    let before = MEMORY.current_usage();
    let message = attempt().err().map(|error| error.to_string()).unwrap_or_default();
    let taken = MEMORY.peak_usage() - before;
    assert!(message.contains(gist) && taken < 4_000_000, "{gist}: {message}, {taken} bytes");
}

#[test]
fn a_refusal_takes_next_to_no_memory() {
    let mut megabyte = Vec::new();
    GzEncoder::new(io::repeat(b' ').take(1_000_000), Compression::fast())
        .read_to_end(&mut megabyte)
        .unwrap();
    for (gist, bytes) in [
        ("bytes is past", vec![0; MAX_BYTES as usize + 1]),
        ("unpacked bytes is past", megabyte.repeat(MAX_UNPACKED_BYTES as usize / 1_000_000 + 1)),
        ("rows is past", format!("{} 2\n5 7\n2 1 2\n", MAX_ROWS + 1).into()),
        ("columns is past", format!("2 {}\n5 7\n2 1 2\n", MAX_COLUMNS + 1).into()),
        ("the file ends after", format!("{MAX_ROWS} {MAX_COLUMNS}\n5 7\n").into()),
        ("a cost past the limit", "1 2\n1e13 1\n2 1 2\n".into()),
        ("rows is past", format!("p hs 2 {}\n1 2\n", MAX_ROWS + 1).into()),
        ("rows is past", format!("p ds {} 1\n1 2\n", MAX_ROWS + 1).into()),
        ("ones is past", format!("p ds 5 {MAX_ONES}\n1 2\n").into()),
        ("columns is past", format!("p edge {} 1\ne 1 2\n", MAX_COLUMNS + 1).into()),
        ("the file ends after", format!("p hs {MAX_COLUMNS} {MAX_ROWS}\n1 2\n").into()),
        ("rows is past", format!("elements {}\nsets 2\n1 2\n2 3\n", MAX_ROWS + 1).into()),
        (
            "ones is past",
            format!("%%MatrixMarket matrix coordinate\n9 9 {}\n", MAX_ONES + 1).into(),
        ),
        ("rows is past", "U = {1, ..., 9000000000}\nA = {1}\nB = {2}".into()),
        ("rows is past", "U = set(range(9000000000))\nA = {1}\nB = {2}".into()),
        ("levels of brackets is past", "[".repeat(500_000).into()),
        ("levels of brackets is past", r#"{"a":"#.repeat(100_000).into()),
    ] {
        assert_refused_cheaply(gist, || read(&bytes, &ReadOptions::default(), |_| {}));
    }
    for (gist, layout, text) in [
        ("rows is past", "columns rows; row: items", format!("2 {}\n1 2\n", MAX_ROWS + 1)),
        ("columns is past", "columns; costs; matrix", format!("{}\n1 2\n", MAX_COLUMNS + 1)),
        ("rows is past", "rows; point: x y", format!("{}\n1 2\n", MAX_ROWS + 1)),
        ("ones is past", "vertices edges; edge: from to", format!("5 {MAX_ONES}\n1 2\n")),
        ("the file ends after", "rows columns; matrix", format!("{MAX_ROWS} {MAX_COLUMNS}\n0 1\n")),
        ("the file ends after", "vertices; vertex: items", format!("{MAX_COLUMNS}\n2\n1\n")),
        ("the file ends before", "row: size items", format!("{} 1 2\n", u32::MAX)),
    ] {
        let mut stated = Stated::default();
        stated.layout = Some(layout.into());
        assert_refused_cheaply(gist, || {
            read_stated(text.as_bytes(), None, &ReadOptions::default(), &stated, |_| {})
        });
    }
    let points: String = (0..11_000).map(|at| format!("\n{},{}", at % 80, at / 80)).collect();
    let reach_all = ReadOptions { radius: Some(300.0), ..ReadOptions::default() };
    assert_refused_cheaply("ones is past", || {
        read(format!("x,y{points}").as_bytes(), &reach_all, |_| {})
    });
    for (gist, recipe) in [
        (
            "ones is past",
            Recipe::BalasHo { rows: MAX_ROWS, columns: MAX_COLUMNS, density: 0.5, seed: 1 },
        ),
        ("columns is past", Recipe::Railway { rows: 10, columns: u64::MAX, seed: 1 }),
        ("rows is past", Recipe::Steiner { points: 6_000_000_003 }),
        ("dimension must be", Recipe::Hypercube { dimension: 64 }),
        ("stations must be", Recipe::Town { districts: 5, stations: 1 << 40, reach: 0.2, seed: 1 }),
    ] {
        assert_refused_cheaply(gist, || recipe.generate());
    }
    let wide = Instance::new(vec![1.0; 300_000], &[[1]]).unwrap();
    let crowd = Settings::from_pairs([("population", "2000")]).unwrap();
    assert_refused_cheaply("(population × columns) is past", || Run::new(&wide, &crowd));
}
