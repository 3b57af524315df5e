//! The coverage matrix as a picture no larger than the screen.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::JsValue;

use super::raster::{Bins, Colours, image, shade};
use super::selection::{Selection, count_marks};
use crate::problem::Matrix;

/// With the chosen columns together, the picture opens on at least this many columns.
const FEWEST_OPENING_COLUMNS: usize = 128;

/// The part of the matrix in view. `left` is a place in the order shown, and counts from 0.
#[derive(Clone, Copy, Serialize, Deserialize, Tsify)]
pub(super) struct Viewport {
    left: usize,
    top: usize,
    columns: usize,
    rows: usize,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct MatrixRequest {
    /// The most pixels across and down.
    pixels: (usize, usize),
    viewport: Option<Viewport>,
    /// The chosen columns come first.
    together: bool,
    /// The pixel that the reader points at.
    probe: Option<(usize, usize)>,
    colours: Colours,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct MatrixPicture {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "ImageData")]
    image: JsValue,
    viewport: Viewport,
    strips: Vec<Strip>,
    /// For each row of pixels: its rows that are uncovered, covered once, and several times.
    marks: Vec<[u32; 3]>,
    probe: Option<Probe>,
}

/// A column of pixels. One column speaks for it: a chosen one, or else the most used.
#[derive(Serialize, Tsify)]
struct Strip {
    column: u32,
    chosen: bool,
    cost: f64,
    /// How many individuals hold the column.
    holders: u16,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Probe {
    /// The row that speaks for the pixel: the least covered.
    row: usize,
    times_covered: u32,
    /// Whether that row and the strip's column meet in a one.
    is_one: bool,
    rows_of_column: usize,
    /// The pixel's size in cells, and its ones.
    rows: usize,
    columns: usize,
    ones: u32,
}

/// Keeps the count of ones per pixel, which takes a pass over the matrix, from frame to frame.
#[derive(Default)]
pub(super) struct MatrixPainter {
    ones: Vec<u32>,
    counted_for: Option<(Bins, Bins, Vec<u32>)>,
}

impl MatrixPainter {
    /// `holders` is empty where there is no population.
    pub fn paint(
        &mut self,
        matrix: &Matrix,
        selection: &Selection,
        holders: &[u16],
        request: &MatrixRequest,
    ) -> MatrixPicture {
        let viewport = viewport(matrix, selection, request);
        let across = Bins::new(viewport.left, viewport.columns, request.pixels.0);
        let down = Bins::new(viewport.top, viewport.rows, request.pixels.1);
        let mut is_chosen = vec![false; matrix.columns()];
        selection.columns.iter().for_each(|&column| is_chosen[column as usize] = true);
        let leading = if request.together { selection.columns.clone() } else { Vec::new() };
        let rest = (0..matrix.columns() as u32)
            .filter(|&at| !(request.together && is_chosen[at as usize]));
        let order: Vec<u32> = leading.iter().copied().chain(rest).collect();

        let key = Some((across, down, leading));
        if self.counted_for != key {
            self.ones = count_ones(matrix, &order, across, down, |_| true);
            self.counted_for = key;
        }
        let lit = count_ones(matrix, &order, across, down, |column| is_chosen[column as usize]);
        let dim_shade = shade(request.colours.dim, 0.3, &self.ones);
        let lit_shade = shade(request.colours.lit, 0.55, &lit);
        let pixels = lit.iter().zip(&self.ones);
        let pixels = pixels.map(|(&lit, &all)| lit_shade(lit).or_else(|| dim_shade(all)));

        let strip = |&column: &u32| Strip {
            column,
            chosen: is_chosen[column as usize],
            cost: matrix.cost(column),
            holders: holders.get(column as usize).copied().unwrap_or(0),
        };
        let speaker =
            |a: Strip, b: Strip| if (b.chosen, b.holders) > (a.chosen, a.holders) { b } else { a };
        let strips: Vec<Strip> = across
            .iter()
            .filter_map(|places| order[places].iter().map(strip).reduce(speaker))
            .collect();
        let probe = request.probe.filter(|&(x, y)| x < across.count && y < down.count);
        let probe = probe.and_then(|(x, y)| {
            let row = down.cells_in(y).min_by_key(|&row| selection.coverage[row])?;
            let covered = matrix.rows_of(strips[x].column);
            Some(Probe {
                row,
                times_covered: selection.coverage[row],
                is_one: covered.contains(&(row as u32)),
                rows_of_column: covered.len(),
                rows: down.cells_in(y).len(),
                columns: across.cells_in(x).len(),
                ones: self.ones[y * across.count + x],
            })
        });
        let marks = down.iter().map(|rows| count_marks(&selection.coverage[rows])).collect();
        MatrixPicture { image: image(across.count, pixels), viewport, strips, marks, probe }
    }
}

/// What was asked for, kept inside the matrix. Unasked, it is all the rows and enough columns.
fn viewport(matrix: &Matrix, selection: &Selection, request: &MatrixRequest) -> Viewport {
    let around_chosen =
        (selection.columns.len() * 5 / 4).next_power_of_two().max(FEWEST_OPENING_COLUMNS);
    let columns = if request.together { around_chosen } else { matrix.columns() };
    let asked =
        request.viewport.unwrap_or(Viewport { left: 0, top: 0, columns, rows: matrix.rows() });
    let (columns, rows) =
        (asked.columns.clamp(1, matrix.columns()), asked.rows.clamp(1, matrix.rows()));
    let (left, top) =
        (asked.left.min(matrix.columns() - columns), asked.top.min(matrix.rows() - rows));
    Viewport { left, top, columns, rows }
}

fn count_ones(
    matrix: &Matrix,
    order: &[u32],
    across: Bins,
    down: Bins,
    wanted: impl Fn(u32) -> bool,
) -> Vec<u32> {
    let row_bins: Vec<_> = (0..matrix.rows()).map(|row| down.bin_of(row)).collect();
    let mut counts = vec![0; across.count * down.count];
    for (x, places) in across.iter().enumerate() {
        for &column in order[places].iter().filter(|&&column| wanted(column)) {
            for y in matrix.rows_of(column).iter().filter_map(|&row| row_bins[row as usize]) {
                counts[y * across.count + x] += 1;
            }
        }
    }
    counts
}
