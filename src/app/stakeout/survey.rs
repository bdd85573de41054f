//! What the surveyor has asked for and brought back. None of it is saved in the project.

use std::rc::Rc;
use std::sync::Arc;

use crate::app::cached::{Kept, Stages};
use crate::app::current::Current;
use crate::curve::Point;
use crate::message::StakeFault;
use crate::sheet::{Table, compared_table, staking_table};
use crate::stakeout::{
    Baseline, Compared, Request, StakeError, Staked, SurveyPoint, Tolerance, compare,
};
use crate::units::AngleUnit;

/// What a control point is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Role {
    Instrument,
    Backsight,
    Start,
    End,
}

/// Which table is under the plan, and so which points are on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::app) enum Shown {
    #[default]
    Pegs,
    AsStaked,
}

type Pegs = Result<(Arc<Staked>, Table), StakeError>;
type Comparison = Option<(Arc<Vec<Compared>>, Table)>;

pub(in crate::app) struct Survey {
    /// Less its control points, which are looked up each time.
    pub(super) request: Request,
    /// The name of the control point in each role.
    pub(super) roles: [Option<String>; 4],
    /// The tangent that the baseline follows, if it does, and how far to its right.
    pub(super) parallel: (Option<usize>, f64),
    pub(in crate::app) shown: Shown,
    /// The point of the selected row.
    pub(in crate::app) selected: Option<Point>,
    /// A row for the table to bring into view.
    pub(in crate::app) wanted_row: Option<usize>,
    pub(in crate::app) tolerance: Tolerance,
    /// With the name of their file.
    pub(super) surveyed: Option<(String, Vec<SurveyPoint>)>,
    /// The height last used to compute a scale factor.
    pub(super) height: f64,
    pegs: Kept<(Stages, Request, AngleUnit), Pegs>,
    compared: Kept<(Stages, [Option<f64>; 2], Tolerance), Comparison>,
}

impl Role {
    pub(in crate::app) fn name(self) -> &'static str {
        match self {
            Self::Instrument => "Instrument",
            Self::Backsight => "Backsight",
            Self::Start => "Start",
            Self::End => "End",
        }
    }
}

impl Default for Survey {
    fn default() -> Self {
        Self {
            request: Request::default(),
            roles: Default::default(),
            parallel: (None, 50.0),
            shown: Shown::default(),
            selected: None,
            wanted_row: None,
            tolerance: Tolerance { plan: 0.03, height: None },
            surveyed: None,
            height: 0.0,
            pegs: Kept::default(),
            compared: Kept::default(),
        }
    }
}

impl Survey {
    pub(in crate::app) fn pegs(&self, current: &Current) -> Rc<Pegs> {
        let known = &current.solved.project.control_points;
        let [instrument, backsight, start, end] = self
            .roles
            .each_ref()
            .map(|name| known.iter().find(|point| Some(&point.name) == name.as_ref()).cloned());
        let baseline = match self.parallel {
            (Some(tangent), distance) => Some(Baseline::Parallel(tangent, distance)),
            (None, _) => start.zip(end).map(|(start, end)| Baseline::Through(start, end)),
        };
        let request = Request { instrument, backsight, baseline, ..self.request.clone() };
        self.pegs.of(
            (Stages::of(&current.solved, current.index), request.clone(), current.angles),
            || {
                let canal = current.canal().ok_or(StakeError::Request(StakeFault::NoAxis))?;
                let staked = Arc::new(request.stake(canal, current.angles)?);
                Ok((Arc::clone(&staked), staking_table(&staked)))
            },
        )
    }

    pub(in crate::app) fn compared(&self, current: &Current) -> Rc<Comparison> {
        self.compared.of(
            (Stages::of(&current.solved, current.index), self.request.offsets, self.tolerance),
            || {
                let points = Arc::new(compare(
                    current.canal()?,
                    &self.request,
                    self.tolerance,
                    self.surveyed.as_ref()?.1.iter().cloned(),
                ));
                Some((Arc::clone(&points), compared_table(&points)))
            },
        )
    }

    pub(in crate::app) fn bring_back(&mut self, surveyed: Option<(String, Vec<SurveyPoint>)>) {
        self.shown = if surveyed.is_some() { Shown::AsStaked } else { Shown::Pegs };
        (self.surveyed, self.compared) = (surveyed, Kept::default());
    }

    /// The points of the table on screen, row by row, each with whether it is within tolerance.
    pub(in crate::app) fn each_point(
        &self,
        current: &Current,
        mut visit: impl FnMut(usize, &str, Point, Option<bool>),
    ) {
        match self.shown {
            Shown::Pegs => {
                let pegs = self.pegs(current);
                let all = pegs.iter().flat_map(|(staked, _)| &staked.pegs);
                all.enumerate().for_each(|(row, peg)| visit(row, &peg.name, peg.point, None));
            }
            Shown::AsStaked => {
                let compared = self.compared(current);
                let all = compared.iter().flat_map(|(points, _)| points.iter());
                all.enumerate().for_each(|(row, each)| {
                    visit(row, &each.surveyed.name, each.surveyed.point, each.passed())
                });
            }
        }
    }
}
