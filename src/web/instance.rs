//! `Instance`, as JavaScript sees it.

use wasm_bindgen::prelude::*;

use super::convert::{bytes_from, read_file, to_js};
use crate::formats::Reading;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** How to read a file. What is left out is worked out from the content. */
export interface ReadOptions {
    format?: Format | null;
    /** Exchange the sets and what they cover: a table has its sets down the side, and lines are rows. */
    transpose?: boolean;
    /** Treat every cost as 1. */
    unitCosts?: boolean;
    /** Settles what a cost such as 1,234 means. */
    decimalMark?: "point" | "comma" | null;
    /** Which of a workbook's visible sheets to read, counted from 1. */
    sheet?: number | null;
    /** For distances and points: how far a site reaches. For latitude and longitude it is kilometres. */
    radius?: number | null;
    /** A second file, of the points where a site may be. The first then has the points to cover. */
    sites?: Uint8Array | null;
    /** Which of a table's values cover: "=0", "=B", "!=A", ">0", ">=0.8", or "<=20", which is a radius. */
    coversIf?: string | null;
    /** Further tables, whose labelled columns give costs, weights, times, restrictions or coordinates by name. */
    join?: Uint8Array | Uint8Array[] | null;
    /** The earlier name of `join`. */
    points?: Uint8Array[] | null;
    /** What to ask. Under a share or a budget, a row that nothing covers is then no error. */
    goal?: Goal | null;
    /** Leave out the rows that nothing covers. */
    dropUncovered?: boolean;
    /** What comes before the elements, where each line is a set. */
    lineStart?: LineStart | null;
    /** Whether the file opens with sizes, labels or the universe, and not with its first set. */
    header?: boolean | null;
    /** Whether a word such as Price or Existing, over zeros and ones, is a label and not a name. */
    labels?: boolean | null;
    /** What labelled columns and lines are for. One without a label goes by "column 3" or "line 1". */
    roles?: Record<string, Role> | null;
    /** What the file holds, in order, such as "rows columns; costs; row: size items". */
    layout?: string | null;
    /** What a graph asks for. */
    graph?: "vertexCover" | "dominatingSet" | null;
}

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
        read_file(&bytes_from(bytes, "the file's bytes")?, options, |_| {}).map(Self)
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
