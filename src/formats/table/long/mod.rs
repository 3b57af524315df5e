//! The long shape: a set and an element on each line, perhaps with a value.
//!
//! With marks or no value these are `pairs`, and a cell may list several names. With distances they
//! are `trips`.

mod ends;
mod evidence;
mod lines;
mod lists;

pub(super) use ends::Long;
