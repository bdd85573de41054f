//! The columns that make a list of points a PI table: radii, transitions and alignments.

use super::head::{Head, either, grouped_whole};
use super::list::PointList;
use super::titles::Role;
use crate::base::files::FileError;
use crate::base::message::{Fault, TableFault, TableWarning, Warning};
use crate::base::units::{BadValue, LengthUnit, Limits, StatedUnit, parse_number_with};
use crate::exchange::rows::{Row, Style, cell};
use crate::geometry::bend::{Arcs, Given, Givens, Quantity, Transition};

pub(super) struct BendColumns {
    /// Each with its role, and the size of its unit in that of the first that names one.
    columns: Vec<(usize, Role, f64)>,
    /// The column in which a new name begins a new alignment.
    alignment: Option<usize>,
    /// It has Towpath's own givens. Other programs' tables list what follows from the radius too.
    is_own: bool,
    style: Style,
    /// Its coordinates have points between their thousands.
    has_groups: bool,
}

/// The cells of one row.
#[derive(Default)]
struct Cells<'a> {
    pins: Vec<Given>,
    exit_length: Option<f64>,
    exit_k: Option<f64>,
    transition: Option<Transition>,
    is_spiral: bool,
    arcs: Option<Vec<&'a str>>,
    lengths: Option<Vec<&'a str>>,
}

fn transition_named(word: &str) -> Option<Transition> {
    let word = word.to_lowercase();
    let others = [
        ("parabola", Transition::Cubic),
        ("spiral", Transition::Clothoid),
        ("arc", Transition::None),
    ];
    let mut all = Transition::ALL.map(|kind| (kind.key(), kind)).into_iter().chain(others);
    all.find(|(key, _)| word.split(' ').any(|own| own == *key)).map(|(_, kind)| kind)
}

impl BendColumns {
    /// `None` for a table that has none.
    pub(super) fn of(
        head: &Head,
        rows: &[Row],
        style: Style,
        has_groups: bool,
        list: &mut PointList,
    ) -> Option<Self> {
        let roles = &head.columns.roles;
        let of_bends = || (0..roles.len()).filter(|&column| roles[column].is_of_a_bend());
        let stated =
            of_bends().map(|column| head.unit_of(column)).find(|&unit| unit != StatedUnit::Nothing);
        list.bend_unit = stated.unwrap_or_default();
        let size = |column: usize| {
            let ratio = head
                .unit_of(column)
                .roughly()
                .zip(list.bend_unit.roughly())
                .map(|(own, plan)| own / plan);
            ratio.filter(|ratio| (ratio - 1.0).abs() > 1e-4).unwrap_or(1.0)
        };
        let columns: Vec<_> =
            of_bends().map(|column| (column, roles[column], size(column))).collect();
        // A name that only heads each run of rows is the alignment's.
        let heads_runs = |&column: &usize| {
            let named = rows.iter().filter(|row| !cell(row, column).is_empty()).count();
            let first = rows.first().filter(|row| !cell(row, column).is_empty());
            let stands_alone = first
                .zip(head.columns.pair())
                .is_some_and(|(row, [at, _])| cell(row, at).is_empty());
            stands_alone && 2 * named <= rows.len()
        };
        let alignment =
            head.columns.of(Role::Alignment).or(head.columns.of(Role::Name).filter(heads_runs));
        let is_own = head.titles.iter().any(|title| {
            matches!(title.text.as_str(), "l" | "f" | "α" | "alpha" | "exit_transition_length")
        });
        (!columns.is_empty() || alignment.is_some()).then_some(Self {
            columns,
            alignment,
            is_own,
            style,
            has_groups,
        })
    }

    /// Before the row's point is added, if it has one. A fault is kept until the bends are wanted.
    pub(super) fn take(&mut self, row: &Row, has_point: bool, list: &mut PointList) {
        let name = self.alignment.map_or("", |column| cell(row, column));
        if !name.is_empty() && list.starts.last().is_none_or(|(_, last)| last != name) {
            list.starts.push((list.points.len(), name.to_owned()));
        }
        if !has_point {
            return;
        }
        match self.cells(row).and_then(|cells| self.givens(cells, &mut list.remarks)) {
            Ok(givens) if givens == Givens::default() => {
                let has_radii = !self.is_own
                    && self.columns.iter().any(|column| column.1 == Role::Given(Quantity::Radius));
                list.without_radius.extend(has_radii.then_some((list.points.len(), row.0)));
            }
            Ok(givens) => list.bends.push((list.points.len(), row.0, givens)),
            Err(cause) => drop(list.bad_bend.get_or_insert(FileError::new(cause).at_line(row.0))),
        }
    }

    fn number(&self, text: &str) -> Result<f64, BadValue> {
        let could_be_whole = |whole: &f64| (1e3..1e6).contains(&whole.abs());
        match grouped_whole(text).filter(could_be_whole) {
            Some(whole) if self.has_groups => Ok(whole),
            Some(whole) if self.style.decimal_comma == Some(true) && whole.abs() < 2e4 => {
                Err(either(text, whole))
            }
            _ => parse_number_with(text, self.style.decimal_comma),
        }
    }

