//! Costs or weights as whole numbers of their last decimal, so that a goal is decided without rounding.
//!
//! A float stands for the shortest decimal that reads back as it, which is what a file said. One that needs more than
//! 15 digits was *computed*, like a third, and is itself rounded. Only such figures give a sum any slack.

use std::sync::Arc;

use super::CostGrid;

/// A sum of figures, in their last decimal.
pub(crate) type Units = i128;

/// A float keeps any decimal of this many digits.
const WRITTEN_DIGITS: u32 = 15;
/// One quotient in ten has only 15 digits by chance, so a share counts as computed from far fewer.
const TYPED_SHARE_DIGITS: u32 = 9;
/// No figure has more digits in units, so that ten times the sum of millions still fits. Finer ones are rounded up.
const MOST_DIGITS: i32 = 30;
const MOST_DECIMALS: i32 = 100;
/// The share of itself by which a sum of computed figures may be off: enough for a float sum of thousands.
const SUM_NOISE: f64 = 1e-14;
/// The same for a computed limit, such as 0.1 + 0.7 or 5 / 6.
const LIMIT_NOISE: f64 = 4.0 * f64::EPSILON;
/// A doubt below this share of the last decimal confuses no two sums.
const HARMLESS: f64 = 0.01;
/// A float holds every whole number up to this, and every power of ten up to the second.
const EXACT_FLOATS: (Units, i32) = (1 << 53, 22);

/// `digits` × 10 ^ −`decimals`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: u64,
    decimals: i32,
}

impl Decimal {
    fn of(figure: f64) -> Self {
        if figure.fract() == 0.0 && figure < 1e15 {
            return Self { digits: figure as u64, decimals: 0 };
        }
        let text = format!("{figure:e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let digits = mantissa.bytes().filter(u8::is_ascii_digit);
        Self {
            digits: digits.clone().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0')),
            decimals: digits.count() as i32 - 1 - exponent.parse().unwrap_or(0),
        }
    }

    fn is_computed(self) -> bool {
        self.digits >= 10_u64.pow(WRITTEN_DIGITS)
    }

    /// In whole units of another last decimal, rounded down, and whether anything was left over.
    fn in_units(self, decimals: i32) -> (Units, bool) {
        let (digits, shift) = (Units::from(self.digits), decimals - self.decimals);
        let power = Units::saturating_pow(10, shift.unsigned_abs());
        match shift {
            0.. => (digits.saturating_mul(power), false),
            _ => (digits / power, digits % power != 0),
        }
    }

    /// This share of a whole number, rounded up. It multiplies digit by digit, since the product would not fit.
    fn share_of(self, whole: Units) -> Units {
        let (mut digits, mut part) = (self.digits, 0);
        for _ in 0..self.decimals {
            (part, digits) = ((part + whole * Units::from(digits % 10) + 9) / 10, digits / 10);
        }
        part + whole * Units::from(digits)
    }
}

/// The most that a sum of some figures may be.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Limit {
    pub units: Units,
    /// How far a sum that keeps to it may be past the limit that was asked for.
    pub tolerance: Option<f64>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Figures {
    /// None if each is 1.
    units: Option<Arc<[Units]>>,
    pub total: Units,
    decimals: i32,
    /// 10 ^ `decimals`.
    scale: f64,
    /// Each is a multiple of this.
    step: Units,
    /// The sum of those that were computed, and the number of those that were rounded up.
    computed: Units,
    rounded: usize,
}

impl Figures {
    pub fn ones(count: usize) -> Self {
        let total = count as Units;
        Self { units: None, total, decimals: 0, scale: 1.0, step: 1, computed: 0, rounded: 0 }
    }

    pub fn none() -> Self {
        Self::ones(0)
    }

    /// What is negative or no number counts as 0.
    pub fn of(figures: &[f64]) -> Self {
        let sound = |figure: &f64| if *figure > 0.0 { figure.min(f64::MAX) } else { 0.0 };
        let all: Vec<_> = figures.iter().map(sound).map(Decimal::of).collect();
        let sizes =
            all.iter().filter_map(|at| Some(at.digits.checked_ilog10()? as i32 - at.decimals));
        let room = sizes.max().map_or(0, |size| MOST_DIGITS - size).min(MOST_DECIMALS);
        let decimals = all.iter().map(|at| at.decimals).fold(0, i32::max).min(room);
        let (mut total, mut step, mut computed, mut rounded) = (0, 0, 0, 0);
        let in_units = |figure: &Decimal| {
            let (units, has_rest) = figure.in_units(decimals);
            let units = units + Units::from(has_rest);
            (total, step) = (total + units, super::cost_grid::greatest_common_divisor(step, units));
            computed += if figure.is_computed() { units } else { 0 };
            rounded += usize::from(has_rest);
            units
        };
        let units = Some(all.iter().map(in_units).collect());
        Self {
            units,
            total,
            decimals,
            scale: nearest(1, -decimals),
            step: step.max(1),
            computed,
            rounded,
        }
    }

    /// Some of them, in the same units.
    pub fn those(&self, indices: &[u32]) -> Self {
        let units = self.units.as_ref().map(|_| indices.iter().map(|&at| self.get(at)).collect());
        Self { units, total: self.sum(indices.iter().copied()), ..*self }
    }

    /// The sum of each of `count` groups. `groups` has each figure's.
    pub fn by_group(&self, groups: &[u32], count: usize) -> Self {
        let mut sums = vec![0; count];
        (0..).zip(groups).for_each(|(index, &group)| sums[group as usize] += self.get(index));
        Self { units: Some(sums.into()), ..*self }
    }

