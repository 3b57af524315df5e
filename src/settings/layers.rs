//! Settings in two layers: those that an experiment's arms share, and one arm's own.

use super::{OPERATOR_CHANCES, Settings, SettingsError};

impl Settings {
    /// `own` overrides `shared`. Where it gives an operator's chance, the other chances keep their
    /// proportions and share what is left of 1.
    pub(crate) fn from_layers(
        shared: &[(&str, &str)],
        own: &[(&str, &str)],
    ) -> Result<Self, SettingsError> {
        let is_own = OPERATOR_CHANCES.map(|name| own.iter().any(|pair| pair.0 == name));
        let is_chance = |pair: &&(&str, &str)| OPERATOR_CHANCES.contains(&pair.0);
        let kept = shared.iter().filter(|pair| own.iter().all(|other| other.0 != pair.0));
        if !is_own.contains(&true) {
            return Self::from_pairs(kept.chain(own).copied());
        }
        let mut settings =
            Self::from_pairs(kept.filter(|pair| !is_chance(pair)).chain(own).copied())?;
        let algorithm = ("algorithm", settings.algorithm.name());
        let mut before =
            Self::from_pairs(shared.iter().filter(is_chance).copied().chain([algorithm]))?;
        for ((chance, earlier), is_own) in
            settings.chances().into_iter().zip(before.chances()).zip(is_own)
        {
            if !is_own {
                *chance = *earlier;
            }
        }
        settings.complete_operator_chances(is_own)?;
        Ok(settings)
    }

    fn chances(&mut self) -> [&mut f64; 3] {
        [&mut self.reproduction, &mut self.crossover, &mut self.mutation]
    }
}
