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

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}