    #[inline]
    pub fn get(&self, index: u32) -> Units {
        self.units.as_ref().map_or(1, |all| all[index as usize])
    }

    pub fn sum(&self, indices: impl IntoIterator<Item = u32>) -> Units {
        indices.into_iter().map(|index| self.get(index)).sum()
    }

    /// The float nearest to a sum.
    pub fn value(&self, sum: Units) -> f64 {
        match sum <= EXACT_FLOATS.0 && (0..=EXACT_FLOATS.1).contains(&self.decimals) {
            true => sum as i64 as f64 / self.scale,
            false => nearest(sum, self.decimals),
        }
    }

    /// About this much, in units.
    pub fn about(&self, value: f64) -> Units {
        (value * self.scale).round() as Units
    }

    /// The sums that can occur, for rounding a bound up to one.
    pub fn grid(&self) -> CostGrid {
        CostGrid::Regular { scale: self.scale, step: self.step as f64 }
    }

    /// The limit on a sum that may be at most `most`.
    pub fn at_most(&self, most: f64) -> Limit {
        let written = Decimal::of(most);
        if !written.is_computed() {
            return self.limit(written.in_units(self.decimals).0, 0.0);
        }
        // A sum of written figures may itself be long, but has no more decimals than they.
        let noise = if written.decimals > self.decimals { LIMIT_NOISE } else { 0.0 };
        let units = self.most_that_reads_as(most * (1.0 + noise));
        self.limit(units, (noise + f64::EPSILON) * units as f64)
    }

    /// The limit on what is left out, where at least `share` of the total must be in.
    pub fn all_but(&self, share: f64) -> Limit {
        let is_typed = Decimal::of(share).digits < 10_u64.pow(TYPED_SHARE_DIGITS);
        let noise = if is_typed { 0.0 } else { LIMIT_NOISE };
        let needed = Decimal::of(share * (1.0 - noise)).share_of(self.total);
        self.limit(self.total - needed, 2.0 * noise * needed as f64)
    }

    fn limit(&self, units: Units, doubt: f64) -> Limit {
        let slack = self.slack(units);
        let doubt = doubt + slack as f64 + self.rounded as f64;
        Limit {
            units: self.down_to_a_sum(units.saturating_add(slack)),
            tolerance: (doubt >= HARMLESS).then(|| doubt / self.scale),
        }
    }

    /// A limit that admits the same sums, and gives a bound less room.
    pub fn down_to_a_sum(&self, limit: Units) -> Units {
        limit.min(self.total) / self.step * self.step
    }

    /// The most that a sum can be and count as less than this one: by more than rounding, and visibly.
    pub fn below(&self, sum: Units) -> Units {
        let less = sum - 1 - self.slack(sum);
        match sum < EXACT_FLOATS.0 / 2 {
            true => less,
            false => less.min(self.most_that_reads_as(self.value(sum).next_down())),
        }
    }

    /// How far apart two sums of about this value can be and pass for equal. None where they cannot.
    pub fn tolerance(&self, value: f64) -> Option<f64> {
        let rounded = (self.rounded > 0).then(|| self.rounded as f64 / self.scale);
        [self.grid().tolerance(value, 0), rounded].into_iter().flatten().reduce(f64::max)
    }

    fn slack(&self, sum: Units) -> Units {
        (SUM_NOISE * sum.min(self.computed) as f64) as Units
    }

    /// The largest sum, up to the total, whose float is at most `value`.
    fn most_that_reads_as(&self, value: f64) -> Units {
        let (mut low, mut high) = (0, self.total);
        while low < high {
            let middle = high - (high - low) / 2;
            (low, high) =
                if self.value(middle) <= value { (middle, high) } else { (low, middle - 1) };
        }
        low
    }
}

fn nearest(units: Units, decimals: i32) -> f64 {
    format!("{units}e{}", -decimals).parse().unwrap_or(f64::INFINITY)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_that_is_exactly_a_sum_admits_it_and_nothing_more() {
        let costs = Figures::of(&[3_191_115_778.11, 9_090_815_475.79]);
        assert_eq!(costs.at_most(12_281_931_253.9), Limit { units: costs.total, tolerance: None });
        assert!(costs.at_most(12_281_931_253.89).units < costs.total);
        let long = Figures::of(&[999_999_999_999.999, 999_999_999_999.998]);
        assert_eq!(long.at_most(1_999_999_999_999.997).units, long.total);
        assert_eq!(long.at_most(1_999_999_999_999.996).units, long.total - 1);
        assert_eq!(Figures::of(&[1e12, 1e-6]).at_most(1e12).units, 10_i128.pow(18));
    }

    #[test]
    fn a_computed_limit_means_the_sum_beside_it() {
        assert_eq!(
            Figures::of(&[0.1, 0.7]).at_most(0.1 + 0.7),
            Limit { units: 8, tolerance: None }
        );
        assert_eq!(Figures::ones(6).all_but(5.0 / 6.0), Limit { units: 1, tolerance: None });
    }

    #[test]
    fn computed_figures_have_a_stated_tolerance_but_a_share_of_one_spares_nothing() {
        let thirds = Figures::of(&[5.0 / 3.0; 3]);
        let limit = thirds.at_most(5.0);
        assert!(limit.units == thirds.total && limit.tolerance.is_some_and(|at| at < 1e-13));
        assert_eq!(
            Figures::of(&[1e12, 1.0 / 3.0]).all_but(1.0),
            Limit { units: 0, tolerance: None }
        );
        let far_apart = Figures::of(&[1e12, 1e-300]);
        assert_eq!((far_apart.get(1), far_apart.all_but(1.0).units), (1, 0));
    }
}
