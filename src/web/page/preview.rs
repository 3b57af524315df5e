//! A file's reading on trial: its first lines, and what they come to.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::preview::{Preview, preview};
use crate::formats::{AllOptions, Choice, ReadError};
use crate::web::convert::{read_options_from, sites_from, to_js};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Previewed {
    preview: Preview,
    understanding: Understanding,
    /// Whether the file waits to be told what its graph asks for.
    asks_graph: bool,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Understanding {
    #[serde(rename_all = "camelCase")]
    Read {
        rows: usize,
        columns: usize,
        summary: String,
        first_set: String,
        statement: Option<Box<Choice>>,
    },
    /// It was understood, but needs a radius or has rows that nothing covers.
    Unfinished {
        message: String,
    },
    Refused {
        message: String,
    },
}

#[wasm_bindgen(js_name = previewFile, unchecked_return_type = "Previewed")]
pub fn preview_file(
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "ReadOptions")] given: JsValue,
) -> Result<JsValue, JsValue> {
    let sites = sites_from(&given)?;
    let AllOptions { options, stated } = read_options_from(given)?;
    let (preview, outcome) = preview(bytes, sites.as_ref().map(|at| &at.1[..]), &options, &stated);
    let choices = outcome.as_ref().map_or_else(ReadError::choices, |reading| &reading.alternatives);
    let asks_graph = choices.iter().any(|choice| choice.stated.graph.is_some());
    let understanding = match outcome {
        Ok(reading) => Understanding::Read {
            rows: reading.instance.rows(),
            columns: reading.instance.columns(),
            summary: reading.summary(),
            first_set: reading.first_set(),
            statement: reading.statement.map(Box::new),
        },
        Err(error @ (ReadError::NoRadius { .. } | ReadError::Uncovered { .. })) => {
            Understanding::Unfinished { message: error.to_string() }
        }
        // The page has a button for each choice, and an example of each format.
        Err(ReadError::Ambiguous(_) | ReadError::Unrecognised(_)) => Understanding::Refused {
            message: "the file does not say what it means, so say that here".into(),
        },
        Err(error) => Understanding::Refused { message: error.to_string() },
    };
    Ok(to_js(&Previewed { preview, understanding, asks_graph }))
}
