//! Points and stations, against kurbo and geo in the same run. The answers are compared first.

mod common;

use std::hint::black_box;

use common::{Bench, RINGVAART, canal, dice};
use geo::{Euclidean, Length, LineLocatePoint};
use kurbo::{CubicBez, ParamCurve, ParamCurveArclen, ParamCurveNearest};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use towpath::{Axis, Design, Point};

const ACCURACY: f64 = 1e-6;
const QUERIES: usize = 1000;
/// Where the parabola leaves the straight.
const START: f64 = 405.0;

fn race<Query: Copy, A, B>(
    bench: &mut Bench,
    [work, peer]: [&str; 2],
    queries: &[Query],
    ours: impl Fn(Query) -> A,
    theirs: impl Fn(Query) -> B,
) {
    let ours = bench.time(&format!("{work}/towpath"), || {
        queries.iter().for_each(|&query| drop(black_box(ours(black_box(query)))))
    });
    let theirs = bench.time(&format!("{work}/{peer}"), || {
        queries.iter().for_each(|&query| drop(black_box(theirs(black_box(query)))))
    });
    let [ours, theirs] = [ours, theirs].map(|seconds| 1e9 * seconds / queries.len() as f64);
    bench.note(format!(
        "{work}: {ours:.1} ns, {peer} {theirs:.0} ns, {:.1} times faster",
        theirs / ours
    ));
}

fn parabola(bench: &mut Bench) {
    let design = Design::from_json(RINGVAART).unwrap();
    let axis = design.axis("Axis").unwrap();
    let length = axis.length() / 2.0 - START - (1000.0 - 730.417_f64.hypot(683.001)).abs() / 2.0;
    let [a, d] = [START, START + length].map(|station| axis.at(station, 0.0).unwrap().point);
    let third = (d.e - a.e) / 3.0;
    let curve = CubicBez::new((a.e, a.n), (a.e + third, a.n), (d.e - third, a.n), (d.e, d.n));

    let mut roll = dice();
    let stations: Vec<f64> = (0..QUERIES).map(|_| START + length * roll()).collect();
    let ours = |station: f64| axis.at(station, 0.0).unwrap();
    let theirs = |station: f64| curve.eval(curve.inv_arclen(station - START, ACCURACY));
    for &station in &stations {
        let (own, other) = (ours(station).point, theirs(station));
        assert!(other.distance((own.e, own.n).into()) < 2.0 * ACCURACY, "at {station}");
    }
    race(bench, ["point at a station", "kurbo"], &stations, ours, theirs);

    let beside = |&station: &f64| axis.at(station, 100.0 * roll() - 50.0).unwrap().point;
    let points: Vec<Point> = stations.iter().map(beside).collect();
    let ours = |point: Point| axis.locate(point).unwrap();
    let theirs = |point: Point| {
        let t = curve.nearest((point.e, point.n).into(), ACCURACY).t;
        START + curve.subsegment(0.0..t).arclen(ACCURACY)
    };
    assert!(points.iter().all(|&point| (ours(point).station - theirs(point)).abs() < 1e-3));
    assert!(
        points
            .iter()
            .zip(&stations)
            .all(|(&point, station)| (ours(point).station - station).abs() < ACCURACY)
    );
    race(bench, ["station near the parabola", "kurbo"], &points, ours, theirs);
}

/// With chords as long as stay within a millimetre, so that a straight is one segment.
fn polyline(axis: &Axis) -> geo::LineString {
    let at = |station: f64| axis.at(station, 0.0).unwrap().point;
    let coordinate = |point: Point| geo::coord! { x: point.e, y: point.n };
    let is_close = |from: f64, to: f64| {
        [0.25, 0.5, 0.75, 0.99].into_iter().all(|share| {
            let [a, b, own] = [from, to, from + share * (to - from)].map(at);
            ((b.e - a.e) * (own.n - a.n) - (b.n - a.n) * (own.e - a.e)).abs() < 0.001 * (to - from)
        })
    };
    let next = |&from: &f64| {
        let ends = (1..).map(|step| from + 0.1 * f64::from(step));
        let last = ends.take_while(|&to| to < axis.length() && is_close(from, to)).last();
        (from < axis.length()).then(|| last.unwrap_or(axis.length()))
    };
    std::iter::successors(Some(0.0), next).map(at).map(coordinate).collect()
}

fn long_axis(bench: &mut Bench) {
    let design = Design::from_json(&canal(67).to_string()).unwrap();
    let (axis, mut roll) = (design.axis("Axis").unwrap(), dice());
    let line = polyline(axis);
    let mut length = 0.0;
    // Each segment with the station of its start, in an R-tree that is built once.
    let stationed = line.lines().map(|segment| {
        let start = length;
        length += Euclidean.length(&segment);
        GeomWithData::new(segment, start)
    });
    let index = RTree::bulk_load(stationed.collect());
    let beside = |_| axis.at(axis.length() * roll(), 100.0 * roll() - 50.0).unwrap().point;
    let points: Vec<Point> = (0..QUERIES).map(beside).collect();
    let ours = |point: Point| axis.locate(point).unwrap();
    let theirs = |point: Point| {
        let point = geo::Point::new(point.e, point.n);
        let nearest = index.nearest_neighbor(point).unwrap();
        nearest.data
            + Euclidean.length(nearest.geom()) * nearest.geom().line_locate_point(&point).unwrap()
    };
    // Seen from 50 m aside, a chord points a little wrong.
    assert!(points.iter().all(|&point| (ours(point).station - theirs(point)).abs() < 0.15));
    let work = format!("station on {:.0} km ({} vertices)", length / 1000.0, line.0.len());
    race(bench, [&work, "geo with rstar"], &points, ours, theirs);
}

fn main() {
    let mut bench = Bench::new(20);
    parabola(&mut bench);
    long_axis(&mut bench);
    bench.finish();
}
