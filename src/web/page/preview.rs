//! A file's reading on trial: its first lines, and what they come to.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::preview::{Preview, preview};
use crate::formats::{AllOptions, Choice, Format, ReadError, Request, set_in_words};
use crate::message::Voice;
use crate::web::convert::{request_from, to_js};

/// One set may be right by chance, and a longer list would push the menus off a small screen.
const SETS_SHOWN: usize = 2;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Previewed {
    preview: Preview,
    understanding: Understanding,
    rivals: Vec<OtherReading>,
    /// Where the layout is not recognised, what the lines are like.
    lines: Option<String>,
    /// Whether the file waits to be told what its graph asks for.
    asks_graph: bool,
    /// Whether a radius says what covers.
    has_distances: bool,
    /// Whether `transpose` exchanges the sides, since neither a layout nor roles can.
    swaps_by_option: bool,
}

/// Another reading that fits.
#[derive(Serialize, Tsify)]
struct OtherReading {
    meaning: String,
    #[tsify(type = "ReadOptions")]
    options: AllOptions,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Understanding {
    #[serde(rename_all = "camelCase")]
    Read {
        rows: usize,
        columns: usize,
        summary: String,
        first_sets: Vec<String>,
        warnings: Vec<String>,
    },
    /// It was understood, but needs a radius or has rows that nothing covers.
    Unfinished {
        message: String,
    },
    /// The file does not say what it means.
    Asked,
    Refused {
        message: String,
    },
}

#[wasm_bindgen(js_name = previewFile, unchecked_return_type = "Previewed")]
pub fn preview_file(
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "ReadOptions")] given: JsValue,
) -> Result<JsValue, JsValue> {
    let Request { options, stated, sites } = request_from(&given, Voice::Page)?;
    let (preview, outcome) = preview(bytes, sites.as_deref(), &options, &stated);
    let choices = outcome.as_ref().map_or_else(ReadError::choices, |reading| &reading.alternatives);
    let first = outcome.as_ref().err().and(choices.first());
    let asks_graph = stated.graph.is_none() && first.is_some_and(|at| at.stated.graph.is_some());
    let lines = first.and_then(|at| at.seen.clone());
    let asks_radius = matches!(outcome, Err(ReadError::NoRadius { .. }));
    // The preview has its own controls for these, and Accept goes on to offer leaving rows out.
    let has_control = |(index, choice): &(usize, &Choice)| {
        let mends = asks_radius || matches!(outcome, Err(ReadError::Uncovered { .. }));
        *index == 0 && mends || choice.seen.is_some() || asks_graph && choice.stated.graph.is_some()
    };
    let rival = |(_, Choice { meaning, options, stated, .. }): (usize, &Choice)| OtherReading {
        meaning: Voice::Page.say(meaning.clone()),
        options: AllOptions { options: *options, stated: stated.clone() },
    };
    let rivals = choices.iter().enumerate().filter(|at| !has_control(at)).map(rival).collect();
    let format = outcome.as_ref().ok().map(|reading| reading.format);
    let understanding = match outcome {
        Ok(reading) => Understanding::Read {
            rows: reading.instance.rows(),
            columns: reading.instance.columns(),
            summary: reading.summary(),
            first_sets: (0..reading.instance.columns().min(SETS_SHOWN))
                .map(|set| set_in_words(&reading.instance, set))
                .collect(),
            warnings: reading.warnings,
        },
        Err(error @ (ReadError::NoRadius { .. } | ReadError::Uncovered { .. })) => {
            Understanding::Unfinished { message: error.to_string() }
        }
        Err(ReadError::Ambiguous(_) | ReadError::Unrecognised(_)) => Understanding::Asked,
        Err(error) => Understanding::Refused { message: error.to_string() },
    };
    Ok(to_js(&Previewed {
        preview,
        understanding,
        rivals,
        lines,
        asks_graph,
        has_distances: asks_radius || format.is_some_and(Format::needs_radius),
        swaps_by_option: format == Some(Format::Braces),
    }))
}
