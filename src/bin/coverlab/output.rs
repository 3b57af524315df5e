//! Results go to standard output or a file, and progress to a terminal's standard error.

use std::fmt::Display;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use coverlab::Instance;
use coverlab::formats::{InstanceFormat, write_instance};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::Failure;

/// Files of these kinds would not open if they held one of the formats that we write.
const UNWRITTEN: [&str; 8] = ["gz", "json", "mps", "ods", "tsv", "xls", "xlsx", "zip"];

#[derive(Args)]
pub struct InstanceOutput {
    /// Write orlib, rail, csv or lp [default: by the output's extension, or else orlib]
    #[arg(long, value_name = "FORMAT", hide_possible_values = true)]
    to: Option<InstanceFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl InstanceOutput {
    pub fn write(&self, instance: &Instance, usual: InstanceFormat) -> Result<(), Failure> {
        let path = self.output.as_deref();
        let extension = extension(path);
        if self.to.is_none() && UNWRITTEN.contains(&&*extension) {
            let message =
                format!("cannot write {extension}; the formats are orlib, rail, csv and lp");
            return Err(Failure::BadInput(message));
        }
        let format = self.to.or(InstanceFormat::from_str(&extension, true).ok()).unwrap_or(usual);
        format.losses(instance).into_iter().for_each(warn);
        write(path, &write_instance(instance, format).map_err(Failure::bad_input)?)
    }
}

pub fn extension(path: Option<&Path>) -> String {
    path.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn write(path: Option<&Path>, text: &str) -> Result<(), Failure> {
    let (place, written) = match path.filter(|&path| path != Path::new("-")) {
        Some(path) => (path.to_string_lossy(), fs::write(path, text)),
        None => ("standard output".into(), io::stdout().write_all(text.as_bytes())),
    };
    match written {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.map_err(|error| Failure::CannotWrite(format!("{place}: {error}"))),
    }
}

/// Unlike `eprintln!`, it does not panic when standard error is a closed pipe.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn(message: impl Display) {
    tell(format_args!("warning: {message}"));
}

/// It shows only on a terminal, and leaves nothing behind.
pub fn progress_bar(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are fixed");
    let bar = length.map_or_else(ProgressBar::no_length, ProgressBar::new);
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
