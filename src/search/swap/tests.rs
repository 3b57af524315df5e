use super::*;
use crate::problem::Instance;
use crate::solver::finished;

const COLUMNS: usize = 10;

/// Its costs are equal, often zero, decimal or irregular.
fn small_instance(random: &mut Random) -> Instance {
    let kind = random.below(4);
    let mut cost = || match kind {
        0 => 1.0,
        1 => random.below(3) as f64,
        2 => (1 + random.below(30)) as f64 / 10.0,
        _ => 0.1 + random.unit(),
    };
    let costs = (0..COLUMNS).map(|_| cost()).collect();
    let mut row = || [(); 3].map(|()| 1 + random.below(COLUMNS) as u32);
    Instance::new(costs, &(0..20).map(|_| row()).collect::<Vec<_>>()).unwrap()
}

fn optimum(instance: &Instance) -> f64 {
    let columns = |subset: u32| (0..COLUMNS as u32).filter(move |column| subset >> column & 1 == 1);
    let is_cover = |&subset: &u32| !instance.matrix().coverage(columns(subset)).contains(&0);
    let covers = (0..1 << COLUMNS).filter(is_cover);
    covers.map(|subset| instance.cost_of(columns(subset))).fold(f64::INFINITY, f64::min)
}

/// Each search also checks its gains, its losses and its tournament.
#[test]
fn from_any_draft_it_ends_in_a_cover_no_dearer_and_nearly_always_optimal() {
    let (mut random, mut optimal) = (Random::new(1), 0);
    for case in 0..200 {
        let instance = small_instance(&mut random);
        let (matrix, mut partial) = (instance.matrix(), PartialCover::default());
        let (mut search, mut lowest) = (SwapSearch::new(3, case % 3 > 0), f64::INFINITY);
        search.set_weighting(if case % 4 == 0 { Weighting::Even } else { Weighting::Rising });
        for turn in 0..6 {
            // Every other search resumes.
            if turn % 2 == 0 {
                let start: Vec<u32> = (0..COLUMNS as u32).filter(|_| random.chance(0.6)).collect();
                finished(|budget| partial.reset(matrix, start.iter().copied(), budget));
                finished(|budget| search.move_to(matrix, &partial, budget));
            }
            let before = if partial.is_cover() { partial.cost(matrix) } else { f64::INFINITY };
            let (grid, length) = (instance.grid(), Length { steps: 100, work: usize::MAX });
            finished(|budget| {
                search.search(matrix, grid, &mut partial, length, &mut random, budget)
            });
            assert!(partial.is_cover(), "case {case}");
            assert!(turn % 2 == 1 || partial.cost(matrix) <= before + 1e-9, "case {case}");
            lowest = lowest.min(partial.cost(matrix));
        }
        optimal += usize::from(lowest <= optimum(&instance) + 1e-9);
    }
    assert!(optimal >= 195, "{optimal} of 200");
}

#[test]
fn the_work_of_a_step_does_not_grow_with_the_cover() {
    let work = |columns: u32, steps| {
        let mut random = Random::new(1);
        let mut row = || [(); 3].map(|()| 1 + random.below(columns as usize) as u32);
        let rows: Vec<_> = (0..3 * columns).map(|_| row()).collect();
        let instance = Instance::new(vec![1.0; columns as usize], &rows).unwrap();
        let (matrix, mut partial) = (instance.matrix(), PartialCover::default());
        let (mut search, budget) =
            (SwapSearch::new(3, false), &mut Budget::with_visits(usize::MAX));
        partial.clear(matrix);
        search.move_to(matrix, &partial, budget).unwrap();
        let length = Length { steps, work: usize::MAX };
        search.search(matrix, instance.grid(), &mut partial, length, &mut random, budget).unwrap();
        budget.used()
    };
    let [small, large] = [500, 20_000].map(|columns| work(columns, 20_000) - work(columns, 10_000));
    assert!(2 * large < 3 * small, "{large} against {small}");
}
