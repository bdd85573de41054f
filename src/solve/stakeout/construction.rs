//! The main points of a bend, by which it is set out and checked with a tape.

use super::{Part, Piece};
use crate::geometry::curve::{Element, Point, Pose};

/// Lettered as Van Cauwenberge does. Each pair is the entry's side, then the exit's.
#[derive(Clone, Debug)]
pub(crate) struct Construction {
    /// A and C, each looking along its tangent towards B.
    pub(crate) ends: [Pose; 2],
    /// B. A bend of 180° or more has none.
    pub(crate) corner: Option<Point>,
    /// D: the place nearest to B, or the sharpest place of a fixed chain's bend.
    pub(crate) apex: Point,
    /// Whether BD is the external distance f, as it is where D is nearest to B.
    pub(crate) has_external_at_apex: bool,
    /// P and Q, where the transitions end; `None` unless the bend has one at each end and at most
    /// one arc. In a double parabola they are one point.
    pub(crate) joints: Option<[Point; 2]>,
    /// E and F, where the bend's own tangents at P and Q, or else at D, cross the main ones.
    pub(crate) crossings: Option<[Point; 2]>,
    /// G, where the tangents at P and Q meet.
    pub(crate) meeting: Option<Point>,
    pub(crate) has_arc: bool,
}

impl Construction {
    /// From a bend's elements, of which there is at least one, its pieces and the pose at its apex.
    pub(crate) fn of(elements: &[Element], pieces: &[Piece], apex: Pose) -> Self {
        let ends = [elements[0].start, elements[elements.len() - 1].reversed().start];
        let turned: f64 = elements.iter().map(|element| element.turned().abs()).sum();
        let corner = ends[0].meets(ends[1]).filter(|_| turned < std::f64::consts::PI - 1e-6);
        let parts: Vec<Part> = pieces.iter().map(|piece| piece.part).collect();
        let has_arc = parts.contains(&Part::ArcIn);
        let inner_end =
            |piece: &Piece| piece.origin.place_pose(piece.curve[piece.curve.len() - 1].end());
        let joints = matches!(
            parts[..],
            [Part::Entry, Part::Exit] | [Part::Entry, Part::ArcIn, Part::ArcOut, Part::Exit]
        )
        .then(|| [&pieces[0], &pieces[pieces.len() - 1]].map(inner_end));
        let [first, second] = joints.unwrap_or([apex; 2]);
        let crossings =
            first.meets(ends[0]).zip(second.meets(ends[1])).filter(|_| corner.is_some());
        Self {
            ends,
            corner,
            apex: apex.point,
            has_external_at_apex: corner.is_some_and(|corner| {
                let nearest = elements.iter().map(|element| element.nearest(corner).1);
                corner.distance(apex.point) - nearest.fold(f64::INFINITY, f64::min) < 0.0005
            }),
            joints: joints.map(|poses| poses.map(|pose| pose.point)),
            crossings: crossings.map(<[Point; 2]>::from),
            meeting: joints.and(corner).and(if has_arc {
                first.meets(second)
            } else {
                Some(first.point)
            }),
            has_arc,
        }
    }

    /// Of a bend that lies nowhere in particular.
    pub(crate) fn of_model(elements: &[Element]) -> Option<Self> {
        let axis = crate::geometry::axis::Axis::from_chain(0.0, elements.to_vec())?;
        let apex = axis.sample(axis.apex_of(axis.bends().first()?)).pose;
        Some(Self::of(elements, &super::offsets::pieces(&axis), apex))
    }

    /// A point as x and y from A (side 0) or from C.
    pub(crate) fn offsets(&self, side: usize, point: Point) -> Point {
        let local = self.ends[side].local(point);
        Point::new(local.e, local.n.abs())
    }

    /// Whether the two transitions meet at the apex.
    pub(crate) fn is_double(&self) -> bool {
        !self.has_arc && self.joints.is_some_and(|[joint, _]| joint.distance(self.apex) < 0.0005)
    }

    /// Every point that it has, each place once, with its letter.
    pub(crate) fn lettered(&self) -> Vec<(&'static str, Point)> {
        let side = |pair: Option<[Point; 2]>, index: usize| pair.map(|pair| pair[index]);
        let joints = self.joints.filter(|_| !self.is_double());
        [
            ("A", Some(self.ends[0].point)),
            ("B", self.corner),
            ("C", Some(self.ends[1].point)),
            ("D", Some(self.apex)),
            ("E", side(self.crossings, 0)),
            ("F", side(self.crossings, 1)),
            ("G", self.meeting.filter(|_| self.has_arc)),
            ("P", side(joints, 0)),
            ("Q", side(joints, 1).filter(|_| self.has_arc)),
        ]
        .into_iter()
        .filter_map(|(letter, point)| Some((letter, point?)))
        .collect()
    }
}
