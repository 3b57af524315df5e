//! A file's first lines, with what each word or column was taken for.

use serde::Serialize;

use super::layout::{self, Layout, MarkedLine, Marks, Record, Term};
use super::progress::Progress;
use super::roles::Field;
use super::table::{Cells, Source, glance};
use super::{Format, ReadError, ReadOptions, Reading, Role, Stated};
use super::{read_stated, text, typed, unpack};

/// About as many as a person checks by eye.
const FIRST_LINES: usize = 12;

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Preview {
    pub lines: Vec<MarkedLine>,
    /// The layout that was stated or used.
    pub layout: Option<Layout>,
    /// One to start from: that, or else one that might fit.
    pub start: Layout,
    /// The line at which the reading stopped.
    pub fault_line: Option<usize>,
    /// The file as a table, and whether it was read by these roles.
    pub columns: Vec<PreviewColumn>,
    pub has_roles: bool,
    /// The first lines' numbers and cells.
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

/// Reads a file, and shows how. No word or column is marked as anything that the outcome does not have it for.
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
    let text = typed::unwrapped(&text);
    let text = &*text::composed(&text);
    let first_choice = outcome.as_ref().err().and_then(|error| error.choices().first());
    // A file that lacks only a radius, or a column for some rows, has been understood.
    let lacks_little =
        matches!(outcome, Err(ReadError::NoRadius { .. } | ReadError::Uncovered { .. }));
    let mended =
        first_choice.filter(|_| lacks_little).and_then(|at| read(&at.options, &at.stated).ok());
    let reading = outcome.as_ref().ok().or(mended.as_ref());
    // So has a graph, whatever it is for.
    let of_graph = first_choice.filter(|at| at.stated.graph.is_some()).map(|at| &at.stated.layout);
    let written = stated
        .layout
        .as_ref()
        .or(reading.map(|at| &at.layout).or(of_graph).and_then(Option::as_ref));
    let fault_line = match outcome {
        Err(ReadError::Invalid { line, .. } | ReadError::Doubtful { line, .. }) => line,
        _ => None,
    };
    let marked = written.and_then(|written| {
        let (layout, mut marks) = (written.parse().ok()?, Marks::new(fault_line));
        let again = layout::read(text, &layout, stated.graph, options, Some(&mut marks), progress);
        let is_the_same = |Reading { instance, .. }: &Reading| {
            again
                .as_ref()
                .is_ok_and(|again| again.instance.matrix().by_column == instance.matrix().by_column)
        };
        (stated.layout.is_some() || outcome.as_ref().ok().is_none_or(is_the_same))
            .then(|| (layout, marks.finish(text)))
    });
    let (layout, lines) = marked.unzip();
    let own = reading.map(|at| at.fields.clone()).filter(|fields| !fields.is_empty());
    let glance = glance(Source::new(Cells::Text(text), &stated.roles, options), FIRST_LINES);
    // The keys of records stand over no cells.
    let has_cells = own.is_none() || reading.is_some_and(|at| at.format != Format::Braces);
    let column =
        |at: Field| PreviewColumn { place: at.place.to_string(), label: at.label, role: at.role };
    let records = [None].into_iter().chain(Record::ALL.map(Some));
    let preview = Preview {
        lines: lines.unwrap_or_else(|| Marks::new(fault_line).whole_lines(text)),
        start: layout.clone().unwrap_or_else(|| layout::might_fit(text, progress)),
        layout,
        fault_line,
        has_roles: own.is_some(),
        cells: if has_cells { glance.lines } else { Vec::new() },
        columns: own.unwrap_or(glance.fields).into_iter().map(column).collect(),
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
    fn a_file_that_no_layout_read_has_no_marks_but_a_layout_to_start_from() {
        let (preview, lines) = shown("1 2 3 -1\n2 3 -1\n1 4 -1", None);
        assert_eq!((preview.layout, preview.start.to_string()), (None, "column: items _".into()));
        assert_eq!(lines[2], "3: 1 4 -1=?");
        assert_eq!(shown("A={1,2} cost 4\nB={2} cost 3", None).1[0], "1: A={1,2} cost 4=?");
        assert_eq!(shown("1 2", Some("row: cost")).1, ["1: 1 2=?"]);
    }
}
