//! The TypeScript types of the settings and of the options of reading, written from their tables while the crate compiles.

// Only wasm-bindgen reads the result, from a section of the wasm.
#![allow(dead_code)]

use wasm_bindgen::prelude::wasm_bindgen;

use crate::formats::{READ_OPTIONS, Takes};
use crate::{Kind, SETTINGS};

struct Text {
    bytes: [u8; 16384],
    len: usize,
}

impl Text {
    const fn push(&mut self, mut parts: &[&str]) {
        while let [part, rest @ ..] = parts {
            let room = self.bytes.split_at_mut(self.len).1;
            room.split_at_mut(part.len()).0.copy_from_slice(part.as_bytes());
            self.len += part.len();
            parts = rest;
        }
    }

    const fn push_type(&mut self, kind: Kind) {
        match kind {
            Kind::Flag => self.push(&["boolean"]),
            Kind::Number { automatic: true, .. } => self.push(&["number | \"auto\""]),
            Kind::Whole { .. } | Kind::Number { .. } => self.push(&["number"]),
            Kind::Choice { mut options } => {
                while let [option, rest @ ..] = options {
                    self.push(&["\"", option, if rest.is_empty() { "\"" } else { "\" | " }]);
                    options = rest;
                }
            }
        }
    }
}

const fn accepted(takes: Takes) -> &'static str {
    match takes {
        Takes::Switch | Takes::Answer => "boolean",
        Takes::Whole | Takes::Length => "number",
        Takes::Text => "string",
        Takes::Name(names) => names,
        Takes::Roles => "Record<string, Role>",
        Takes::File => "Uint8Array",
        Takes::Files => "Uint8Array | Uint8Array[]",
    }
}

const DECLARATION: &Text = &{
    let mut text = Text { bytes: [0; _], len: 0 };
    text.push(&[
        "/** `algorithm` picks a preset, `memetic` by default, and the others change it. */\n",
    ]);
    text.push(&["export interface Settings {\n"]);
    let mut settings = SETTINGS;
    while let [setting, rest @ ..] = settings {
        text.push(&["    /** ", setting.help, " */\n    ", setting.name, "?: "]);
        text.push_type(setting.kind);
        text.push(&[";\n"]);
        settings = rest;
    }
    text.push(&[
        "}\n/** How to read a file. What is left out is worked out from the content. */\n",
    ]);
    text.push(&["export interface ReadOptions {\n"]);
    let mut options = READ_OPTIONS;
    while let [option, rest @ ..] = options {
        let accepted = accepted(option.takes);
        let end = if matches!(option.takes, Takes::Switch) { ";\n" } else { " | null;\n" };
        text.push(&["    /** ", option.help, " */\n    ", option.name, "?: ", accepted, end]);
        if let Some(name) = option.earlier_name() {
            text.push(&["    /** The earlier name of `", option.name, "`. */\n    ", name]);
            text.push(&["?: ", accepted, end]);
        }
        options = rest;
    }
    text.push(&["    /** What to ask. Under a share or a budget, a row that nothing covers is then no error. */\n"]);
    text.push(&["    goal?: Goal | null;\n}"]);
    text
};

#[wasm_bindgen(typescript_custom_section)]
const TYPE: &str = match str::from_utf8(DECLARATION.bytes.split_at(DECLARATION.len).0) {
    Ok(text) => text,
    Err(_) => panic!("whole strings were joined"),
};
