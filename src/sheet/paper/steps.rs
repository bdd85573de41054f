//! How a bend is set out with a tape and an instrument, and how the work is checked.

use super::columns::Grid;
use crate::base::units::length_figure;
use crate::geometry::curve::Point;
use crate::solve::stakeout::Construction;

pub(super) struct Steps<'a> {
    pub(super) points: &'a Construction,
    /// From the grid to what is measured.
    pub(super) factor: f64,
}

impl Steps<'_> {
    fn apart(&self, a: Point, b: Point) -> String {
        length_figure(a.distance(b) * self.factor, 3)
    }

    fn offsets(&self, side: usize, point: Point) -> String {
        let local = self.points.offsets(side, point) * self.factor;
        format!("x = {}, y = {}", length_figure(local.e, 3), length_figure(local.n, 3))
    }

    /// `deflection` is β in words.
    pub(super) fn in_order(&self, deflection: &str) -> Vec<String> {
        let Construction { ends, corner, apex, joints, crossings, has_arc, .. } = *self.points;
        let [start, end] = ends.map(|end| end.point);
        let mut steps = vec![match corner {
            Some(corner) => format!(
                "Stand on B and confirm β = {deflection}. Measure {} back along the first tangent \
                 to A, and {} on along the second to C.",
                self.apart(corner, start),
                self.apart(corner, end)
            ),
            None => "This bend has no intersection point. Set out A and C by their coordinates."
                .to_owned(),
        }];
        let is_double = self.points.is_double();
        match joints {
            Some([first, second]) => {
                let names = if is_double {
                    ["the apex D", "D again"]
                } else if has_arc {
                    ["P", "Q"]
                } else {
                    ["P", "P again"]
                };
                steps.push(format!(
                    "Set out {} from A by {}, and {} from C by {}. x runs towards B, and y square \
                     to it towards the inside.",
                    names[0],
                    self.offsets(0, first),
                    names[1],
                    self.offsets(1, second)
                ));
            }
            None => steps.extend(corner.map(|corner| {
                format!(
                    "Set out the apex D, {} from B, by {} from A.",
                    self.apart(corner, apex),
                    self.offsets(0, apex)
                )
            })),
        }
        if let Some([first, second]) = crossings {
            let then = if has_arc && joints.is_some() {
                " Produce E–P and F–Q until they meet in G: those are the arc's tangents."
            } else {
                ""
            };
            steps.push(format!(
                "Mark E on the first tangent, {} from A, and F on the second, {} from C.{then}",
                self.apart(start, first),
                self.apart(end, second)
            ));
        }
        steps.push("Make the checks below. Go on only if each agrees.".to_owned());
        let arc = if has_arc {
            " Each half of an arc goes in from its own end, by offsets or by deflection angles and \
             chords."
        } else {
            ""
        };
        steps.push(format!(
            "Set out the pegs of each table from the origin that it names.{arc} The axis's \
             direction at a peg passes one subtangent back from the foot of y."
        ));
        steps
    }

    pub(super) fn checks(&self) -> Grid {
        let Construction { ends, corner, apex, joints, crossings, meeting, has_arc, .. } =
            *self.points;
        let mut grid = Grid::new(["<Check", "<Expected", "<Found"]).ticked();
        let mut check = |what: &str, expected: String| {
            grid.rows.push(vec![what.to_owned(), expected, "\u{a0}".repeat(24)])
        };
        if let Some(corner) = corner {
            check("The apex D from A", self.offsets(0, apex));
            check("The same point from C", self.offsets(1, apex));
            match (crossings, joints.zip(meeting).filter(|_| has_arc)) {
                (Some([first, second]), Some(([entry, exit], meeting))) => {
                    check(
                        "E, P and G are in line",
                        format!(
                            "EP = {}, PG = {}",
                            self.apart(first, entry),
                            self.apart(entry, meeting)
                        ),
                    );
                    check(
                        "F, Q and G are in line",
                        format!(
                            "FQ = {}, QG = {}",
                            self.apart(second, exit),
                            self.apart(exit, meeting)
                        ),
                    );
                }
                (Some([first, second]), None) => {
                    let (letter, middle) = match joints.filter(|_| !self.points.is_double()) {
                        Some([joint, _]) => ("P", joint),
                        None => ("D", apex),
                    };
                    check(
                        &format!("E, {letter} and F are in line"),
                        format!(
                            "E{letter} = {}, {letter}F = {}",
                            self.apart(first, middle),
                            self.apart(middle, second)
                        ),
                    );
                }
                (None, _) => {}
            }
            match meeting.filter(|_| has_arc) {
                Some(meeting) => check(
                    "From B to G, and to D",
                    format!(
                        "BG = {}, {} = {}",
                        self.apart(corner, meeting),
                        if self.points.has_external_at_apex { "f" } else { "BD" },
                        self.apart(corner, apex)
                    ),
                ),
                None if !self.points.has_external_at_apex => {
                    check("From B to D", format!("BD = {}", self.apart(corner, apex)))
                }
                None if self.points.is_double() => check(
                    "From B to D, which is also G here",
                    format!("BG = f = {}", self.apart(corner, apex)),
                ),
                None => check("From B to D", format!("f = {}", self.apart(corner, apex))),
            }
        }
        check("The long chord", format!("AC = {}", self.apart(ends[0].point, ends[1].point)));
        grid
    }
}
