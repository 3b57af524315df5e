//! A file's first lines, with what each word was taken for.

use serde::Serialize;

use super::layout::{self, Layout, MarkedLine, Marks, Record, Term, propose};
use super::progress::Progress;
use super::roles::Field;
use super::table::{Cells, Source, glance};
use super::{ReadError, ReadOptions, Reading, Role, Stated, read_stated, typed, unpack};

const FIRST_LINES: usize = 12;

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Preview {
    pub lines: Vec<MarkedLine>,
    /// The layout that was stated or used; or, for a file that was not read, the likeliest.
    pub layout: Option<Layout>,
    /// The line at which the reading stopped.
    pub fault_line: Option<usize>,
    /// For a labelled table, each column's label and role.
    pub columns: Vec<PreviewColumn>,
    /// Where there are columns, the first lines' numbers and cells.
    pub cells: Vec<(usize, Vec<String>)>,
    /// The terms that each kind of part may have.
    pub menus: Vec<(Option<Record>, Vec<Term>)>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub(crate) struct PreviewColumn {
    /// Such as `column 3` or `line 1`. Like the label, it can be given a role.
    pub place: String,
    pub label: String,
    pub role: Option<Role>,
}

/// Reads a file, and shows how.
pub(crate) fn preview(
    bytes: &[u8],
    sites: Option<&[u8]>,
    options: &ReadOptions,
    stated: &Stated,
) -> (Preview, Result<Reading, ReadError>) {
    let read = |options, stated| read_stated(bytes, sites, options, stated, |_| {});
    let (outcome, mut report) = (read(options, stated), |_| {});
    let progress = &mut Progress::new(&mut report);
    let text = unpack::text_of(bytes, options.sheet, progress).unwrap_or_default();
    let text = &*typed::unwrapped(&text);
    let first_choice = outcome.as_ref().err().and_then(|error| error.choices().first());
    // A file that lacks only a radius, or a column for some rows, has been understood.
    let lacks_little =
        matches!(outcome, Err(ReadError::NoRadius { .. } | ReadError::Uncovered { .. }));
    let mended =
        first_choice.filter(|_| lacks_little).and_then(|at| read(&at.options, &at.stated).ok());
    let reading = outcome.as_ref().ok().or(mended.as_ref());
    let known = (stated.layout.as_ref())
        .or(reading.map_or_else(|| first_choice?.stated.layout.as_ref(), |at| at.layout.as_ref()));
    let layout = match known {
        Some(layout) => layout.parse().ok(),
        None if reading.is_some() || matches!(outcome, Err(ReadError::TooLarge(_))) => None,
        None => propose::likeliest(text, progress),
    };
    let glance = glance(Source::new(Cells::Text(text), &stated.roles, options), FIRST_LINES);
    let fields = match reading {
        Some(reading) => reading.fields.clone(),
        None if known.is_some() => Vec::new(),
        None => glance.fields,
    };
    let column =
        |at: Field| PreviewColumn { place: at.place.to_string(), label: at.label, role: at.role };
    let fault_line = match outcome {
        Err(ReadError::Invalid { line, .. } | ReadError::Doubtful { line, .. }) => line,
        _ => None,
    };
    let mut marks = Marks::new(fault_line);
    if let Some(layout) = &layout {
        // The outcome is known, or else this layout is only a start.
        _ = layout::read(text, layout, stated.graph, options, Some(&mut marks), progress);
    }
    let records = [None].into_iter().chain(Record::ALL.map(Some));
    let preview = Preview {
        lines: marks.finish(text),
        layout,
        fault_line,
        cells: if fields.is_empty() { Vec::new() } else { glance.lines },
        columns: fields.into_iter().map(column).collect(),
        menus: records.map(|at| (at, Term::all_for(at).into())).collect(),
    };
    (preview, outcome)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each line as `number: word=term …`, with ? for a word that no layout reached.
    fn shown(text: &str, layout: Option<&str>) -> (Preview, Vec<String>) {
        let stated = Stated { layout: layout.map(String::from), ..Stated::default() };
        let (preview, _) = preview(text.as_bytes(), None, &ReadOptions::default(), &stated);
        let line = |line: &MarkedLine| {
            let words = line.words.iter().map(|at| {
                format!(" {}={}", at.text, at.taken.map_or("?".into(), |at| at.0.to_string()))
            });
            format!("{}:{}", line.number, words.collect::<String>())
        };
        let lines = preview.lines.iter().map(line).collect();
        (preview, lines)
    }

    #[test]
    fn each_word_is_marked_with_what_it_was_taken_for() {
        let (preview, lines) = shown("My file\n# note\n1 2\n4 7\n2 1 2", None);
        assert_eq!(
            lines,
            [
                "1: My file=line",
                "3: 1=rows 2=columns",
                "4: 4=costs 7=costs",
                "5: 2=size 1=items 2=items"
            ]
        );
        let mut layout: Layout = serde_json::from_value(serde_json::json!(preview.layout)).unwrap();
        layout.parts[3].terms[0] = Term::Skip;
        assert_eq!(layout.to_string(), "line; rows columns; costs; row: _ items");
    }

    #[test]
    fn a_layout_that_stops_fitting_shows_where() {
        let text = format!("30 2\n{}1 9 2\n1\n", "1 2\n".repeat(20));
        let (preview, lines) = shown(&text, Some("rows columns; row: items"));
        assert_eq!((preview.fault_line, lines.len()), (Some(22), FIRST_LINES + 2));
        assert_eq!(lines[FIRST_LINES..], ["22: 1=items 9=items 2=?", "23: 1=?"]);
    }

    #[test]
    fn a_part_after_many_lines_is_shown_too() {
        let text = format!("1 20\n{}2 1 2\n", "5\n".repeat(20));
        assert_eq!(shown(&text, None).1.last().unwrap(), "22: 2=size 1=items 2=items");
    }

    #[test]
    fn columns_have_their_roles_before_a_radius_is_given() {
        let (preview, _) = shown("name,x,y,year\nA,0.5,2,2016\nB,7,3.5,2017", None);
        let roles: Vec<_> =
            preview.columns.iter().map(|at| (&*at.label, at.role.unwrap())).collect();
        assert_eq!(
            roles,
            [("name", Role::Name), ("x", Role::X), ("y", Role::Y), ("year", Role::Ignore)]
        );
        assert_eq!((preview.layout, &*preview.cells[2].1[3]), (None, "2017"));
    }

    #[test]
    fn an_unrecognised_file_has_a_layout_to_start_from() {
        let (preview, lines) = shown("1 2 3 -1\n2 3 -1\n1 4 -1", None);
        assert_eq!((preview.layout.unwrap().to_string(), lines.len()), ("column: items".into(), 3));
        assert_eq!(shown("1 2", Some("row: cost")).1, ["1: 1=? 2=?"]);
    }
}
