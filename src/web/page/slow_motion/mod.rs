//! A recorded generation, told one offspring at a time.

mod offspring;
mod operation;
mod ranking;
mod rehearsed;
mod strips;

pub(super) use offspring::Offspring;
pub(super) use ranking::Rehearsal;
pub(super) use rehearsed::Rehearsed;
