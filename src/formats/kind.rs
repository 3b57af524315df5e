//! What one cell of a table can mean.

use std::collections::HashSet;
use std::hash::Hash;

use super::labels;
use super::number::Number;

/// Spreadsheets save TRUE and FALSE in their user's language.
const YES: &str = "x * × ● • ✓ ✔ ✔️ ☑ ✅ y yes ja oui sí sì sim true wahr vrai verdadero verdadeiro \
    vero waar prawda sant истина";
const NO: &str =
    "- – — . · ☐ n no nein non não nee false falsch faux falso onwaar fałsz falskt ложь";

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
            [b'1' | b'x' | b'X'] => Self::Yes,
            _ => Self::of_longer(cell),
        }
    }

    fn of_longer(cell: &str) -> Self {
        let is_among = |words| labels::is_among(words, &cell.to_lowercase());
        match Number::parse(cell).map(Number::plainly) {
            Some(0.0) => Self::No,
            Some(1.0) => Self::Yes,
            Some(_) => Self::Number,
            None if is_among(YES) => Self::Yes,
            None if is_among(NO) => Self::No,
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
    /// Words that are formulas without a value.
    pub formulas: usize,
}

impl Census {
    pub fn of(cells: impl Iterator<Item = impl AsRef<str>>) -> Self {
        let mut census = Self::default();
        cells.for_each(|cell| census.add(cell.as_ref()));
        census
    }

    pub fn add(&mut self, cell: &str) {
        let kind = Kind::of(cell);
        match kind {
            Kind::Blank => self.blanks += 1,
            Kind::No => self.noes += 1,
            Kind::Yes => self.yeses += 1,
            Kind::Number => self.numbers += 1,
            Kind::Word => self.words += 1,
        }
        self.bits += usize::from(matches!(kind, Kind::No | Kind::Yes) && cell.contains(['0', '1']));
        self.formulas += usize::from(cell.starts_with('=') && cell.len() > 1);
    }

    /// All that is written in digits.
    pub fn values(self) -> usize {
        self.numbers + self.bits
    }

    pub fn marks(self) -> usize {
        self.noes + self.yeses
    }

    pub fn filled(self) -> usize {
        self.marks() + self.numbers + self.words
    }

    /// Whether these are costs, and not marks with a slip of the finger among them.
    pub fn is_costs(self) -> bool {
        self.words == 0 && self.numbers > self.noes && self.values() > self.blanks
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

pub(super) fn are_distinct<Cell: Eq + Hash>(mut cells: impl Iterator<Item = Cell>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| seen.insert(cell))
}

/// Whether a column can name its lines. Two towns may share a name, but not one in four.
pub(super) fn may_name<Cell: Eq + Hash + AsRef<str>>(cells: impl Iterator<Item = Cell>) -> bool {
    let filled = Vec::from_iter(cells.filter(|cell| !cell.as_ref().is_empty()));
    4 * HashSet::<_>::from_iter(&filled).len() > 3 * filled.len()
}
