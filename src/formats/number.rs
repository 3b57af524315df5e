//! Numbers as people write them: 6.5, 6,5, 1,234.50, 1.234,50 €, 1e3.

use super::error::quoted;
use super::text::is_blank;
use super::{Choice, DecimalMark, Fault, ReadOptions};

/// What a number means under each decimal mark, where it is well formed under that mark.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        if text.contains(|letter| ('０'..='９').contains(&letter)) {
            let narrow = |letter| match letter {
                '！'..='～' => char::from((letter as u32 - 0xFEE0) as u8),
                _ => letter,
            };
            return Self::parse(&text.chars().map(narrow).collect::<String>());
        }
        let is_dressing = |letter| is_blank(letter) || "$€£¥￥₹₩₽₺".contains(letter);
        let bare = without_currency_code(text).trim_matches(is_dressing);
        // The accounting format shows zero as "$ -".
        let bare = if bare == "-" && text.trim() != "-" { "0" } else { bare };
        let (sign, digits) = match bare.strip_prefix(['-', '−', '–']) {
            Some(digits) => (-1.0, digits.trim_start_matches(is_dressing)),
            None => (1.0, bare.strip_prefix('+').unwrap_or(bare)),
        };
        // Adding zero turns -0 into 0.
        let under = |mark, other| unsigned(digits, mark, other).map(|value| sign * value + 0.0);
        let number = Self { with_point: under('.', ','), with_comma: under(',', '.') };
        number.with_point.or(number.with_comma).map(|_| number)
    }

    /// The value with a decimal point, unless only a comma explains it or it is 1,000 for 1.
    pub fn plainly(self) -> f64 {
        self.with_comma
            .filter(|&value| value == 1.0)
            .or(self.with_point)
            .or(self.with_comma)
            .unwrap_or_default()
    }

    /// The value, if the decimal mark makes no difference to it.
    pub fn certain(self) -> Option<f64> {
        match (self.with_point, self.with_comma) {
            (Some(a), Some(b)) if a != b => None,
            (a, b) => a.or(b),
        }
    }
}

fn without_currency_code(text: &str) -> &str {
    const CODES: &str = "EUR USD GBP CHF CAD AUD INR SAR SEK NOK DKK PLN R$ US$ kr. kr zł Kč";
    let stripped = |code| {
        let before_space = text.strip_prefix(code).filter(|rest| rest.starts_with(is_blank));
        before_space.or(text.strip_suffix(code))
    };
    // A code stands last, or first and before a space. Names such as S12 need no search.
    let may_be_name =
        text.ends_with(|last: char| last.is_ascii_digit()) && !text.contains(is_blank);
    let has_code = !may_be_name && text.contains(char::is_alphabetic);
    CODES.split(' ').take_while(|_| has_code).find_map(stripped).unwrap_or(text)
}

fn unsigned(text: &str, mark: char, other: char) -> Option<f64> {
    if !text.starts_with(|first: char| first.is_ascii_digit() || first == mark) {
        return None;
    }
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let is_grouping = |letter| letter == other || is_blank(letter) || "'’".contains(letter);
    if let Some((first, rest)) = whole.split_once(is_grouping) {
        let is_group = |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
        if first.len() > 3 || first.starts_with('0') || !rest.split(is_grouping).all(is_group) {
            return None;
        }
    }
    let mut plain: String = whole.split(is_grouping).collect();
    if whole.len() < text.len() {
        plain.extend([".", fraction]);
    }
    plain.parse().ok()
}

/// What a file's numbers show of their decimal mark.
#[derive(Default)]
pub(super) struct Marks {
    /// Whether the file has the look of a country with decimal commas.
    expects_comma: bool,
    /// The first number that only a point explains, and the first that only a comma does.
    pub needs_point: Option<String>,
    pub needs_comma: Option<String>,
    /// The first that either explains, and that most readers would stop at.
    puzzling: Option<String>,
}

impl Marks {
    pub fn new(expects_comma: bool) -> Self {
        Self { expects_comma, ..Self::default() }
    }

    pub fn note(&mut self, text: &str, number: Number) {
        let first = match number {
            Number { with_comma: None, .. } => &mut self.needs_point,
            Number { with_point: None, .. } => &mut self.needs_comma,
            _ if number.certain().is_some() || self.expects_comma != text.contains('.') => return,
            _ => &mut self.puzzling,
        };
        first.get_or_insert_with(|| text.into());
    }

    /// The mark, or else the question of what a number such as 1,234 means.
    pub fn settle(&self, options: &ReadOptions) -> Result<DecimalMark, Fault> {
        let is_comma = match (&self.needs_point, &self.needs_comma, &self.puzzling) {
            (None, None, Some(text)) => return Err(question(text, options)),
            (None, None, None) => self.expects_comma,
            (point, ..) => point.is_none(),
        };
        Ok(if is_comma { DecimalMark::Comma } else { DecimalMark::Point })
    }
}

fn question(text: &str, options: &ReadOptions) -> Fault {
    let choice = |(mark, name)| {
        let value = Decimals(mark).value(text).unwrap_or(0.0);
        let label = format!("with a decimal {name}, {} is {value}", quoted(text));
        Choice::new(label, ReadOptions { decimal_mark: Some(mark), ..*options })
    };
    let marks = [(DecimalMark::Point, "point"), (DecimalMark::Comma, "comma")];
    Fault::ambiguous(marks.map(choice).into())
}

/// Reads numbers that are too many to keep, once a first pass has settled their decimal mark.
#[derive(Clone, Copy)]
pub(super) struct Decimals(DecimalMark);

impl Decimals {
    /// `expects_comma` says that the file has the look of a country with decimal commas.
    pub fn settle(
        cells: impl Iterator<Item = impl AsRef<str>>,
        options: &ReadOptions,
        expects_comma: bool,
    ) -> Result<Self, Fault> {
        if let Some(mark) = options.decimal_mark {
            return Ok(Self(mark));
        }
        let mut marks = Marks::new(expects_comma);
        for cell in cells.filter(|cell| cell.as_ref().contains(['.', ','])) {
            Number::parse(cell.as_ref()).into_iter().for_each(|at| marks.note(cell.as_ref(), at));
            if marks.needs_point.is_some() || marks.needs_comma.is_some() {
                break;
            }
        }
        marks.settle(options).map(Self)
    }

    /// For numbers below a thousand, such as degrees, in which any mark is the decimal one.
    pub fn without_thousands(mut cells: impl Iterator<Item = impl AsRef<str>>) -> Self {
        let marked = cells.find(|cell| cell.as_ref().contains(['.', ',']));
        Self::of_country(marked.is_some_and(|cell| cell.as_ref().contains(',')))
    }

    pub fn of_country(has_decimal_comma: bool) -> Self {
        Self(if has_decimal_comma { DecimalMark::Comma } else { DecimalMark::Point })
    }

    pub fn value(self, cell: &str) -> Option<f64> {
        let plain =
            cell.parse().ok().filter(|_| self.0 == DecimalMark::Point || !cell.contains('.'));
        let dressed = || {
            let Number { with_point, with_comma } = Number::parse(cell)?;
            if self.0 == DecimalMark::Point {
                with_point.or(with_comma)
            } else {
                with_comma.or(with_point)
            }
        };
        plain.or_else(dressed).filter(|value: &f64| value.is_finite())
    }
}
