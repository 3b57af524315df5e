//! Where an instance's rows and columns lie, if it was made from points.

/// The coordinates of the rows and the columns, each in order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Places {
    /// Each row's x and y, or its longitude and latitude.
    pub rows: Vec<[f64; 2]>,
    /// Each column's, likewise.
    pub columns: Vec<[f64; 2]>,
    /// A column covers the rows that are at most this far away, unless it has its own radius.
    pub radius: f64,
    /// Each column's own radius, where the file gave them. `radius` is then the widest.
    pub radii: Option<Vec<f64>>,
    /// Whether the coordinates are degrees, and the radius is kilometres on a great circle.
    pub is_geographic: bool,
}

impl Places {
    /// The Earth's mean radius, in kilometres.
    pub(crate) const EARTH_RADIUS: f64 = 6_371.008_8;

    /// For a row and a column that are counted from 0.
    pub(crate) fn distance(&self, row: usize, column: usize) -> Option<f64> {
        let ([x, y], [across, up]) = (*self.rows.get(row)?, *self.columns.get(column)?);
        if !self.is_geographic {
            return Some((x - across).hypot(y - up));
        }
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let sum = haversine(y - up)
            + y.to_radians().cos() * up.to_radians().cos() * haversine(x - across);
        Some(2.0 * Self::EARTH_RADIUS * sum.sqrt().min(1.0).asin())
    }
}
