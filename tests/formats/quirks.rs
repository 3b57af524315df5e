//! Every format, with every way of saving it, in combination.

use coverlab::formats::{ReadError, ReadOptions};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::seeded;
use crate::samples::{Style, instances, joined};
use crate::support::{content, gzip, read, read_with};

#[derive(Debug, Clone)]
struct Quirks {
    separator: &'static str,
    line_end: &'static str,
    encoding: &'static str,
    title: &'static str,
    comment: &'static str,
    decimal_comma: bool,
    upper_case: bool,
    empty_rows: bool,
    /// Every line is as long as the longest, as a spreadsheet saves it.
    padded: bool,
    quoted: bool,
    last_line_ends: bool,
    packed: bool,
}

fn quirks() -> impl Strategy<Value = Quirks> {
    let choices = (
        select(&[" ", "  ", "\u{a0}", "\t", ",", ", ", ";"][..]),
        select(&["\n", "\r\n", "\r", "\r\r\n"][..]),
        select(&["utf8", "bom", "utf16le", "utf16be", "unmarked", "latin"][..]),
        select(&["", "Exercise 2", "Exercise 1", "Übung 3: fire stations, 2024", "2 Depots"][..]),
        select(&["", "# made for the lecture", "% 6 rows, 8 columns", "// it's 1; not 0"][..]),
    );
    (choices, any::<[bool; 7]>()).prop_map(
        |((separator, line_end, encoding, title, comment), flags)| {
            let [decimal_comma, upper_case, empty_rows, padded, quoted, last_line_ends, packed] =
                flags;
            Quirks {
                separator,
                line_end,
                encoding,
                title,
                comment,
                decimal_comma,
                upper_case,
                empty_rows,
                padded,
                quoted,
                last_line_ends,
                packed,
            }
        },
    )
}

fn saved(mut lines: Vec<Vec<String>>, style: Style, quirks: &Quirks) -> Vec<u8> {
    let is_spaced = !quirks.separator.contains(['\t', ',', ';']);
    let separator = match style {
        Style::Table { .. } if is_spaced => "\t",
        Style::Mps if !is_spaced => "\t",
        _ => quirks.separator,
    };
    let width = lines.iter().map(Vec::len).max().unwrap();
    let cell = |text: &str| {
        let needs_quotes = text.contains(separator.trim_end_matches(' ')) && !is_spaced;
        if style != Style::Mps && (quirks.quoted || needs_quotes) {
            format!("\"{text}\"")
        } else {
            text.into()
        }
    };
    for field in lines.iter_mut().flatten() {
        *field = cell(&if quirks.decimal_comma { field.replace('.', ",") } else { field.clone() });
    }
    for place in [lines.len(), lines.len() / 2, 1, 0] {
        lines.splice(place..place, quirks.empty_rows.then(Vec::new));
        lines.splice(
            place..place,
            (!quirks.comment.is_empty()).then(|| vec![quirks.comment.into()]),
        );
    }
    lines.splice(0..0, (!quirks.title.is_empty()).then(|| vec![cell(quirks.title)]));
    if quirks.padded {
        lines.iter_mut().for_each(|line| line.resize(width, String::new()));
    }
    let mut text = joined(&lines, separator);
    text.truncate(text.len() - usize::from(!quirks.last_line_ends));
    let text = if quirks.upper_case { text.to_uppercase() } else { text };
    let bytes = encoded(&text.replace('\n', quirks.line_end), quirks.encoding);
    if quirks.packed { gzip(bytes) } else { bytes }
}

pub fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        "bom" => marked.into(),
        "utf16le" => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf16be" => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "unmarked" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "latin" => text.chars().map(|letter| letter as u8).collect(),
        _ => text.into(),
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_file_gives_its_instance_or_offers_it(instance in instances(2), style in Style::any(), quirks in quirks()) {
        let bytes = saved(style.lines(&instance), style, &quirks);
        let named = ReadOptions { format: Some(style.format()), ..ReadOptions::default() };
        let reading = read_with(&bytes, named)?;
        prop_assert_eq!(content(&reading.instance), content(&instance));
        prop_assert_eq!(reading.warnings, [""; 0]);
        if let Style::Table { .. } = style {
            prop_assert_eq!(reading.instance.column_names().unwrap()[1].to_lowercase(), "café 2");
            prop_assert_eq!(reading.instance.row_names().unwrap()[0].to_lowercase(), "süd 1");
        }
        match read(&bytes) {
            Err(ReadError::Ambiguous(choices)) => {
                prop_assert!(choices.iter().any(|choice| choice.options == named));
            }
            found => prop_assert_eq!(found?.instance, reading.instance),
        }
    }
}
