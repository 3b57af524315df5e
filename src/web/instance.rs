//! `Instance`, as JavaScript sees it.

use wasm_bindgen::prelude::*;

use super::convert::{bytes_from, read_file, to_js};
use crate::formats::Reading;
use crate::message::Voice;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** One way to read a file. An error of `Instance.parse` may list some as `choices`. */
export interface Choice {
    label: string;
    options: ReadOptions;
    /** That of the radius, if it gives one and the file says. */
    unit?: "km";
}
"#;

/// A set covering problem. It never changes, and any number of runs can share it.
#[wasm_bindgen]
pub struct Instance(pub(super) Reading);

#[wasm_bindgen]
impl Instance {
    /// Reads a file's bytes, and finds the format from them. Throws an `Error` that names the cause.
    pub fn parse(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array")] bytes: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
    ) -> Result<Instance, JsValue> {
        read_file(&bytes_from(bytes, "the file's bytes")?, options, Voice::Library, |_| {})
            .map(Self)
    }

    /// The number of rows.
    #[wasm_bindgen(getter)]
    pub fn rows(&self) -> usize {
        self.problem().rows()
    }

    /// The number of columns.
    #[wasm_bindgen(getter)]
    pub fn columns(&self) -> usize {
        self.problem().columns()
    }

    /// The format that the file was read as.
    #[wasm_bindgen(getter, unchecked_return_type = "Format")]
    pub fn format(&self) -> JsValue {
        to_js(&self.0.format)
    }

    /// What was odd about the file, and what was made of it.
    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings.clone()
    }

    /// Whether the reading rests on a guess, so that an optimal cover may answer another question.
    #[wasm_bindgen(getter)]
    pub fn guessed(&self) -> bool {
        self.0.guessed
    }

    /// The layout that was used, or null. It can be corrected, and given back as the option `layout`.
    #[wasm_bindgen(getter, unchecked_return_type = "string | null")]
    pub fn layout(&self) -> JsValue {
        to_js(&self.0.layout)
    }

    /// What was understood, in one sentence.
    #[wasm_bindgen(getter)]
    pub fn summary(&self) -> String {
        self.0.summary()
    }

    /// The other readings that fit the file. Parse it again with one's `options` to get that.
    #[wasm_bindgen(getter, unchecked_return_type = "Choice[]")]
    pub fn alternatives(&self) -> JsValue {
        to_js(&self.0.alternatives)
    }

    /// Every row's name in order, or null where the file gave none.
    #[wasm_bindgen(getter = rowNames, unchecked_return_type = "string[] | null")]
    pub fn row_names(&self) -> JsValue {
        to_js(&self.problem().row_names())
    }

    /// Every column's name in order, or null where the file gave none.
    #[wasm_bindgen(getter = columnNames, unchecked_return_type = "string[] | null")]
    pub fn column_names(&self) -> JsValue {
        to_js(&self.problem().column_names())
    }
}

impl Instance {
    pub(super) fn problem(&self) -> &crate::Instance {
        &self.0.instance
    }
}
