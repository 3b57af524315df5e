//! With patience above 0, every run ends. Nothing here cuts a run off, so one that does not end hangs its test.

use coverlab::{Algorithm, Instance, Recipe, StopReason};
use proptest::prelude::*;
use proptest::sample::select;

use crate::checks::{any_flags, any_operators, finished, small_instances};
use crate::common::seeded;

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_combination_of_settings_ends(
        instance in small_instances(),
        algorithm in select(Algorithm::ALL),
        flags in prop_oneof![1 => Just(String::new()), 4 => any_flags()],
        operators in prop_oneof![Just(String::new()), any_operators()],
        stopping in select(&["converged", "stalled"][..]),
        chances in select(&["", "reproduction=1", "crossover=1", "mutation=1"][..]),
        penalty in select(&["auto", "0", "2"][..]),
        (r, patience, seed) in (2..8, 1..60, 0..1000),
    ) {
        let text = format!(
            "algorithm={algorithm} {flags} {operators} stopping={stopping} {chances} penalty={penalty} \
             population={r} patience={patience} seed={seed} searchSteps=5"
        );
        prop_assert!(finished(&instance, &text).status().stop_reason.is_some());
    }
}

#[test]
fn paper_stalls_where_a_switch_keeps_it_from_converging() {
    let recipe =
        Recipe::Random { rows: 6, columns: 8, density: 0.4, min_cost: 1, max_cost: 9, seed: 1 };
    for switch in ["restarts", "noDuplicates"] {
        let status =
            finished(&recipe.generate().unwrap(), &format!("algorithm=paper seed=1 {switch}=on"))
                .status();
        assert_eq!(status.stop_reason, Some(StopReason::Stalled));
        assert!((300..340).contains(&status.generation), "{switch}: {status:?}");
    }
}

/// Each column alone is a cover, and one flip away from either is something dearer than both.
#[test]
fn paper_stalls_where_mutation_alone_cannot_copy_the_best() {
    let instance = Instance::new(vec![10.0, 11.0], &[[1, 2]]).unwrap();
    let reason = |seed| {
        let text = format!("algorithm=paper seed={seed} population=2 mutation=1 patience=5");
        finished(&instance, &text).status().stop_reason
    };
    assert!((0..20).map(reason).filter(|&reason| reason == Some(StopReason::Stalled)).count() > 0);
}
