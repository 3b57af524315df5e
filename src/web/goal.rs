//! `instance.withGoal`, `instance.coverage` and `Tradeoff`, as JavaScript sees them.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{goal_from, settings_from, to_js};
use super::instance::Instance;
use super::sets::columns_from;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** What to ask of an instance. Give at most one of `times`, `share` and `budget`. */
export interface Goal {
    /** One for each row. Without them they are the file's, or 1. */
    weights?: Iterable<number> | null;
    /** How many different columns each row needs: one number, or one for each row. */
    times?: number | Iterable<number> | null;
    /** The cheapest columns that cover at least this share of the weight. */
    share?: number | null;
    /** The most weight that at most this cost can cover. */
    budget?: number | null;
}
"#;

#[wasm_bindgen]
impl Instance {
    /// A new instance of the same size, with this goal in place of its own. Throws an `Error` that
    /// names the cause if the goal is wrong, or cannot be met.
    #[wasm_bindgen(js_name = withGoal)]
    pub fn with_goal(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Goal")] goal: JsValue,
    ) -> Result<Instance, JsError> {
        Ok(Self(self.0.clone().with_goal(&goal_from(&goal)?)?))
    }

    /// For each row, those of the given columns that cover it; the nearest first, where there are distances.
    #[wasm_bindgen(unchecked_return_type = "number[][]")]
    pub fn coverage(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Columns")] columns: JsValue,
    ) -> Result<JsValue, JsError> {
        Ok(to_js(&self.problem().coverage(&columns_from(&columns, "the columns")?)?))
    }

    /// The weight of all rows together. Without weights, each row counts for 1.
    #[wasm_bindgen(getter = totalWeight)]
    pub fn total_weight(&self) -> f64 {
        self.problem().total_weight()
    }
}

/// Where a curve stands after a step.
#[derive(Serialize, Tsify)]
struct TradeoffStatus {
    /// Whether it has reached all that can be covered.
    whole: bool,
    /// Whether every point is proven, so that more steps are of no use.
    done: bool,
}

/// The most weight for each cost, from nothing to a full cover. It improves for as long as it is stepped.
#[wasm_bindgen]
pub struct Tradeoff(crate::Tradeoff);

#[wasm_bindgen]
impl Tradeoff {
    /// It uses the instance's weights and restrictions, and of the settings only the seed.
    #[wasm_bindgen(constructor)]
    pub fn new(
        instance: &Instance,
        #[wasm_bindgen(unchecked_optional_param_type = "Settings")] settings: JsValue,
    ) -> Result<Tradeoff, JsError> {
        Ok(Self(crate::Tradeoff::new(instance.problem(), &settings_from(&settings)?)?))
    }

    /// Does a few hundredths of a second of work.
    #[wasm_bindgen(unchecked_return_type = "TradeoffStatus")]
    pub fn step(&mut self) -> JsValue {
        to_js(&TradeoffStatus { done: self.0.step(), whole: self.0.is_whole() })
    }

    /// At most 200, by rising cost.
    #[wasm_bindgen(unchecked_return_type = "TradeoffPoint[]")]
    pub fn points(&self) -> JsValue {
        to_js(&self.0.points())
    }
}
