//! Covering by distance: a site covers whatever lies within a radius of it.

mod links;
mod nearby;
mod points;
mod radius;
pub(super) mod tsplib;

pub(super) use links::Links;
pub(super) use points::{Points, coordinate, cover};
pub(super) use radius::reach;
