//! Merging a list of points into the control points of the project.

use crate::base::units::{Limits, first_sentences, length_text};
use crate::project::{ControlPoint, is_same_name};
use crate::solve::stakeout::SurveyPoint;

/// A longer list is a survey, and not a list of control points.
const MOST_POINTS: usize = 1000;
/// More remarks than this are only counted.
const MOST_REMARKS: usize = 5;
/// A known point that moves less than this, in metres, is not mentioned.
const LEAST_MOVE: f64 = 0.001;

pub(in crate::app) struct Merged {
    pub(in crate::app) points: Vec<ControlPoint>,
    /// Sentences on the known points that move, and on the heights that are left out.
    pub(in crate::app) remarks: Vec<String>,
}

/// A point of a name that is known already moves there. The error says why nothing can be taken.
pub(in crate::app) fn merged_control_points(
    known: &[ControlPoint],
    list: &[SurveyPoint],
) -> Result<Merged, String> {
    if list.len() > MOST_POINTS {
        return Err(format!(
            "This list has {} points, but Towpath loads at most {MOST_POINTS} control \
             points from one file. Choose a file that holds only the control points.",
            list.len()
        ));
    }
    let mut points = known.to_vec();
    let mut remarks = Vec::new();
    for (index, new) in list.iter().enumerate() {
        let name = &*new.name;
        let is_in_conflict = |other: &SurveyPoint| {
            is_same_name(&other.name, name)
                && (other.point, other.height) != (new.point, new.height)
        };
        if list[..index].iter().any(is_in_conflict) {
            return Err(format!(
                "This list has two different points “{name}”. Give each a name of its own."
            ));
        }
        let mut height = new.height.filter(|&height| Limits::HEIGHT.check(height).is_ok());
        if height != new.height {
            remarks.push(format!("the height of “{name}” is out of range, and is left out"));
        }
        if let Some(old) = points.iter().find(|old| is_same_name(&old.name, name)) {
            height = height.or(old.height);
            let rise = height.zip(old.height).map_or(0.0, |(new, old)| new - old);
            let apart = old.point().distance(new.point).hypot(rise);
            if apart > LEAST_MOVE {
                remarks.push(format!("“{name}” has moved by {}", length_text(apart, 3)));
            }
        }
        points.retain(|old| !is_same_name(&old.name, name));
        points.push(ControlPoint::new(name, new.point).with_height(height));
    }
    let remarks = first_sentences(&remarks, MOST_REMARKS, |count| {
        format!("there are {count} more such points")
    });
    Ok(Merged { points, remarks })
}
