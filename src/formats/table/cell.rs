//! What one cell of a table can mean.

use std::borrow::Cow;

use crate::formats::costs::Number;
use crate::formats::text::starts_comment;

const YES: [&str; 16] = [
    "x",
    "true",
    "yes",
    "y",
    "✓",
    "✔",
    "✔️",
    "☑",
    "✅",
    "×",
    "●",
    "•",
    "wahr",
    "vrai",
    "verdadero",
    "ja",
];
const NO: [&str; 13] =
    ["false", "no", "n", "-", "–", "—", ".", "·", "☐", "falsch", "faux", "falso", "nein"];
const COST_WORDS: [&str; 20] = [
    "cost", "costs", "price", "prices", "weight", "weights", "kosten", "preis", "gewicht", "coût",
    "coûts", "cout", "prix", "coste", "costes", "costo", "costi", "custo", "koszt", "cena",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Blank,
    No,
    Yes,
    /// Any number but 0 and 1.
    Number,
    Word,
}

impl Kind {
    #[inline]
    pub fn of(cell: &str) -> Self {
        match cell.as_bytes() {
            [] => Self::Blank,
            [b'0'] => Self::No,
            [b'1'] | [b'x'] => Self::Yes,
            _ => Self::of_longer(cell),
        }
    }

    fn of_longer(cell: &str) -> Self {
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        match Number::parse(cell).map(Number::plainly) {
            Some(0.0) => Self::No,
            Some(1.0) => Self::Yes,
            Some(_) => Self::Number,
            None if is_among(&YES) => Self::Yes,
            None if is_among(&NO) => Self::No,
            None => Self::Word,
        }
    }
}

/// How many cells of a row or column are of each kind.
#[derive(Clone, Copy, Default)]
pub(super) struct Census {
    pub blanks: usize,
    pub noes: usize,
    pub yeses: usize,
    pub numbers: usize,
    pub words: usize,
    /// Marks written with digits.
    pub bits: usize,
}

impl Census {
    pub fn of(cells: impl Iterator<Item = impl AsRef<str>>) -> Self {
        let mut census = Self::default();
        for cell in cells {
            let (cell, kind) = (cell.as_ref(), Kind::of(cell.as_ref()));
            match kind {
                Kind::Blank => census.blanks += 1,
                Kind::No => census.noes += 1,
                Kind::Yes => census.yeses += 1,
                Kind::Number => census.numbers += 1,
                Kind::Word => census.words += 1,
            }
            let is_mark = matches!(kind, Kind::No | Kind::Yes);
            census.bits += usize::from(is_mark && cell.contains(['0', '1']));
        }
        census
    }

    pub fn marks(self) -> usize {
        self.noes + self.yeses
    }

    pub fn filled(self) -> usize {
        self.marks() + self.numbers + self.words
    }

    /// Whether these are costs, and not marks with a slip of the finger among them.
    pub fn is_costs(self) -> bool {
        self.words == 0 && self.numbers > self.noes && self.numbers + self.bits > self.blanks
    }
}

/// Whether the cells count up from 0 or 1, as row and column numbers do.
pub(super) fn is_numbering(mut cells: impl Iterator<Item = impl AsRef<str>>) -> bool {
    let number = |cell: &str| cell.parse::<usize>().ok();
    let Some(first @ (0 | 1)) = cells.next().and_then(|cell| number(cell.as_ref())) else {
        return false;
    };
    let mut last = first;
    let counts_up = cells.all(|cell| {
        last += 1;
        number(cell.as_ref()) == Some(last)
    });
    counts_up && last > 1
}

fn words(label: &str) -> impl Iterator<Item = String> {
    let before_unit = label.split(['(', '[']).next().unwrap_or(label);
    let words = before_unit.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase)
}

/// "Cost", "COSTS:", "cost (€)".
pub(super) fn is_cost_label(label: &str) -> bool {
    let mut words = words(label);
    words.next().is_some_and(|word| COST_WORDS.contains(&&*word)) && words.next().is_none()
}

/// "Fixed cost", "cost per year"; but "Cost centre" may be a name, so the cells must agree.
pub(super) fn mentions_cost(label: &str) -> bool {
    words(label).any(|word| COST_WORDS.contains(&&*word))
}

/// The label of a sum that a spreadsheet added.
pub(super) fn is_total_label(label: &str) -> bool {
    let totals = ["total", "totals", "sum", "summe", "gesamt", "grand total"];
    totals.iter().any(|total| total.eq_ignore_ascii_case(label.trim_end_matches(':')))
}

/// Whether a spreadsheet would run this name as a formula, or we would take it for a label.
fn needs_guard(name: &str) -> bool {
    let name = name.trim_start_matches('\'');
    name.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || starts_comment(name)
        || mentions_cost(name)
        || is_total_label(name)
}

/// A name as a CSV cell that stays text and reads back the same.
pub(in crate::formats) fn cell_for(name: &str) -> Cow<'_, str> {
    let text = if needs_guard(name) { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    // Any of these may be what a spreadsheet splits at.
    if text.contains([',', ';', '|', '"']) { in_quotes(&text).into() } else { text }
}

pub(in crate::formats) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// The name in a cell, without the apostrophe that guards it.
pub(super) fn name_in(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}

pub(super) fn is_guarded(cell: &str) -> bool {
    name_in(cell).len() < cell.len()
}
