//! The values that the user enters in the window and that no project file holds.

use super::wording::{change_of, describe_setup};
use crate::app::dock::Calculator;
use crate::app::search::Wishes;
use crate::app::stakeout::SurveyInputs;
use crate::exchange::points::pegs::PegFormat;
use crate::project::GroundFile;

/// A change to any of these values is an undo step, although it leaves the project as it is.
/// What only changes the view, such as the selection or the camera, does not belong here.
#[derive(Clone, PartialEq)]
pub(in crate::app) struct Inputs {
    pub(super) survey: SurveyInputs,
    pub(super) peg_format: PegFormat,
    pub(super) has_decimal_comma: bool,
    pub(super) wishes: Wishes,
    pub(super) later_survey: Option<GroundFile>,
    pub(super) draught_marks: Vec<f64>,
    pub(super) clearance: f64,
    pub(super) calculator: Calculator,
}

impl Inputs {
    /// Names what the user did to get from these values to the new ones. The result is `None` if
    /// nothing changed, or if the user only chose another saved set-up to look at.
    pub(in crate::app) fn describe_change(&self, new: &Self) -> Option<String> {
        let (survey, new_survey) = (&self.survey, &new.survey);
        if survey.unnamed != new_survey.unnamed {
            return Some(describe_setup(&survey.unnamed, &new_survey.unnamed));
        }
        if survey.surveyed != new_survey.surveyed {
            let action = if new_survey.files.is_empty() { "removal" } else { "loading" };
            return Some(format!("the {action} of the surveyed points"));
        }
        match (&self.later_survey, &new.later_survey) {
            (None, Some(_)) => return Some("the loading of the later survey".to_owned()),
            (Some(_), None) => return Some("the removal of the later survey".to_owned()),
            _ => {}
        }
        let (limits, new_limits) = (self.wishes.limits, new.wishes.limits);
        change_of(&[
            (survey.tolerance.plan != new_survey.tolerance.plan, "the tolerance in plan"),
            (survey.tolerance != new_survey.tolerance, "the height tolerance"),
            (survey.height != new_survey.height, "the height of the site"),
            (self.peg_format != new.peg_format, "the format of the pegs"),
            (self.has_decimal_comma != new.has_decimal_comma, "the decimal separator"),
            (limits.max_rise != new_limits.max_rise, "the largest rise"),
            (limits.end_level != new_limits.end_level, "the last level"),
            (self.wishes != new.wishes, "the options of the search"),
            (self.later_survey != new.later_survey, "the later survey"),
            (self.draught_marks != new.draught_marks, "the draught marks"),
            (self.clearance != new.clearance, "the clearance for new obstacles"),
            (self.calculator != new.calculator, "the parabola in the calculator"),
        ])
    }
}
