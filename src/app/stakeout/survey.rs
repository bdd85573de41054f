//! What the surveyor has asked for and brought back. Only named set-ups are saved in the project.

use std::rc::Rc;
use std::sync::Arc;

use crate::app::cached::{Kept, Stage, Stages};
use crate::app::current::Current;
use crate::base::message::StakeFault;
use crate::base::units::{AngleUnit, LengthUnit};
use crate::geometry::curve::Point;
use crate::project::{Change, ControlPoint, Edit, Setup};
use crate::sheet::{Table, compared_table_to_read, staking_table};
use crate::solve::stakeout::{
    Compared, Request, StakeError, Staked, SurveyPoint, Tolerance, compare,
};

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

/// What the user has entered or loaded in the Stakeout workspace, apart from the project.
#[derive(Clone, PartialEq)]
pub(in crate::app) struct SurveyInputs {
    /// The index of the saved set-up in use. If there is no such set-up, the unnamed one is.
    pub(super) chosen: Option<usize>,
    pub(in crate::app) unnamed: Setup,
    /// In the unit that was last shown.
    usual_interval: f64,
    pub(in crate::app) tolerance: Tolerance,
    pub(in crate::app) surveyed: Stage<[SurveyPoint]>,
    /// The names of the files that those came from.
    pub(in crate::app) files: Vec<String>,
    /// The height last used to compute a scale factor.
    pub(in crate::app) height: f64,
}

pub(in crate::app) struct Survey {
    pub(in crate::app) inputs: SurveyInputs,
    pub(in crate::app) shown: Shown,
    /// The point of the selected row.
    pub(in crate::app) selected: Option<Point>,
    /// A row for the table to bring into view.
    pub(in crate::app) wanted_row: Option<usize>,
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
            inputs: SurveyInputs {
                chosen: Some(0),
                unnamed: Setup::default(),
                usual_interval: Setup::default().interval,
                tolerance: Tolerance { plan: 0.03, height: None },
                surveyed: Stage::of(&Arc::default()),
                files: Vec::new(),
                height: 0.0,
            },
            shown: Shown::default(),
            selected: None,
            wanted_row: None,
            pegs: Kept::default(),
            compared: Kept::default(),
        }
    }
}

impl Survey {
    /// An interval that the user has not chosen stays round when the unit changes.
    pub(in crate::app) fn follow_units(&mut self, units: LengthUnit) {
        let _showing = units.show();
        let usual = Setup::usual().interval;
        if self.inputs.unnamed.interval == std::mem::replace(&mut self.inputs.usual_interval, usual)
        {
            self.inputs.unnamed.interval = usual;
        }
    }

    /// The index of the set-up in use, if it is a saved one.
    pub(super) fn saved(&self, current: &Current) -> Option<usize> {
        self.inputs.chosen.filter(|&index| index < current.alignment().setups.len())
    }

    pub(super) fn setup<'a>(&'a self, current: &'a Current) -> &'a Setup {
        self.saved(current).map_or(&self.inputs.unnamed, |index| &current.alignment().setups[index])
    }

    /// Takes a change to the set-up in use. If that is a saved one, this gives the edit to make.
    pub(super) fn change_to(&mut self, current: &Current, new: Setup) -> Option<Edit> {
        let Some(index) = self.saved(current) else {
            self.inputs.unnamed = new;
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
                self.inputs.tolerance,
            ),
            || {
                let canal = current.canal().filter(|_| !self.inputs.surveyed.is_empty())?;
                let points = Arc::new(compare(
                    canal,
                    &request,
                    self.inputs.tolerance,
                    self.inputs.surveyed.iter().cloned(),
                ));
                Some((Arc::clone(&points), compared_table_to_read(&points, self.inputs.tolerance)))
            },
        )
    }

    /// Adds to the points that came back before.
    pub(in crate::app) fn bring_back(&mut self, file: String, points: Vec<SurveyPoint>) {
        let all = self.inputs.surveyed.iter().cloned().chain(points).collect();
        self.inputs.files.push(file);
        self.show_surveyed(Stage::of(&all));
    }

    pub(super) fn put_away(&mut self) {
        self.inputs.files.clear();
        self.show_surveyed(Stage::of(&Arc::default()));
    }

    fn show_surveyed(&mut self, points: Stage<[SurveyPoint]>) {
        self.shown = if points.is_empty() { Shown::Pegs } else { Shown::AsStaked };
        self.inputs.surveyed = points;
        self.compared = Kept::default();
    }

    /// Goes back to earlier values, for Undo or Redo.
    pub(in crate::app) fn restore(&mut self, inputs: SurveyInputs) {
        if inputs.surveyed != self.inputs.surveyed {
            self.show_surveyed(inputs.surveyed.clone());
        }
        self.inputs = inputs;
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
                    let passed = each
                        .passed()
                        .filter(|_| !each.is_right_only_in_plan(self.inputs.tolerance));
                    visit(row, &each.surveyed.name, each.surveyed.point, passed)
                });
            }
        }
    }
}
