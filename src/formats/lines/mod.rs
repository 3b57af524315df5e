//! `lines`: a set on each line, after any name, cost and size, and under any header.

mod candidates;
mod header;
mod layout;
mod split;
mod start;
mod survey;

use super::evidence::{Evidence, Fit};
use super::progress::Progress;
use super::{Choice, Format, LineStart, ReadError, ReadOptions, Reading, text};
use candidates::{Candidate, candidates};
use header::Header;
use layout::{Layout, build};
use split::Lines;
use start::{Role, STARTS};
use survey::Survey;

/// What the formats of numbers make of the same text.
#[derive(Clone, Copy)]
pub(super) struct Rivals {
    /// `sets` or `rail` fits, so lines that start with a cost need no second reading.
    pub read_costs: bool,
    /// `steiner` fits, and is taken before sets of three.
    pub read_triples: bool,
    /// Most lines are those of `rail`, so the file is one, even if it has a fault.
    pub see_rail: bool,
}

pub(super) fn fits(
    text: &str,
    rivals: Rivals,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Vec<Fit> {
    let lines = match Lines::new(text, progress) {
        Ok(lines) if lines.len() > 1 && !text::is_source_code(text) => lines,
        Ok(_) => return Vec::new(),
        Err(error) => {
            return vec![Fit::tried(Evidence::TwoNumbersFirst, Format::Lines, options, Err(error))];
        }
    };
    let mut fits = Vec::new();
    for Candidate { layout, start, mut evidence, fault } in candidates(&lines, options) {
        let (line_start, roles, label) = STARTS[start];
        let header = &layout.header;
        let is_under_bare_sizes =
            layout.has_two_sizes() && !header.is_labelled && !layout.counts_rows;
        let yields = match line_start {
            LineStart::Cost | LineStart::CostSize if is_under_bare_sizes && rivals.read_costs => {
                continue;
            }
            // With one element in each set, sizes and costs of 1 are the same.
            LineStart::Size
                if is_under_bare_sizes
                    && rivals.read_costs
                    && header.body.clone().all(|at| lines.words.get(at).len() == 2) =>
            {
                continue;
            }
            LineStart::Nothing if rivals.read_triples => {
                header.body.clone().all(|at| lines.words.get(at).len() == 3)
            }
            _ => is_under_bare_sizes && rivals.see_rail && !roles.contains(&Role::Size),
        };
        if yields || header.is_tabular {
            evidence = Evidence::Possible;
        }
        // OR-Library's rows start with their sizes, and are usually fewer than its columns.
        let is_wide = layout.universe > Some(header.body.len() as u64);
        let are_rows = layout.counts_rows
            && !roles.contains(&Role::Cost)
            && (line_start == LineStart::Size && is_wide
                || header.sizes.iter().any(|size| size.counts_rows));
        let options = ReadOptions {
            format: Some(Format::Lines),
            transpose: options.transpose || are_rows,
            line_start: Some(line_start),
            header: Some(layout.has_header),
            ..*options
        };
        let outcome = match fault {
            Some(fault) => Some(Err(fault)),
            None => {
                (evidence != Evidence::Possible).then(|| build(&lines, &layout, roles, &options))
            }
        };
        // Sizes that leave rows uncovered are not quite kept.
        if layout.has_header
            && evidence == Evidence::Pattern
            && matches!(outcome, Some(Err(ReadError::Uncovered { .. })))
        {
            evidence = Evidence::SizesNearlyKept;
        }
        let top = if layout.has_header { "a header" } else { "no header" };
        fits.push(Fit {
            guess: None,
            evidence,
            format: Format::Lines,
            options,
            label: Some(format!("{top}; each line has {label}")),
            outcome,
        });
    }
    fits
}

pub(super) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let lines = Lines::new(text, progress)?;
    if lines.len() == 0 {
        return Err(text::expected_at_start(text, "a set on each line"));
    }
    let mut all = candidates(&lines, options);
    all.sort_by_key(|at| std::cmp::Reverse((at.evidence.strength(), at.fault.is_none())));
    let mut all = all.into_iter();
    let Some(best) = all.next() else {
        // The format was named, so it is read with whatever flaws it has.
        let mut header = Header::certain(&lines);
        let bare = header.with_bare_sizes(&lines).into_iter().next();
        if options.header == Some(true) && header.body.len() > 1 {
            header = bare
                .unwrap_or(Header { body: header.body.start.max(1)..header.body.end, ..header });
        }
        let survey = Survey::of(&lines, header.body.clone());
        let layout =
            Layout::sized(&lines, &header, &survey).unwrap_or_else(|| Layout::plain(header, false));
        let usual =
            if survey.fields[0].before_colon > 0 { LineStart::Name } else { LineStart::Nothing };
        let start = STARTS.iter().find(|start| start.0 == options.line_start.unwrap_or(usual));
        return build(&lines, &layout, start.map_or(&[], |start| start.1), options);
    };
    if let Some(fault) = best.fault {
        return Err(fault);
    }
    let mut reading = build(&lines, &best.layout, STARTS[best.start].1, options)?;
    reading.alternatives.extend(all.filter(|other| other.fault.is_none()).map(|other| {
        let (line_start, header) = (Some(STARTS[other.start].0), Some(other.layout.has_header));
        let top = if other.layout.has_header { "a header" } else { "no header" };
        let label = format!("with {top}, where each line has {}", STARTS[other.start].2);
        Choice::new(label, ReadOptions { line_start, header, ..*options })
    }));
    Ok(reading)
}
