//! `points`: a place on each line, with x and y or with latitude and longitude.

use super::nearby::Sites;
use super::{ask_for_radius, longer};
use crate::formats::attributes::Attributes;
use crate::formats::costs::Costs;
use crate::formats::elements::Word;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::labels::{self, Flag};
use crate::formats::listing::{Listing, cell};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::table::{check_target, is_numbering, restrict};
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, ReadOptions, Reading, Roles, names, text};
use crate::problem::limits::{MAX_COLUMNS, check};
use crate::problem::{Places, Restrictions};

const X: &str = "x xcoord xcoordinate coordx xpos posx pointx easting east xkm xm";
const Y: &str = "y ycoord ycoordinate coordy ypos posy pointy northing north ykm ym";
const LONGITUDE: &str = "lon long lng longitude longitud längengrad";
const LATITUDE: &str = "lat latitude latitud breitengrad";
/// Squares of larger coordinates would overflow in the index.
const FARTHEST: f64 = 1e100;

/// Which cell of a line holds what.
#[derive(Default)]
struct Columns {
    x: usize,
    y: usize,
    is_geographic: bool,
    name: Option<usize>,
    cost: Option<usize>,
    flags: Vec<(Flag, usize)>,
    target: Option<usize>,
    has_header: bool,
}

/// One file's points.
#[derive(Default)]
pub(in crate::formats) struct Points {
    /// x and y, or longitude and latitude.
    pub places: Vec<[f64; 2]>,
    pub lines: Vec<usize>,
    pub is_geographic: bool,
    pub names: Option<Vec<String>>,
    pub attributes: Attributes,
    pub warnings: Vec<Warning>,
}

pub(super) fn fit(text: &str, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
    let (listing, columns) = find(text)?;
    let has_radius = options.radius.is_some();
    let [x, y] = [columns.x, columns.y].map(|column| listing.census(column));
    let has_amounts = |&column: &usize| {
        listing.sample.iter().any(|at| Word::of(&at.cell(column)) == Word::Amount)
    };
    let evidence = match columns.has_header {
        // A table of marks may have columns named x and y.
        true if has_radius || x.numbers + y.numbers > x.marks() + y.marks() => Evidence::Labels,
        true if x.numbers.min(y.numbers) > 0 && x.numbers + y.numbers > 2 => Evidence::Labels,
        true if x.numbers.min(y.numbers) > 0 => Evidence::Shape,
        false if has_radius => Evidence::Shape,
        false if columns.cost.is_none() && [columns.x, columns.y].iter().all(has_amounts) => {
            Evidence::Shape
        }
        _ => return None,
    };
    let outcome = columns.read(&listing, options, progress).and_then(|at| cover(at, None, options));
    let fit = Fit::tried(evidence, Format::Points, options, outcome);
    (evidence == Evidence::Labels || !fit.is_faulty()).then_some(fit)
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    cover(points(text, options, progress)?, None, options)
}

pub(in crate::formats) fn read_with_sites(
    text: &str,
    sites: &str,
    _: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    if let Some(format) = options.format.filter(|&format| format != Format::Points) {
        return Err(ReadError::whole(format!(
            "a file of sites goes with points, and not with {format}"
        )));
    }
    progress.begin(sites.len(), 0.2);
    let sites = points(sites, options, progress).map_err(in_sites)?;
    progress.begin(text.len(), 1.0);
    cover(points(text::trimmed(text), options, progress)?, Some(sites), options)
}

pub(in crate::formats) fn in_sites(error: ReadError) -> ReadError {
    error.noting("in the file of sites")
}

fn points(text: &str, options: &ReadOptions, progress: &mut Progress) -> Result<Points, ReadError> {
    let missing = || text::expected_at_start(text, "points under x and y, or under lat and lon");
    let (listing, columns) = find(text).ok_or_else(missing)?;
    columns.read(&listing, options, progress)
}

fn find(text: &str) -> Option<(Listing<'_>, Columns)> {
    let mut listing = Listing::new(text)?;
    if listing.top().iter().all(|label| Word::of(label) == Word::Name) {
        listing.indent_short_header();
    }
    let columns = Columns::by_labels(&listing).or_else(|| Columns::by_position(&listing))?;
    Some((listing, columns))
}

