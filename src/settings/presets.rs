//! The settings that each algorithm starts from.

use super::choices::{
    Algorithm, PenaltyRule, Recombination, ReplacementScheme, SelectionScheme, StoppingRule,
    VariationScheme,
};
use super::table::Settings;

pub(super) fn preset(algorithm: Algorithm, seed: u64) -> Settings {
    let paper = Settings {
        algorithm,
        seed,
        covers: 0,
        gap: 0.0,
        population: 200,
        reproduction: 0.1,
        crossover: 0.8,
        mutation: 0.1,
        penalty: None,
        density: 0.5,
        stopping: StoppingRule::Converged,
        patience: 300,
        selection: SelectionScheme::Roulette,
        tournament_size: 3,
        variation: VariationScheme::Paper,
        recombination: Recombination::Auto,
        crossover_rate: 0.9,
        mutation_rate: None,
        replacement: ReplacementScheme::Plus,
        elites: 2,
        penalty_rule: PenaltyRule::Flat,
        one_point: false,
        sparse_start: false,
        greedy_start: false,
        repair: false,
        drop_redundant: false,
        no_duplicates: false,
        fusion: false,
        core: false,
        local_search: false,
        search_steps: 1000,
        reprice: false,
        graft: false,
        swap_search: false,
        anneal: false,
        symmetry: false,
        beam: false,
        span: false,
        full_pricing: false,
        restarts: false,
        presolve: false,
        prove: false,
        operators: Default::default(),
    };
    let textbook = Settings {
        population: 100,
        selection: SelectionScheme::Tournament,
        variation: VariationScheme::Textbook,
        recombination: Recombination::Uniform,
        replacement: ReplacementScheme::Generational,
        penalty_rule: PenaltyRule::PerRow,
        // Mutation keeps the best and the worst apart.
        stopping: StoppingRule::Stalled,
        ..paper.clone()
    };
    let repair = Settings {
        population: 100,
        reproduction: 0.6,
        crossover: 0.1,
        mutation: 0.3,
        // Without duplicates the best and the worst seldom meet.
        stopping: StoppingRule::Stalled,
        patience: 200,
        sparse_start: true,
        repair: true,
        drop_redundant: true,
        no_duplicates: true,
        fusion: true,
        ..paper.clone()
    };
    let memetic = Settings {
        population: 12,
        reproduction: 0.8,
        crossover: 0.0,
        mutation: 0.2,
        patience: 300,
        greedy_start: true,
        core: true,
        local_search: true,
        reprice: true,
        graft: true,
        swap_search: true,
        anneal: true,
        symmetry: true,
        beam: true,
        span: true,
        full_pricing: true,
        restarts: true,
        presolve: true,
        prove: true,
        ..repair.clone()
    };
    match algorithm {
        Algorithm::Textbook => textbook,
        Algorithm::Repair => repair,
        Algorithm::Memetic => memetic,
        Algorithm::Exact => Settings { presolve: true, ..paper },
        _ => paper,
    }
}
