//! Chromosomes as strips that fit a screen, with a close-up of the genes that matter.

use std::collections::BTreeSet;

use serde::Serialize;
use tsify::Tsify;

use crate::genetic::{Birth, Genes};
use crate::web::page::raster::Bins;

pub(super) const MOST_NAMED_COLUMNS: usize = 10;
const MOST_STRIP_CELLS: usize = 400;
const CLOSE_UP_GENES: usize = 10;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct GeneStrip {
    /// The share of ones in each cell; a cell is one gene where they all fit.
    cells: Vec<f64>,
    /// The genes of the birth's `focus`.
    close_up: Vec<u8>,
}

#[derive(Serialize, Tsify)]
pub(super) struct Difference {
    count: usize,
    /// The first few.
    columns: Vec<u32>,
    /// The cells of the strip that they all fall in.
    cells: Vec<usize>,
}

/// What the strips of one birth share.
pub(super) struct Strips {
    cells: Bins,
    /// The columns of the close-up, ascending.
    pub focus: Vec<u32>,
}

impl Strips {
    /// The close-up has the `named` genes, counted from 1, then some that each stage changed, then
    /// those beside the cuts.
    pub fn new(birth: &Birth, x: &Genes, named: [Option<u32>; 2]) -> Self {
        let (s, t) = (birth.mating.s, birth.mating.t);
        let named = [s, t].into_iter().chain(named).flatten().map(|gene| gene - 1);
        let nth_changes = |nth| {
            birth.steps(x).flat_map(move |(_, before, after)| {
                after.without(before).nth(nth).into_iter().chain(before.without(after).nth(nth))
            })
        };
        let changed = (0..CLOSE_UP_GENES).flat_map(nth_changes);
        let beside_cuts = (1..CLOSE_UP_GENES as u32).flat_map(|distance| {
            let beside =
                move |gene: u32| [Some(gene - 1 + distance), (gene - 1).checked_sub(distance)];
            s.into_iter().chain(t).flat_map(beside).flatten()
        });
        let mut focus = BTreeSet::new();
        for column in named.chain(changed).chain(beside_cuts).chain(x.ones()) {
            if focus.len() == CLOSE_UP_GENES {
                break;
            }
            focus.extend(Some(column).filter(|&column| (column as usize) < x.len()));
        }

        Self { cells: Bins::new(0, x.len(), MOST_STRIP_CELLS), focus: focus.into_iter().collect() }
    }

    pub fn of(&self, genes: &Genes) -> GeneStrip {
        let share = |cell: std::ops::Range<usize>| {
            cell.clone().filter(|&gene| genes.get(gene as u32)).count() as f64 / cell.len() as f64
        };
        GeneStrip {
            cells: self.cells.iter().map(share).collect(),
            close_up: self.focus.iter().map(|&column| genes.get(column).into()).collect(),
        }
    }

    pub fn difference(&self, with: &Genes, without: &Genes) -> Difference {
        let mut columns: Vec<u32> = with.without(without).collect();
        let mut cells: Vec<usize> =
            columns.iter().filter_map(|&column| self.cells.bin_of(column as usize)).collect();
        cells.dedup();
        let count = columns.len();
        columns.truncate(MOST_NAMED_COLUMNS);
        Difference { count, columns, cells }
    }
}
