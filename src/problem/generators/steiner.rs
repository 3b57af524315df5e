//! Steiner triple systems: every pair of points lies in exactly one triple.

use super::{RecipeError, out_of_range};
use crate::problem::{Instance, limits};

pub(super) fn generate(points: u64) -> Result<Instance, RecipeError> {
    if points % 6 != 3 {
        return Err(out_of_range("points", "3, 9, 15, 21, 27 and so on".into(), points));
    }
    let rows = points.saturating_mul(points - 1) / 6;
    limits::check_shape(rows, points, 3 * rows)?;
    let by_row = triples(points as u32).into_iter().map(|mut triple| {
        triple.sort_unstable();
        triple
    });
    Ok(Instance::from_rows(vec![1.0; points as usize], by_row.collect())?)
}

/// The points form three layers. Tripling where possible gives the systems of Fulkerson,
/// Nemhauser and Trotter; Bose's construction gives the rest.
fn triples(points: u32) -> Vec<[u32; 3]> {
    let width = points / 3;
    let at = |layer: u32, place: u32| layer % 3 * width + place;
    let mut all: Vec<_> = (0..width).map(|x| [at(0, x), at(1, x), at(2, x)]).collect();
    if width.is_multiple_of(3) {
        for [x, y, z] in triples(width) {
            for layer in 0..3 {
                all.push([at(layer, x), at(layer, y), at(layer, z)]);
                all.push([at(layer, x), at(layer + 1, y), at(layer + 2, z)]);
                all.push([at(layer, x), at(layer + 2, y), at(layer + 1, z)]);
            }
        }
    } else {
        for (x, y) in (0..width).flat_map(|y| (0..y).map(move |x| (x, y))) {
            let midpoint = (x + y) * width.div_ceil(2) % width;
            all.extend((0..3).map(|layer| [at(layer, x), at(layer, y), at(layer + 1, midpoint)]));
        }
    }
    all
}
