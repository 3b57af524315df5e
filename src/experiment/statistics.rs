//! Quartiles and exact tests. They use arithmetic alone, so every machine gives the same digits.
//!
//! A run that found no cover has an infinite cost here: it ranks last, and ties with others like it.

use crate::problem::order;
use serde::Serialize;

/// The quartiles, interpolated as by NumPy, R and spreadsheets. One that falls among runs without a
/// value is `None`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct Quartiles {
    /// A quarter of the runs are below it.
    pub lower: Option<f64>,
    /// Half of them are.
    pub median: Option<f64>,
    /// Three quarters are.
    pub upper: Option<f64>,
}

impl Quartiles {
    pub(super) fn of(values: impl Iterator<Item = Option<f64>>) -> Self {
        let sorted = sorted(values.map(|value| value.unwrap_or(f64::INFINITY)));
        let [lower, median, upper] = [0.25, 0.5, 0.75].map(|share| {
            let place = share * sorted.len().checked_sub(1)? as f64;
            let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
            above.is_finite().then(|| below + place.fract() * (above - below))
        });
        Self { lower, median, upper }
    }
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut all: Vec<f64> = values.collect();
    order::sort_by(&mut all, f64::total_cmp);
    all
}

/// The two-sided p-value of the Wilcoxon–Mann–Whitney rank-sum test.
///
/// It counts every way to deal the pooled ranks into two such samples. The usual normal
/// approximation overstates the evidence when most runs tie, as they do at an optimum.
pub(super) fn rank_sum_test(first: &[f64], second: &[f64]) -> f64 {
    let pooled = sorted(first.iter().chain(second).copied());
    // Ties share the mean of their ranks; twice that is a whole number.
    let rank = |value: &f64| {
        pooled.partition_point(|at| at < value) + pooled.partition_point(|at| at <= value)
    };
    let mut totals = vec![0];
    pooled.iter().for_each(|value| totals.push(totals[totals.len() - 1] + rank(value)));

    // ways[k][s] counts the sets of k ranks so far whose sum is s above the least, totals[k].
    let mut ways = vec![Vec::new(); first.len() + 1];
    ways[0].push(1.0);
    for (seen, value) in pooled.iter().enumerate() {
        let fewest = (seen + 1).saturating_sub(second.len()).max(1);
        for k in (fewest..=first.len().min(seen + 1)).rev() {
            let shift = totals[k - 1] + rank(value) - totals[k];
            let (fewer, more) = ways.split_at_mut(k);
            let (without, with) = (&fewer[k - 1], &mut more[0]);
            with.resize(with.len().max(shift + without.len()), 0.0);
            with[shift..].iter_mut().zip(without).for_each(|(sum, count)| *sum += count);
        }
    }
    two_sided(&ways[first.len()], first.iter().map(rank).sum::<usize>() - totals[first.len()])
}

/// The two-sided p-value of the sign test, for runs against one fixed cost. Ties are left out.
pub(super) fn sign_test(sample: &[f64], fixed: f64) -> f64 {
    let unequal = sample.iter().filter(|&&value| value != fixed).count();
    let mut ways = vec![1.0];
    (0..unequal).for_each(|k| ways.push(ways[k] * (unequal - k) as f64 / (k + 1) as f64));
    two_sided(&ways, sample.iter().filter(|&&value| value < fixed).count())
}

fn two_sided(ways: &[f64], observed: usize) -> f64 {
    let sum = |part: &[f64]| part.iter().sum::<f64>();
    (2.0 * sum(&ways[..=observed]).min(sum(&ways[observed..])) / sum(ways)).min(1.0)
}

/// Holm's correction: the chance that luck passes any of these tests stays within each one's level.
pub(super) fn holm(p_values: &[f64]) -> Vec<f64> {
    let ascending = sorted(p_values.iter().copied());
    let corrected = |p: &f64| {
        let up_to_it = ascending.iter().take_while(|other| *other <= p).enumerate();
        up_to_it.map(|(place, other)| (ascending.len() - place) as f64 * other).fold(0.0, f64::max)
    };
    p_values.iter().map(|p| corrected(p).min(1.0)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: f64 = f64::INFINITY;

    #[track_caller]
    fn assert_close(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 1e-9, "{found} is not {expected}");
    }

    fn repeated(counts: &[(f64, usize)]) -> Vec<f64> {
        counts.iter().flat_map(|&(value, count)| vec![value; count]).collect()
    }

    /// `mannwhitneyu` with `method="exact"`, or with ties `PermutationMethod(n_resamples=inf)`.
    #[test]
    fn the_rank_sum_test_agrees_with_scipy() {
        let steps = |from: f64, count: u32| (0..count).map(|at| from + f64::from(at)).collect();
        let cases: [(Vec<f64>, Vec<f64>, f64); 7] = [
            (vec![1., 2., 3.], vec![4., 5., 6.], 0.1),
            (vec![19., 22., 16., 29., 24.], vec![20., 11., 17., 12.], 0.1111111111111111),
            (steps(0.0, 20), steps(5.5, 20), 0.009483607191205003),
            (steps(0.0, 100), steps(20.5, 100), 5.206861771961773e-06),
            (
                vec![5., 5., 5., 6., 7., 7., 9., 5.],
                vec![6., 7., 7., 9., 9., 12., 5., 9.],
                0.08857808857808858,
            ),
            (vec![1., 1., 2., 2., 2., 3.], vec![2., 3., 3., 4.], 0.12380952380952381),
            (
                vec![3., 4., 4., 8., NONE, 2.],
                vec![NONE, NONE, NONE, 9., 4., NONE],
                0.05844155844155844,
            ),
        ];
        for (first, second, expected) in cases {
            assert_close(rank_sum_test(&first, &second), expected);
            assert_close(rank_sum_test(&second, &first), expected);
        }
    }

    /// With two values it is Fisher's test, so SciPy's `fisher_exact` checks a large tied sample.
    #[test]
    fn four_misses_in_a_hundred_against_none_could_be_luck() {
        let (always, mostly) = (repeated(&[(5.0, 100)]), repeated(&[(5.0, 96), (6.0, 4)]));
        assert_close(rank_sum_test(&always, &mostly), 0.12124072137336428);
        assert_eq!(rank_sum_test(&always, &always), 1.0);
        assert_eq!(rank_sum_test(&[NONE; 4], &[NONE; 4]), 1.0);
    }

    #[test]
    fn the_sign_test_agrees_with_scipys_binomtest() {
        assert_close(
            sign_test(&repeated(&[(1.0, 14), (2.0, 3), (NONE, 3)]), 2.0),
            0.012725830078125,
        );
        assert_eq!(sign_test(&[2.0; 5], 2.0), 1.0);
    }

    #[test]
    fn holms_correction_keeps_the_order_and_stays_a_chance() {
        assert_eq!(holm(&[0.04, 0.01, 0.03]), [0.06, 0.03, 0.06]);
        assert_eq!(holm(&[0.6, 0.6]), [1.0, 1.0]);
        assert_eq!(holm(&[0.2]), [0.2]);
    }

    #[test]
    fn quartiles_interpolate_and_never_skip_a_run_without_a_cover() {
        let of = |values: &[Option<f64>]| {
            let Quartiles { lower, median, upper } = Quartiles::of(values.iter().copied());
            [lower, median, upper]
        };
        assert_eq!(of(&[8., 1., 4., 2.].map(Some)), [1.75, 3.0, 5.0].map(Some));
        assert_eq!(of(&[None, Some(1.), Some(3.), None, Some(2.)]), [Some(2.0), Some(3.0), None]);
        assert_eq!(of(&[]), [None; 3]);
    }
}
