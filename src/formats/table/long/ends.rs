//! Which columns have the sets, the elements and the values.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use crate::formats::kind::{Census, are_distinct};

use crate::formats::table::model::Table;
use crate::formats::table::rule::Rule;
use crate::formats::table::source::Source;
use crate::formats::{Role, labels};
use crate::problem::order;

/// What parts the names in a cell that plainly is a list.
pub(super) const SEPARATORS: &[char] = &[',', ';', '|', '\n', '\r'];

/// How much speaks for a column as one of the two ends of a pair.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// The line numbers that pandas and R write under a blank label.
    Index,
    /// Its label says that it is something else.
    Other,
    Numbers,
    /// Numbers under "id", or under "demand" or "target", which may also say how much a row counts.
    Numbering,
    Words,
    Label,
    Stated,
}

/// What labels or roles say of which end is which.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Told {
    Nothing,
    /// From and to, which may be the same places.
    Direction,
    /// Which are the sets, and so that the others are none.
    Sets,
}

pub(in crate::formats::table) struct Long<'a> {
    pub(super) table: Table<'a>,
    pub(super) set: usize,
    pub(super) element: usize,
    pub(super) value: Option<usize>,
    pub(super) told: Told,
    /// The weaker claim of the two ends, and the best of the other columns.
    pub(super) claim: Claim,
    pub(super) rival: Option<Claim>,
    /// The different sets and elements of the first lines.
    pub(super) sets: HashSet<Cow<'a, str>>,
    pub(super) elements: HashSet<Cow<'a, str>>,
}

impl<'a> Long<'a> {
    pub fn find(mut table: Table<'a>) -> Option<Self> {
        use Role::{Distance, Element, From, Mark, Name, Set, To};
        table.take_header();
        table.take_stated();
        let value = if table.has_marks() {
            // A pair's weight is its set's cost.
            table.give_labelled(Role::Cost, |table, at| labels::is_cost(table.label(at)));
            let has_marks =
                |at| matches!(table.census(at), Census { blanks: 0, numbers: 0, words: 0, .. });
            let marks = table
                .free(|at| table.right > table.left + 2 && table.says(at, Mark) && has_marks(at));
            table.give(Mark, marks.first().copied())
        } else if table.rule != Rule::Distance {
            let labelled = table.of(Distance).or_else(|| table.give_labelled(Mark, |_, _| true));
            let last = table.free(|at| table.rule.is_of_words() || table.is_numeric(at)).pop();
            Some(labelled.or_else(|| table.give(Mark, last))?)
        } else {
            table.find_radius();
            let labelled = table.give_labelled(Distance, |_, _| true);
            Some(table.give(Distance, labelled.or(table.free(|at| table.is_numeric(at)).pop()))?)
        };
        // Three columns with such roles are those of a wide table.
        let has_end = |role: Role| role.is_name() || matches!(role, From | To);
        if table.columns.iter().filter(|at| at.0.role.is_some_and(has_end)).count() > 2 {
            return None;
        }
        let stated = [[Set, From, Name], [Element, To, To]]
            .map(|all| all.iter().find_map(|&at| table.of(at)));
        let mut claims = table.free(|_| true);
        claims.extend(stated.into_iter().flatten());
        let mut claims = Vec::from_iter(claims.into_iter().map(|at| (claim(&table, at), at)));
        order::sort_by_key(&mut claims, |&(claim, _)| Reverse(claim));
        // `origin_id` and `origin_name` are one end.
        let side = |at| {
            [[Set, From], [Element, To]].map(|roles| roles.iter().any(|&role| table.says(at, role)))
        };
        let (&(best, one), others) = claims.split_first()?;
        let is_apart = |&&(claim, at): &&(Claim, usize)| {
            best != Claim::Label || claim != best || side(at) != side(one)
        };
        let &(claim, other) =
            others.iter().find(is_apart).filter(|at| at.0 >= Claim::Label).or(others.first())?;
        let (set, element, told) = directed(&table, [one.min(other), one.max(other)], stated);
        let roles =
            if table.has_marks() || told == Told::Sets { [Set, Element] } else { [From, To] };
        for (role, column) in roles.into_iter().zip([set, element]) {
            if table.is_free(column) {
                table.assign(role, column);
            }
        }
        find_attributes(&mut table, set, value);
        let rival = claims.iter().find(|at| table.is_free(at.1)).map(|at| at.0);
        let (sets, elements) = (table.cells(set).collect(), table.cells(element).collect());
        let long = Self { table, set, element, value, told, claim, rival, sets, elements };
        (claim > Claim::Index && long.explains_every_column()).then_some(long)
    }

