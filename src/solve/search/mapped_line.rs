//! The one line through a network that is to be traced.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::line::length;
use super::network::Network;
use crate::base::files::FileError;
use crate::base::message::{MapFault, Warning};
use crate::geometry::curve::Point;

/// A chosen end further than this from every line, in metres, is a mistake.
const REACH: f64 = 1000.0;
/// About so many nodes are visited in the search for the two ends that lie furthest apart.
const BUDGET: usize = 3_000_000;

/// Where the route starts and ends, if the user says so.
pub(crate) type Ends = [Option<Point>; 2];

/// By Dijkstra's method: each node that is reached with its distance, the nearest first, and the node before each.
struct Reached {
    order: Vec<(usize, f64)>,
    before: HashMap<usize, usize>,
}

impl Reached {
    fn from(network: &Network, start: usize) -> Self {
        let mut reached = Self { order: Vec::new(), before: HashMap::new() };
        // The bits of a positive number sort as the number does.
        let mut waiting = BinaryHeap::from([Reverse((0_u64, start, start))]);
        while let Some(Reverse((bits, node, before))) = waiting.pop() {
            if reached.before.contains_key(&node) {
                continue;
            }
            reached.before.insert(node, before);
            reached.order.push((node, f64::from_bits(bits)));
            for link in network.links[node].iter().filter(|link| link.to != before) {
                let further =
                    f64::from_bits(bits) + network.points[node].distance(network.points[link.to]);
                waiting.push(Reverse((further.to_bits(), link.to, node)));
            }
        }
        reached
    }

    fn farthest(&self) -> (usize, f64) {
        self.order[self.order.len() - 1]
    }

    /// From the start to a node.
    fn path(&self, end: usize) -> Option<Vec<usize>> {
        self.before.get(&end)?;
        let mut path: Vec<usize> = std::iter::successors(Some(end), |node| {
            self.before.get(node).copied().filter(|before| before != node)
        })
        .collect();
        path.reverse();
        Some(path)
    }
}

/// The longest of the shortest routes between two places, so that it takes one arm round an island.
fn longest(network: &Network) -> Vec<usize> {
    let (parts, lengths) = network.parts();
    let mut nodes: Vec<usize> = (0..parts.len()).collect();
    nodes.sort_by(|&a, &b| {
        lengths[parts[b]].total_cmp(&lengths[parts[a]]).then(parts[a].cmp(&parts[b]))
    });
    let (mut best, mut work) = ((0.0, Vec::new()), 0);
    for part in nodes.chunk_by(|&a, &b| parts[a] == parts[b]) {
        if lengths[parts[part[0]]] <= best.0 {
            break;
        } else if part.iter().all(|&node| network.links[node].len() == 2) {
            best = (
                lengths[parts[part[0]]],
                network.run(part[0], network.links[part[0]][0].to).collect(),
            );
            continue;
        }
        // Without rings the farthest node from any other is one end. With them, the other free ends are tried too.
        let first = Reached::from(network, part[0]).farthest().0;
        for start in std::iter::once(first)
            .chain(part.iter().copied().filter(|&node| network.links[node].len() == 1))
        {
            let reached = Reached::from(network, start);
            let (end, apart) = reached.farthest();
            if apart > best.0 + 1e-6 {
                best = (apart, reached.path(end).unwrap_or_default());
            }
            work += part.len();
            if work > BUDGET {
                break;
            }
        }
    }
    best.1
}

/// The route between the chosen ends. With none chosen it is the longest, and runs the way of its first piece.
pub(crate) fn route(
    pieces: &[Vec<Point>],
    ends: Ends,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Point>, FileError> {
    let mut pieces = pieces.to_vec();
    pieces.iter_mut().for_each(|piece| piece.dedup_by(|a, b| a.distance(*b) < 0.001));
    pieces.retain(|piece| piece.len() > 1);
    if pieces.is_empty() || pieces.len() == 1 && ends == [None; 2] {
        return Ok(pieces.pop().unwrap_or_default());
    }
    let chosen: Vec<Point> = ends.into_iter().flatten().collect();
    let (network, nodes) = Network::of(&pieces, &chosen);
    let names = ends.iter().zip(["start", "end"]).filter(|(end, _)| end.is_some());
    for ((point, &node), (_, end)) in chosen.iter().zip(&nodes).zip(names) {
        let apart = point.distance(network.points[node]);
        if apart > REACH {
            return Err(FileError::new(MapFault::EndOffTheLine { end, apart }));
        }
    }
    let mut path = match nodes.first() {
        None => longest(&network),
        Some(&start) => {
            let reached = Reached::from(&network, start);
            reached
                .path(nodes.get(1).copied().unwrap_or(reached.farthest().0))
                .ok_or_else(|| FileError::new(MapFault::NotConnected))?
        }
    };
    let step = |pair: &[usize]| {
        Some((
            *network.links[pair[0]].iter().find(|link| link.to == pair[1])?,
            network.points[pair[0]].distance(network.points[pair[1]]),
        ))
    };
    let steps: Vec<_> = path.windows(2).filter_map(step).collect();
    let first = steps
        .iter()
        .filter_map(|(link, _)| Some((link.piece?, link.is_forward)))
        .min_by_key(|&(piece, _)| piece);
    let is_backwards = if chosen.is_empty() {
        first.is_some_and(|(_, is_forward)| !is_forward)
    } else {
        ends[0].is_none()
    };
    if is_backwards {
        path.reverse();
    }
    let line: Vec<Point> = path.into_iter().map(|node| network.points[node]).collect();
    let gaps: Vec<f64> =
        steps.iter().filter(|(link, _)| link.piece.is_none()).map(|&(_, gap)| gap).collect();
    let wide = || gaps.iter().copied().filter(|&gap| gap > 1.0);
    warnings.extend(
        wide()
            .reduce(f64::max)
            .map(|widest| Warning::GapsBridged { count: wide().count(), widest }),
    );
    warnings.extend(
        (network.doubled > 1.0).then_some(Warning::DoubledWays { length: network.doubled }),
    );
    let left = network.length - (length(&line) - gaps.iter().sum::<f64>());
    let route =
        if chosen.is_empty() { "its longest connected route" } else { "the route that was chosen" };
    warnings.extend((left > 1.0).then_some(Warning::PiecesLeftOut { route, length: left }));
    Ok(line)
}
