//! The caller's own `mutate` and `cross`, as JavaScript gives them.

use std::sync::{Arc, Mutex, OnceLock};

use js_sys::{Array, Error, Float64Array, Function, JSON, Object, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

use super::convert::set;
use crate::problem::Random;
use crate::settings::OwnOperator;
use crate::{Child, Generator, Operators, Problem};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** An instance as an operator sees it. Rows and columns are positions here, so they count from 0. */
export interface Problem {
    readonly rows: number;
    /** Each column's cost. There is one gene for each. */
    readonly costs: readonly number[];
    /** For each column, the rows that it covers. */
    readonly sets: readonly (readonly number[])[];
    /** For each row, the columns that cover it. */
    readonly coveredBy: readonly (readonly number[])[];
}

/** One gene for each column: 0 or 1, or false or true. */
export type Child = ArrayLike<number | boolean>;

/** They take the place of the textbook's two steps. The genes are copies, and `random` is the run's generator. */
export interface Operators {
    mutate?: (genes: number[], problem: Problem, random: () => number) => Child;
    cross?: (first: number[], second: number[], problem: Problem, random: () => number) => Child;
}
"#;

/// The functions among some settings, and what one of them has thrown.
#[derive(Default)]
pub(super) struct Functions {
    pub given: Vec<(String, JsValue)>,
    pub operators: Operators,
    thrown: Arc<OnceLock<JsValue>>,
}

impl Functions {
    /// Takes them out of the settings.
    pub fn take(settings: &mut Vec<(String, JsValue)>) -> Result<Self, JsError> {
        let mut own = Self::default();
        let Operators { mutate, cross } = &mut own.operators;
        for (name, slot) in [("mutate", mutate), ("cross", cross)] {
            for given in settings.extract_if(.., |at| at.0 == name).filter(|at| !at.1.is_null()) {
                let function = given.1.clone().dyn_into();
                let function =
                    function.map_err(|_| JsError::new(&format!("{name} must be a function")))?;
                *slot = Some(operator(name, function, own.thrown.clone()));
                own.given.push(given);
            }
        }
        Ok(own)
    }

    pub fn error(&self, failure: &str) -> JsValue {
        let error = Error::new(failure);
        self.thrown.get().inspect(|thrown| error.set_cause(thrown));
        error.into()
    }
}

fn operator(name: &'static str, function: Function, thrown: Arc<OnceLock<JsValue>>) -> OwnOperator {
    // JavaScript may keep `random` after the call, so that draws from a copy.
    let lent = Arc::new(Mutex::new(Generator(Random::new(0))));
    let (source, described) = (lent.clone(), OnceLock::new());
    let draw = move || source.lock().expect_throw("one thread").random();
    let draw = Closure::<dyn Fn() -> f64>::new(draw).into_js_value();
    OwnOperator::new(name, move |parents, problem, random| {
        let arguments: Array = parents.iter().map(|genes| genes_to_js(genes)).collect();
        arguments.push(described.get_or_init(|| problem_to_js(problem)));
        arguments.push(&draw);
        let mut exchange = || std::mem::swap(random, &mut lent.lock().expect_throw("one thread"));
        exchange();
        let returned = function.apply(&JsValue::UNDEFINED, &arguments);
        exchange();
        genes_from(&returned.map_err(|error| {
            let message = error.dyn_ref::<Error>().and_then(|error| error.message().as_string());
            let message = message.or(error.as_string()).unwrap_or_else(|| shown(&error));
            let _ = thrown.set(error);
            message
        })?)
    })
}

fn genes_to_js(genes: &[bool]) -> Array {
    Array::from(&Uint8Array::from(&*Vec::from_iter(genes.iter().map(|&gene| u8::from(gene)))))
}

/// Frozen, since every call gets the same one.
fn problem_to_js(problem: &Problem) -> JsValue {
    let frozen = |items: &JsValue| {
        JsValue::from(Object::freeze(Array::from(items).unchecked_ref::<Object>()))
    };
    let lists = |count, list: fn(&Problem, usize) -> &[u32]| {
        let each = (0..count).map(|at| frozen(&Uint32Array::from(list(problem, at))));
        frozen(&each.collect::<Array>())
    };
    let object = Object::new();
    set(&object, "rows", &(problem.rows() as f64).into());
    set(&object, "costs", &frozen(&Float64Array::from(problem.costs())));
    set(&object, "sets", &lists(problem.costs().len(), Problem::set));
    set(&object, "coveredBy", &lists(problem.rows(), Problem::covered_by));
    Object::freeze(&object).into()
}

fn genes_from(child: &JsValue) -> Child {
    if !Array::is_array(child) && !js_sys::ArrayBuffer::is_view(child) {
        return Err(
            format!("it returned {}, but must return an array of genes", shown(child)).into()
        );
    }
    // As one text, the genes cross the boundary in one call.
    let child = Array::from(child);
    let text = JSON::stringify(&child).ok().and_then(|text| text.as_string());
    let text = text.ok_or("its child's genes must each be 0 or 1")?;
    let gene = |(index, word)| match word {
        "0" | "false" => Ok(false),
        "1" | "true" => Ok(true),
        _ => {
            let found = shown(&child.get(index));
            Err(format!("its child has {found} at index {index}, but a gene must be 0 or 1").into())
        }
    };
    (0..).zip(text[1..text.len() - 1].split_terminator(',')).map(gene).collect()
}

fn shown(value: &JsValue) -> String {
    match (value.as_f64(), value.as_string(), value.js_typeof().as_string().unwrap_or_default()) {
        (Some(number), ..) => number.to_string(),
        (_, Some(text), _) => format!("the string {:?}", String::from_iter(text.chars().take(20))),
        _ if value.is_null() => "null".into(),
        (.., kind) if kind == "undefined" => kind,
        (.., kind) if kind == "object" => "an object".into(),
        (.., kind) => format!("a {kind}"),
    }
}
