//! The paper's pseudocode, written plainly with a byte for each gene. It draws the same random
//! numbers as `paper`, so the two must agree in every generation.

use coverlab::Instance;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

#[derive(Debug, Clone, Copy)]
pub struct Parameters {
    pub seed: u64,
    pub r: usize,
    pub p1: f64,
    pub p2: f64,
    pub penalty: f64,
}

impl Parameters {
    pub fn as_settings(&self) -> [(&'static str, String); 6] {
        [
            ("algorithm", "paper".into()),
            ("seed", self.seed.to_string()),
            ("population", self.r.to_string()),
            ("reproduction", self.p1.to_string()),
            ("crossover", self.p2.to_string()),
            ("penalty", self.penalty.to_string()),
        ]
    }
}

pub struct Individual {
    genes: Vec<u8>,
    pub is_cover: bool,
    /// With the penalty, if any.
    pub cost: f64,
}

pub struct Oracle {
    costs: Vec<f64>,
    rows: Vec<Vec<u32>>,
    parameters: Parameters,
    random: Xoshiro256PlusPlus,
    /// Best first.
    pub population: Vec<Individual>,
}

impl Oracle {
    pub fn new(instance: &Instance, parameters: Parameters) -> Self {
        let mut oracle = Self {
            costs: instance.costs().to_vec(),
            rows: instance.row_lists().map(Iterator::collect).collect(),
            parameters,
            random: Xoshiro256PlusPlus::seed_from_u64(parameters.seed),
            population: Vec::new(),
        };
        let n = instance.columns();
        for _ in 0..parameters.r {
            let words: Vec<u64> = (0..n.div_ceil(64)).map(|_| oracle.random.random()).collect();
            let genes = (0..n).map(|i| (words[i / 64] >> (i % 64) & 1) as u8).collect();
            oracle.population.push(oracle.evaluate(genes));
        }
        oracle.keep_best();
        oracle
    }

    pub fn generation(&mut self) {
        let Parameters { r, p1, p2, .. } = self.parameters;
        let (n, wheel) = (self.costs.len(), self.wheel());
        for _ in 0..r {
            let v: f64 = self.random.random();
            let x = self.spin(&wheel);
            let mut z = self.population[x].genes.clone();
            if v < p1 {
                let (y, s) = (self.spin(&wheel), 1 + self.below(n));
                let y = &self.population[y].genes;
                for i in s..n {
                    z[i] = if z[i] == y[i - s] { y[i] } else { y[i - s] };
                }
            } else if v < p1 + p2 {
                let s = self.below(n);
                z.swap(s, (s + 1 + self.below((n - 1).max(1))) % n);
            } else {
                z[self.below(n)] ^= 1;
            }
            self.population.push(self.evaluate(z));
        }
        self.keep_best();
    }

    fn evaluate(&self, genes: Vec<u8>) -> Individual {
        let cx: f64 = genes.iter().zip(&self.costs).map(|(&x, c)| f64::from(x) * c).sum();
        let is_cover = self.rows.iter().all(|row| row.iter().any(|&j| genes[j as usize - 1] == 1));
        let cost = if is_cover { cx } else { cx + self.parameters.penalty };
        Individual { genes, is_cover, cost }
    }

    fn wheel(&self) -> Vec<f64> {
        let (r, worst) = (self.parameters.r, self.population[self.parameters.r - 1].cost);
        let mut sums = Vec::new();
        let mut sum = 0.0;
        for individual in &self.population {
            sum += worst - individual.cost + 1.0 + 1.0 / r as f64;
            sums.push(sum);
        }
        sums.iter().map(|part| part / sum).collect()
    }

    fn spin(&mut self, wheel: &[f64]) -> usize {
        let v: f64 = self.random.random();
        wheel.iter().position(|&p| v < p).unwrap()
    }

    fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count as u32) as usize
    }

    fn keep_best(&mut self) {
        self.population.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        self.population.truncate(self.parameters.r);
    }
}
