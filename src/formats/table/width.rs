//! How many cells a line of marks may have. A lost or added cell would shift all those after it.

use super::frame::Frame;
use crate::formats::ReadError;
use crate::formats::listing::wrong_width;
use crate::formats::records::{self, Record};

pub(super) struct Width {
    least: usize,
    most: usize,
}

impl Width {
    pub fn of(frame: &Frame, delimiter: u8) -> Self {
        let edges = frame.header.iter().chain(&frame.cost_row);
        let labelled = edges.map(|record| record.cells().count()).max();
        if !records::writes_zeros(&frame.body) && delimiter != records::SPACES {
            return Self { least: 0, most: labelled.unwrap_or(usize::MAX) };
        }
        let sample =
            frame.body.iter().step_by(frame.body.len().div_ceil(records::SAMPLE_LINES).max(1));
        let mut sizes: Vec<_> = sample.map(|at| (at.extent(), at.cells().count())).collect();
        sizes.sort_unstable();
        let (extent, length) = sizes.get(sizes.len() / 2).copied().unwrap_or_default();
        let named = frame.header.or(frame.cost_row).map_or(0, Record::extent);
        Self { least: extent.max(named), most: labelled.unwrap_or(length) }
    }

    pub fn check(&self, line: usize, length: usize, extent: usize) -> Result<(), ReadError> {
        let (found, expected) = match () {
            () if length < self.least => (length, self.least),
            () if extent > self.most => (extent, self.most),
            () => return Ok(()),
        };
        Err(wrong_width(line, found, expected))
    }
}
