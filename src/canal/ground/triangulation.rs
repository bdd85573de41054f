//! From spot heights and breaklines to a TIN, without the triangles that span what nobody measured.

use std::ops::Range;

use spade::handles::{DirectedEdgeHandle, FixedDirectedEdgeHandle};
use spade::{CdtEdge, ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::tin::{SpotHeight, Survey, Tin};
use crate::base::files::{FileError, progress};
use crate::base::message::{GroundFault, GroundWarning, Warning};
use crate::geometry::curve::Point;

/// A side may be so many times the spacing of the points: on the rim of the ground, and inside it.
const LONGEST_ON_RIM: f64 = 3.0;
const LONGEST_INSIDE: f64 = 8.0;
/// A laser's points are so dense that every bush would leave a hole. In metres.
const SMALLEST_HOLE: f64 = 5.0;

struct Node {
    /// From the first node, so that no digits are lost.
    place: Point2<f64>,
    spot: u32,
    /// The breakline that it is on.
    line: Option<u32>,
}

type Network = ConstrainedDelaunayTriangulation<Node>;
type Side<'a> = DirectedEdgeHandle<'a, Node, (), CdtEdge<()>, ()>;

impl HasPosition for Node {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.place
    }
}

/// The triangles that are kept between some spots, and what was left out.
pub(super) struct Triangles {
    /// Each face is three indexes of spots.
    pub(super) faces: Vec<[u32; 3]>,
    /// The median of the longest sides of all triangles, in metres.
    pub(super) usual_side: f64,
    crossing_sides: usize,
    long_faces: usize,
    places: usize,
}

/// The widest gap that can get triangles, between points whose usual side is known.
pub(super) fn widest_gap(usual_side: f64, bridged: f64) -> f64 {
    (LONGEST_INSIDE * usual_side).max(SMALLEST_HOLE).max(bridged)
}

/// Each breakline is a range of the spots. A side of up to `bridged` metres is always kept.
pub(crate) fn triangulate(
    spots: Vec<SpotHeight>,
    breaklines: &[Range<usize>],
    bridged: f64,
    warnings: &mut Vec<Warning>,
) -> Result<Tin, FileError> {
    let flat = || FileError::new(GroundFault::NoTriangles);
    let found = triangles_of(&spots, breaklines, bridged).ok_or_else(flat)?;
    progress::report(9, 10)?;
    if found.crossing_sides > 0 {
        let count = found.crossing_sides;
        warnings.push(Warning::Ground(GroundWarning::BreaklinesCross { count }));
    }
    if found.places < spots.len() {
        warnings.extend(disagreements(&spots));
    }
    if found.long_faces > 0 {
        let count = found.long_faces;
        warnings.push(Warning::Ground(GroundWarning::LongTrianglesLeftOut { count }));
    }
    let mut tin = Tin::new(spots, found.faces).ok_or_else(flat)?;
    let breaklines = breaklines.to_vec();
    tin.survey = Some(Survey { breaklines, bridged, usual_side: found.usual_side });
    Ok(tin)
}

pub(super) fn triangles_of(
    spots: &[SpotHeight],
    breaklines: &[Range<usize>],
    bridged: f64,
) -> Option<Triangles> {
    let (network, crossing_sides) = network_of(spots, breaklines)?;
    let usual_side = usual_side(&network);
    let is_kept = kept_faces(&network, usual_side, bridged);
    let kept = network.inner_faces().filter(|face| is_kept[face.index()]);
    let faces: Vec<[u32; 3]> =
        kept.map(|face| face.vertices().map(|vertex| vertex.data().spot)).collect();
    let long_faces = network.num_inner_faces() - faces.len();
    let places = network.num_vertices();
    Some(Triangles { faces, usual_side, crossing_sides, long_faces, places })
}

/// Each pair of neighbouring spots, as their indexes. Of several spots in one place, the first counts.
pub(crate) fn sides_between(spots: &[SpotHeight]) -> Vec<[usize; 2]> {
    let Some((network, _)) = network_of(spots, &[]) else { return Vec::new() };
    let sides = network.undirected_edges();
    sides.map(|side| side.vertices().map(|vertex| vertex.data().spot as usize)).collect()
}

/// Makes one node for each place, from the first spot there, and gives the node of each spot.
///
/// Four points on a circle can be triangulated in two ways. The nodes are sorted by their places,
/// so that the choice does not depend on the order of the rows or of the files.
fn nodes_of(spots: &[SpotHeight]) -> Option<(Vec<Node>, Vec<usize>)> {
    let mut sorted: Vec<(Point, u32)> = spots.iter().map(|spot| spot.point).zip(0..).collect();
    sorted.sort_unstable_by(|(a, first), (b, second)| {
        a.e.total_cmp(&b.e).then(a.n.total_cmp(&b.n)).then(first.cmp(second))
    });
    let origin = sorted.first()?.0;
    let mut nodes = Vec::new();
    let mut node_of_spot = vec![0; spots.len()];
    for twins in sorted.chunk_by(|a, b| a.0 == b.0) {
        for &(_, spot) in twins {
            node_of_spot[spot as usize] = nodes.len();
        }
        let (point, spot) = twins[0];
        let way = origin.to(point);
        let place = spade::mitigate_underflow(Point2::new(way.e, way.n));
        nodes.push(Node { place, spot, line: None });
    }
    Some((nodes, node_of_spot))
}