    /// Many tables have two columns of names. The less that says which two make the pairs, the less
    /// may stand beside them.
    fn explains_every_column(&self) -> bool {
        let Self { table, set, element, .. } = self;
        let spare = table.free(|at| claim(table, at) > Claim::Index);
        let found =
            table.columns.iter().filter(|at| !table.is_stated(&at.0)).filter_map(|at| at.0.role);
        let mut attributes = found.filter(|role| role.is_attribute());
        if !table.has_marks() {
            return self.has_labelled_value() || spare.is_empty() && attributes.next().is_none();
        }
        let is_said = |at: usize, role| table.says(at, role) || table.field(at).role.is_some();
        let has_two_labels = is_said(*set, Role::Set) && is_said(*element, Role::Element);
        let has_lists = is_said(*element, Role::Element)
            && self.elements.iter().any(|cell| cell.contains(SEPARATORS));
        let may_be_spare = |&at: &usize| match table.is_numeric(at) {
            true => has_lists || has_two_labels && table.says(at, Role::Cost),
            false => has_two_labels && claim(table, at) < Claim::Label,
        };
        let may_have_flags = has_two_labels || has_lists || attributes.all(|at| at == Role::Cost);
        self.claim == Claim::Stated || may_have_flags && spare.iter().all(may_be_spare)
    }

    /// Whether labels or roles say that the values are distances, and what they are between.
    pub(super) fn has_labelled_value(&self) -> bool {
        let Self { table, set, .. } = self;
        let has_only_two = self.claim == Claim::Numbers
            && self.rival <= Some(Claim::Other)
            && table.header.is_some();
        let Some(value) = self.value.filter(|_| self.claim >= Claim::Numbering || has_only_two)
        else {
            return false;
        };
        // "set,element,cost" has one cost for each set, and "set,element,value" has marks.
        let is_distance = is_named_distance(table, value)
            || table.source.condition.is_some() && self.claim >= Claim::Label
            || table.says(value, Role::Distance)
                && self.claim >= Claim::Label
                && table.census(value).numbers > 0
                && (self.is_wanted() || varies(table, value, *set));
        is_distance && (self.are_distinct() || self.told == Told::Sets || self.has_origin())
    }

    /// Whether the user has said that the values are distances.
    pub(super) fn is_wanted(&self) -> bool {
        let Source { options, condition, .. } = self.table.source;
        options.radius.is_some() || options.format.is_some() || condition.is_some()
    }

    /// Whether a label or a role says where the trips start.
    pub(super) fn has_origin(&self) -> bool {
        let Self { table, set, .. } = self;
        table.field(*set).role.is_some()
            || table.says(*set, Role::From)
            || table.says(*set, Role::To)
    }

    /// Whether no pair comes twice.
    pub(super) fn are_distinct(&self) -> bool {
        are_distinct(self.table.cells(self.set).zip(self.table.cells(self.element)))
    }

    pub(super) fn has_repeated_sets(&self) -> bool {
        self.sets.len() < self.table.body.len()
    }
}

