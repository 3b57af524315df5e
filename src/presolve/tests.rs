use super::*;
use crate::problem::{Random, Recipe};
use crate::solver::finished;

fn reduced(instance: &Instance, level: Level) -> Reduction {
    let mut presolve = Presolve::new(instance, level);
    finished(|budget| presolve.step(budget))
}

fn random_instance(random: &mut Random) -> Instance {
    let (rows, columns) = (1 + random.below(25), 1 + random.below(25));
    let costs = (0..columns).map(|_| 2.0 + random.below(3) as f64).collect();
    let mut row = || [(); 3].map(|()| 1 + random.below(columns) as u32);
    Instance::new(costs, &(0..rows).map(|_| row()).collect::<Vec<_>>()).unwrap()
}

#[test]
fn it_goes_on_until_nothing_changes() {
    let mut random = Random::new(1);
    for _ in 0..500 {
        let reduction = reduced(&random_instance(&mut random), Level::KeepOneOptimum);
        let matrix = reduction.instance.matrix();
        let is_within = |a: &[u32], b: &[u32]| a.iter().all(|item| b.contains(item));
        let pairs = |count: usize| {
            let all = 0..count as u32;
            all.clone().flat_map(move |a| all.clone().filter(move |&b| b != a).map(move |b| (a, b)))
        };
        assert!(reduction.is_solved() || matrix.by_row.iter().all(|columns| columns.len() > 1));
        assert!(
            !pairs(matrix.rows())
                .any(|(a, b)| is_within(matrix.columns_of(a), matrix.columns_of(b)))
        );
        assert!(!pairs(matrix.columns()).any(|(a, b)| {
            matrix.cost(b) <= matrix.cost(a) && is_within(matrix.rows_of(a), matrix.rows_of(b))
        }));
    }
}

#[test]
fn a_projected_cover_is_a_cover_and_no_dearer() {
    let mut random = Random::new(2);
    for seed in 0..300 {
        let recipe =
            Recipe::Random { rows: 12, columns: 30, density: 0.2, min_cost: 1, max_cost: 9, seed };
        let instance = recipe.generate().unwrap();
        let reduction = reduced(&instance, Level::KeepOneOptimum);
        let mut cover: Vec<u32> =
            instance.matrix().by_row.iter().map(|row| random.pick(row)).collect();
        cover.sort_unstable();
        cover.dedup();
        let lifted: Vec<u32> = reduction.lift(reduction.project(&cover)).collect();
        assert!(!instance.matrix().coverage(lifted.iter().copied()).contains(&0));
        assert!(instance.cost_of(lifted) <= instance.cost_of(cover));
    }
}

#[test]
fn components_come_smallest_first() {
    let square = [[1, 2], [2, 3], [3, 4], [4, 1]];
    let rows = [&square[..], &[[5, 6], [6, 7], [7, 5]]].concat();
    let reduction = reduced(&Instance::new(vec![1.0; 7], &rows).unwrap(), Level::KeepOneOptimum);
    for lists in [&reduction.components.rows, &reduction.components.columns] {
        assert!(lists.iter().eq([&[4, 5, 6][..], &[0, 1, 2, 3]]));
    }
}

/// On a path each reduction makes the next one possible, and two long columns shrink with each.
#[test]
fn work_stays_linear_on_a_long_chain_of_reductions() {
    let work_per_row = |length: u32| {
        let rows: Vec<_> = (1..=length).map(|row| [row, row + 1, length + 2 + row % 2]).collect();
        let mut costs = vec![1.0; length as usize + 1];
        costs.extend([f64::from(length) / 4.0; 2]);
        let mut presolve =
            Presolve::new(&Instance::new(costs, &rows).unwrap(), Level::KeepOneOptimum);
        let mut work = 0;
        finished(|budget| {
            let result = presolve.step(budget);
            work += budget.used();
            result
        });
        work as f64 / f64::from(length)
    };
    assert!(work_per_row(40_000) < 1.5 * work_per_row(4_000));
}

/// Mostly pairs, so that there is much to fold. Its costs are equal, or nearly all equal.
fn sparse_instance(random: &mut Random) -> Instance {
    let (columns, odd_costs) = (6 + random.below(8), 0.3 * random.below(2) as f64);
    let mut cost = || if random.chance(odd_costs) { random.below(4) as f64 / 10.0 } else { 0.2 };
    let costs = (0..columns).map(|_| cost()).collect();
    let rows = columns + random.below(columns);
    let mut row = || -> Vec<u32> {
        let (length, first) = (2 + usize::from(random.chance(0.25)), random.below(columns));
        let stride = 1 + random.below(columns - 1);
        (0..length).map(|turn| 1 + ((first + turn * stride) % columns) as u32).collect()
    };
    Instance::new(costs, &(0..rows).map(|_| row()).collect::<Vec<_>>()).unwrap()
}

