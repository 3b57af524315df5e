use std::path::PathBuf;

use coverlab::Instance;
use coverlab::formats::{self, ReadError, ReadOptions, Reading};
use serde_json::Value;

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

/// The instance that every file in `fixtures/inputs` holds.
pub fn example() -> Instance {
    read(fixture("inputs/orlib.txt")).unwrap().instance
}

/// The costs and the matrix, without names.
pub fn content(instance: &Instance) -> (Vec<f64>, Vec<Vec<u32>>) {
    (instance.costs().to_vec(), rows(instance))
}

#[track_caller]
pub fn assert_refused(bytes: impl AsRef<[u8]>, gist: &str) {
    let shown = String::from_utf8_lossy(&bytes.as_ref()[..bytes.as_ref().len().min(400)]);
    let message = read(&bytes).expect_err(&shown).to_string();
    assert!(message.contains(gist), "{shown}\n{message}");
}

pub fn with_radius(radius: f64) -> ReadOptions {
    ReadOptions { radius: Some(radius), ..ReadOptions::default() }
}

/// The reading that is taken, if one is, and every other that is offered.
pub fn offered(bytes: impl AsRef<[u8]>, options: ReadOptions) -> Vec<Reading> {
    let taken = read_with(&bytes, options);
    let choices = taken.as_ref().map_or_else(ReadError::choices, |reading| &reading.alternatives);
    // A choice may lead to a question of its own, but never to a fault.
    let follow = |choice: &formats::Choice| match read_with(&bytes, choice.options) {
        Err(error) if error.choices().is_empty() => panic!("{choice:?}: {error}"),
        outcome => outcome.ok(),
    };
    let others: Vec<_> = choices.iter().filter_map(follow).collect();
    taken.into_iter().chain(others).collect()
}

/// The sets by name, as `A 4: x y / B 1: y`. A cost of 1 is left out, and + and - mark restrictions.
pub fn in_words(instance: &Instance) -> String {
    let name = |names: Option<&[String]>, at: usize| {
        names.map_or((at + 1).to_string(), |all| all[at].clone())
    };
    let rows = rows(instance);
    let set = |(index, &cost): (usize, &f64)| {
        let column = index as u32 + 1;
        let covered = (0..rows.len()).filter(|&row| rows[row].contains(&column));
        let mut elements: Vec<_> =
            covered.map(|row| format!(" {}", name(instance.row_names(), row))).collect();
        elements.sort();
        let required = if instance.required().any(|at| at == column) { "+" } else { "" };
        let forbidden = if instance.forbidden().any(|at| at == column) { "-" } else { "" };
        let cost = if cost == 1.0 { String::new() } else { format!(" {cost}") };
        format!(
            "{required}{forbidden}{}{cost}:{}",
            name(instance.column_names(), index),
            elements.concat()
        )
    };
    instance.costs().iter().enumerate().map(set).collect::<Vec<_>>().join(" / ")
}

/// Each text, with ` / ` for its line breaks, must give the sets in words, or an error with the gist.
#[track_caller]
pub fn assert_all(options: ReadOptions, cases: &[(&str, &str)]) {
    let fault = |&(text, expected): &(&str, &str)| {
        let found = read_with(text.replace(" / ", "\n"), options);
        let is_right = match &found {
            Ok(reading) => in_words(&reading.instance) == expected,
            Err(error) => {
                expected.strip_prefix("error: ").is_some_and(|at| error.to_string().contains(at))
            }
        };
        let found = found.map(|at| format!("{} as {}", in_words(&at.instance), at.format));
        let found = found.unwrap_or_else(|error| error.to_string().lines().take(1).collect());
        (!is_right).then(|| format!("\n{text}\n   gave {found}\n   not  {expected}"))
    };
    let faults: String = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults}");
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

/// Reads with the options of JavaScript, which are those of `ReadOptions` and `Stated` in one object.
pub fn read_json(bytes: impl AsRef<[u8]>, mut all: Value) -> Result<Reading, ReadError> {
    let mut stated: formats::Stated = serde_json::from_value(all.clone()).unwrap();
    let texts = all["join"].as_array().into_iter().flatten().filter_map(Value::as_str);
    stated.join = texts.map(Vec::from).collect();
    all.as_object_mut()
        .unwrap()
        .retain(|name, _| !["layout", "graph", "roles", "coversIf", "join"].contains(&&**name));
    let options = serde_json::from_value(all).unwrap();
    formats::read_stated(bytes.as_ref(), None, &options, &stated, |_| {})
}

pub fn follow(bytes: impl AsRef<[u8]>, choice: &formats::Choice) -> Result<Reading, ReadError> {
    formats::read_stated(bytes.as_ref(), None, &choice.options, &choice.stated, |_| {})
}
