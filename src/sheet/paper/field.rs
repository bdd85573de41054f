//! The sheets that a surveyor takes to the bank.

use std::ops::Range;
use std::sync::Arc;

use super::booklet::{Booklet, check_rows};
use super::columns::Grid;
use super::map::Frame;
use super::page::{BLACK, Pen, SMALL, WHITE};
use super::sketch::Sketch;
use super::spot::{Area, Rect, Vec2};
use super::steps::Steps;
use super::title_block::TitleBlock;
use super::{Page, Print, Text};
use crate::base::files::{FileError, progress};
use crate::base::units::{AngleUnit, area_figure, counted, format_station, length_figure, trimmed};
use crate::geometry::curve::{Kind, Point, bearing_of};
use crate::project::{ControlPoint, Method};
use crate::sheet::staking::{chord, deflection};
use crate::sheet::{Table, staking_table};
use crate::solve::review::Canal;
use crate::solve::stakeout::{Construction, Part, Peg, Piece, Setting, Staked, Track, key_point};

struct Sheets<'a> {
    booklet: Booklet,
    canal: Canal<'a>,
    staked: &'a Staked,
    table: Table,
    angles: AngleUnit,
}

pub(crate) fn field_sheets(
    canal: Canal<'_>,
    staked: &Arc<Staked>,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(staked.pegs.len())?;
    let what = if staked.name.is_empty() {
        staked.method.name().to_lowercase()
    } else {
        staked.name.clone()
    };
    let block = TitleBlock::new(canal, &format!("Setting out: {what}"), print.angles)
        .with_fingerprint(staked.fingerprint.clone());
    let mut sheets = Sheets {
        booklet: Booklet::new(block.clone(), print.paper),
        canal,
        staked,
        table: staking_table(staked),
        angles: print.angles,
    };
    if staked.method != Method::Tangent {
        sheets.along_the_axis();
        sheets.control_points();
        super::slope_stakes::add(&mut sheets.booklet, canal, staked)?;
        return Ok(sheets.booklet.finish());
    }
    let mut first = 0;
    for pegs in staked
        .pegs
        .chunk_by(|a, b| staked.pieces[piece_of(a)].bend == staked.pieces[piece_of(b)].bend)
    {
        progress::report(first, staked.pegs.len())?;
        let (bend, mut block) = (staked.pieces[piece_of(&pegs[0])].bend, block.clone());
        block.sheet = format!("Setting out bend {}", bend + 1);
        sheets.booklet.begin(block);
        sheets.bend(bend);
        for run in pegs.chunk_by(|a, b| piece_of(a) == piece_of(b)) {
            sheets.piece(&staked.pieces[piece_of(&run[0])], first..first + run.len());
            first += run.len();
        }
    }
    sheets.control_points();
    super::slope_stakes::add(&mut sheets.booklet, canal, staked)?;
    Ok(sheets.booklet.finish())
}

/// A formula, which is never broken over two lines.
fn any_point(formula: &str) -> String {
    format!(" {}", format!("Any point of the axis: {formula}.").replace(' ', "\u{a0}"))
}

fn piece_of(peg: &Peg) -> usize {
    if let Setting::Tangent { piece, .. } = peg.setting { piece } else { 0 }
}

/// A surveyor's triangle, with a name and perhaps a role.
fn control_point(frame: &mut Frame<'_>, control: &ControlPoint, role: &str) {
    let at = frame.on_paper(control.point());
    if frame.edges.grown(-2.0).contains(at) {
        let corners = [90.0_f64, 210.0, 330.0]
            .map(|degrees| at + Vec2::from_angle(degrees.to_radians()) * 1.8);
        frame.page.fill(corners, WHITE);
        frame.page.outline(&corners, Pen::new(0.3, BLACK));
        frame.page.dot(at, 0.2, BLACK, BLACK);
        frame.reserve(Rect::from_points(at, at).grown(1.5));
        let name = if control.name.is_empty() { role } else { &control.name };
        frame.beside(control.point(), 0.0, 2.6, Text::new(at, name).sized(SMALL).bold());
    }
}

