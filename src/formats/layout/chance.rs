//! How much of a pattern it takes before chance cannot have made it.

use crate::problem::Instance;

/// Two lines may each start with their size, or with 1 and 2, by chance.
pub(super) const FEWEST_TO_BE_COUNTED: usize = 3;
/// Three short lines keep many rules that their writer never meant, and a fourth breaks most.
pub(super) const FEWEST_TO_BE_REGULAR: usize = 4;
/// Fewer costs than this may be 1, 2, 3 and so on because someone chose them so.
pub(super) const FEWEST_TO_BE_NUMBERED: usize = 6;
/// A file with this many sets does not add up to a layout's counts by chance.
pub(super) const MANY_SETS: usize = 20;

/// Whether some cost can be no element, being a fraction or past the last of them.
pub(super) fn has_plain_costs(instance: &Instance) -> bool {
    instance.costs().iter().any(|&cost| cost > instance.rows() as f64 || cost.fract() > 0.0)
}