impl Columns {
    fn by_labels(listing: &Listing) -> Option<Self> {
        let top = listing.top();
        let all = |test: &dyn Fn(&str) -> bool| {
            Vec::from_iter((0..top.len()).filter(|&at| test(&top[at])))
        };
        let only = |test: &dyn Fn(&str) -> bool| match all(test)[..] {
            [column] => Some(column).filter(|&at| listing.is_numeric(at)),
            _ => None,
        };
        let degrees = only(&|at| labels::mentions(LONGITUDE, at))
            .zip(only(&|at| labels::mentions(LATITUDE, at)));
        let plane = only(&|at| labels::is_wholly(X, at)).zip(only(&|at| labels::is_wholly(Y, at)));
        // Beside a z or a w, these are the names of three places, or a third dimension.
        let is_lettered =
            all(&|label| labels::is_wholly("w z", label)).iter().any(|&at| listing.is_numeric(at));
        let (x, y) = degrees.or(plane.filter(|_| !is_lettered))?;
        // A point's weight is its demand.
        let is_cost = |label: &str| {
            labels::mentions_cost(label) && !labels::mentions("weight weights gewicht", label)
        };
        let cost = all(&is_cost)
            .into_iter()
            .find(|&at| labels::is_cost(&top[at]) || listing.is_numeric(at));
        let flags: Vec<_> =
            (0..top.len()).filter_map(|at| Some((labels::flag(&top[at])?, at))).collect();
        let is_free = |&at: &usize| {
            ![Some(x), Some(y), cost].contains(&Some(at)) && flags.iter().all(|flag| flag.1 != at)
        };
        let target = all(&labels::mentions_target)
            .into_iter()
            .filter(is_free)
            .find(|&at| listing.is_numeric(at));
        let rank = |&at: &usize| match &*top[at] {
            label if labels::is_wholly("name names label", label) => 4,
            label if labels::is_for_names(label) && !listing.is_numeric(at) => 3,
            _ if listing.census(at).words > 0 => 2,
            label if labels::is_for_names(label) || labels::is_for_sets(label) => 1,
            _ => 0,
        };
        let name = (0..top.len()).filter(is_free).rev().max_by_key(rank).filter(|at| rank(at) > 0);
        Some(Self {
            x,
            y,
            is_geographic: degrees.is_some(),
            name,
            cost,
            flags,
            target,
            has_header: true,
        })
    }

    /// Without labels: an optional name or number, x, y and an optional cost.
    fn by_position(listing: &Listing) -> Option<Self> {
        let (left, top) = (listing.left, listing.top());
        let is_numbered = listing.right > left + 2
            && is_numbering(listing.sample.iter().map(|at| at.cell(left)).take(20));
        let name = (is_numbered || Word::of(top.get(left)?) == Word::Name).then_some(left);
        let x = left + usize::from(name.is_some());
        let is_number = |at: usize| top.get(at).is_some_and(|cell| Word::of(cell) != Word::Name);
        let cost = (listing.right == x + 3).then_some(x + 2);
        let has_shape =
            (x + 2..=x + 3).contains(&listing.right) && (x..listing.right).all(is_number);
        has_shape.then(|| Self { x, y: x + 1, name, cost, ..Self::default() })
    }

