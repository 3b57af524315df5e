//! Independent parts of a matrix: no column of one covers a row of another.

use crate::problem::Lists;

/// Each part's rows and columns, ascending; the smallest part comes first. With no lists, the
/// matrix is taken as one part.
#[derive(Debug, Clone, Default)]
pub(crate) struct Components {
    pub rows: Lists,
    pub columns: Lists,
}

impl Components {
    pub fn count(&self) -> usize {
        self.rows.len().max(1)
    }

    /// None if the matrix is one part.
    pub fn rows_of(&self, part: usize) -> Option<&[u32]> {
        (self.count() > 1).then(|| self.rows.get(part))
    }

    /// None if the matrix is one part.
    pub fn columns_of(&self, part: usize) -> Option<&[u32]> {
        (self.count() > 1).then(|| self.columns.get(part))
    }

    /// The whole matrix's indices of some of a part's own columns.
    pub fn origins(&self, part: usize, places: &[u32]) -> Vec<u32> {
        let all = self.columns_of(part);
        places.iter().map(|&place| all.map_or(place, |all| all[place as usize])).collect()
    }

    /// The reverse of `origins`.
    pub fn places(&self, part: usize, origins: &[u32]) -> impl Iterator<Item = u32> {
        let all = self.columns_of(part);
        let place =
            move |&origin| all.map_or(origin, |all| all.partition_point(|&at| at < origin) as u32);
        origins.iter().map(place)
    }
}
