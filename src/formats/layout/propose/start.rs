//! The rules that tell a line's name, cost and size from its elements.

use super::survey::{MOST_FIELDS, Survey};
use crate::formats::LineStart;
use crate::formats::layout::chance::{
    FEWEST_TO_BE_COUNTED, FEWEST_TO_BE_NUMBERED, FEWEST_TO_BE_REGULAR,
};
use crate::formats::layout::notation::Term;

/// What a line may have before its elements.
pub(super) const STARTS: [(LineStart, &[Term]); 9] = {
    use Term::{Cost, Name, Size};
    [
        (LineStart::Nothing, &[]),
        (LineStart::Name, &[Name]),
        (LineStart::Cost, &[Cost]),
        (LineStart::Size, &[Size]),
        (LineStart::NameCost, &[Name, Cost]),
        (LineStart::NameSize, &[Name, Size]),
        (LineStart::CostSize, &[Cost, Size]),
        (LineStart::SizeCost, &[Size, Cost]),
        (LineStart::NameCostSize, &[Name, Cost, Size]),
    ]
};

/// How well the lines speak for a start.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Support {
    /// It fits, and another is likelier.
    Possible,
    /// It is as likely as another.
    Even,
    Favoured,
}

pub(super) struct Rules<'a> {
    pub survey: &'a Survey,
    /// The size of the universe, if the header gives it.
    pub universe: Option<u64>,
    /// Whether the header has the right number of lines.
    pub is_counted: bool,
    /// Whether a line of labels names a column of costs.
    pub names_costs: bool,
}

