//! The coverage matrix as a picture no larger than the screen.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::JsValue;

use super::raster::{Bins, Colours, image, shade};
use super::selection::{Selection, count_marks};
use super::staircase::Order;
use crate::problem::Matrix;

/// A staircase opens on at least this many columns.
const FEWEST_OPENING_COLUMNS: usize = 64;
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
    counted_for: Option<(Bins, Bins, Option<Vec<u32>>)>,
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
        let mut is_chosen = vec![false; matrix.columns()];
        selection.columns.iter().for_each(|&column| is_chosen[column as usize] = true);
        let order = match request.together {
            true => Order::staircase(matrix, selection, &is_chosen),
            false => Order::as_given(matrix),
        };
        let viewport = viewport(matrix, &order, request);
        let across = Bins::new(viewport.left, viewport.columns, request.pixels.0);
        let down = Bins::new(viewport.top, viewport.rows, request.pixels.1);
        let grid = Grid::new(matrix, &order, across, down);

        let key = Some((across, down, request.together.then(|| selection.columns.clone())));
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
        let strips: Vec<Strip> = across.iter().filter_map(strip).collect();
        let coverage: Vec<_> =
            order.rows.iter().map(|&row| selection.coverage[row as usize]).collect();
        let probe = request.probe.filter(|&(x, y)| x < across.count && y < down.count);
        let probe = probe.and_then(|(x, y)| {
            let place = down.cells_in(y).min_by_key(|&place| coverage[place])?;
            let covered = matrix.rows_of(strips[x].column);
            Some(Probe {
                row: order.rows[place] as usize,
                times_covered: coverage[place],
                is_one: covered.contains(&order.rows[place]),
                rows_of_column: covered.len(),
                rows: down.cells_in(y).len(),
                columns: across.cells_in(x).len(),
                ones: self.ones[y * across.count + x],
            })
        });
        MatrixPicture {
            image: image(across.count, pixels),
            viewport,
            strips,
            steps: order.steps(),
            rows: down.iter().map(|places| order.rows[places.start]).collect(),
            marks: down.iter().map(|places| count_marks(&coverage[places])).collect(),
            probe,
        }
    }
}

/// What was asked for, kept inside the matrix. Unasked, it is all the rows and enough columns.
fn viewport(matrix: &Matrix, order: &Order, request: &MatrixRequest) -> Viewport {
    let around_stairs = (order.steps() * 5 / 4).next_power_of_two().max(FEWEST_OPENING_COLUMNS);
    let columns = if request.together { around_stairs } else { matrix.columns() };
    let asked =
        request.viewport.unwrap_or(Viewport { left: 0, top: 0, columns, rows: matrix.rows() });
    let (columns, rows) =
        (asked.columns.clamp(1, matrix.columns()), asked.rows.clamp(1, matrix.rows()));
    let (left, top) =
        (asked.left.min(matrix.columns() - columns), asked.top.min(matrix.rows() - rows));
    Viewport { left, top, columns, rows }
}

/// The pixels, and the cells that fall in each.
struct Grid<'picture> {
    matrix: &'picture Matrix,
    order: &'picture Order,
    across: Bins,
    down: Bins,
    row_bins: Vec<Option<usize>>,
}

impl<'picture> Grid<'picture> {
    fn new(matrix: &'picture Matrix, order: &'picture Order, across: Bins, down: Bins) -> Self {
        let mut row_bins = vec![None; matrix.rows()];
        for (place, &row) in order.rows.iter().enumerate() {
            row_bins[row as usize] = down.bin_of(place);
        }
        Self { matrix, order, across, down, row_bins }
    }

    fn count_ones(&self, wanted: impl Fn(u32) -> bool) -> Vec<u32> {
        let mut counts = vec![0; self.across.count * self.down.count];
        for (x, places) in self.across.iter().enumerate() {
            for &column in self.order.columns[places].iter().filter(|&&column| wanted(column)) {
                let rows = self.matrix.rows_of(column).iter();
                for y in rows.filter_map(|&row| self.row_bins[row as usize]) {
                    counts[y * self.across.count + x] += 1;
                }
            }
        }
        counts
    }

    fn on_stairs(&self) -> Vec<bool> {
        let mut is_step = vec![false; self.across.count * self.down.count];
        for (x, places) in self.across.iter().enumerate() {
            let rows = places.flat_map(|place| self.order.step(place));
            for y in rows.filter_map(|place| self.down.bin_of(place)) {
                is_step[y * self.across.count + x] = true;
            }
        }
        is_step
    }
}
