//! The roulette: the cheaper an individual, the wider its slice.

#[derive(Debug, Clone)]
pub(crate) struct Roulette {
    deltas: Vec<f64>,
    cumulative: Vec<f64>,
}

/// Δ_i = (c_r + 1 + 1/r) − c_i, subtracted first so that a huge penalty cannot swallow the 1.
fn delta(cost: f64, worst: f64, r: usize) -> f64 {
    (worst - cost) + 1.0 + 1.0 / r as f64
}

impl Roulette {
    pub fn with_capacity(r: usize) -> Self {
        Self { deltas: Vec::with_capacity(r), cumulative: Vec::with_capacity(r) }
    }

    /// Lays out the wheel for these penalised costs: P_t = (Δ_1 + … + Δ_t) / ΣΔ.
    pub fn lay_out(&mut self, costs: impl ExactSizeIterator<Item = f64> + Clone) {
        let (r, worst) = (costs.len(), costs.clone().fold(0.0, f64::max));
        self.divide(costs.map(|cost| delta(cost, worst, r)));
    }

    /// Lays out the wheel with slices in proportion to any weights, which then stand for Δ.
    pub fn divide(&mut self, weights: impl Iterator<Item = f64>) {
        self.deltas.clear();
        self.deltas.extend(weights);
        let total: f64 = self.deltas.iter().sum();
        self.cumulative.clear();
        self.cumulative.extend(self.deltas.iter().scan(0.0, |sum, delta| {
            *sum += delta;
            Some(*sum / total)
        }));
    }

    /// The s with P_(s−1) ≤ v < P_s, counted from 0.
    #[inline]
    pub fn slice_at(&self, v: f64) -> usize {
        self.cumulative.partition_point(|&p| p <= v)
    }

    pub fn deltas(&self) -> &[f64] {
        &self.deltas
    }

    /// P_1 to P_r: where each slice ends.
    pub fn cumulative(&self) -> &[f64] {
        &self.cumulative
    }

    /// The width of each slice.
    pub fn probabilities(&self) -> impl Iterator<Item = f64> {
        let starts = std::iter::once(&0.0).chain(&self.cumulative);
        self.cumulative.iter().zip(starts).map(|(end, start)| end - start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Random;

    fn wheel() -> Roulette {
        let mut wheel = Roulette::with_capacity(4);
        wheel.lay_out([10.0, 12.0, 15.0, 20.0].into_iter());
        wheel
    }

    #[test]
    fn gives_the_worked_values() {
        let wheel = wheel();
        assert_eq!(wheel.deltas(), [11.25, 9.25, 6.25, 1.25]);
        for (p, expected) in wheel.cumulative().iter().zip([0.401786, 0.732143, 0.955357, 1.0]) {
            assert!((p - expected).abs() < 1e-6);
        }
        assert_eq!(wheel.slice_at(wheel.cumulative()[0]), 1);
        assert_eq!(wheel.slice_at(1.0 - f64::EPSILON / 2.0), 3);
    }

    #[test]
    fn frequencies_match_the_probabilities() {
        let (wheel, mut random, spins) = (wheel(), Random::new(1), 200_000.0);
        let mut counts = [0.0; 4];
        for _ in 0..spins as usize {
            counts[wheel.slice_at(random.unit())] += 1.0;
        }
        let terms = counts.iter().zip(wheel.probabilities());
        let chi_squared: f64 =
            terms.map(|(count, p)| (count - p * spins).powi(2) / (p * spins)).sum();
        assert!(
            chi_squared < 16.27,
            "past the 99.9% point for 3 degrees of freedom: {chi_squared}"
        );
    }
}
