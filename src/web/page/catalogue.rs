//! What the page's menus and forms offer.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::Format;
use crate::settings::SPECIALISTS;
use crate::web::convert::{self, to_js};
use crate::{Algorithm, Preset, Recipe, SETTINGS, Setting};

const PRESET_SEED: u64 = 1;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type Algorithm = Required<Settings>["algorithm"];
export type Recombination = Exclude<Required<Settings>["recombination"], "auto">;

/** Every field but `kind` is a number. */
export interface Recipe {
    kind: string;
    [field: string]: string | number;
}
"#;

#[derive(Serialize, Tsify)]
struct Catalogue {
    algorithms: Vec<Algorithm>,
    /// Those that have a population.
    genetic: Vec<Algorithm>,
    settings: &'static [Setting],
    /// The switches whose methods suit only some instances.
    specialists: &'static [&'static str],
    presets: Vec<Preset>,
    /// Each with its description, and a tiny file.
    formats: Vec<(Format, &'static str, &'static str)>,
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> JsValue {
    to_js(&Catalogue {
        algorithms: Algorithm::ALL.to_vec(),
        genetic: Algorithm::ALL.iter().copied().filter(|one| one.is_genetic()).collect(),
        settings: SETTINGS,
        specialists: &SPECIALISTS,
        presets: Recipe::presets(PRESET_SEED),
        formats: Format::ALL
            .iter()
            .map(|&format| (format, format.description(), format.example()))
            .collect(),
    })
}

#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(bytes: f64) -> Result<(), JsValue> {
    convert::check_file_size(bytes as u64)
}
