//! From spot heights and breaklines to a TIN, without the triangles that span what nobody measured.

use spade::handles::{DirectedEdgeHandle, FixedDirectedEdgeHandle};
use spade::{CdtEdge, ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::tin::{SpotHeight, Tin};
use crate::files::{FileError, progress};
use crate::message::{GroundFault, GroundWarning, Warning};

/// A side may be so many times the spacing of the points: on the rim of the ground, and inside it.
const LONGEST_ON_RIM: f64 = 3.0;
const LONGEST_INSIDE: f64 = 8.0;
/// A laser's points are so dense that every bush would leave a hole. In metres.
const SMALLEST_HOLE: f64 = 5.0;

struct Node {
    /// From the first spot, so that no digits are lost.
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

/// Each breakline is a range of the spots. A side of up to `bridged` metres is always kept.
pub(crate) fn triangulate(
    spots: Vec<SpotHeight>,
    breaklines: &[std::ops::Range<usize>],
    bridged: f64,
    warnings: &mut Vec<Warning>,
) -> Result<Tin, FileError> {
    let flat = || FileError::new(GroundFault::NoTriangles);
    let origin = spots.first().ok_or_else(flat)?.point;
    let node = |(spot, own): (u32, &SpotHeight)| {
        let way = origin.to(own.point);
        Node { place: spade::mitigate_underflow(Point2::new(way.e, way.n)), spot, line: None }
    };
    let mut nodes: Vec<Node> = (0..).zip(&spots).map(node).collect();
    let mut sides = Vec::new();
    for (line, range) in (0..).zip(breaklines) {
        nodes[range.clone()].iter_mut().for_each(|node| node.line = Some(line));
        let apart = range.clone().skip(1).filter(|&at| spots[at - 1].point != spots[at].point);
        sides.extend(apart.map(|at| [at - 1, at]));
    }
    let mut crossings = 0;
    let network =
        Network::try_bulk_load_cdt(nodes, sides, |_| crossings += 1).map_err(|_| flat())?;
    progress::report(9, 10)?;
    if crossings > 0 {
        warnings.push(Warning::Ground(GroundWarning::BreaklinesCross { count: crossings }));
    }
    if network.num_vertices() < spots.len() {
        warnings.extend(disagreements(&spots));
    }
    let is_kept = kept_faces(&network, bridged);
    let count = network.inner_faces().filter(|face| !is_kept[face.index()]).count();
    if count > 0 {
        warnings.push(Warning::Ground(GroundWarning::LongTrianglesLeftOut { count }));
    }
    let faces = network.inner_faces().filter(|face| is_kept[face.index()]);
    let faces: Vec<[u32; 3]> =
        faces.map(|face| face.vertices().map(|vertex| vertex.data().spot)).collect();
    drop(network);
    Tin::new(spots, faces).ok_or_else(flat)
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

/// By the index of each face.
fn kept_faces(network: &Network, bridged: f64) -> Vec<bool> {
    let longest =
        |sides: [Side<'_>; 3]| sides.iter().map(|side| side.length_2()).fold(0.0, f64::max).sqrt();
    let mut sizes: Vec<f64> =
        network.inner_faces().map(|face| longest(face.adjacent_edges())).collect();
    let middle = sizes.len() / 2;
    let usual = if sizes.is_empty() {
        0.0
    } else {
        *sizes.select_nth_unstable_by(middle, f64::total_cmp).1
    };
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
        let is_long = longest(sides) > (LONGEST_INSIDE * spacing).max(SMALLEST_HOLE).max(bridged);
        if is_long && !sides.iter().any(|side| side.is_constraint_edge()) {
            is_kept[face.index()] = false;
        }
    }
    is_kept
}
