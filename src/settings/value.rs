//! The values that settings take, and their ranges.

use std::fmt;

use serde::Serialize;

use crate::message::{Message, message};

const AUTOMATIC: &str = "auto";

/// A setting's value. Text is read as a number or a flag where one is wanted.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Value {
    /// On or off.
    Flag(bool),
    /// A number.
    Number(f64),
    /// A choice's name, or any value as typed.
    Text(String),
}

/// What a setting accepts.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "camelCase")]
#[non_exhaustive]
pub enum Kind {
    /// On or off.
    Flag,
    /// A whole number.
    Whole {
        /// The least allowed.
        min: f64,
        /// The most allowed.
        max: f64,
    },
    /// Any number.
    Number {
        /// The least allowed.
        min: f64,
        /// The most allowed.
        max: f64,
        /// Whether `auto` is accepted too.
        automatic: bool,
    },
    /// One of some names.
    Choice {
        /// The names.
        options: &'static [&'static str],
    },
}

impl Kind {
    /// The value in this kind's own type, if it is in range.
    pub(super) fn accept(self, value: &Value) -> Option<Value> {
        let text = value.to_string().trim().to_lowercase();
        let within = |min, max| text.parse().ok().filter(|number| (min..=max).contains(number));
        match self {
            Self::Flag => match text.as_str() {
                "true" | "on" | "1" => Some(Value::Flag(true)),
                "false" | "off" | "0" => Some(Value::Flag(false)),
                _ => None,
            },
            Self::Whole { min, max } => {
                within(min, max).filter(|number: &f64| number.fract() == 0.0).map(Value::Number)
            }
            Self::Number { automatic: true, .. } if text == AUTOMATIC => Some(Value::Text(text)),
            Self::Number { min, max, .. } => within(min, max).map(Value::Number),
            Self::Choice { options } => {
                // Python spells `steadyState` as `steady_state`.
                let text = text.replace('_', "");
                let named = options.iter().find(|option| option.eq_ignore_ascii_case(&text));
                named.map(|&option| option.into())
            }
        }
    }
}

impl From<Kind> for Message {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Flag => "true or false".into(),
            Kind::Whole { min, max } => format!("a whole number from {min} to {max}").into(),
            Kind::Number { min, max, automatic } => {
                let or = if automatic { format!(", or {AUTOMATIC}") } else { String::new() };
                format!("a number from {min} to {max}{or}").into()
            }
            Kind::Choice { options } => {
                message!("one of {}", Self::joined(options.iter().copied().map(Self::name), ", "))
            }
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Message::from(*self).fmt(out)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => flag.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<u32> for Value {
    fn from(number: u32) -> Self {
        Self::Number(number.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// A type that a setting is kept as.
pub(super) trait Field: Sized {
    fn to_value(&self) -> Value;
    /// `value` has passed the setting's `Kind::accept`.
    fn from_value(value: &Value) -> Self;
}

impl Field for bool {
    fn to_value(&self) -> Value {
        Value::Flag(*self)
    }

    fn from_value(value: &Value) -> Self {
        *value == Value::Flag(true)
    }
}

impl Field for Option<f64> {
    fn to_value(&self) -> Value {
        self.map_or_else(|| AUTOMATIC.into(), Value::Number)
    }

    fn from_value(value: &Value) -> Self {
        if let Value::Number(number) = value { Some(*number) } else { None }
    }
}

macro_rules! number_fields {
    ($($number:ty),*) => {$(
        impl Field for $number {
            fn to_value(&self) -> Value {
                Value::Number(*self as f64)
            }

            fn from_value(value: &Value) -> Self {
                Option::<f64>::from_value(value).unwrap_or_default() as Self
            }
        }
    )*};
}
number_fields!(f64, u64, usize);