impl Sheets<'_> {
    fn distances(&self) -> String {
        match self.staked.scale_factor {
            Some(factor) => format!(
                "Distances to measure are ground distances: grid / {}. Stations and coordinates \
                 are on the grid.",
                trimmed(factor, 8)
            ),
            None => "All distances are grid distances: no scale factor is applied.".to_owned(),
        }
    }

    fn bend(&mut self, bend: usize) {
        let (axis, staked) = (&self.canal.channel.axis, self.staked);
        let (span, figures) = (&axis.bends()[bend], self.canal.layout.figures(bend));
        let pieces = &staked.pieces[staked.pieces.partition_point(|p| p.bend < bend)
            ..staked.pieces.partition_point(|p| p.bend <= bend)];
        let points =
            Construction::of(axis.elements_of(span), pieces, axis.sample(axis.apex_of(span)).pose);
        let (factor, deflection, (from, to)) = (
            staked.measured(1.0),
            self.angles.format_fine(figures.deflection),
            axis.stations_of(span),
        );
        let title = format!("Bend {}: {}", bend + 1, self.canal.layout.kind_name(bend));
        let subtitle = format!(
            "Turning {} from {} to {}",
            span.turn.name(),
            axis.station_text(from, 3),
            format_station(axis.label_behind(to), 3)
        );
        self.booklet.title(&title, &subtitle);
        self.booklet.paragraph(&self.distances());
        self.booklet.cautions(&staked.cautions);
        let room = self.booklet.take(70.0);
        Sketch {
            elements: axis.elements_of(span),
            points: &points,
            turn: span.turn,
            deflection: deflection.clone(),
            factor,
        }
        .draw(&mut self.booklet.page, room);

        let length = |value: Option<f64>| {
            value.filter(|&value| value > 0.0).map(|value| length_figure(value * factor, 3))
        };
        let angle = |value: Option<f64>| {
            value.filter(|&value| value > 0.0).map(|value| self.angles.format_fine(value))
        };
        let both = |entry: Option<String>, exit: Option<String>| match (entry, exit) {
            (entry, exit) if entry == exit => entry,
            (entry, exit) => {
                Some([entry, exit].map(|own| own.unwrap_or("0".to_owned())).join(" / "))
            }
        };
        let facts = [
            ("Deflection β", Some(deflection.clone())),
            ("Radius R", length(figures.radius)),
            ("Tangent l", both(length(figures.tangent), length(figures.exit_tangent))),
            ("External f", length(figures.external)),
            (
                "Transition s",
                both(length(figures.transition_length), length(figures.exit_transition_length)),
            ),
            ("Its turn α", both(angle(figures.alpha), angle(figures.exit_alpha))),
            ("Its end x₁", both(length(figures.x1), length(figures.exit_x1))),
            ("Its end y₁", both(length(figures.y1), length(figures.exit_y1))),
            ("s·R (grid)", axis.least_k(span).filter(|&k| k > 0.0).map(|k| area_figure(k, 0))),
            ("Arc length", length(figures.arc_length)),
            ("Whole length", length(figures.length)),
        ];
        let facts: Vec<(String, String)> =
            facts.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect();
        self.booklet.heading(&format!("Elements ({})", staked.distances()));
        self.booklet.facts(&facts, 3);
        self.booklet.heading("Main points: easting, northing");
        let place = |(letter, point): (&str, Point)| {
            let usual = match letter {
                "B" => "PI".to_owned(),
                "E" | "F" | "G" => String::new(),
                "A" | "C" => key_point(axis, if letter == "A" { from } else { to }),
                _ => axis
                    .nearest(point)
                    .map(|(station, _)| key_point(axis, station))
                    .unwrap_or_default(),
            };
            let name =
                if usual.is_empty() { letter.to_owned() } else { format!("{letter} ({usual})") };
            (name, format!("{},  {}", length_figure(point.e, 3), length_figure(point.n, 3)))
        };
        self.booklet.facts(&points.lettered().into_iter().map(place).collect::<Vec<_>>(), 3);

        let steps = Steps { points: &points, factor };
        self.booklet.heading("Steps");
        for (step, number) in
            steps.in_order(&format!("{deflection} {}", span.turn.name())).iter().zip(1..)
        {
            self.booklet.item(&format!("{number}."), step);
        }
        self.booklet.table(&format!("Checks ({})", staked.distances()), "", &steps.checks());
    }

    fn piece(&mut self, piece: &Piece, rows: Range<usize>) {
        let (staked, axis) = (self.staked, &self.canal.channel.axis);
        // The sheet is of one bend, so P2a is Pa on it.
        let number = (piece.bend + 1).to_string();
        let is_own = |mark: &&str| mark.trim_matches(|c: char| !c.is_ascii_digit()) == number;
        let own = piece.mark.split(' ').find(is_own).map(|mark| mark.replace(&number, ""));
        let origin = own.unwrap_or_else(|| axis.station_text(piece.station, 3));
        let name = match piece.part {
            Part::Entry => "Entry",
            Part::ArcIn => "First half of the arc",
            Part::ArcOut => "Second half of the arc",
            Part::Exit => "Exit",
        };
        let heading = format!("Bend {}. {name}, from {origin}", piece.bend + 1);
        let (end, is_arc) =
            (piece.end() * staked.measured(1.0), piece.curve[0].kind() == Kind::Arc);
        let radius = length_figure(staked.measured(piece.curve[0].sharpest().recip()), 3);
        let formula = match (piece.is_parabola(), is_arc) {
            (true, _) => any_point(&format!(
                "y = {} × (x / {})³, with subtangent x / 3",
                length_figure(end.n, 4),
                length_figure(end.e, 4)
            )),
            (_, true) => any_point(&format!("y = R − √(R² − x²), with R = {radius}")),
            _ => String::new(),
        };
        let side = if piece.inside() > 0.0 { "left" } else { "right" };
        let (at, bearing) =
            (piece.origin.point, self.angles.format_fine(bearing_of(piece.origin.heading)));
        let remark = format!(
            "x runs from E = {}, N = {} on the grid bearing {bearing}, and y to the {side} of \
             it.{formula}",
            length_figure(at.e, 3),
            length_figure(at.n, 3)
        );
        let keys = [
            "point",
            "x",
            "y",
            "subtangent",
            "station",
            "easting",
            "northing",
            "height",
            "cut_fill",
            "cut_fill_berm",
            "mark",
            "key_point",
        ];
        self.booklet.table(
            &heading,
            &remark,
            &Grid::of(&self.table, &keys, rows.clone(), self.angles).ticked(),
        );
        if is_arc && staked.pegs[rows.start].track == Track::Axis {
            let kind = staked.distances();
            let mut grid = Grid::new([
                "<Point",
                "Deflection",
                &format!("Chord from {origin} ({kind})"),
                &format!("Chord from the peg before ({kind})"),
                "Station",
            ])
            .ticked();
            let mut before = None;
            for peg in staked.pegs[rows].iter().filter(|peg| peg.track == Track::Axis) {
                let step = before
                    .replace(peg.point)
                    .map(|before| length_figure(staked.measured(peg.point.distance(before)), 3));
                grid.rows.push(vec![
                    peg.name.clone(),
                    self.angles.format_fine(deflection(peg)),
                    length_figure(chord(peg), 3),
                    step.unwrap_or_default(),
                    format_station(peg.label, 3),
                ]);
            }
            let remark = format!(
                "Stand on {origin}, zero on the grid bearing {bearing}, and turn each angle to \
                 the {side}.{}",
                any_point("chord = 2R sin(deflection)")
            );
            self.booklet.table(
                &format!("{heading}, by deflection angles and chords"),
                &remark,
                &grid,
            );
        }
    }

    fn along_the_axis(&mut self) {
        let (staked, angles) = (self.staked, self.angles);
        let (first, last) = (&staked.pegs[0], &staked.pegs[staked.pegs.len() - 1]);
        let (title, roles, figures): (_, _, &[&str]) = match staked.method {
            Method::Polar => {
                ("Pegs by angle and distance", ["Instrument", "Backsight"], &["angle", "distance"])
            }
            Method::Baseline => {
                ("Pegs along and across a baseline", ["Start", "End"], &["along", "across"])
            }
            _ => ("Pegs by coordinates", ["", ""], &["line"]),
        };
        self.booklet.title(
            title,
            &format!(
                "{} from {} to {}",
                counted(staked.pegs.len(), "peg"),
                format_station(first.label, 3),
                format_station(last.label, 3)
            ),
        );
        self.booklet.paragraph(&format!("{} Offsets are positive to the right.", self.distances()));
        self.booklet.cautions(&staked.cautions);
        self.key_plan((first.station, last.station), roles);
        if let Some(base) = &staked.base {
            let mut grid = Grid::new(["<", "<Point", "Easting", "Northing"]);
            let row = |(role, control): (&str, &ControlPoint)| {
                vec![
                    role.to_owned(),
                    control.name.clone(),
                    length_figure(control.point().e, 3),
                    length_figure(control.point().n, 3),
                ]
            };
            grid.rows.extend(roles.into_iter().zip([&base.from, &base.to]).map(row));
            let (length, bearing) = (
                length_figure(staked.measured(base.length()), 3),
                angles.format_fine(bearing_of(base.pose().heading)),
            );
            let how = match staked.method {
                Method::Polar => {
                    "Zero on the backsight and turn each angle clockwise. Distances are horizontal."
                }
                _ => {
                    "Measure along from the start towards the end, then square across: positive to \
                     the right."
                }
            };
            let remark = format!(
                "{}{how} Check first that the two points are {length} apart ({}); the grid \
                 bearing between them is {bearing}.",
                base.remark,
                staked.distances()
            );
            self.booklet.table("Set-up", &remark, &grid);
        }
        let keys = [
            &["point"],
            figures,
            &[
                "station",
                "offset",
                "easting",
                "northing",
                "height",
                "cut_fill",
                "cut_fill_berm",
                "mark",
                "key_point",
            ],
        ]
        .concat();
        self.booklet.table(
            "Pegs",
            "",
            &Grid::of(&self.table, &keys, 0..staked.pegs.len(), angles).ticked(),
        );
    }

    fn control_points(&mut self) {
        let mut grid = Grid::new(["<Point", "Easting", "Northing", "Height"]);
        for own in &self.staked.control_points {
            let height = own.height.map_or("–".to_owned(), |height| length_figure(height, 3));
            grid.rows.push(vec![
                own.name.clone(),
                length_figure(own.point().e, 3),
                length_figure(own.point().n, 3),
                height,
            ]);
        }
        if !grid.rows.is_empty() {
            self.booklet.table("Control points", "", &grid);
        }
    }

    fn key_plan(&mut self, range: (f64, f64), roles: [&str; 2]) {
        let (staked, room) = (self.staked, self.booklet.take(78.0));
        let sites: Vec<&ControlPoint> =
            staked.base.iter().flat_map(|base| [&base.from, &base.to]).collect();
        let ends: Vec<Point> = sites.iter().map(|site| site.point()).collect();
        let mut frame =
            Frame::key_plan(&mut self.booklet.page, room.grown(-0.2), self.canal, range, &ends);
        frame.line(&ends, Pen::new(0.25, BLACK).dashed(2.5, 1.0));
        sites.iter().zip(roles).for_each(|(site, role)| control_point(&mut frame, site, role));
        frame.key_labels(self.canal, range);
    }
}
