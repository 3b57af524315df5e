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
        ("algorithm", "best", "one of paper, textbook, repair, memetic, greedy, lagrangian, exact"),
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

fn value_in(text: &str, name: &str) -> String {
    settings(text).pairs().find(|pair| pair.0 == name).unwrap().1.to_string()
}

#[test]
fn a_setting_makes_the_choice_that_it_needs() {
    for (given, name, value) in [
        ("algorithm=paper tournamentSize=3", "selection", "tournament"),
        ("algorithm=paper tournamentSize=3 selection=rank", "selection", "rank"),
        ("algorithm=repair mutationRate=0.1", "variation", "textbook"),
        ("algorithm=paper crossoverRate=0.5", "variation", "textbook"),
        ("algorithm=paper crossoverRate=0.5 mutation=0.2", "variation", "paper"),
        ("algorithm=textbook mutation=0.2", "variation", "paper"),
        ("algorithm=memetic elites=1", "replacement", "generational"),
        ("algorithm=textbook onePoint=on", "recombination", "auto"),
        ("algorithm=textbook onePoint=off", "recombination", "uniform"),
        ("algorithm=textbook recombination=TWOPOINT", "recombination", "twoPoint"),
        ("algorithm=paper searchSteps=5", "localSearch", "false"),
    ] {
        assert_eq!(value_in(given, name), value, "{given}");
        let settings = settings(given);
        assert_eq!(Settings::from_pairs(settings.pairs()), Ok(settings));
    }
}

#[test]
fn only_some_settings_apply() {
    for (given, applying, others) in [
        ("algorithm=paper", "mutation fusion density selection", "elites mutationRate searchSteps"),
        ("algorithm=textbook", "elites tournamentSize crossoverRate", "crossover fusion onePoint"),
        ("algorithm=textbook selection=rank replacement=plus", "seed", "tournamentSize elites"),
        ("algorithm=memetic", "searchSteps fusion", "density onePoint"),
        ("algorithm=greedy", "presolve covers", "seed population selection prove"),
    ] {
        let settings = settings(given);
        assert!(applying.split(' ').all(|name| settings.applies(name)), "{given}");
        assert!(!others.split(' ').any(|name| settings.applies(name)), "{given}");
    }
}

#[test]
fn elites_leave_a_place_for_an_offspring() {
    assert_eq!(value_in("algorithm=textbook population=2", "elites"), "1");
    let refusal = Settings::from_pairs([("population", 5), ("elites", 5)]).unwrap_err();
    assert_eq!(refusal.to_string(), "elites must be fewer than the population of 5, but is 5");
}
