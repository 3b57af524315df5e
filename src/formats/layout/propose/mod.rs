//! Proposes layouts for a file that has a set on each line, after any name, cost and size.

mod candidates;
mod header;
mod lines;
mod proposal;
mod start;
mod survey;

use super::chance::MANY_SETS;
use super::counted::Counted;
use super::notation::Term;
use super::words::Words;
use crate::formats::Cause;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::progress::Progress;
use crate::formats::{Choice, Fault, Format, LineStart, ReadOptions, Reading, text};
use crate::problem::order;
use candidates::proposals;
use header::Header;
use lines::Lines;
use proposal::Proposal;
use start::STARTS;
use survey::Survey;

/// `rivals` are the named layouts that fit the same text.
pub(in crate::formats) fn fits(
    text: &str,
    rivals: &[Fit],
    options: &ReadOptions,
    progress: &mut Progress,
) -> Vec<Fit> {
    let lines = match Lines::new(&Words::new(text), progress) {
        Ok(lines) if lines.len() > 1 && !text::is_source_code(text) => lines,
        Ok(_) => return Vec::new(),
        Err(error) => {
            return vec![Fit::tried(Evidence::TwoNumbersFirst, Format::Lines, options, Err(error))];
        }
    };
    let reads_as = |format| rivals.iter().any(|fit| fit.format == format && !fit.is_faulty());
    let is_rail = Counted::find(text).is_some_and(|all| all.looks_like_rail());
    let has_costs = reads_as(Format::Sets) || reads_as(Format::Rail) && is_rail;
    let (mut fits, all) = (Vec::new(), proposals(&lines, options));
    // In many lines, what is merely possible is no rival.
    let is_rival = |at: &&(_, Evidence)| at.1 != Evidence::Possible || lines.len() < MANY_SETS;
    let is_alone = all.iter().filter(is_rival).count() == 1;
    for (proposal, mut evidence) in all {
        let (header, start) = (&proposal.header, STARTS[proposal.start].0);
        let is_bare = proposal.counts.len() == 2 && !header.is_labelled && !proposal.counts_rows();
        let all_have = |words| header.body.clone().all(|at| lines.words.get(at).len() == words);
        let yields = match start {
            LineStart::Cost | LineStart::CostSize if is_bare && has_costs => continue,
            // With one element in each set, sizes and costs of 1 are the same.
            LineStart::Size if is_bare && has_costs && all_have(2) => continue,
            LineStart::Nothing if reads_as(Format::Steiner) => all_have(3),
            _ => is_bare && is_rail && !proposal.fields().contains(&Term::Size),
        };
        // OR-Library's rows start with their sizes, and are usually fewer than its columns.
        let is_wide = proposal.universe() > Some(header.body.len() as u64);
        let are_rows = proposal.counts_rows()
            && !proposal.fields().contains(&Term::Cost)
            && (start == LineStart::Size && is_wide
                || header.sizes.iter().any(|size| size.label == Some(Term::Rows)));
        let own =
            ReadOptions { transpose: options.transpose || are_rows, ..proposal.options(options) };
        let mut outcome = proposal.read(&lines, &own, progress);
        match &mut outcome {
            Ok(reading) => {
                let is_borne_out = is_alone
                    && evidence == Evidence::Pattern
                    && reading.warnings.is_empty()
                    && proposal.has_telling_counts(&reading.instance);
                reading.guessed |=
                    !is_borne_out && !proposal.is_labelled(&lines) && options.line_start.is_none()
            }
            // Sizes that leave rows uncovered are not quite kept.
            Err(Fault { cause: Cause::Uncovered, .. })
                if proposal.has_header && evidence == Evidence::Pattern =>
            {
                evidence = Evidence::SizesNearlyKept
            }
            Err(_) => {}
        }
        if proposal.is_faulty {
            let Err(fault) = outcome else { continue };
            outcome = Err(fault.noting("read as lines"));
        }
        let evidence = if yields || header.is_tabular { Evidence::Possible } else { evidence };
        fits.push(Fit {
            label: Some(proposal.label()),
            ..Fit::tried(evidence, Format::Lines, &own, outcome)
        });
    }
    fits
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let lines = Lines::new(&Words::new(text), progress)?;
    let (best, others) = ranked(&lines, options)
        .ok_or_else(|| text::expected_at_start(text, "a set on each line"))?;
    let mut reading = best.read(&lines, options, progress)?;
    reading.guessed |=
        !best.is_labelled(&lines) && (options.line_start.is_none() || !others.is_empty());
    let choice =
        |other: &Proposal| Choice::new(format!("with {}", other.label()), other.options(options));
    reading.alternatives.extend(others.iter().map(choice));
    Ok(reading)
}

/// The likeliest proposal, with whatever flaws it has, and the others that fit.
fn ranked(lines: &Lines, options: &ReadOptions) -> Option<(Proposal, Vec<Proposal>)> {
    let mut all = proposals(Some(lines).filter(|lines| lines.len() > 0)?, options);
    all.reverse();
    order::sort_by_key(&mut all, |(at, evidence)| (evidence.strength(), !at.is_faulty));
    let best = all.pop().map(|(best, _)| best).unwrap_or_else(|| {
        let mut header = Header::certain(lines);
        if options.header == Some(true) && header.body.len() > 1 {
            let bare = header.with_bare_sizes(lines).into_iter().next();
            header = bare
                .unwrap_or(Header { body: header.body.start.max(1)..header.body.end, ..header });
        }
        let survey = Survey::of(lines, header.body.clone());
        let proposal = Proposal::sized(lines, &header, &survey)
            .unwrap_or(Proposal { header, ..Proposal::default() });
        let stated = STARTS.iter().position(|at| Some(at.0) == options.line_start);
        Proposal {
            start: stated.unwrap_or(usize::from(survey.fields[0].before_colon > 0)),
            ..proposal
        }
    });
    all.retain(|(other, _)| !other.is_faulty);
    Some((best, all.into_iter().rev().map(|(other, _)| other).collect()))
}
