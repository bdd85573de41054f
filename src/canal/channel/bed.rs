//! The bed and the water against station, as lines with corners.

use super::banks::Channel;
use super::sections::BESIDE;

/// Formats cannot hold a step that is upright, so they get one so many metres long.
pub(super) const UPRIGHT: f64 = 0.001;

impl Channel {
    /// The stations at which the water, the bed or a crest has a corner, twice at each step.
    pub(crate) fn level_corners(&self) -> Vec<f64> {
        let (start, end) = self.axis.range();
        let steps = self
            .long_section
            .steps
            .iter()
            .flat_map(|step| [(step.station - BESIDE).max(start), step.station]);
        let mut stations: Vec<f64> = steps
            .chain(self.section_corners(start, end).iter().copied())
            .chain([start, end])
            .collect();
        stations.sort_by(f64::total_cmp);
        stations
    }

    /// The running station and the level of each corner of the bed, for other programs. Stations rise
    /// strictly, and a step ends at its own. It is empty without a section or a water level.
    pub(crate) fn bed_profile(&self) -> Vec<[f64; 2]> {
        let (corners, mut stations) = (self.level_corners(), Vec::new());
        for place in corners.chunk_by(|a, b| b - a < 2.0 * UPRIGHT) {
            let (first, last) = (place[0], place[place.len() - 1]);
            if first > self.axis.start() && last > first {
                stations.push(first.min(last - UPRIGHT));
            }
            stations.push(if first > self.axis.start() { last } else { first });
            if first == self.axis.start() && last > first {
                stations.push(last.max(first + UPRIGHT).min(self.axis.end()));
            }
        }
        let mut profile: Vec<[f64; 2]> = Vec::new();
        for station in stations {
            let Some(level) = self.bed_level_at(station) else { return Vec::new() };
            if let [.., [from, low], [middle, between]] = profile[..]
                && (low + (level - low) * (middle - from) / (station - from) - between).abs() < 1e-9
            {
                profile.pop();
            }
            profile.push([station, level]);
        }
        profile
    }
}
