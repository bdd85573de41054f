//! Courses to start from: the designer's own, and polygons along the lattice's paths.

use super::country::{Country, Water, apart};
use super::course::Node;
use super::estimate::{CAUTIONS, Estimator};
use super::lattice::Lattice;
use crate::base::files::{FileError, progress};
use crate::geometry::curve::{Bounds, Point, simplified};

/// `count` paths, each through all the fixed nodes.
pub(super) fn seeds<'a>(
    country: &'a Country<'a>,
    own: &[Node],
    waters: &[Water],
    count: usize,
) -> Result<Vec<(Estimator<'a>, Vec<Node>)>, FileError> {
    let fixed: Vec<Node> = own.iter().copied().filter(|node| node.is_fixed).collect();
    let Some(through) = Bounds::around(fixed.iter().map(|node| node.point)) else {
        return Ok(Vec::new());
    };
    let (mut lattice, mut seeds) = (Lattice::new(country, through), Vec::new());
    let [borrow, spoil] = country.project.earthworks.surplus_prices();
    let prices = [spoil, borrow.midpoint(spoil), borrow];
    for water in waters {
        let estimator = Estimator { country, water: water.clone(), caution: CAUTIONS[0] };
        seeds.push((estimator.clone(), own.to_vec()));
        lattice.lift_tolls();
        for round in 0..count {
            progress::report(0, 1)?;
            let (mut behind, mut paths) = (0.0, Vec::new());
            for pair in fixed.windows(2) {
                let path = lattice.path(
                    [pair[0].point, pair[1].point],
                    behind,
                    water,
                    prices[round % prices.len()],
                );
                behind += path.windows(2).map(|side| side[0].distance(side[1])).sum::<f64>();
                paths.push(path);
            }
            // Each price has a path on untolled ground first.
            if round + 1 >= prices.len() {
                lattice.toll(&paths.concat(), apart(country));
            }
            seeds.extend(
                polygon_along(&estimator, &paths, lattice.cell)
                    .map(|nodes| (estimator.clone(), nodes)),
            );
        }
    }
    Ok(seeds)
}

/// The best of several, each coarser than the last.
fn polygon_along(estimator: &Estimator<'_>, paths: &[Vec<Point>], cell: f64) -> Option<Vec<Node>> {
    let mut probe = estimator.country.ground.probe();
    let within = |tolerance: f64| {
        let mut nodes = vec![Node::fixed(*paths.first()?.first()?)];
        for path in paths {
            let corners = simplified(path, vec![0, path.len() - 1], tolerance);
            nodes.extend(corners[1..corners.len() - 1].iter().map(|&index| Node::at(path[index])));
            nodes.push(Node::fixed(*path.last()?));
        }
        estimator.estimate(nodes, None, &mut probe)
    };
    let all = (0..12).map(|power| cell * 1.5f64.powi(power)).filter_map(within);
    all.min_by(|a, b| a.score(0.0).total_cmp(&b.score(0.0))).map(|own| own.nodes)
}