/// Also gives the number of sides of breaklines that were left out because they cross another.
fn network_of(spots: &[SpotHeight], breaklines: &[Range<usize>]) -> Option<(Network, usize)> {
    let (mut nodes, node_of_spot) = nodes_of(spots)?;
    let mut sides = Vec::new();
    for (line, range) in (0..).zip(breaklines) {
        let on_line = &node_of_spot[range.clone()];
        for &node in on_line {
            nodes[node].line.get_or_insert(line);
        }
        let apart = on_line.windows(2).filter(|pair| pair[0] != pair[1]);
        sides.extend(apart.map(|pair| [pair[0], pair[1]]));
    }
    let mut crossings = 0;
    let network = Network::try_bulk_load_cdt(nodes, sides, |_| crossings += 1).ok()?;
    Some((network, crossings))
}

/// Of spots in one place, only one is used.
fn disagreements(spots: &[SpotHeight]) -> Option<Warning> {
    let mut sorted: Vec<&SpotHeight> = spots.iter().collect();
    sorted.sort_unstable_by(|a, b| {
        a.point.e.total_cmp(&b.point.e).then(a.point.n.total_cmp(&b.point.n))
    });
    let twins = sorted.windows(2).filter(|pair| pair[0].point == pair[1].point);
    let apart: Vec<f64> = twins
        .map(|pair| (pair[0].height - pair[1].height).abs())
        .filter(|&apart| apart > 0.01)
        .collect();
    let most = apart.iter().copied().reduce(f64::max)?;
    Some(Warning::Ground(GroundWarning::TwoHeights { count: apart.len(), most }))
}

/// From each node to the nearest that is not on its own breakline: how densely that part was measured.
fn spacings(network: &Network) -> Vec<f64> {
    let is_along_a_line = |side: &Side<'_>| {
        side.from().data().line.is_some() && side.from().data().line == side.to().data().line
    };
    let nearest = network.vertices().map(|vertex| {
        let across = vertex.out_edges().filter(|side| !is_along_a_line(side));
        across.map(|side| side.length_2()).fold(f64::INFINITY, f64::min).sqrt()
    });
    let nearest: Vec<f64> = nearest.collect();
    // A stray point is far from all the others, but none of its neighbours is.
    let confirmed = network.vertices().map(|vertex| {
        let sparsest =
            vertex.out_edges().map(|side| nearest[side.to().index()]).fold(0.0, f64::max);
        nearest[vertex.index()].min(sparsest)
    });
    confirmed.collect()
}

fn longest(sides: [Side<'_>; 3]) -> f64 {
    sides.iter().map(|side| side.length_2()).fold(0.0, f64::max).sqrt()
}

fn usual_side(network: &Network) -> f64 {
    let mut sizes: Vec<f64> =
        network.inner_faces().map(|face| longest(face.adjacent_edges())).collect();
    if sizes.is_empty() {
        return 0.0;
    }
    let middle = sizes.len() / 2;
    *sizes.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// By the index of each face.
fn kept_faces(network: &Network, usual: f64, bridged: f64) -> Vec<bool> {
    let spacings = spacings(network);
    let mut is_kept = vec![true; network.num_all_faces()];
    // A bay is eaten into from its mouth, until the sides are short or a breakline stops it.
    let mut rim: Vec<FixedDirectedEdgeHandle> =
        network.convex_hull().map(|side| side.rev().fix()).collect();
    while let Some(side) = rim.pop() {
        let side = network.directed_edge(side);
        let spacing = spacings[side.from().index()].max(spacings[side.to().index()]).max(usual);
        let is_long = side.length_2().sqrt() > (LONGEST_ON_RIM * spacing).max(bridged);
        if is_long
            && !side.is_constraint_edge()
            && !side.face().is_outer()
            && is_kept[side.face().index()]
        {
            is_kept[side.face().index()] = false;
            rim.extend([side.next().rev().fix(), side.prev().rev().fix()]);
        }
    }
    for face in network.inner_faces() {
        let spacing =
            face.vertices().iter().map(|vertex| spacings[vertex.index()]).fold(usual, f64::max);
        let sides = face.adjacent_edges();
        let is_long = longest(sides) > widest_gap(spacing, bridged);
        if is_long && !sides.iter().any(|side| side.is_constraint_edge()) {
            is_kept[face.index()] = false;
        }
    }
    is_kept
}
