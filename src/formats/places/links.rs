//! From the distances between rows and sites to the ones of an instance.

use super::radius::{Nearest, reach};
use crate::formats::attributes::Attributes;
use crate::formats::parts::{Ones, Parts};
use crate::formats::{Fault, Format, ReadOptions};
use crate::problem::Distance;
use crate::problem::limits::{MAX_ONES, check};

/// Keeps the distances that lie within their site's radius. Without any radius, it finds one to propose.
pub(in crate::formats) struct Links<'a> {
    /// How many rows and sites there are.
    shape: (usize, usize),
    format: Format,
    attributes: &'a Attributes,
    options: ReadOptions,
    within: Vec<Distance>,
    nearest: Option<Nearest>,
}

impl<'a> Links<'a> {
    /// In a format without distances, those that are given are 0, and are not kept.
    pub fn new(
        format: Format,
        shape: (usize, usize),
        attributes: &'a Attributes,
        options: &ReadOptions,
    ) -> Self {
        let options = ReadOptions {
            radius: if format.needs_radius() { options.radius } else { Some(0.0) },
            ..*options
        };
        let lacks_radius = options.radius.is_none() && attributes.radii.is_none();
        let nearest = lacks_radius.then(|| Nearest::new(shape.0, attributes.allowed(shape.1)));
        Self { shape, format, attributes, options, within: Vec::new(), nearest }
    }

    #[inline]
    pub fn add(&mut self, row: u32, site: u32, distance: f64) -> Result<(), Fault> {
        if let Some(nearest) = &mut self.nearest {
            nearest.note(row as usize, site as usize, distance);
        } else if distance <= reach(self.attributes.radius(site as usize, &self.options)) {
            self.within.push(((row, site), distance));
            check("ones", self.within.len() as u64, MAX_ONES)?;
        }
        Ok(())
    }

    /// Without a radius, the error asks for one.
    pub fn into_parts(self) -> Result<Parts, Fault> {
        if let Some(nearest) = self.nearest {
            return Err(nearest.question(self.format, "", &self.options));
        }
        let ones = Ones::of_cells(self.shape, self.within.iter().map(|at| at.0));
        let distances = if self.format.needs_radius() { self.within } else { Vec::new() };
        Ok(Parts { distances, ..Parts::new(self.format, ones) })
    }
}
