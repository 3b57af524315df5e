//! Pictures in which many cells may share a pixel.

use std::ops::Range;

use js_sys::Uint8ClampedArray;
use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;
use web_sys::ImageData;

/// A run of cells, shared evenly among at most as many bins.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bins {
    first: usize,
    cells: usize,
    pub count: usize,
}

impl Bins {
    pub fn new(first: usize, cells: usize, most_bins: usize) -> Self {
        Self { first, cells, count: most_bins.min(cells).max(1) }
    }

    pub fn cells_in(self, bin: usize) -> Range<usize> {
        let start =
            |bin: usize| (bin as u64 * self.cells as u64).div_ceil(self.count as u64) as usize;
        self.first + start(bin)..self.first + start(bin + 1)
    }

    pub fn iter(self) -> impl Iterator<Item = Range<usize>> {
        (0..self.count).map(move |bin| self.cells_in(bin))
    }

    pub fn bin_of(self, cell: usize) -> Option<usize> {
        let offset = cell.checked_sub(self.first).filter(|&offset| offset < self.cells)?;
        Some((offset as u64 * self.count as u64 / self.cells as u64) as usize)
    }
}

/// Red, green and blue, from the page's theme.
#[derive(Clone, Copy, Deserialize, Tsify)]
pub(super) struct Colours {
    pub dim: (u8, u8, u8),
    pub lit: (u8, u8, u8),
}

impl Colours {
    pub fn solid(self, is_lit: bool) -> [u8; 4] {
        let (red, green, blue) = if is_lit { self.lit } else { self.dim };
        [red, green, blue, u8::MAX]
    }
}

/// Colours a pixel by its chosen ones and all its ones. It is as blue as the share that is chosen,
/// and its opacity rises with the count, up to `strength` at the highest.
pub(super) fn shade(
    Colours { dim, lit }: Colours,
    strength: f32,
    counts: &[u32],
) -> impl Fn(u32, u32) -> Option<[u8; 4]> {
    let most = counts.iter().copied().max().unwrap_or(1) as f32;
    let colour = move |chosen: f32, all: f32| {
        let mix = |dim: f32, lit: f32| dim + (lit - dim) * chosen / all;
        let channel = |dim: u8, lit: u8| mix(dim.into(), lit.into()) as u8;
        let faintest = mix(0.3, 0.55);
        let opacity = 255.0 * strength * (faintest + (1.0 - faintest) * all / most);
        [channel(dim.0, lit.0), channel(dim.1, lit.1), channel(dim.2, lit.2), opacity as u8]
    };
    move |chosen, all| (all > 0).then(|| colour(chosen as f32, all as f32))
}

/// Pixels come row by row; `None` is clear.
pub(super) fn image(width: usize, pixels: impl Iterator<Item = Option<[u8; 4]>>) -> JsValue {
    let pixels: Vec<[u8; 4]> = pixels.map(Option::unwrap_or_default).collect();
    // A copy, since a view of wasm's memory could not be posted to the page.
    let bytes = Uint8ClampedArray::from(pixels.as_flattened());
    ImageData::new_with_js_u8_clamped_array(&bytes, width as u32)
        .map_or(JsValue::NULL, JsValue::from)
}
