//! What the surveyor has asked for and brought back. Only named set-ups are saved in the project.

use std::rc::Rc;
use std::sync::Arc;

use crate::app::cached::{Kept, Stages};
use crate::app::current::Current;
use crate::curve::Point;
use crate::message::StakeFault;
use crate::project::{Change, ControlPoint, Edit, Setup};
use crate::sheet::{Table, compared_table, staking_table};
use crate::stakeout::{Compared, Request, StakeError, Staked, SurveyPoint, Tolerance, compare};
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

/// The design, the control points, the offsets of the offset pegs, the set-ups and the tolerance.
type ComparedWith = (Stages, Vec<ControlPoint>, [Option<f64>; 2], Vec<Setup>, Tolerance);

pub(in crate::app) struct Survey {
    /// The index of the saved set-up in use. If there is no such set-up, the unnamed one is.
    pub(super) chosen: Option<usize>,
    pub(super) unnamed: Setup,
    /// In the unit that was last shown.
    usual_interval: f64,
    pub(in crate::app) shown: Shown,
    /// The point of the selected row.
    pub(in crate::app) selected: Option<Point>,
    /// A row for the table to bring into view.
    pub(in crate::app) wanted_row: Option<usize>,
    pub(in crate::app) tolerance: Tolerance,
    pub(super) surveyed: Vec<SurveyPoint>,
    /// The names of the files that those came from.
    pub(in crate::app) files: Vec<String>,
    /// The height last used to compute a scale factor.
    pub(super) height: f64,
    pegs: Kept<(Stages, Result<Request, StakeError>, AngleUnit), Pegs>,
    compared: Kept<ComparedWith, Comparison>,
}

impl Role {
    pub(super) fn of(self, setup: &mut Setup) -> &mut Option<String> {
        match self {
            Self::Instrument | Self::Start => &mut setup.from,
            Self::Backsight => &mut setup.backsight,
            Self::End => &mut setup.to,
        }
    }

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
            chosen: Some(0),
            unnamed: Setup::default(),
            usual_interval: Setup::default().interval,
            shown: Shown::default(),
            selected: None,
            wanted_row: None,
            tolerance: Tolerance { plan: 0.03, height: None },
            surveyed: Vec::new(),
            files: Vec::new(),
            height: 0.0,
            pegs: Kept::default(),
            compared: Kept::default(),
        }
    }
}

impl Survey {
    /// An interval that the user has not chosen stays round when the unit changes.
    pub(in crate::app) fn follow_units(&mut self) {
        let usual = Setup::usual().interval;
        if self.unnamed.interval == std::mem::replace(&mut self.usual_interval, usual) {
            self.unnamed.interval = usual;
        }
    }

    /// The index of the set-up in use, if it is a saved one.
    pub(super) fn saved(&self, current: &Current) -> Option<usize> {
        self.chosen.filter(|&index| index < current.alignment().setups.len())
    }

    pub(super) fn setup<'a>(&'a self, current: &'a Current) -> &'a Setup {
        self.saved(current).map_or(&self.unnamed, |index| &current.alignment().setups[index])
    }

    /// Takes a change to the set-up in use. If that is a saved one, this gives the edit to make.
    pub(super) fn change_to(&mut self, current: &Current, new: Setup) -> Option<Edit> {
        let Some(index) = self.saved(current) else {
            self.unnamed = new;
            return None;
        };
        let mut setups = current.alignment().setups.clone();
        setups[index] = new;
        Some(Edit::Alignment(current.index, Change::Setups(setups)))
    }

    pub(in crate::app) fn pegs(&self, current: &Current) -> Rc<Pegs> {
        let request = Request::of(self.setup(current), &current.solved.project.control_points);
        self.pegs.of(
            (Stages::of(&current.solved, current.index), request.clone(), current.angles),
            || {
                let canal = current.canal().ok_or(StakeError::Request(StakeFault::NoAxis))?;
                let staked = Arc::new(request?.stake(canal, current.angles)?);
                Ok((Arc::clone(&staked), staking_table(&staked)))
            },
        )
    }

    pub(in crate::app) fn compared(&self, current: &Current) -> Rc<Comparison> {
        let request = Request::without_points(self.setup(current));
        let known = current.solved.project.control_points.clone();
        self.compared.of(
            (
                Stages::of(&current.solved, current.index),
                known,
                request.offsets,
                current.alignment().setups.clone(),
                self.tolerance,
            ),
            || {
                let canal = current.canal().filter(|_| !self.surveyed.is_empty())?;
                let points = Arc::new(compare(
                    canal,
                    &request,
                    self.tolerance,
                    self.surveyed.iter().cloned(),
                ));
                Some((Arc::clone(&points), compared_table(&points)))
            },
        )
    }

    /// Adds to the points that came back before.
    pub(in crate::app) fn bring_back(&mut self, file: String, points: Vec<SurveyPoint>) {
        self.files.push(file);
        self.surveyed.extend(points);
        (self.shown, self.compared) = (Shown::AsStaked, Kept::default());
    }

    pub(super) fn put_away(&mut self) {
        (self.files, self.surveyed) = (Vec::new(), Vec::new());
        (self.shown, self.compared) = (Shown::Pegs, Kept::default());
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
