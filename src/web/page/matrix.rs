//! The coverage matrix as a picture no larger than the screen.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::JsValue;

use super::grid::{Grid, overview};
use super::raster::{Bins, Colours, image, shade};
use super::selection::{Selection, count_marks};
use super::staircase::Order;
use crate::problem::Matrix;

/// Beside a staircase, the other ones are this much fainter.
const OFF_THE_STAIRS: f32 = 0.45;

/// The part of the matrix in view. `left` and `top` are places in the order shown, from 0.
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
    /// The chosen columns come first, as a staircase.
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
    /// How many columns make up the staircase; 0 in the file's own order.
    steps: usize,
    /// The columns of pixels at which the staircase and the chosen columns end.
    ends: [usize; 2],
    /// Whether all that lies beside the staircase is squeezed in. `viewport` is then to its scale.
    is_overview: bool,
    /// For each row of pixels, its first row.
    rows: Vec<u32>,
    /// For each row of pixels: its rows that are uncovered, covered once, and several times.
    marks: Vec<[u32; 3]>,
    probe: Option<Probe>,
}

/// A column of pixels. One column speaks for it when it is pointed at: a chosen one, or else the most used.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Strip {
    column: u32,
    chosen: bool,
    cost: f64,
    /// How many individuals hold the column.
    holders: u16,
    /// Of all the columns that share the strip: the share that is chosen, and their means.
    chosen_share: f64,
    mean_cost: f64,
    mean_holders: f64,
}

impl Strip {
    fn new(matrix: &Matrix, columns: &[u32], is_chosen: &[bool], holders: &[u16]) -> Option<Self> {
        let holders_of = |column: u32| holders.get(column as usize).copied().unwrap_or(0);
        let mean = |figure: &dyn Fn(u32) -> f64| {
            columns.iter().map(|&column| figure(column)).sum::<f64>() / columns.len() as f64
        };
        let &column =
            columns.iter().rev().max_by_key(|&&at| (is_chosen[at as usize], holders_of(at)))?;
        Some(Self {
            column,
            chosen: is_chosen[column as usize],
            cost: matrix.cost(column),
            holders: holders_of(column),
            chosen_share: mean(&|column| is_chosen[column as usize].into()),
            mean_cost: mean(&|column| matrix.cost(column)),
            mean_holders: mean(&|column| holders_of(column).into()),
        })
    }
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
    counted_for: Option<Counted>,
}

/// The pixels across and down, and the chosen columns where the order follows them.
type Counted = (Vec<Range<usize>>, Bins, Option<Vec<u32>>);

impl MatrixPainter {
    /// `holders` is empty where there is no population.
    pub fn paint(
        &mut self,
        matrix: &Matrix,
        selection: &Selection,
        holders: &[u16],
        request: &MatrixRequest,
    ) -> MatrixPicture {
        let mut is_chosen = vec![false; matrix.columns()];
        selection.columns.iter().for_each(|&column| is_chosen[column as usize] = true);
        let order = match request.together {
            true => Order::staircase(matrix, selection, &is_chosen),
            false => Order::as_given(matrix),
        };
        let mut viewport = viewport(matrix, request);
        let chosen = selection.columns.len();
        let squeezed =
            overview(&order, chosen, request.pixels.0).filter(|_| request.viewport.is_none());
        let is_overview = squeezed.is_some();
        let across = squeezed.unwrap_or_else(|| {
            Bins::new(viewport.left, viewport.columns, request.pixels.0).iter().collect()
        });
        let ends = [order.steps(), chosen].map(|end| across.partition_point(|at| at.start < end));
        if is_overview {
            viewport.columns = (order.steps() * across.len() / ends[0]).min(matrix.columns());
        }
        let down = Bins::new(viewport.top, viewport.rows, request.pixels.1);
        let grid = Grid::new(matrix, &order, &across, down);

        let key = Some((across.clone(), down, request.together.then(|| selection.columns.clone())));
        if self.counted_for != key {
            self.ones = grid.count_ones(|_| true);
            self.counted_for = key;
        }
        let lit = grid.count_ones(|column| is_chosen[column as usize]);
        let strength = if order.steps() > 0 { OFF_THE_STAIRS } else { 1.0 };
        let shade = shade(request.colours, strength, &self.ones);
        let pixels = grid.on_stairs().into_iter().zip(lit.iter().zip(&self.ones));
        let pixels = pixels.map(|(is_step, (&lit, &all))| match is_step {
            true => Some(request.colours.solid(true)),
            false => shade(lit, all),
        });

        let strip = |places| Strip::new(matrix, &order.columns[places], &is_chosen, holders);
        let strips: Vec<Strip> = across.iter().cloned().filter_map(strip).collect();
        let coverage: Vec<_> =
            order.rows.iter().map(|&row| selection.marks[row as usize]).collect();
        let probe = request.probe.filter(|&(x, y)| x < across.len() && y < down.count);
        let probe = probe.and_then(|(x, y)| {
            let place = down.cells_in(y).min_by_key(|&place| coverage[place])?;
            let covered = matrix.rows_of(strips[x].column);
            Some(Probe {
                row: order.rows[place] as usize,
                times_covered: coverage[place],
                is_one: covered.contains(&order.rows[place]),
                rows_of_column: covered.len(),
                rows: down.cells_in(y).len(),
                columns: across[x].len(),
                ones: self.ones[y * across.len() + x],
            })
        });
        MatrixPicture {
            image: image(across.len(), pixels),
            viewport,
            strips,
            steps: order.steps(),
            ends,
            is_overview,
            rows: down.iter().map(|places| order.rows[places.start]).collect(),
            marks: down.iter().map(|places| count_marks(&coverage[places])).collect(),
            probe,
        }
    }
}

/// What was asked for, kept inside the matrix; or else all of it.
fn viewport(matrix: &Matrix, request: &MatrixRequest) -> Viewport {
    let whole = Viewport { left: 0, top: 0, columns: matrix.columns(), rows: matrix.rows() };
    let asked = request.viewport.unwrap_or(whole);
    let (columns, rows) =
        (asked.columns.clamp(1, matrix.columns()), asked.rows.clamp(1, matrix.rows()));
    let (left, top) =
        (asked.left.min(matrix.columns() - columns), asked.top.min(matrix.rows() - rows));
    Viewport { left, top, columns, rows }
}
