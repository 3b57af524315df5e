//! What the label of a row or column says about it, and how a name avoids passing for one.

use std::borrow::Cow;

use crate::formats::text::starts_comment;

const COSTS: &str = "cost costs price prices weight weights kosten preis gewicht coût coûts cout \
    prix coste costes costo costi custo koszt cena kostnad maliyet стоимость цена 成本 费用 コスト 費用 비용";
/// What a sheet for a spreadsheet's solver has around the matrix: sums, the answer, and remarks.
const EXTRAS: &str = "total totals sum summe gesamt grandtotal totalcost lhs covered coverage \
    timescovered selected chosen decision decisions solution population note notes remark remarks \
    comment comments description";
/// How many columns a row needs.
const NEEDS: &str = "rhs required requirement requirements needed demand";

fn words(label: &str) -> impl Iterator<Item = String> {
    let before_unit = label.split(['(', '[']).next().unwrap_or(label);
    let words = before_unit.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn is_wholly(list: &str, label: &str) -> bool {
    !label.contains(char::is_numeric) && is_among(list, &words(label).collect::<String>())
}

/// "Cost", "COSTS:", "cost (€)".
pub(super) fn is_cost(label: &str) -> bool {
    is_among(COSTS, &words(label).collect::<String>())
}

/// "Fixed cost", "cost per year"; but "Cost centre" may be a name, so the cells must agree.
pub(super) fn mentions_cost(label: &str) -> bool {
    words(label).any(|word| is_among(COSTS, &word))
}

/// "RHS", "Required".
pub(super) fn is_need(label: &str) -> bool {
    !is_guarded(label) && is_wholly(NEEDS, label)
}

/// "Total", "Selected", "Build?": the cells beside it are no part of the matrix.
pub(super) fn is_extra(label: &str) -> bool {
    !is_guarded(label) && has_extra_look(label)
}

fn has_extra_look(label: &str) -> bool {
    let is_question = label.ends_with('?') && is_wholly("open build use select choose", label);
    is_question || is_wholly(EXTRAS, label) || is_wholly(NEEDS, label)
}

/// Whether a spreadsheet would run this name as a formula, or we would take it for a label.
fn needs_guard(name: &str) -> bool {
    let name = name.trim_start_matches('\'');
    name.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || starts_comment(name)
        || mentions_cost(name)
        || has_extra_look(name)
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
