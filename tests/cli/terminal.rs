//! The progress bar and Ctrl-C.

use std::fs::File;
use std::io::{Read, Write};

use nix::pty::openpty;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::solve::assert_is_cover;
use crate::support::{Ended, coverlab, endless};

#[test]
fn a_terminal_shows_progress_and_ctrl_c_prints_the_best_so_far() {
    let (file, terminal) = (endless(), openpty(None, None).unwrap());
    // The time limit ends the test if no progress ever shows.
    let mut child =
        coverlab("solve - --algorithm repair --patience 0 --threads 2 --time-limit 120 --json")
            .env("TERM", "xterm")
            .stderr(terminal.slave)
            .spawn()
            .unwrap();
    child.stdin.take().unwrap().write_all(file.as_bytes()).unwrap();

    let (mut screen, mut shown) = (File::from(terminal.master), String::new());
    while !shown.split("· best ").skip(1).any(|rest| rest.starts_with(char::is_numeric)) {
        let mut bytes = [0; 4096];
        let length = screen.read(&mut bytes).ok().filter(|&length| length > 0).expect(&shown);
        shown += &String::from_utf8_lossy(&bytes[..length]);
    }
    kill(Pid::from_raw(child.id() as i32), Signal::SIGINT).unwrap();

    let ended = Ended::from(child.wait_with_output().unwrap());
    let result = serde_json::from_str(&ended.out).unwrap();
    assert_is_cover(&result, &file);
    assert!(ended.code == 130 && result["stop_reason"] == "interrupted", "{ended:?}");
}
