//! The pieces of a mapped waterway as a network: joined where they meet, and bridged where they nearly do.

use std::collections::{HashMap, HashSet};

use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use crate::geometry::curve::{Point, Vector};

/// Vertices in one square of this size, in metres, are one.
const SAME: f64 = 0.01;
/// An end so close to another piece lies on it.
const TOUCHES: f64 = 1.0;
/// Free ends so close are joined even if the gap is not in line with them.
const NEAR: f64 = 50.0;
const FARTHEST: f64 = 1000.0;

type Sides = RTree<GeomWithData<Line<[f64; 2]>, (usize, usize)>>;

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) to: usize,
    /// The number of the piece that it is of; none for a bridge.
    pub(super) piece: Option<usize>,
    /// Whether the piece runs this way.
    pub(super) is_forward: bool,
}

#[derive(Default)]
pub(super) struct Network {
    pub(super) points: Vec<Point>,
    pub(super) links: Vec<Vec<Link>>,
    /// Of what is drawn, and of what is drawn again on top of that.
    pub(super) length: f64,
    pub(super) doubled: f64,
    numbers: HashMap<[i64; 2], usize>,
    pairs: HashSet<[usize; 2]>,
}

fn pair(point: Point) -> [f64; 2] {
    [point.e, point.n]
}

impl Network {
    /// It also gives the node nearest to each of `wanted`, which may be in the middle of a side.
    pub(super) fn of(pieces: &[Vec<Point>], wanted: &[Point]) -> (Self, Vec<usize>) {
        let each = pieces.iter().enumerate().flat_map(|(piece, points)| {
            points.windows(2).enumerate().map(move |(side, ends)| {
                GeomWithData::new(Line::new(pair(ends[0]), pair(ends[1])), (piece, side))
            })
        });
        let sides: Sides = RTree::bulk_load(each.collect());
        let mut cuts: HashMap<(usize, usize), Vec<Point>> = HashMap::new();
        let mut cut = |point: Point, (piece, side): (usize, usize)| {
            let foot = point.nearest_on_segment(pieces[piece][side], pieces[piece][side + 1]);
            cuts.entry((piece, side)).or_default().push(foot);
            foot
        };
        let feet: Vec<Point> = wanted
            .iter()
            .filter_map(|&point| Some(cut(point, sides.nearest_neighbor(pair(point))?.data)))
            .collect();
        let mut touches = Vec::new();
        for (piece, points) in pieces.iter().enumerate() {
            for end in [points[0], points[points.len() - 1]] {
                let near = sides
                    .nearest_neighbor_iter_with_distance_2(pair(end))
                    .take_while(|(_, squared)| *squared <= TOUCHES * TOUCHES);
                let mut seen = vec![piece];
                for (side, _) in near.take(64) {
                    if !seen.contains(&side.data.0) {
                        seen.push(side.data.0);
                        touches.push([end, cut(end, side.data)]);
                    }
                }
            }
        }
        let mut network = Self::default();
        for (piece, points) in pieces.iter().enumerate() {
            for (side, ends) in points.windows(2).enumerate() {
                let mut along = cuts.remove(&(piece, side)).unwrap_or_default();
                along.sort_by(|a, b| a.distance(ends[0]).total_cmp(&b.distance(ends[0])));
                let all = [&ends[..1], &along, &ends[1..]].concat();
                all.windows(2).for_each(|ends| network.link([ends[0], ends[1]], Some(piece)));
            }
        }
        touches.into_iter().for_each(|ends| network.link(ends, None));
        // A map that has its forks drawn is taken at its word, unless a route across a gap is asked for.
        let has_forks = network.links.iter().any(|links| links.len() > 2);
        network.bridge(if has_forks && wanted.len() < 2 { NEAR } else { FARTHEST });
        let nodes = feet.into_iter().map(|foot| network.node(foot)).collect();
        (network, nodes)
    }

    fn node(&mut self, point: Point) -> usize {
        *self.numbers.entry(pair(point).map(|x| (x / SAME).round() as i64)).or_insert_with(|| {
            self.points.push(point);
            self.links.push(Vec::new());
            self.points.len() - 1
        })
    }

