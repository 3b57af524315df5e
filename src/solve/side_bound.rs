//! The lower bound for a run that has none of its own. It has its own thread, so the run never waits.

use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use crate::{Bound, LowerBound, Run, Status};

/// A run on a small instance can end before the thread has started. The bound gets until the run
/// is this old, which is too short to notice.
const LEAST_TIME: Duration = Duration::from_millis(100);

pub(super) struct SideBound {
    started: Instant,
    /// The latest bound, and where the next ones come from.
    news: Option<(Bound, Receiver<Bound>)>,
}

impl SideBound {
    pub fn start(run: &Run) -> Self {
        let news = run.status().bound().is_none().then(|| {
            let mut bound = LowerBound::new(run.instance());
            let (first, (sender, receiver)) = (bound.so_far(), mpsc::channel());
            thread::spawn(move || {
                while !bound.is_done() {
                    bound.step();
                    if sender.send(bound.so_far()).is_err() {
                        break;
                    }
                }
            });
            (first, receiver)
        });
        Self { started: Instant::now(), news }
    }

    pub fn beside(&mut self, status: Status) -> Status {
        let Some((latest, receiver)) = &mut self.news else { return status };
        *latest = receiver.try_iter().last().unwrap_or(*latest);
        status.at_least(*latest)
    }

    pub fn finish(mut self, status: Status, says_stop: impl Fn() -> bool) -> Status {
        let mut status = self.beside(status);
        while let Some((_, receiver)) = &self.news
            && !status.optimal
            && !says_stop()
            && let Some(left) = LEAST_TIME.checked_sub(self.started.elapsed())
            && let Ok(bound) = receiver.recv_timeout(left)
        {
            status = status.at_least(bound);
        }
        status
    }
}
