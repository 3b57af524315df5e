//! `Run`, as JavaScript sees it.

use wasm_bindgen::prelude::*;

use super::convert::{entries, set, settings_to_js, settings_with, to_js};
use super::instance::Instance;
use super::operators::Functions;
use super::sets::columns_from;
use crate::message::Voice;

/// One algorithm at work on one instance. The same settings and seed give the same run everywhere.
#[wasm_bindgen]
pub struct Run(crate::Run, Functions);

#[wasm_bindgen]
impl Run {
    /// The instance stays usable. Throws an `Error` for a setting that is unknown or out of range.
    #[wasm_bindgen(constructor)]
    pub fn new(
        instance: &Instance,
        #[wasm_bindgen(unchecked_optional_param_type = "Settings & Operators")] settings: JsValue,
    ) -> Result<Run, JsError> {
        let mut pairs = entries(&settings, "settings")?;
        let own = Functions::take(&mut pairs)?;
        let settings = settings_with(pairs, own.operators.clone(), Voice::Library)?;
        Ok(Self(crate::Run::new(instance.problem(), &settings)?, own))
    }

    /// Does one generation, or a part of one that would take long. A finished run stays as it is.
    /// If `mutate` or `cross` fails, the run ends with its best cover, and this throws an `Error` that says why.
    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        let (had_failed, status) = (self.0.failure().is_some(), self.0.step());
        match self.0.failure() {
            Some(failure) if !had_failed => Err(self.1.error(failure)),
            _ => Ok(to_js(&status)),
        }
    }

    /// The best cover so far, or null while there is none.
    #[wasm_bindgen(unchecked_return_type = "Cover | null")]
    pub fn best(&self) -> JsValue {
        to_js(&self.0.best())
    }

    /// The optimal covers found so far, up to the setting `covers`; none until the optimum is proven.
    #[wasm_bindgen(unchecked_return_type = "Covers")]
    pub fn covers(&self) -> JsValue {
        to_js(&self.0.covers())
    }

    /// Gives the run a cover to start from. Throws an `Error` if it is none, or breaks a restriction.
    pub fn offer(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Columns")] columns: JsValue,
    ) -> Result<(), JsError> {
        Ok(self.0.offer(&columns_from(&columns, "the cover")?)?)
    }

    /// Each individual, best first; empty for an algorithm without a population.
    #[wasm_bindgen(unchecked_return_type = "Individual[]")]
    pub fn population(&self) -> JsValue {
        to_js(&self.0.population())
    }

    /// The share of the columns on which two individuals differ, as a mean over all pairs; null
    /// while there is no population.
    #[wasm_bindgen(unchecked_return_type = "number | null")]
    pub fn diversity(&self) -> JsValue {
        to_js(&self.0.diversity())
    }

    /// How many individuals have been made and scored; null for an algorithm without a population.
    #[wasm_bindgen(unchecked_return_type = "number | null")]
    pub fn evaluations(&self) -> JsValue {
        to_js(&self.0.evaluations())
    }

    /// What the restrictions and presolve did, in words. A large instance only says what is left.
    pub fn reasons(&self) -> Vec<String> {
        self.0.reasons()
    }

    /// Every setting in force, the seed too; they repeat this run.
    #[wasm_bindgen(getter, unchecked_return_type = "Required<Settings> & Operators")]
    pub fn settings(&self) -> JsValue {
        let settings = settings_to_js(self.0.settings());
        self.1.given.iter().for_each(|(name, function)| set(&settings, name, function));
        settings
    }
}