    fn link(&mut self, ends: [Point; 2], piece: Option<usize>) {
        let [from, to] = ends.map(|end| self.node(end));
        let length = if piece.is_some() { ends[0].distance(ends[1]) } else { 0.0 };
        if from != to && self.pairs.insert([from.min(to), from.max(to)]) {
            self.links[from].push(Link { to, piece, is_forward: true });
            self.links[to].push(Link { to: from, piece, is_forward: false });
            self.length += length;
        } else if from != to {
            self.doubled += length;
        }
    }

    /// For each node the number of its connected part, and the length of each part.
    pub(super) fn parts(&self) -> (Vec<usize>, Vec<f64>) {
        let (mut parts, mut lengths) = (vec![usize::MAX; self.points.len()], Vec::new());
        for seed in 0..self.points.len() {
            let (mut waiting, mut length) = (vec![seed], 0.0);
            while let Some(node) = waiting.pop() {
                if parts[node] == usize::MAX {
                    parts[node] = lengths.len();
                    length += self.links[node]
                        .iter()
                        .map(|link| self.points[node].distance(self.points[link.to]) / 2.0)
                        .sum::<f64>();
                    waiting.extend(self.links[node].iter().map(|link| link.to));
                }
            }
            lengths.extend((parts[seed] == lengths.len()).then_some(length));
        }
        (parts, lengths)
    }

    /// The nodes from one on along a link, as far as the next fork or end, or all the way round.
    pub(super) fn run(&self, start: usize, next: usize) -> impl Iterator<Item = usize> {
        let steps = std::iter::successors(Some((start, next)), move |&(before, node)| {
            match self.links[node][..] {
                [first, second] if node != start => {
                    Some((node, if first.to == before { second.to } else { first.to }))
                }
                _ => None,
            }
        });
        std::iter::once(start).chain(steps.map(|(_, node)| node))
    }

    /// The way out at a free end, over its last 20 m or so.
    fn way_out(&self, end: usize) -> Vector {
        let (tip, mut from) = (self.points[end], self.points[end]);
        for node in self.run(end, self.links[end][0].to) {
            from = self.points[node];
            if from.distance(tip) > 20.0 {
                break;
            }
        }
        from.to(tip)
    }

    /// The best joins between free ends are made first, and never close a ring.
    fn bridge(&mut self, farthest: f64) {
        let (parts, lengths) = self.parts();
        let free: HashMap<usize, Vector> = (0..self.points.len())
            .filter(|&node| self.links[node].len() == 1)
            .map(|end| (end, self.way_out(end)))
            .collect();
        let mut ends: Vec<usize> = free.keys().copied().collect();
        ends.sort_unstable();
        let index = RTree::bulk_load(
            ends.iter().map(|&end| GeomWithData::new(pair(self.points[end]), end)).collect(),
        );
        let mut joins: Vec<(f64, usize, usize)> = Vec::new();
        for &end in &ends {
            let near = index
                .nearest_neighbor_iter(pair(self.points[end]))
                .map(|found| found.data)
                .take(32);
            for other in near.filter(|&other| parts[other] != parts[end]).take(6) {
                let (out, gap, back) =
                    (free[&end], self.points[end].to(self.points[other]), free[&other] * -1.0);
                let is_in_line = out.angle_to(gap).abs() < 1.0 && gap.angle_to(back).abs() < 1.0;
                let reach = if is_in_line {
                    lengths[parts[end]].max(lengths[parts[other]]).clamp(NEAR, farthest)
                } else {
                    NEAR
                };
                let turn = out.angle_to(back).abs();
                joins.extend((gap.length() <= reach && turn < 3.0).then_some((
                    gap.length() + 2.0 * turn,
                    end,
                    other,
                )));
            }
        }
        joins.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
        let mut joined_to: Vec<usize> = (0..lengths.len()).collect();
        for (_, end, other) in joins {
            let [own, theirs] = [end, other].map(|node| {
                let mut part = parts[node];
                while joined_to[part] != part {
                    joined_to[part] = joined_to[joined_to[part]];
                    part = joined_to[part];
                }
                part
            });
            if own != theirs && self.links[end].len() == 1 && self.links[other].len() == 1 {
                joined_to[own] = theirs;
                self.link([self.points[end], self.points[other]], None);
            }
        }
    }
}
