//! The wide shape: a cell for each set and element, with names and attributes along the edges.

mod edges;
mod evidence;
mod labelled;
mod matrix;
mod sides;

pub(super) use evidence::fit;
pub(super) use matrix::read;