fn claim(table: &Table, column: usize) -> Claim {
    let (label, is_numeric) = (table.label(column), table.is_numeric(column));
    let says = |roles: &[Role]| roles.iter().any(|&role| labels::says(label, role));
    let has_third = table.header.is_some() && table.right > table.left + 2;
    let is_status = || labels::is_status(label, table.cells(column));
    match () {
        () if table.field(column).role.is_some() => Claim::Stated,
        () if table.census(column).filled() == 0 && label.is_empty() => Claim::Index,
        () if table.census(column).filled() == 0 => Claim::Other,
        () if label.is_empty() && is_numeric && has_third => Claim::Index,
        () if labels::flag(label).is_some() || is_status() => Claim::Other,
        () if is_numeric && says(&[Role::Cost, Role::X, Role::Y, Role::Lat, Role::Lon]) => {
            Claim::Other
        }
        () if is_numeric && says(&[Role::Weight, Role::Times]) => Claim::Numbering,
        // Without a value, from and to are the edges of a graph.
        () if says(&[Role::Set, Role::Element])
            || !table.has_marks() && says(&[Role::From, Role::To]) =>
        {
            Claim::Label
        }
        () if says(&[Role::Ignore]) => Claim::Other,
        () if !is_numeric => Claim::Words,
        () if says(&[Role::Name]) || labels::is_wholly("i j", label) => Claim::Numbering,
        () => Claim::Numbers,
    }
}

/// The column of the sets and that of the elements. If nothing tells, the sets come first.
fn directed(table: &Table, [a, b]: [usize; 2], stated: [Option<usize>; 2]) -> (usize, usize, Told) {
    let says = |[first, second]: [Role; 2], a, b| table.says(a, first) || table.says(b, second);
    let (sides, ends) = ([Role::Set, Role::Element], [Role::From, Role::To]);
    let names_sets = says(sides, a, b) != says(sides, b, a);
    let has_ends = !table.has_marks() && (says(ends, a, b) || says(ends, b, a));
    let (is_reversed, told) = if stated != [None; 2] {
        let has_sides = table.has_marks() || sides.iter().any(|&role| table.of(role).is_some());
        let is_sets = has_sides || names_sets && stated.contains(&None);
        (
            stated[0] == Some(b) || stated[1] == Some(a),
            if is_sets { Told::Sets } else { Told::Direction },
        )
    } else if names_sets {
        (says(sides, b, a), Told::Sets)
    } else {
        (has_ends && says(ends, b, a), if has_ends { Told::Direction } else { Told::Nothing })
    };
    if is_reversed { (b, a, told) } else { (a, b, told) }
}

fn find_attributes(table: &mut Table, set: usize, value: Option<usize>) {
    table.find_flags();
    // A weight, or a cost beside the trip's own, is the site's if all its trips agree.
    let distance = value.filter(|_| !table.has_marks());
    let is_in_doubt = |label: &str, table: &Table| {
        let is_length = |value| labels::says_clearly(table.label(value), Role::Distance);
        distance.is_some_and(|value| labels::is_weight(label) || !is_length(value))
    };
    table.give_labelled(Role::Cost, |table, at| {
        // QGIS parts a trip's cost into these, and the first is the same for all of a site's trips.
        let is_part = distance.is_some() && labels::mentions("entry network exit", table.label(at));
        !(is_part || is_in_doubt(table.label(at), table) && varies(table, at, set))
    });
    table.find_demand();
}

/// Whether a role, or a label such as km or minutes, leaves no doubt that these are distances.
pub(super) fn is_named_distance(table: &Table, column: usize) -> bool {
    table.field(column).role.is_some() || labels::says_clearly(table.label(column), Role::Distance)
}

/// Whether a column has different values for one set.
fn varies(table: &Table, column: usize, set: usize) -> bool {
    let mut first = HashMap::new();
    let mut filled = table.body.iter().filter(|line| !line.cell(column).is_empty());
    filled.any(|at| *first.entry(at.cell(set)).or_insert(at.cell(column)) != at.cell(column))
}