impl Rules<'_> {
    /// The starts that fit, by their index in [`STARTS`].
    pub fn starts(&self) -> Vec<(usize, Support)> {
        let least = self.fields_for_certain();
        let most = least + usize::from(least < MOST_FIELDS && self.may_be_a_field(least));
        let fitting = || (0..STARTS.len()).filter(|&at| self.fits(STARTS[at].1));
        let score = |at: usize| {
            (0..).zip(STARTS[at].1).map(|(place, &term)| self.score(place, term)).sum::<u8>()
        };
        let is_best = |at: usize| {
            let mut rivals = fitting().filter(|&other| STARTS[other].1.len() == STARTS[at].1.len());
            (least..=most).contains(&STARTS[at].1.len())
                && rivals.all(|other| score(other) <= score(at))
        };
        let best = if fitting().filter(|&at| is_best(at)).count() == 1 {
            Support::Favoured
        } else {
            Support::Even
        };
        let support = |at: usize| match is_best(at) {
            true => Some((at, best)),
            false => self.is_worth_offering(STARTS[at].1, least).then_some((at, Support::Possible)),
        };
        fitting().filter_map(support).collect()
    }

    /// The start that most lines have, whether or not all do.
    pub fn likeliest(&self) -> usize {
        let first = &self.survey.fields[0];
        let has_name =
            first.counts_up || 2 * first.names.max(first.before_colon) > self.survey.lines;
        let suits = |(_, terms): &(_, &[Term])| {
            terms.len() == self.fields_for_certain()
                && terms.first().is_none_or(|&at| (at == Term::Name) == has_name)
        };
        STARTS.iter().position(suits).unwrap_or(0)
    }

    /// How many words of each line are surely no elements.
    fn fields_for_certain(&self) -> usize {
        (0..MOST_FIELDS).rev().find(|&place| self.is_no_element(place)).map_or(0, |place| place + 1)
    }

    fn is_no_element(&self, place: usize) -> bool {
        let Survey { lines, fields, rests } = self.survey;
        let (field, rest) = (&fields[place], &rests[place + 1]);
        if rest.short_lines > 0 || rest.count == 0 {
            return false;
        }
        let stands_before_colon = 2 * field.before_colon > *lines;
        let is_of_another_kind = field.amounts > 0
            || field.names == *lines && rest.wholes > rest.names
            || field.wholes == *lines && rest.names > rest.wholes;
        let is_size = *lines >= FEWEST_TO_BE_COUNTED && field.counts_rest[0] == *lines;
        let may_be_cost = place <= self.first_number() || fields[0].counts_rest[1] == *lines;
        // Slips repeat any word alike, so the first must repeat far more often than all the others.
        let comes_again_in_its_line =
            may_be_cost && field.in_own_line > 3 * rest.lines_with_repeats + lines / 50;
        let is_past_the_universe = field.wholes == *lines
            && place == self.first_number()
            && self.universe.is_some_and(|size| field.most > size && rest.fit_within(size));
        let is_far_past_the_rest =
            2 * field.beyond_rest > *lines && rest.is_gapless() && rest.empty_lines == 0;
        // Three pairs rise by chance one time in eight. A line left empty asks for twice as many.
        let alone_breaks_the_order = rest.ascends
            && rest.neighbours >= 3
            && !rests[place].ascends
            && (rest.empty_lines == 0 || rest.neighbours >= 6)
            && self.leaves_every_element(place);
        let is_a_name_of_its_own = place == 0
            && field.names == *lines
            && field.distinct == *lines
            && field.in_any_line == 0;
        let is_labelled_cost = self.names_costs && place == self.first_number();
        stands_before_colon
            || is_of_another_kind
            || is_size
            || comes_again_in_its_line
            || is_past_the_universe
            || is_far_past_the_rest
            || alone_breaks_the_order
            || is_a_name_of_its_own
            || is_labelled_cost
            || self.numbers_the_lines(place) && *lines >= FEWEST_TO_BE_NUMBERED && !rests[0].ascends
    }

    /// The place of the first word that is not the set's name or number.
    fn first_number(&self) -> usize {
        let first = &self.survey.fields[0];
        usize::from(
            first.names > 0
                || first.before_colon > 0
                || first.counts_up && self.survey.lines >= FEWEST_TO_BE_COUNTED,
        )
    }

    fn numbers_the_lines(&self, place: usize) -> bool {
        place == 0 && self.survey.fields[0].counts_up && self.survey.lines >= FEWEST_TO_BE_COUNTED
    }

    /// Whether the word at this place is as likely a field as an element.
    fn may_be_a_field(&self, place: usize) -> bool {
        let Survey { lines, fields, rests } = self.survey;
        let (field, rest) = (&fields[place], &rests[place + 1]);
        // A cost drawn from the elements' range would come again in about this many lines,
        // so below three it may well come again in none.
        let expected_repeats = rest.count / rest.distinct.max(1);
        let may_be_cost = self.is_counted
            && place == self.first_number()
            && field.wholes == *lines
            && !rests[place].ascends
            && expected_repeats < 3
            && self.leaves_every_element(place);
        let are_neighbours = place == 0
            && field.names == *lines
            && field.distinct == *lines
            && *lines >= FEWEST_TO_BE_REGULAR;
        rest.short_lines == 0
            && (field.counts_rest[0] == *lines
                || rest.empty_lines == 0
                    && (self.numbers_the_lines(place) || may_be_cost || are_neighbours))
    }

    /// Whether the universe stays whole if the word at this place is no element.
    fn leaves_every_element(&self, place: usize) -> bool {
        let (with, without) = (&self.survey.rests[place], &self.survey.rests[place + 1]);
        match self.universe {
            // One uncovered element is a likelier fault than a lost column of costs.
            Some(size) => without.distinct as u64 + u64::from(without.neighbours >= 10) >= size,
            None => without.distinct == with.distinct || without.is_gapless(),
        }
    }

    fn is_worth_offering(&self, terms: &[Term], certain: usize) -> bool {
        let rest = &self.survey.rests[terms.len()];
        let has_odd_name = terms.first() == Some(&Term::Name)
            && self.score(0, Term::Name) == 0
            && terms.len() > certain;
        let is_whole = self.universe.is_none_or(|size| rest.distinct as u64 == size);
        !has_odd_name
            && is_whole
            && (terms.len() <= certain
                || terms.len() == certain + 1
                    && rest.empty_lines == 0
                    && self.leaves_every_element(certain))
    }

    /// Among starts of one length, the highest sum is favoured.
    fn score(&self, place: usize, term: Term) -> u8 {
        let (field, lines) = (&self.survey.fields[place], self.survey.lines);
        let has_colon = field.before_colon > 0;
        match term {
            Term::Size if lines >= FEWEST_TO_BE_COUNTED => 3,
            Term::Name if field.names > 0 => 3,
            Term::Name if field.counts_up && (has_colon || lines >= FEWEST_TO_BE_NUMBERED) => 3,
            Term::Name => u8::from(self.numbers_the_lines(place) || has_colon),
            Term::Cost if self.names_costs => 4,
            _ => 1,
        }
    }

    pub fn fits(&self, terms: &[Term]) -> bool {
        let Survey { lines, fields, rests } = self.survey;
        let (rest, has_colon) = (&rests[terms.len()], fields[0].before_colon > 0);
        let suits = |(place, term): (usize, &Term)| {
            let field = &fields[place];
            match term {
                Term::Name if has_colon => {
                    field.before_colon == *lines && (field.names > 0 || field.distinct == *lines)
                }
                Term::Name => {
                    field.distinct == *lines && (field.names == *lines || field.wholes == *lines)
                }
                Term::Cost => field.wholes + field.amounts == *lines,
                _ => field.counts_rest[usize::from(place + 1 < terms.len())] == *lines,
            }
        };
        let is_past_colons = fields.get(terms.len()).is_none_or(|field| field.before_colon == 0);
        let is_of_one_kind = rest.oddities == 0
            && (rest.names.min(rest.wholes) == 0
                || has_colon && 10 * rest.names.min(rest.wholes) > rest.count);
        // A repeat is a slip, where other signs show that the lines are sets: in a quarter of them, or else a tenth.
        let slips = if self.is_counted && terms.contains(&Term::Size) || has_colon {
            lines / 4 + 1
        } else {
            lines / 10
        };
        // Sets that were drawn at random repeat elements anywhere, and not only the first.
        let later = rests.get(terms.len() + 1).map_or(0, |later| later.lines_with_repeats);
        let slips =
            if self.is_counted && self.universe.is_some() { slips.max(4 * later) } else { slips };
        terms.iter().enumerate().all(suits)
            && rest.count > 0
            && is_past_colons
            && is_of_one_kind
            && rest.lines_with_repeats <= slips
            && self.universe.is_none_or(|size| rest.fit_within(size))
    }
}
