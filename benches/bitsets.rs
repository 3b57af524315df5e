//! `paper` beside the plain byte-per-gene version of its pseudocode, on the same run.

#[path = "../tests/solvers/oracle.rs"]
mod oracle;

use std::error::Error;
use std::time::Instant;

use coverlab::{Run, Settings, formats};
use oracle::{Oracle, Parameters};

const GENERATIONS: u32 = 1000;
const REPEATS: u32 = 5;

fn microseconds_each(mut generation: impl FnMut()) -> f64 {
    let start = Instant::now();
    (0..GENERATIONS).for_each(|_| generation());
    start.elapsed().as_secs_f64() * 1e6 / f64::from(GENERATIONS)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name an instance file")?;
    let instance = formats::read(&std::fs::read(path)?, &Default::default(), |_| {})?.instance;
    let penalty = instance.costs().iter().sum::<f64>() + 1.0;
    println!(
        "\n### The first {GENERATIONS} generations of `paper`, r = 100, native, best of {REPEATS}\n"
    );
    println!("| p1, p2 | a byte per gene | bitsets | ratio |\n| --- | --- | --- | --- |");
    for (p1, p2) in [(0.1, 0.8), (0.3, 0.4)] {
        let parameters = Parameters { seed: 1, r: 100, p1, p2, penalty };
        let (mut plain, mut ours) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..REPEATS {
            let mut oracle = Oracle::new(&instance, parameters);
            let mut run = Run::new(&instance, &Settings::from_pairs(parameters.as_settings())?)?;
            plain = plain.min(microseconds_each(|| oracle.generation()));
            ours = ours.min(microseconds_each(|| _ = run.step()));
            let best = oracle.population.iter().find(|one| one.is_cover).map(|one| one.cost);
            assert_eq!(
                (run.status().generation, run.status().best_cost),
                (GENERATIONS.into(), best)
            );
        }
        println!("| {p1}, {p2} | {plain:.0} µs | {ours:.0} µs | {:.1}× |", plain / ours);
    }
    Ok(())
}
