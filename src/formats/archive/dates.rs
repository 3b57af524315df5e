//! Dates and times in xlsx. They are stored as numbers of days, and only their style tells.

use std::collections::HashMap;

use super::xml::{Piece, attribute, walk};
use crate::formats::Fault;

const SECONDS_IN_A_DAY: u64 = 86_400;
/// The day after 31 December 9999, the last that a spreadsheet can show.
const END_OF_DAYS: f64 = 2_958_466.0;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Number,
    Date,
    Time,
}

pub(super) struct Dates {
    styles: Vec<Style>,
    pub starts_in_1904: bool,
}

impl Dates {
    pub fn read(styles_xml: &[u8]) -> Result<Self, Fault> {
        let (mut custom, mut styles, mut is_for_cells) = (HashMap::new(), Vec::new(), false);
        walk(styles_xml, &mut |piece| {
            let id = |tag| attribute(tag, "numFmtId").parse::<u16>().unwrap_or(0);
            match piece {
                Piece::Open("numFmt", tag) => {
                    custom.insert(id(tag), style_of_code(&attribute(tag, "formatCode")));
                }
                Piece::Open("cellXfs", _) => is_for_cells = true,
                Piece::Close("cellXfs") => is_for_cells = false,
                Piece::Open("xf", tag) if is_for_cells => {
                    styles.push(custom.get(&id(tag)).copied().unwrap_or(built_in_style(id(tag))));
                }
                _ => {}
            }
            Ok(())
        })?;
        if styles.iter().all(|&style| style == Style::Number) {
            styles.clear();
        }
        Ok(Self { styles, starts_in_1904: false })
    }

    pub fn is_used(&self) -> bool {
        !self.styles.is_empty()
    }

    /// `2024-03-01`, `08:30` or both, if the style is for dates or times.
    pub fn text(&self, style: usize, value: &str) -> Option<String> {
        let style = *self.styles.get(style).filter(|&&style| style != Style::Number)?;
        let days = value.parse().ok().filter(|days| (0.0..END_OF_DAYS).contains(days))?;
        let seconds = f64::round(days * SECONDS_IN_A_DAY as f64) as u64;
        let (day, rest) = (seconds / SECONDS_IN_A_DAY, seconds % SECONDS_IN_A_DAY);
        Some(match style {
            // Up to a year of hours is a length of time; more has a date that the style hides.
            Style::Time if day <= 366 => time(seconds),
            _ if day == 0 && !self.starts_in_1904 => time(rest),
            _ if rest == 0 => self.date(day),
            _ => format!("{} {}", self.date(day), time(rest)),
        })
    }

    fn date(&self, serial: u64) -> String {
        // Days since 1 January 1900. Spreadsheets count a 29 February 1900, which never was.
        let mut day = match serial {
            _ if self.starts_in_1904 => serial + 1_460,
            0..=60 => serial - 1,
            _ => serial - 2,
        };
        let leap_days_before = |year: u64| (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
        let days_before =
            |year| 365 * (year - 1900) + leap_days_before(year) - leap_days_before(1900);
        let mut year = 1900 + day / 365;
        while days_before(year) > day {
            year -= 1;
        }
        day -= days_before(year);
        let february = 28 + leap_days_before(year + 1) - leap_days_before(year);
        let mut month = 1;
        for length in [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30] {
            if day < length {
                break;
            }
            (day, month) = (day - length, month + 1);
        }
        format!("{year}-{month:02}-{:02}", day + 1)
    }
}

fn time(seconds: u64) -> String {
    let clock = format!("{:02}:{:02}", seconds / 3_600, seconds / 60 % 60);
    match seconds % 60 {
        0 => clock,
        rest => format!("{clock}:{rest:02}"),
    }
}

/// The formats that ECMA-376 numbers, with those of East Asia.
fn built_in_style(id: u16) -> Style {
    match id {
        18..=21 | 32 | 33 | 45..=47 => Style::Time,
        14..=17 | 22 | 27..=36 | 50..=58 => Style::Date,
        _ => Style::Number,
    }
}

/// Goes by the letters of a code such as `dd/mm/yy` or `[h]:mm`, less any literal text and colours.
fn style_of_code(code: &str) -> Style {
    let (mut letters, mut rest) = (String::new(), code.chars());
    while let Some(letter) = rest.next() {
        match letter {
            '"' => drop(rest.find(|&next| next == '"')),
            '\\' | '_' | '*' => drop(rest.next()),
            '[' => {
                let inner: String = rest.by_ref().take_while(|&next| next != ']').collect();
                let is_elapsed = !inner.is_empty() && inner.chars().all(|at| "hmsHMS".contains(at));
                letters.extend(is_elapsed.then_some('h'));
            }
            _ => letters.push(letter.to_ascii_lowercase()),
        }
    }
    match () {
        () if letters.contains('#') || letters.starts_with('0') => Style::Number,
        () if letters.contains(['d', 'y']) => Style::Date,
        () if letters.contains(['h', 's']) => Style::Time,
        () if letters.contains('m') => Style::Date,
        () => Style::Number,
    }
}
