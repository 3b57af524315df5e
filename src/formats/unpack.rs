//! Unpacks a file, down to its text or its sheets.

use std::borrow::Cow;

use super::archive::{self, Content, Zip};
use super::progress::Progress;
use super::{Fault, ReadOptions, Reading, foreign, text, workbook};

/// Browsers and servers sometimes pack a packed file again.
const MOST_LAYERS: usize = 3;

pub(super) type TextReader<'a> =
    dyn FnMut(&str, bool, &ReadOptions, &mut Progress) -> Result<Reading, Fault> + 'a;

/// Gives `read_text` the file's text, or that of each sheet in turn, and tells it which.
pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut Progress,
    read_text: &mut TextReader,
) -> Result<Reading, Fault> {
    match unpacked(bytes, progress)? {
        Unpacked::File(bytes) => read_text(&text::decode(&bytes)?, false, options, progress),
        Unpacked::Workbook(sheets) => workbook::read(&sheets, options, |text, options| {
            read_text(text, true, options, progress)
        }),
    }
}

/// The file's text, or that of the given sheet or else of the only filled one.
pub(super) fn text_of(
    bytes: &[u8],
    sheet: Option<u32>,
    progress: &mut Progress,
) -> Result<String, Fault> {
    match unpacked(bytes, progress)? {
        Unpacked::File(bytes) => Ok(text::trimmed(&text::decode(&bytes)?).into()),
        Unpacked::Workbook(mut sheets) => {
            let mut numbers = 1..;
            sheets.retain(|at| {
                sheet.is_none_or(|wanted| numbers.next() == Some(wanted))
                    && !at.text.trim().is_empty()
            });
            let several = || Fault::whole("expected a workbook with one filled sheet");
            sheets.pop().filter(|_| sheets.is_empty()).map(|sheet| sheet.text).ok_or_else(several)
        }
    }
}

enum Unpacked<'a> {
    File(Cow<'a, [u8]>),
    Workbook(Vec<archive::Sheet>),
}

fn unpacked<'a>(bytes: &'a [u8], progress: &mut Progress) -> Result<Unpacked<'a>, Fault> {
    let mut bytes = Cow::Borrowed(bytes);
    for _ in 0..=MOST_LAYERS {
        bytes = Cow::Owned(if archive::is_gzip(&bytes) {
            archive::gunzip(&bytes, progress)?
        } else if archive::is_zip(&bytes) {
            match Zip::open(&bytes)?.content(progress)? {
                Content::File(inner) => inner,
                Content::Workbook(sheets) => return Ok(Unpacked::Workbook(sheets)),
            }
        } else {
            foreign::refuse(&bytes)?;
            return Ok(Unpacked::File(bytes));
        });
    }
    Err(Fault::whole("the file is packed many times over; unpack it first"))
}
