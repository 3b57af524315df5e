//! Reading the instance that a command is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use coverlab::formats::{
    self, Choice, DecimalMark, Format, MAX_BYTES, ReadError, ReadOptions, Reading,
};
use coverlab::limits::TooLarge;

use crate::failure::Failure;
use crate::output;

#[derive(Args)]
pub struct Input {
    /// The instance, in any format; - reads standard input
    file: PathBuf,
    /// orlib, rail, steiner, sets, table, mps or lp [default: found from the content]
    #[arg(long, value_name = "F", help_heading = "Reading")]
    format: Option<Format>,
    /// Read a table with its sets down the side
    #[arg(long, help_heading = "Reading")]
    transpose: bool,
    /// Treat every cost as 1
    #[arg(long, help_heading = "Reading")]
    unit_costs: bool,
    /// point or comma; settles what a cost such as 1,234 means
    #[arg(long, value_name = "MARK", help_heading = "Reading", hide_possible_values = true)]
    decimal_mark: Option<DecimalMark>,
    /// Which of a workbook's sheets to read, counted from 1
    #[arg(long, value_name = "N", help_heading = "Reading")]
    sheet: Option<u32>,
}

impl Input {
    /// Reads the instance, and prints its warnings.
    pub fn read(&self) -> Result<Reading, Failure> {
        let Self { format, transpose, unit_costs, decimal_mark, sheet, .. } = *self;
        let options = ReadOptions { format, transpose, unit_costs, decimal_mark, sheet };
        let reading = read(&self.file, &options)?;
        reading.warnings.iter().for_each(output::warn);
        Ok(reading)
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    let name =
        if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
    let failure = |cause: String| Failure::BadInput(format!("{name}: {cause}"));
    let bytes = bytes(path).map_err(|error| failure(error.to_string()))?;
    let bar = output::progress_bar(Some(100), "reading {bar:30} {percent}%");
    formats::read(&bytes, options, |share| bar.set_position((100.0 * share) as u64)).map_err(
        |error| {
            failure(match error {
                ReadError::Ambiguous(choices) => {
                    let lines: String = choices.iter().map(offer).collect();
                    format!("the file can be read in more than one way; choose one:{lines}")
                }
                error => error.to_string(),
            })
        },
    )
}

fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin()), 0)
    } else {
        (Box::new(File::open(path)?), path.metadata()?.len())
    };
    if size > MAX_BYTES {
        return Err(io::Error::other(TooLarge { what: "bytes", found: size, limit: MAX_BYTES }));
    }
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A choice, with the flags that make it.
fn offer(choice: &Choice) -> String {
    let ReadOptions { format, decimal_mark, sheet, .. } = choice.options;
    let flags = [
        format.map(|format| format!(" --format {format}")),
        decimal_mark.map(|mark| format!(" --decimal-mark {mark:?}").to_lowercase()),
        sheet.map(|sheet| format!(" --sheet {sheet}")),
    ];
    format!("\n {}: {}", flags.into_iter().flatten().collect::<String>(), choice.label)
}
