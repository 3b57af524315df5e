//! An option's value as a front end gives it, and the way from there to the option's own type.

use serde::Serialize;

use super::named::named;
use super::{DecimalMark, Format, GraphProblem, LineStart, Roles};

/// What an option accepts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Takes {
    /// On or off, and off unless given.
    Switch,
    /// Yes or no, and worked out unless given.
    Answer,
    /// A whole number.
    Whole,
    /// A length.
    Length,
    /// Any text.
    Text,
    /// A name, of which this is the type in TypeScript.
    Name(&'static str),
    /// Labels, each with its role.
    Roles,
    /// A file.
    File,
    /// Any number of files.
    Files,
}

/// An option's value. Roles and files are given one at a time.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Given {
    /// For a switch or an answer.
    Flag(bool),
    /// A number.
    Number(f64),
    /// A text or a name, or a number as it was typed.
    Text(String),
    /// A label and its role.
    Role(String, String),
    /// A file's bytes.
    File(Vec<u8>),
}

/// A type that an option can have.
pub(super) trait Field {
    const TAKES: Takes;
    fn given(&self) -> Vec<Given>;
    fn set(&mut self, value: Given) -> Result<(), String>;
}

/// The value of an option that has at most one.
pub(super) trait Single: Sized {
    const TAKES: Takes;
    fn to_given(&self) -> Given;
    fn of(value: Given) -> Result<Self, String>;
}

impl<Value: Single> Field for Option<Value> {
    const TAKES: Takes = Value::TAKES;

    fn given(&self) -> Vec<Given> {
        self.iter().map(Value::to_given).collect()
    }

    fn set(&mut self, value: Given) -> Result<(), String> {
        Value::of(value).map(|value| *self = Some(value))
    }
}

impl Field for bool {
    const TAKES: Takes = Takes::Switch;

    fn given(&self) -> Vec<Given> {
        Vec::from_iter(self.then_some(Given::Flag(true)))
    }

    fn set(&mut self, value: Given) -> Result<(), String> {
        Self::of(value).map(|value| *self = value)
    }
}

impl Field for Roles {
    const TAKES: Takes = Takes::Roles;

    fn given(&self) -> Vec<Given> {
        self.iter().map(|(label, role)| Given::Role(label.clone(), role.to_string())).collect()
    }

    fn set(&mut self, value: Given) -> Result<(), String> {
        let Given::Role(label, role) = value else {
            return Err("expected a label and its role".into());
        };
        role.parse().map(|role| _ = self.insert(label, role))
    }
}

impl Field for Vec<Vec<u8>> {
    const TAKES: Takes = Takes::Files;

    fn given(&self) -> Vec<Given> {
        self.iter().map(Single::to_given).collect()
    }

    fn set(&mut self, value: Given) -> Result<(), String> {
        Single::of(value).map(|file| self.push(file))
    }
}

macro_rules! single {
    ($($type:ty, $takes:expr, |$own:ident| $given:expr, $expected:literal, $pattern:pat => $value:expr;)*) => {$(
        impl Single for $type {
            const TAKES: Takes = $takes;

            fn to_given(&self) -> Given {
                let $own = self;
                $given
            }

            fn of(value: Given) -> Result<Self, String> {
                let $pattern = value else { return Err(concat!("expected ", $expected).into()) };
                $value
            }
        }
    )*};
}

single! {
    bool, Takes::Answer, |own| Given::Flag(*own), "true or false", Given::Flag(is_so) => Ok(is_so);
    String, Takes::Text, |own| Given::Text(own.clone()), "a text", Given::Text(text) => Ok(text);
    Vec<u8>, Takes::File, |own| Given::File(own.clone()), "a file", Given::File(file) => Ok(file);
    Format, Takes::Name("Format"), |own| name_of(own), "a name", Given::Text(name) => name.parse();
    LineStart, Takes::Name("LineStart"), |own| name_of(own), "a name",
        Given::Text(name) => named(&name, "start");
    DecimalMark, Takes::Name(r#""point" | "comma""#), |own| name_of(own), "a name",
        Given::Text(name) => named(&name, "mark");
    GraphProblem, Takes::Name(r#""vertexCover" | "dominatingSet""#), |own| name_of(own), "a name",
        Given::Text(name) => named(&name, "problem");
}

impl Single for f64 {
    const TAKES: Takes = Takes::Length;

    fn to_given(&self) -> Given {
        Given::Number(*self)
    }

    fn of(value: Given) -> Result<Self, String> {
        number(value).ok_or_else(|| {
            "expected a number without a unit: in that of the file's distances or coordinates, \
             or in km for latitude and longitude (a mile is 1.609344 km)"
                .into()
        })
    }
}

impl Single for u32 {
    const TAKES: Takes = Takes::Whole;

    fn to_given(&self) -> Given {
        Given::Number((*self).into())
    }

    fn of(value: Given) -> Result<Self, String> {
        let whole = number(value).filter(|&at| f64::from(at as u32) == at);
        whole.map(|at| at as u32).ok_or_else(|| "expected a whole number".into())
    }
}

fn number(value: Given) -> Option<f64> {
    match value {
        Given::Number(number) => Some(number),
        Given::Text(text) => text.trim().parse().ok(),
        _ => None,
    }
}

fn name_of(value: &impl Serialize) -> Given {
    Given::Text(serde_json::json!(value).as_str().unwrap_or_default().into())
}
