//! What the settings in a link mean, by the link's version. The page and the command line both ask here.

use super::{Algorithm, SPECIALISTS, Settings, SettingsError};

impl Settings {
    /// A link's settings, as pairs for [`Settings::from_pairs`]. A link holds only what differs from
    /// the preset of its day, so an earlier version's gains what that preset had otherwise.
    pub fn linked(
        version: &str,
        mut pairs: Vec<(String, String)>,
    ) -> Result<Vec<(String, String)>, SettingsError> {
        let algorithm = pairs.iter().rfind(|pair| pair.0 == "algorithm").map(|pair| pair.1.trim());
        let is_memetic =
            algorithm.is_none_or(|name| name.eq_ignore_ascii_case(Algorithm::Memetic.name()));
        match version {
            "1" if is_memetic => {
                let later = SPECIALISTS.into_iter().chain(["presolve", "prove"]);
                pairs.splice(..0, later.map(|switch| (switch.into(), "false".into())));
            }
            "1" | "2" => {}
            later => return Err(SettingsError::LinkVersion(later.into())),
        }
        Ok(pairs)
    }
}
