//! Results go to standard output or a file, and progress to a terminal's standard error.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use coverlab::Instance;
use coverlab::formats::{InstanceFormat, write_instance};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::Failure;

#[derive(Args)]
pub struct InstanceOutput {
    /// The format to write [default: by the output's extension, or else orlib]
    #[arg(long, value_name = "FORMAT", global = true)]
    to: Option<InstanceFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,
}

impl InstanceOutput {
    pub fn write(&self, instance: &Instance, usual: InstanceFormat) -> Result<(), Failure> {
        let path = self.output.as_deref();
        let by_extension = InstanceFormat::from_str(&extension(path), true).ok();
        let format = self.to.or(by_extension).unwrap_or(usual);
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

/// It shows only on a terminal, and leaves nothing behind.
pub fn progress_bar(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are fixed");
    let bar = length.map_or_else(ProgressBar::no_length, ProgressBar::new);
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