    fn cells<'a>(&self, row: &'a Row) -> Result<Cells<'a>, Fault> {
        let mut cells = Cells::default();
        for &(column, role, size) in &self.columns {
            let text = cell(row, column);
            if ["", "-", "–", "—", "n/a", "na", "null"].contains(&text.to_lowercase().as_str())
            {
                continue;
            }
            let in_column = |cause: BadValue| Fault::InColumn { column: column + 1, cause };
            // Some tables give a radius the sign of its turn.
            let figure = || {
                self.number(text)
                    .and_then(|value| Limits::SIZE.check(value.abs() * size))
                    .map_err(in_column)
            };
            let mut pin = |quantity: Quantity, value: f64| {
                cells.pins.extend((value >= 1e-6).then(|| Given::new(quantity, value)))
            };
            match role {
                Role::Given(alpha @ Quantity::Alpha) => {
                    pin(alpha, alpha.parse(text, self.style.angles).map_err(in_column)?)
                }
                Role::Given(Quantity::K) => pin(Quantity::K, figure()? * size),
                Role::Given(quantity) => pin(quantity, figure()?),
                Role::Spiral => pin(Quantity::TransitionLength, figure()?),
                Role::Parameter => pin(Quantity::K, figure()?.powi(2)),
                Role::ExitParameter => cells.exit_k = Some(figure()?.powi(2)),
                Role::ExitLength => cells.exit_length = Some(figure()?),
                Role::Transition => match (transition_named(text), figure()) {
                    (Some(kind), _) => cells.transition = Some(kind),
                    (None, Ok(length)) => pin(Quantity::TransitionLength, length),
                    (None, Err(_)) => {
                        return Err(in_column(BadValue(format!(
                            "“{text}” is not cubic, clothoid or none"
                        ))));
                    }
                },
                Role::Arcs => cells.arcs = Some(text.split_whitespace().collect()),
                _ => cells.lengths = Some(text.split_whitespace().collect()),
            }
            cells.is_spiral |= matches!(role, Role::Spiral | Role::Parameter);
        }
        Ok(cells)
    }

    fn givens(&self, cells: Cells<'_>, remarks: &mut Vec<Warning>) -> Result<Givens, Fault> {
        let Cells { mut pins, exit_length, exit_k, transition, is_spiral, arcs, lengths } = cells;
        let radii: Vec<f64> = pins
            .iter()
            .filter(|pin| pin.quantity == Quantity::Radius)
            .map(|pin| pin.value)
            .collect();
        if radii.windows(2).any(|pair| pair[0] != pair[1]) {
            return Err(BadValue(
                "the row has two radii: put a compound bend in a column “arcs”".to_owned(),
            )
            .into());
        }
        pins.dedup();
        let length_for = |k: f64| radii.first().map(|radius| k / radius);
        let mut exit_length = exit_length.or(exit_k.and_then(length_for));
        let has =
            |pins: &[Given], quantity: Quantity| pins.iter().any(|pin| pin.quantity == quantity);
        let mut assumed = None;
        if !self.is_own && has(&pins, Quantity::Radius) {
            let has_length = has(&pins, Quantity::TransitionLength);
            pins.retain(|pin| {
                !(matches!(pin.quantity, Quantity::Tangent | Quantity::External)
                    || pin.quantity == Quantity::K && has_length)
            });
            assumed = match pins.len() {
                1 if transition.is_none() => {
                    Some((Transition::None, Warning::Table(TableWarning::RadiusAsPlainArc)))
                }
                _ if transition.is_none() && is_spiral => {
                    Some((Transition::Clothoid, Warning::Table(TableWarning::SpiralsAsClothoids)))
                }
                _ => None,
            };
        } else if !self.is_own
            && is_spiral
            && !pins.is_empty()
            && pins.iter().all(|pin| !pin.quantity.suits_plain_arc())
        {
            return Err(TableFault::TransitionWithoutRadius.into());
        }
        let entry = pins.iter().find_map(|pin| match pin.quantity {
            Quantity::TransitionLength => Some(pin.value),
            Quantity::K => length_for(pin.value),
            _ => None,
        });
        let is_lone = exit_length.is_some_and(|exit| {
            if exit < 1e-6 { entry.is_some() } else { pins.len() == 1 && !self.is_own }
        });
        if is_lone {
            return Err(BadValue(
                "a bend with a transition at only one end cannot be fitted".to_owned(),
            )
            .into());
        }
        exit_length.take_if(|exit| *exit < 1e-6 || !self.is_own && Some(*exit) == entry);
        let (kind, remark) = assumed.unzip();
        remarks.extend(remark.filter(|remark| !remarks.contains(remark)));
        // The figures are in the file's unit until the whole table is placed.
        let _showing = LengthUnit::Metre.show();
        let arcs = arcs.map(|arcs| Arcs::parse(&arcs, lengths.as_deref())).transpose()?;
        Ok(Givens::checked(transition.or(kind).unwrap_or_default(), &pins, exit_length)?
            .with_arcs(arcs)?)
    }

    pub(super) fn finish(self, head: &Head, list: &mut PointList) {
        let has_radii =
            list.bends.iter().any(|(_, _, givens)| givens.get(Quantity::Radius).is_some());
        let titles = head.titles_where(|role| {
            matches!(role, Role::Given(Quantity::Tangent | Quantity::External))
        });
        if has_radii && !self.is_own && !titles.is_empty() {
            list.remarks.push(Warning::Table(TableWarning::ColumnsNotUsed { titles }));
        }
    }
}
