//! Packed files: gzip, zip, xlsx and ods. Nothing is allocated for more than the limit allows.

mod dates;
mod ods;
mod sheet;
mod xlsx;
mod xml;

use std::io::{self, Read};

use flate2::bufread::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::foreign::PASSWORD;
use super::progress::Progress;
use super::{Fault, MAX_UNPACKED_BYTES};
use crate::problem::limits::check;
pub(super) use sheet::{Formula, Sheet};

/// Deflate cannot shrink anything by more than this.
const BEST_RATIO: u64 = 1_032;
const CHUNK: u64 = 1 << 20;
const MOST_ENTRIES: u64 = 10_000;
const UNPACKED: &str = "unpacked bytes";

pub(super) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B])
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(super) fn gunzip(bytes: &[u8], progress: &mut Progress) -> Result<Vec<u8>, Fault> {
    // The last four bytes give the size, unless the file is cut short, joined from several or lying.
    let claimed = bytes.last_chunk().map_or(0, |&size| u32::from_le_bytes(size).into());
    let open = || MultiGzDecoder::new(bytes);
    let hint = claimed.min(BEST_RATIO * bytes.len() as u64);
    if hint <= MAX_UNPACKED_BYTES
        && let Some(unpacked) = unpack(open(), hint, progress)?
    {
        return Ok(unpacked);
    }
    let size =
        io::copy(&mut open().take(MAX_UNPACKED_BYTES + 1), &mut io::sink()).map_err(damaged)?;
    check(
        UNPACKED,
        if size > MAX_UNPACKED_BYTES { size.max(claimed) } else { size },
        MAX_UNPACKED_BYTES,
    )?;
    unpack(open(), size, progress)?.ok_or_else(|| damaged(()))
}

/// Everything in `packed`, or nothing if that is more than `size` bytes.
fn unpack(packed: impl Read, size: u64, progress: &mut Progress) -> Result<Option<Vec<u8>>, Fault> {
    progress.begin(size as usize, 0.4);
    let (mut packed, mut unpacked) = (packed.take(size + 1), Vec::with_capacity(size as usize + 1));
    while packed.by_ref().take(CHUNK).read_to_end(&mut unpacked).map_err(damaged)? > 0 {
        progress.reach(unpacked.len());
    }
    Ok((unpacked.len() as u64 <= size).then_some(unpacked))
}

fn damaged(_cause: impl Sized) -> Fault {
    Fault::whole("the packed file is damaged or cut short")
}

fn not_a_spreadsheet() -> Fault {
    Fault::whole("this is an office document, not a spreadsheet")
}

struct Entry {
    path: String,
    method: CompressionMethod,
    is_encrypted: bool,
    place: ZipArchiveEntryWayfinder,
}

pub(super) struct Zip<'a> {
    archive: ZipSliceArchive<&'a [u8]>,
    entries: Vec<Entry>,
    /// All that is taken from one archive counts towards the limit.
    unpacked: u64,
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Fault> {
        let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let (mut listing, mut entries) = (archive.entries(), Vec::new());
        while let Some(entry) = listing.next_entry().map_err(damaged)? {
            let path = String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/");
            if !entry.is_dir() && !path.starts_with("__MACOSX/") && !path.ends_with(".DS_Store") {
                entries.push(Entry {
                    path,
                    method: entry.compression_method(),
                    is_encrypted: entry.flags().is_encrypted(),
                    place: entry.wayfinder(),
                });
                check("files in the archive", entries.len() as u64, MOST_ENTRIES)?;
            }
        }
        Ok(Self { archive, entries, unpacked: 0 })
    }

    fn find(&self, path: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.path.eq_ignore_ascii_case(path))
    }

    fn count(&mut self, bytes: u64) -> Result<(), Fault> {
        self.unpacked = self.unpacked.saturating_add(bytes);
        Ok(check(UNPACKED, self.unpacked, MAX_UNPACKED_BYTES)?)
    }

    fn extract(&mut self, index: usize, progress: &mut Progress) -> Result<Vec<u8>, Fault> {
        let Entry { method, place, .. } = self.entries[index];
        let size = place.uncompressed_size_hint();
        self.count(size)?;
        let entry = self.archive.get_entry(place).map_err(damaged)?;
        let data = entry.data();
        let packed: Box<dyn Read> = match method {
            CompressionMethod::STORE => Box::new(data),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(data)),
            _ => {
                return Err(Fault::whole(
                    "the archive is not packed with deflate; unpack it first",
                ));
            }
        };
        let size = size.min(BEST_RATIO * data.len() as u64);
        unpack(entry.verifying_reader(packed), size, progress)?.ok_or_else(|| damaged(()))
    }

    /// The file at `path`, or nothing if there is none.
    fn part(&mut self, path: &str, progress: &mut Progress) -> Result<Vec<u8>, Fault> {
        self.find(path).map_or(Ok(Vec::new()), |index| self.extract(index, progress))
    }

    pub fn content(mut self, progress: &mut Progress) -> Result<Content, Fault> {
        let has = |path| self.find(path).is_some();
        if self.entries.iter().any(|entry| entry.is_encrypted) || has(ods::ENCRYPTED) {
            Err(Fault::whole(PASSWORD))
        } else if has(xlsx::WORKBOOK) {
            xlsx::sheets(&mut self, progress).map(Content::Workbook)
        } else if has(ods::CONTENT) {
            ods::sheets(&mut self, progress).map(Content::Workbook)
        } else if has("xl/workbook.bin") || has("Index/Document.iwa") {
            Err(Fault::whole("this kind of spreadsheet cannot be read; save it as xlsx or CSV"))
        } else if has("[Content_Types].xml") {
            Err(not_a_spreadsheet())
        } else if self.entries.len() == 1 {
            self.extract(0, progress).map(Content::File)
        } else {
            let count = self.entries.len();
            Err(Fault::whole(format!(
                "this archive holds {count} files; unpack it, and choose one"
            )))
        }
    }
}

pub(super) enum Content {
    File(Vec<u8>),
    /// The visible sheets.
    Workbook(Vec<Sheet>),
}
