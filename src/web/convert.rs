//! Values on their way across the boundary.

use std::collections::BTreeMap;

use js_sys::{Array, Error, Object, RangeError, Reflect, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsCast, JsError, JsValue};

use crate::formats::{Given, READ_OPTIONS, ReadOption, Request, Takes};
use crate::formats::{MAX_BYTES, ReadError, Reading};
use crate::{Goal, Operators, Settings, Times, Value, Voice, limits};

/// `None` becomes `null`, and a map a plain object.
pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).expect("every count fits a JavaScript number")
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// The properties of an optional object, less those that are `undefined`.
pub(super) fn entries(object: &JsValue, what: &str) -> Result<Vec<(String, JsValue)>, JsError> {
    if object.is_null_or_undefined() {
        return Ok(Vec::new());
    }
    if !object.is_object() {
        return Err(JsError::new(&format!("the {what} must be an object")));
    }
    let pairs =
        Object::entries(object.unchecked_ref::<Object>()).into_iter().map(Array::unchecked_from_js);
    let pairs = pairs.map(|pair: Array| (pair.get(0).as_string().unwrap_or_default(), pair.get(1)));
    Ok(pairs.filter(|(_, value)| !value.is_undefined()).collect())
}

pub(super) fn settings_from(object: &JsValue) -> Result<Settings, JsError> {
    settings_with(entries(object, "settings")?, Operators::default(), Voice::Library)
}

pub(super) fn settings_with(
    pairs: Vec<(String, JsValue)>,
    operators: Operators,
    voice: Voice,
) -> Result<Settings, JsError> {
    let pairs = pairs.into_iter().map(|(name, given)| {
        let plain = given.as_bool().map(Value::Flag).or(given.as_f64().map(Value::Number));
        match plain.or(given.as_string().map(Value::Text)) {
            Some(value) => Ok((name, value)),
            None => Err(JsError::new(&format!("{name} must be a number, a string or a boolean"))),
        }
    });
    let settings = Settings::with_operators(pairs.collect::<Result<Vec<_>, _>>()?, operators);
    settings.map_err(|error| JsError::new(&voice.say(&error)))
}

pub(super) fn settings_to_js(settings: &Settings) -> JsValue {
    let object = Object::new();
    settings.pairs().for_each(|(name, value)| set(&object, name, &to_js(&value)));
    object.into()
}

/// Reads a file with JavaScript's options.
pub(super) fn read_file(
    bytes: &[u8],
    options: JsValue,
    voice: Voice,
    progress: impl FnMut(f64),
) -> Result<Reading, JsValue> {
    let mut files = entries(&options, "options")?;
    let takes = |name: &str| ReadOption::named(name).map(|option| option.takes);
    files.retain(|(name, _)| matches!(takes(name), Some(Takes::File | Takes::Files)));
    let reading = request_from(&options, voice)?.read(bytes, progress);
    reading.map_err(read_error).inspect_err(|thrown| {
        // Without the other files, a choice's options would read another instance.
        let get =
            |object: &JsValue, name: &str| Reflect::get(object, &name.into()).unwrap_or_default();
        for choice in get(thrown, "choices").dyn_into::<Array>().unwrap_or_default() {
            files.iter().for_each(|(name, file)| set(&get(&choice, "options"), name, file));
        }
    })
}

pub(super) fn request_from(object: &JsValue, voice: Voice) -> Result<Request, JsValue> {
    let mut request = Request::default();
    request.stated.voice = voice;
    for (name, value) in entries(object, "options")? {
        if name == "goal" {
            request.stated.goal = (!value.is_null()).then(|| goal_from(&value)).transpose()?;
            continue;
        }
        let option = ReadOption::named(&name).ok_or_else(|| {
            let known: Vec<_> = READ_OPTIONS.iter().map(|option| option.name).collect();
            let known = known.join(", ");
            JsError::new(&format!("unknown option \"{name}\"; the options are {known}, goal"))
        })?;
        for value in values_from(option, &name, value)? {
            request
                .set(option, value)
                .map_err(|cause| JsError::new(&format!("{name}: {cause}")))?;
        }
    }
    Ok(request)
}

