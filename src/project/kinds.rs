//! The kinds of canal that a new project can start as: rules, and a section that goes with them.

use crate::base::units::round_up;
use crate::canal::channel::{Criteria, Section};
use crate::canal::rules::{Conditions, Rules, shipped};

/// A start for the designer to change: no rule set gives a whole section.
pub(crate) fn section_for(rules: &Rules) -> Section {
    let own = Section::RINGVAART;
    let start = match (rules.vessel.beam, rules.vessel.draught) {
        _ if rules.name == "ringvaart" => own,
        _ if rules.name == "irrigation-lined" => Section::plain([2.0, 1.5, 1.25, 0.5, 2.0]),
        _ if rules.min_radius_in_widths.is_some() => Section::plain([3.0, 1.5, 2.0, 0.6, 3.0]),
        _ if rules.min_depth.is_some() => Section { bottom_width: 0.0, depth: 0.0, ..own },
        // The Ringvaart's proportions to its vessel, but no deeper than the guideline's 1.4 draughts.
        (Some(beam), Some(draught)) => Section {
            bottom_width: round_up(2.2 * beam, 1.0),
            depth: round_up(1.4 * draught, 0.1),
            ..own
        },
        _ => Section { bottom_width: 14.0, depth: 3.2, ..own },
    };
    Criteria { rules, section: Some(start), conditions: Conditions::default() }
        .offered_section()
        .unwrap_or(start)
}

/// Each family of the shipped sets, by what it is for.
pub(crate) fn kinds() -> [(&'static str, Vec<&'static Rules>); 3] {
    let of =
        |is_member: fn(&Rules) -> bool| shipped().iter().filter(|rules| is_member(rules)).collect();
    [
        ("Ship canal, by the Dutch guideline of 2020", of(Rules::is_of_guideline)),
        ("Ship canal, by Van Cauwenberge's rules of 1947", of(|rules| rules.min_k.is_some())),
        ("Irrigation canal", of(|rules| rules.min_radius_in_widths.is_some())),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::bend::Givens;
    use crate::project::Project;
    use crate::testing::*;

    #[test]
    fn a_gentle_canal_of_every_kind_fails_no_check() {
        let all: Vec<&Rules> = kinds().into_iter().flat_map(|(_, sets)| sets).collect();
        assert_eq!(all.len(), shipped().len());
        let drawn = project_through(&traverse(&[(5000.0, 20.0), (5000.0, 0.0)]), Givens::default());
        for rules in all {
            let project = Project {
                rules: Some(rules.clone()),
                section: Some(section_for(rules)),
                ..drawn.clone()
            };
            assert_eq!(failures(&project), vec![], "{}", rules.name);
        }
    }
}