fn all_covers(instance: &Instance) -> impl Iterator<Item = Vec<u32>> {
    let has = |subset: u32, column: u32| subset >> column & 1 == 1;
    let covers = move |&subset: &u32| {
        instance.matrix().by_row.iter().all(|row| row.iter().any(|&column| has(subset, column)))
    };
    let columns = instance.columns() as u32;
    let members = move |subset| (0..columns).filter(|&column| has(subset, column)).collect();
    (0..1 << columns).filter(covers).map(members)
}

#[test]
fn folding_keeps_the_optimum_and_every_cover_lifts_to_a_cover_of_its_cost() {
    let (mut random, mut folded) = (Random::new(3), 0);
    for _ in 0..1500 {
        let instance = sparse_instance(&mut random);
        let mut presolve = Presolve::new(&instance, Level::KeepOneOptimum);
        presolve.rounds_left = MOST_ROUNDS;
        let reduction = finished(|budget| presolve.step(budget));
        if !reduction.has_folds() {
            continue;
        }
        folded += 1;
        let mut lowest = f64::INFINITY;
        for cover in all_covers(&reduction.instance) {
            let mut lifted: Vec<u32> = reduction.lift(cover.iter().copied()).collect();
            lifted.sort_unstable();
            assert!(lifted.is_sorted_by(|a, b| a < b));
            assert!(!instance.matrix().coverage(lifted.iter().copied()).contains(&0));
            assert_eq!(reduction.project(&lifted), cover);
            let cost = reduction.instance.cost_of(cover);
            assert_eq!(instance.cost_of(lifted), reduction.lift_cost(cost));
            lowest = lowest.min(cost);
        }
        let covers: Vec<_> = all_covers(&instance).collect();
        let costs = covers.iter().map(|cover| instance.cost_of(cover.iter().copied()));
        let optimum = costs.fold(f64::INFINITY, f64::min);
        assert_eq!(reduction.lift_cost(lowest), optimum);
        assert!((optimum - 1e-9..=optimum).contains(&reduction.lift_bound(lowest)));
        let projected = reduction.project(&covers[random.below(covers.len())]);
        assert!(!reduction.instance.matrix().coverage(projected).contains(&0));
    }
    assert!(folded > 200, "{folded}");
}

#[test]
fn only_a_large_instance_is_folded_and_only_for_one_optimum() {
    let ring = |length: u32| {
        let rows: Vec<_> = (1..=length).map(|row| [row, 1 + row % length]).collect();
        Instance::new(vec![1.0; length as usize], &rows).unwrap()
    };
    assert!(reduced(&ring(999), Level::KeepOneOptimum).is_identity());
    assert!(reduced(&ring(5001), Level::KeepAllOptima).is_identity());
    let reduction = reduced(&ring(5001), Level::KeepOneOptimum);
    assert!(reduction.is_solved());
    assert_eq!(reduction.lift([]).count(), 2501);
    assert_eq!(reduction.reasons().len(), 2);
}

#[test]
fn exchanges_keep_an_optimum_of_weighted_graphs_with_some_longer_rows() {
    let (mut random, mut more_taken) = (Random::new(3), 0);
    for _ in 0..600 {
        let row = |random: &mut Random| {
            Vec::from_iter((0..2 + random.below(6) / 4).map(|_| 1 + random.below(11) as u32))
        };
        let rows: Vec<_> = (0..10 + random.below(30))
            .map(|_| row(&mut random))
            .filter(|row| row[0] != row[1])
            .collect();
        let most = 1 + 9 * random.below(2);
        let instance =
            Instance::new((0..11).map(|_| (1 + random.below(most)) as f64).collect(), &rows)
                .unwrap();
        let [without, with] = [false, true].map(|exchanges| {
            let mut reducer = Reducer::new(&instance, Level::KeepOneOptimum, exchanges);
            finished(|budget| reducer.reduce(budget));
            reducer
        });
        more_taken += usize::from(with.taken.len() > without.taken.len());
        let optimum = |allowed: u32, taken: u32| {
            let has = |subset: u32| (0..11).filter(move |column| subset >> column & 1 == 1);
            let covers = (0..1 << 11).filter(|&subset| {
                subset & taken == taken
                    && subset & !(allowed | taken) == 0
                    && rows
                        .iter()
                        .all(|row| row.iter().any(|column| subset >> (column - 1) & 1 == 1))
            });
            covers.map(|subset| instance.cost_of(has(subset))).fold(f64::INFINITY, f64::min)
        };
        let [live, taken] = [with.columns.live().collect(), with.taken]
            .map(|all: Vec<u32>| all.iter().map(|at| 1 << at).sum());
        assert_eq!(optimum(live, taken), optimum(!0, 0));
    }
    assert!(more_taken > 200);
}
