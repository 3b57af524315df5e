//! The TypeScript type of the settings, written from their table while the crate compiles.

// Only wasm-bindgen reads the result, from a section of the wasm.
#![allow(dead_code)]

use wasm_bindgen::prelude::wasm_bindgen;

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
    text.push(&["}"]);
    text
};

#[wasm_bindgen(typescript_custom_section)]
const TYPE: &str = match str::from_utf8(DECLARATION.bytes.split_at(DECLARATION.len).0) {
    Ok(text) => text,
    Err(_) => panic!("whole strings were joined"),
};
