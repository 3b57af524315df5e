use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// The command with these words as its arguments, in the folder of the fixtures.
pub fn coverlab(words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_coverlab"));
    command.current_dir(fixtures()).args(words.split_whitespace()).env_remove("COVERLAB_INSTANCES");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")
}

/// A path where no file is.
pub fn scratch(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_file(&path);
    path
}

#[derive(Debug)]
pub struct Ended {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Ended {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, 0, "{self:?}");
        self.out
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    #[track_caller]
    pub fn assert_bad_input(self, gist: &str) {
        assert!(self.code == 2 && self.out.is_empty() && self.err.contains(gist), "{self:?}");
    }
}

pub fn run(words: &str) -> Ended {
    piped("", &mut coverlab(words))
}

pub fn piped(input: &str, command: &mut Command) -> Ended {
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap().into()
}

/// No algorithm proves this optimal, so with a patience of 0 a run goes on until it is stopped.
pub fn endless() -> String {
    run("generate steiner-243").ok()
}
