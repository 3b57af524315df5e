//! `mtx`: Matrix Market. A square one is a graph, or the matrix itself.

use super::graph::{Graph, Listed};
use super::words::Words;
use crate::formats::GraphProblem;
use crate::formats::elements::grouped_by_first;
use crate::formats::number::Number;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::{Choice, Fault, Format, ReadOptions, Reading, text};
use crate::message::grouped;
use crate::problem::limits::{MAX_ONES, check, check_shape};

/// The words of the first line after `%%MatrixMarket`. Some collections write one per cent sign.
fn banner(text: &str) -> Option<String> {
    let first = text::lines(text.trim_start()).next()?.1.strip_prefix('%')?.trim_start_matches('%');
    first.get(..200).unwrap_or(first).to_lowercase().strip_prefix("matrixmarket").map(String::from)
}

pub(in crate::formats) fn recognises(text: &str) -> Option<Format> {
    banner(text).map(|_| Format::Mtx)
}

pub(in crate::formats) fn read(
    text: &str,
    problem: Option<GraphProblem>,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let banner = banner(text).ok_or_else(|| text::expected_at_start(text, "%%MatrixMarket"))?;
    let (is_dense, is_symmetric) = (banner.contains("array"), !banner.contains("general"));
    if banner.contains("complex") || banner.contains("skew") {
        return Err(Fault::at(1, "a complex or skew-symmetric matrix is no covering problem"));
    }
    let mut words = Words::new(text).loose();
    let top = words
        .sample()
        .first()
        .map(|top| (top[0].line, top.iter().map(|at| at.whole()).collect::<Option<Vec<_>>>()));
    let (top, sizes) = top.unwrap_or((1, None));
    let (rows, columns, entries) = match sizes.as_deref() {
        Some(&[rows, columns]) if is_dense => (rows, columns, None),
        Some(&[rows, columns, entries]) if !is_dense => (rows, columns, Some(entries)),
        _ => return Err(Fault::at(top, "expected the numbers of rows, columns and entries")),
    };
    words.next_line();
    if rows != columns && (is_symmetric || problem.is_some()) {
        return Err(Fault::at(top, "a graph, or a symmetric matrix, must be square"));
    }
    check_shape(problem.map_or(rows, |_| 0), columns, entries.unwrap_or(0))?;
    let entries =
        entries.unwrap_or(if is_symmetric { rows * (rows + 1) / 2 } else { rows * columns });
    let is_open = rows == columns && problem.is_none() && options.format.is_none();
    let (mut ones, mut other, mut line) = (Vec::new(), None, top);
    let mut dense = (1..=columns)
        .flat_map(|at| (if is_symmetric { at } else { 1 }..=rows).map(move |row| (row, at)));
    for done in 0..entries {
        if words.is_at_end() {
            let message =
                format!("the file ends after {} of {} entries", grouped(done), grouped(entries));
            return Err(Fault::at(line, message));
        }
        line = words.line;
        let mut index = |most, noun| {
            let word = words.next_on(line);
            let expected = || format!("one of the {} {noun}s", grouped(most));
            let wrong = || Fault::unexpected(line, word.map_or("", |at| at.text), expected());
            word.and_then(|at| at.whole()).filter(|at| (1..=most).contains(at)).ok_or_else(wrong)
        };
        let (row, column) = match dense.next().filter(|_| is_dense) {
            Some(place) => place,
            None => (index(rows, "row")?, index(columns, "column")?),
        };
        let word = words.next_on(line);
        let value = word.map_or(Some(1.0), |word| Number::parse(word.text).map(Number::plainly));
        let wrong = |expected| Fault::unexpected(line, word.map_or("", |at| at.text), expected);
        if value.ok_or_else(|| wrong("a number"))? != 0.0 {
            other = other.or_else(|| (value != Some(1.0)).then(|| wrong("0 or 1")));
            ones.push((row as u32 - 1, column as u32 - 1));
            ones.extend(
                (is_symmetric && row != column).then_some((column as u32 - 1, row as u32 - 1)),
            );
            check("ones", ones.len() as u64, MAX_ONES)?;
        }
        progress.reach(words.position);
    }
    if let (false, Some(word)) = (words.is_at_end(), words.next()) {
        return Err(Fault::unexpected(word.line, word.text, "the file to end"));
    }
    if is_open {
        let own = ReadOptions { format: Some(Format::Mtx), ..*options };
        let mut choices = GraphProblem::choices(options);
        choices.extend(other.is_none().then(|| Choice::new("as the matrix itself", own)));
        return Err(Fault::ambiguous(choices));
    }
    ones.sort_unstable();
    ones.dedup();
    let (lists, width) = (grouped_by_first(&mut ones, rows as usize), columns as usize);
    if problem.is_some() {
        return Graph::new(&lists, width, Listed::Matrix).reading(Format::Mtx, problem, options);
    }
    other.map_or(Ok(()), Err)?;
    let parts = Parts::new(Format::Mtx, Ones::new(lists, width, options.transpose));
    Parts { is_reversible: !is_symmetric, ..parts }.finish(options, |_| None)
}