fn values_from(option: &ReadOption, name: &str, value: JsValue) -> Result<Vec<Given>, JsValue> {
    let file = |value, what: &str| bytes_from(value, what).map(Given::File);
    match option.takes {
        _ if value.is_null() => Ok(Vec::new()),
        Takes::File => Ok(vec![file(value, name)?]),
        Takes::Files => {
            let several =
                if value.is_instance_of::<Uint8Array>() { None } else { items_of(&value) };
            let each = format!("each of {name}");
            several.unwrap_or(vec![value]).into_iter().map(|one| file(one, &each)).collect()
        }
        Takes::Roles => {
            let roles: BTreeMap<String, String> = from_js(value)?;
            Ok(roles.into_iter().map(|(label, role)| Given::Role(label, role)).collect())
        }
        _ => {
            let plain = value.as_bool().map(Given::Flag).or(value.as_f64().map(Given::Number));
            let wrong = || JsError::new(&format!("{name} must be a number, a string or a boolean"));
            Ok(vec![plain.or(value.as_string().map(Given::Text)).ok_or_else(wrong)?])
        }
    }
}

/// An `Error`; where other options would read the file, it also has `choices`.
fn read_error(error: ReadError) -> JsValue {
    let thrown = Error::new(&error.to_string());
    set(
        &thrown,
        "kind",
        &match &error {
            ReadError::Ambiguous(_) => "ambiguous",
            ReadError::Unrecognised(_) => "unrecognised",
            ReadError::Uncovered { .. } => "uncovered",
            ReadError::NoRadius { .. } => "noRadius",
            ReadError::TooLarge(_) => "tooLarge",
            ReadError::Invalid { .. } | ReadError::Doubtful { .. } => "invalid",
        }
        .into(),
    );
    if let ReadError::NoRadius { widest, .. } = error {
        set(&thrown, "widest", &widest.into());
    }
    if !error.choices().is_empty() {
        set(&thrown, "choices", &to_js(&error.choices()));
    }
    thrown.into()
}

pub(super) fn set(object: &JsValue, name: &str, value: &JsValue) {
    Reflect::set(object, &name.into(), value).expect("a fresh object takes any property");
}

pub(super) fn bytes_from(value: JsValue, what: &str) -> Result<Vec<u8>, JsValue> {
    let bytes: Uint8Array =
        value.dyn_into().map_err(|_| JsError::new(&format!("{what} must be a Uint8Array")))?;
    check_file_size(bytes.length().into())?;
    Ok(bytes.to_vec())
}

/// Refuses a file before it is copied into wasm's memory.
pub(super) fn check_file_size(bytes: u64) -> Result<(), JsValue> {
    limits::check("bytes", bytes, MAX_BYTES)
        .map_err(|error| RangeError::new(&error.to_string()).into())
}

/// The items of an array or another iterable. A string is none, or it would fall into its letters.
pub(super) fn items_of(value: &JsValue) -> Option<Vec<JsValue>> {
    if Array::is_array(value) {
        return Some(value.unchecked_ref::<Array>().to_vec());
    }
    let iterator = js_sys::try_iter(value).ok().flatten().filter(|_| value.is_object())?;
    iterator.collect::<Result<_, _>>().ok()
}

pub(super) fn goal_from(object: &JsValue) -> Result<Goal, JsError> {
    let mut goal = Goal::default();
    for (name, value) in entries(object, "goal")?.into_iter().filter(|at| !at.1.is_null()) {
        let wrong = |what: &str| JsError::new(&format!("{name} must be {what}"));
        let number = || value.as_f64().ok_or_else(|| wrong("a number"));
        let whole = |value: &JsValue| {
            let times = value.as_f64().filter(|&at| f64::from(at as u32) == at);
            times
                .map(|at| at as u32)
                .ok_or_else(|| wrong("a whole number that is not negative, or one for each row"))
        };
        match (&*name, items_of(&value)) {
            ("share", _) => goal.share = Some(number()?),
            ("budget", _) => goal.budget = Some(number()?),
            ("times", None) => goal.times = Some(Times::All(whole(&value)?)),
            ("times", Some(all)) => {
                goal.times = Some(Times::Each(all.iter().map(whole).collect::<Result<_, _>>()?))
            }
            ("weights", None) => return Err(wrong("a list, with a number for each row")),
            ("weights", Some(all)) => {
                goal.weights = Some(all.iter().map(|at| at.as_f64().unwrap_or(f64::NAN)).collect())
            }
            _ => {
                let known = "a goal has weights, and times, share or budget; capacities and exact covers are not supported";
                return Err(JsError::new(&format!("unknown goal {name:?}: {known}")));
            }
        }
    }
    Ok(goal)
}
