//! The worker's clock and memory.

use std::alloc::System;

use cap::Cap;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

#[cfg_attr(target_arch = "wasm32", global_allocator)]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static PERFORMANCE: Performance;
}

pub(super) fn milliseconds() -> f64 {
    PERFORMANCE.with(Performance::now)
}

pub(super) fn bytes_in_use() -> usize {
    ALLOCATOR.allocated()
}
