//! A recorded generation, told one offspring at a time.

mod offspring;
mod operation;
mod ranking;
mod strips;

use wasm_bindgen::prelude::wasm_bindgen;

pub(super) use offspring::Offspring;
pub(super) use ranking::Rehearsal;

use super::lift;
use crate::Run;
use crate::genetic::GenerationRecord;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type Operator =
    | "reproduction" | "crossover" | "mutation"
    | "recombination" | "recombinationAndFlips" | "flips" | "copy";
export type Recombination = Exclude<Required<Settings>["recombination"], "auto">;
export type Stage =
    | "operator" | "mutation" | "symmetry" | "beam" | "span" | "reprice" | "repair"
    | "localSearch" | "resume" | "dropRedundant" | "graft";
"#;

/// A copy of the run that has made the next generation, and its recording in the user's columns.
pub(super) struct Rehearsed {
    run: Run,
    pub record: GenerationRecord,
}

impl Rehearsed {
    pub fn new(run: Run) -> Option<Self> {
        let (evolution, reduction) = run.evolution()?;
        Some(Self { record: lift::record(evolution.record()?, reduction), run })
    }
}
