//! Settings are checked, and say what is wrong.

use coverlab::{Algorithm, Instance, Run, Settings, Value};

use crate::checks::settings;

#[test]
fn every_preset_survives_a_round_trip() {
    for &algorithm in Algorithm::ALL {
        let preset = Settings::new(algorithm);
        assert_eq!(Settings::from_pairs(preset.pairs()), Ok(preset));
    }
}

#[test]
fn a_refusal_names_the_setting_and_what_it_accepts() {
    for (name, value, gist) in [
        ("populaton", "9", "unknown setting \"populaton\""),
        ("population", "1", "population must be a whole number from 2 to 2000, but is \"1\""),
        ("population", "2.5", "whole number"),
        ("mutation", "NaN", "mutation must be a number from 0 to 1"),
        ("penalty", "-1", "or auto"),
        ("seed", "-1", "seed must be"),
        ("algorithm", "best", "one of paper, repair, memetic, greedy, lagrangian, exact"),
        ("fusion", "maybe", "true or false"),
    ] {
        let message = Settings::from_pairs([(name, value)]).unwrap_err().to_string();
        assert!(message.contains(gist), "{message}");
    }
}

#[test]
fn operator_chances_add_up_to_one() {
    let chances = |text| -> Vec<Value> {
        let is_chance = |name| ["reproduction", "crossover", "mutation"].contains(&name);
        settings(text).pairs().filter(|pair| is_chance(pair.0)).map(|pair| pair.1).collect()
    };
    assert_eq!(chances("reproduction=0.5 crossover=0.2"), [0.5, 0.2, 0.3].map(Value::from));
    assert_eq!(chances("algorithm=paper mutation=1"), [0.0, 0.0, 1.0].map(Value::from));
    let too_much = Settings::from_pairs([("reproduction", 0.7), ("mutation", 0.7)]);
    assert!(too_much.unwrap_err().to_string().contains("add up to 1.400"));
}

#[test]
fn a_population_too_large_for_the_instance_is_refused() {
    let instance = Instance::new(vec![1.0; 1_000_000], &[[1]]).unwrap();
    let refusal = Run::new(&instance, &settings("population=2000")).unwrap_err();
    assert!(refusal.to_string().contains("choose a smaller population"));
}
