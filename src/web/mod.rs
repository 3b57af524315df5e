//! The only place that knows JavaScript.
//!
//! `instance` and `run` are the npm package. `page` serves the page alone, and is built apart.

mod convert;
mod goal;
mod instance;
mod operators;
mod option_types;
#[cfg(feature = "page")]
mod page;
mod run;
mod sets;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}
