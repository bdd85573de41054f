//! The cheapest paths over a lattice laid on the ground (Dijkstra, 1959). They turn as they please,
//! and only show a route which way to go.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::country::{Country, Water};
use crate::geometry::curve::{Bounds, Point, Pose};

const CELLS: f64 = 40_000.0;
/// How far beyond the ends a path may go, as a share of the distance between them.
const SURROUND: f64 = 0.75;
/// An obstacle or unknown ground costs so many times a dear metre. It is not barred outright, since
/// a cell may be wider than the gap that a canal needs.
const BARRED: f64 = 200.0;
const MOVES: [(isize, isize); 8] =
    [(1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (1, 2), (2, -1), (1, -2)];

pub(super) struct Lattice<'a> {
    country: &'a Country<'a>,
    corner: Point,
    pub(super) cell: f64,
    columns: usize,
    heights: Vec<Option<f64>>,
    is_built_on: Vec<bool>,
    /// What a square metre costs over the usual price.
    premiums: Vec<f64>,
    /// How many times dearer each cell is made, for lying by an earlier path.
    tolls: Vec<f64>,
}

impl<'a> Lattice<'a> {
    pub(super) fn new(country: &'a Country<'a>, through: Bounds) -> Self {
        let (wide, known) = (
            through
                .grown(SURROUND * country.span)
                .union(country.with_hindrances(through).grown(SURROUND * country.span / 3.0)),
            country.ground.bounds().unwrap_or(through).union(through),
        );
        let corner = Point::new(wide.min.e.max(known.min.e), wide.min.n.max(known.min.n));
        let size = corner.to(Point::new(wide.max.e.min(known.max.e), wide.max.n.min(known.max.n)));
        let cell = (size.e * size.n / CELLS).sqrt().max(size.e.max(size.n) / 2000.0);
        let [columns, rows] = [size.e, size.n].map(|side| (side / cell) as usize + 1);
        let mut own = Self {
            country,
            corner,
            cell,
            columns,
            heights: Vec::new(),
            is_built_on: Vec::new(),
            premiums: Vec::new(),
            tolls: vec![1.0; columns * rows],
        };
        let survey = |index: usize| {
            let point = own.centre(index);
            (
                country.ground.height(point),
                country.intrusion(Pose::new(point, 0.0), 0.0, country.half_width.max(0.6 * cell))
                    > 0.0,
            )
        };
        (own.heights, own.is_built_on) = (0..columns * rows).into_par_iter().map(survey).unzip();
        let usual = country.project.earthworks.land_price();
        own.premiums = (0..columns * rows)
            .map(|index| country.zones.premium_at(own.centre(index), usual))
            .collect();
        own
    }

    fn centre(&self, index: usize) -> Point {
        let [column, row] = [index % self.columns, index / self.columns].map(|own| own as f64);
        Point::new(self.corner.e + column * self.cell, self.corner.n + row * self.cell)
    }

    fn cell_at(&self, point: Point) -> usize {
        let [column, row] = [point.e - self.corner.e, point.n - self.corner.n]
            .map(|own| (own / self.cell).round() as usize);
        row.min(self.tolls.len() / self.columns - 1) * self.columns + column.min(self.columns - 1)
    }

    fn beside(&self, index: usize, (east, north): (isize, isize)) -> Option<usize> {
        let column =
            (index % self.columns).checked_add_signed(east).filter(|&own| own < self.columns)?;
        Some((index / self.columns).checked_add_signed(north)? * self.columns + column)
            .filter(|&own| own < self.tolls.len())
    }

    /// From one point to the other, both included. `behind` is the length of the route before it.
    pub(super) fn path(
        &self,
        [from, to]: [Point; 2],
        behind: f64,
        water: &Water,
        surplus_price: f64,
    ) -> Vec<Point> {
        let (country, (first, last)) = (self.country, (self.cell_at(from), self.cell_at(to)));
        let of_height = |over: f64, premium: f64| {
            let amounts = country.rates.at(over).amounts;
            (country.project.earthworks.cost_at(amounts, surplus_price)
                + premium * amounts.land
                + country.length_price())
            .max(1e-6)
        };
        let dearest = self.premiums.iter().copied().fold(0.0, f64::max);
        let barred = BARRED * of_height(10.0, dearest).max(of_height(-10.0, dearest));
        let of_metre = |index: usize, distance: f64| match self.heights[index] {
            Some(height) => {
                self.tolls[index]
                    * of_height(
                        height - water.level(country, distance, country.span, height),
                        self.premiums[index],
                    )
                    + if self.is_built_on[index] { barred } else { 0.0 }
            }
            None => barred,
        };
        // For each cell: the least cost to it, the length of that way, and the cell before.
        let mut ways = vec![(f64::INFINITY, behind, first); self.tolls.len()];
        ways[first].0 = 0.0;
        // Numbers that are not negative sort as their bits do.
        let mut waiting = BinaryHeap::from([Reverse((0, first))]);
        while let Some(Reverse((bits, here))) = waiting.pop().filter(|own| own.0.1 != last) {
            let (cost, distance, _) = ways[here];
            for (east, north) in MOVES
                .into_iter()
                .flat_map(|(e, n)| [(e, n), (-e, -n)])
                .filter(|_| bits == cost.to_bits())
            {
                let Some(next) = self.beside(here, (east, north)) else { continue };
                let crossed = [
                    (0, 0),
                    (east / 2, north / 2),
                    (east - east / 2, north - north / 2),
                    (east, north),
                ];
                let length = self.cell * (east as f64).hypot(north as f64);
                let mean = crossed
                    .into_iter()
                    .filter_map(|own| self.beside(here, own))
                    .map(|index| of_metre(index, distance))
                    .sum::<f64>()
                    / 4.0;
                let climb = self.heights[here]
                    .zip(self.heights[next])
                    .filter(|_| matches!(water, Water::Following));
                let total = cost
                    + length * mean
                    + climb.map_or(0.0, |(a, b)| country.climb_price * (a - b).abs());
                if total < ways[next].0 {
                    ways[next] = (total, distance + length, here);
                    waiting.push(Reverse((total.to_bits(), next)));
                }
            }
        }
        let back = std::iter::successors(Some(ways[last].2), |&index| Some(ways[index].2))
            .take_while(|&index| index != first);
        let mut path: Vec<Point> =
            std::iter::once(to).chain(back.map(|index| self.centre(index))).chain([from]).collect();
        path.reverse();
        path
    }

    /// Makes the ground by a path dearer, so that the next one tries another way.
    pub(super) fn toll(&mut self, path: &[Point], within: f64) {
        let (cells, mut is_near) =
            ((within / self.cell).ceil().min(60.0) as isize, vec![false; self.tolls.len()]);
        for index in path.iter().map(|&point| self.cell_at(point)) {
            let square =
                (-cells..=cells).flat_map(|east| (-cells..=cells).map(move |north| (east, north)));
            square.filter_map(|own| self.beside(index, own)).for_each(|near| is_near[near] = true);
        }
        self.tolls.iter_mut().zip(is_near).filter(|own| own.1).for_each(|(toll, _)| *toll *= 1.5);
    }

    pub(super) fn lift_tolls(&mut self) {
        self.tolls.fill(1.0);
    }
}