    fn read(
        &self,
        listing: &Listing,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Points, ReadError> {
        let coordinates =
            listing.body(self.has_header).flat_map(|at| [at.cell(self.x), at.cell(self.y)]);
        let decimals = match self.is_geographic {
            true => Decimals::without_thousands(coordinates),
            false => Decimals::settle(coordinates, options, listing.delimiter == b';')?,
        };
        let (mut places, mut lines, mut all_names) = (Vec::new(), Vec::new(), Vec::new());
        let (mut costs, mut restrictions) =
            (Costs::new(options, listing.delimiter == b';'), Restrictions::default());
        let (top, axes) = (listing.top(), self.axes());
        let note = listing.each(self.has_header, progress, |line, cells| {
            listing.check_width(line, cells.len())?;
            let [x, y] = axes.map(|(column, limit, expected)| {
                let value =
                    decimals.value(cell(cells, column)).filter(|value| value.abs() <= limit);
                value.ok_or_else(|| ReadError::unexpected(line, cell(cells, column), expected))
            });
            self.cost.map_or(Ok(()), |at| costs.push(cell(cells, at), None, line))?;
            self.target.map_or(Ok(()), |at| check_target(&top[at], line, cell(cells, at)))?;
            for &(flag, column) in &self.flags {
                restrict(&mut restrictions, (flag, places.len()), line, cell(cells, column))?;
            }
            all_names.extend(self.name.map(|at| String::from(labels::name_in(cell(cells, at)))));
            places.push([x?, y?]);
            lines.push(line);
            Ok(check("points", places.len() as u64, MAX_COLUMNS)?)
        })?;
        listing.check_sizes(&[places.len(), 2])?;
        Ok(Points {
            places,
            lines,
            is_geographic: self.is_geographic,
            names: names::tidied(all_names.into_iter()),
            attributes: Attributes {
                costs: self.cost.map(|_| costs.finish()).transpose()?,
                restrictions,
                ..Attributes::default()
            },
            warnings: self.warning(listing).into_iter().chain(note).collect(),
        })
    }

    /// Each coordinate's column, its largest size, and what it is.
    fn axes(&self) -> [(usize, f64, &'static str); 2] {
        match self.is_geographic {
            true => [
                (self.x, 360.0, "a longitude in degrees"),
                (self.y, 90.0, "a latitude from -90 to 90"),
            ],
            false => [(self.x, FARTHEST, "a number for x"), (self.y, FARTHEST, "a number for y")],
        }
    }

    fn warning(&self, listing: &Listing) -> Option<Warning> {
        if !self.has_header {
            let read_as = if self.cost.is_some() { "x, y and a cost" } else { "x and y" };
            return Some(Warning::BarePoints(read_as));
        }
        let used = [Some(self.x), Some(self.y), self.name, self.cost].into_iter().flatten();
        listing.left_out(&used.chain(self.flags.iter().map(|flag| flag.1)).collect::<Vec<_>>())
    }
}

/// Without `sites`, every point is a site too.
pub(in crate::formats) fn cover(
    mut points: Points,
    sites: Option<Points>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let mut warnings = std::mem::take(&mut points.warnings);
    if let Some(sites) = &sites {
        if sites.is_geographic != points.is_geographic {
            return Err(ReadError::whole(
                "one file has latitude and longitude, and the other x and y",
            ));
        }
        warnings
            .extend(sites.warnings.iter().map(|warning| Warning::InSites(warning.clone().into())));
        if points.attributes.costs.is_some() || !points.attributes.restrictions.is_empty() {
            warnings.push(Warning::CostsOfPoints);
        }
    }
    let (columns, is_geographic) = (sites.as_ref().unwrap_or(&points), points.is_geographic);
    let numbered = (0..).zip(columns.places.iter().copied());
    let Some(radius) = options.radius else {
        let mut is_allowed = vec![true; columns.places.len()];
        columns
            .attributes
            .restrictions
            .forbidden
            .iter()
            .for_each(|&at| is_allowed[at as usize] = false);
        let allowed =
            Sites::new(numbered.filter(|(at, _)| is_allowed[*at as usize]), is_geographic);
        let is_site = |row: usize| sites.is_none() && is_allowed[row];
        let nearest = |(row, &place)| if is_site(row) { 0.0 } else { allowed.distance_to(place) };
        let unit = if is_geographic { " km" } else { "" };
        // From this far, the first site alone reaches every point.
        let first = Sites::new((0..1).zip(columns.places.iter().copied()), is_geographic);
        let widest = points.places.iter().map(|&place| first.distance_to(place)).fold(0.0, longer);
        return Err(ask_for_radius(
            Format::Points,
            options,
            unit,
            points.places.iter().enumerate().map(nearest),
            widest,
        ));
    };
    let lists = Sites::new(numbered, is_geographic).within(radius, &points.places)?;
    let (rows, ones) =
        (points.places.clone(), Ones::ByRow { lists, columns: columns.places.len() });
    let parts = Parts {
        row_names: points.names.clone(),
        column_names: columns.names.clone(),
        places: Some(Places {
            rows,
            columns: columns.places.clone(),
            radius,
            radii: None,
            is_geographic,
        }),
        warnings,
        ..Parts::new(Format::Points, ones)
    };
    let Attributes { weights, times, .. } = points.attributes.clone();
    parts
        .with(Attributes { weights, times, ..columns.attributes.clone() })
        .finish(options, |row| Some(points.lines[row]))
}
