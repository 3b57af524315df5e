//! `Instance`, as JavaScript sees it.

use js_sys::{RangeError, Uint8Array};
use wasm_bindgen::prelude::*;

use super::convert::{read_error, read_options_from, to_js};
use crate::formats::{self, MAX_BYTES, Reading};
use crate::limits;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type Format = "orlib" | "rail" | "steiner" | "sets" | "table" | "mps" | "lp";

/** How to read a file. What is left out is worked out from the content. */
export interface ReadOptions {
    format?: Format | null;
    /** Read a table with its sets down the side. */
    transpose?: boolean;
    /** Treat every cost as 1. */
    unitCosts?: boolean;
    /** Settles what a cost such as 1,234 means. */
    decimalMark?: "point" | "comma" | null;
    /** Which of a workbook's visible sheets to read, counted from 1. */
    sheet?: number | null;
}

/** One way to read an ambiguous file. The error that `Instance.parse` throws lists them as `choices`. */
export interface Choice {
    label: string;
    options: ReadOptions;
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
        let bytes: Uint8Array =
            bytes.dyn_into().map_err(|_| JsError::new("the file's bytes must be a Uint8Array"))?;
        check_file_size(bytes.length().into())?;
        let options = read_options_from(options)?;
        formats::read(&bytes.to_vec(), &options, |_| {}).map(Self).map_err(read_error)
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

/// Refuses a file before it is copied into wasm's memory.
pub(super) fn check_file_size(bytes: u64) -> Result<(), JsValue> {
    limits::check("bytes", bytes, MAX_BYTES)
        .map_err(|error| RangeError::new(&error.to_string()).into())
}
