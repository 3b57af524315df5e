//! Reading the instance that a command is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use coverlab::Goal;
use coverlab::formats::{Choice, MAX_BYTES, ReadError, ReadOptions, Reading, Request};
use coverlab::limits::TooLarge;

use crate::failure::Failure;
use crate::output;
use crate::read_options::{GivenOptions, flags};

#[derive(Args)]
// With flags of another struct in it, clap would not know when an optional one is given.
#[group(arg = "file")]
pub struct Input {
    /// The instance, in any format; - reads standard input
    file: PathBuf,
    #[command(flatten)]
    options: GivenOptions,
    /// Refuse a file whose reading would be a guess
    #[arg(long, help_heading = "Reading")]
    strict: bool,
}

impl Input {
    /// Reads the instance, and prints its warnings and the other ways to read it. `weights` is a file
    /// of the goal's weights.
    pub fn read(&self, goal: Option<Goal>, weights: Option<&Path>) -> Result<Reading, Failure> {
        let mut request = self.options.request(load)?;
        request.stated.goal = goal;
        let mut reading = read_as(&self.file, &request)?;
        if let Some(path) = weights {
            let mut goal = request.stated.goal.unwrap_or_default();
            goal.weights = Some(
                reading.weights_from(&load(path)?).map_err(|at| failure(path, at.to_string()))?,
            );
            reading = reading.with_goal(&goal).map_err(|error| failure(path, error.to_string()))?;
        }
        reading.warnings.iter().for_each(output::warn);
        let mut note = reading.summary();
        if reading.guessed {
            note += &format!("\nThis reading is a guess, in which {}.", reading.first_set());
            note.extend(
                reading
                    .statement
                    .iter()
                    .map(|own| format!("\nIf that is right, state it with{}", flags(own))),
            );
        }
        if !reading.alternatives.is_empty() {
            let gap = if reading.guessed { '\n' } else { ' ' };
            note +=
                &format!("{gap}The file can also be read with:{}", offers(&reading.alternatives));
        }
        if reading.guessed && self.strict {
            return Err(failure(&self.file, format!("--strict refuses a guess. {note}")));
        } else if reading.guessed || !reading.alternatives.is_empty() {
            output::tell(format_args!("note: {note}"));
        }
        Ok(reading)
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    let mut request = Request::default();
    request.options = *options;
    read_as(path, &request)
}

fn read_as(path: &Path, request: &Request) -> Result<Reading, Failure> {
    let bytes = load(path)?;
    let bar = output::progress_bar(Some(100), "reading {bar:30} {percent}%");
    let progress = |share| bar.set_position((100.0 * share) as u64);
    request.read(&bytes, progress).map_err(|error| {
        failure(
            path,
            match (&error, error.choices()) {
                (_, []) => error.to_string(),
                (ReadError::Ambiguous(_), choices) => {
                    format!("{}; choose one:{}", error.without_choices(), offers(choices))
                }
                (_, choices) => format!("{error}\nThe file can be read with:{}", offers(choices)),
            },
        )
    })
}

fn failure(path: &Path, cause: String) -> Failure {
    let name =
        if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
    Failure::BadInput(format!("{name}: {cause}"))
}

fn load(path: &Path) -> Result<Vec<u8>, Failure> {
    bytes(path).map_err(|error| failure(path, error.to_string()))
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

/// A line for each choice, with all the flags that make it.
fn offers(choices: &[Choice]) -> String {
    choices.iter().map(|choice| format!("\n {}: {}", flags(choice), choice.label)).collect()
}
