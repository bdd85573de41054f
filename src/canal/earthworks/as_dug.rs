//! What a later survey shows of the work, along the whole canal.

use std::cell::RefCell;

use rayon::prelude::*;

use super::measure::{PARTS, weights_up_to};
use super::shares::{Share, Shares};
use super::specification::Specification;
use crate::base::numeric::spaced;
use crate::canal::channel::{Channel, Panel};
use crate::canal::ground::Ground;

/// How far the middle of a panel may lie from the mean of its ends: as a share of its volumes or
/// its width, and in square metres.
const UNEVEN_SHARE: f64 = 0.002;
const UNEVEN_AREA: f64 = 0.005;

#[derive(Debug)]
pub(crate) struct AsDug {
    panels: Vec<Panel<Option<Shares>>>,
    /// Up to the start of each panel, and last up to the end.
    sums: Vec<Shares>,
}

fn are_even(three: &[Option<Shares>; 3]) -> bool {
    let [Some(start), Some(middle), Some(end)] = *three else {
        return three.iter().all(Option::is_none);
    };
    let uneven = middle.plus(start, -0.5).plus(end, -0.5);
    [&Share::VOLUMES[..], &[Share::Covered, Share::Uncovered]].into_iter().all(|shares| {
        let size = |own: Shares| shares.iter().map(|&share| own.of(share).abs()).sum::<f64>();
        size(uneven) <= UNEVEN_AREA + UNEVEN_SHARE * size(middle)
    })
}

fn part_of(panel: &Panel<Option<Shares>>, share: f64) -> Shares {
    let [Some(start), Some(middle), Some(end)] = panel.samples else { return Shares::default() };
    let weighted = [start, middle, end].into_iter().zip(weights_up_to(share));
    weighted.fold(Shares::default(), |sum, (sample, weight)| {
        sum.plus(sample, weight * (panel.to - panel.from))
    })
}

impl AsDug {
    pub(crate) fn measure(
        channel: &Channel,
        specification: &Specification,
        survey: &Ground,
    ) -> Self {
        let ends: Vec<f64> = spaced(channel.axis.start(), channel.axis.end(), PARTS).collect();
        let parts = ends.par_windows(2).map(|pair| {
            let surveyed = RefCell::new(survey.probe());
            channel.panels(
                (pair[0], pair[1]),
                |station, ground| {
                    Shares::across(
                        channel,
                        specification,
                        station,
                        ground,
                        &mut surveyed.borrow_mut(),
                    )
                },
                are_even,
            )
        });
        let panels = parts.collect::<Vec<_>>().concat();
        let mut sums = vec![Shares::default()];
        for panel in &panels {
            sums.push(sums[sums.len() - 1].plus(part_of(panel, 1.0), 1.0));
        }
        Self { panels, sums }
    }

    pub(crate) fn totals(&self) -> Shares {
        self.sums[self.panels.len()]
    }

    fn up_to(&self, station: f64) -> Shares {
        let index = self.panels.partition_point(|panel| panel.to <= station);
        let part = |panel: &Panel<Option<Shares>>| {
            part_of(panel, ((station - panel.from) / (panel.to - panel.from)).max(0.0))
        };
        self.sums[index].plus(self.panels.get(index).map(part).unwrap_or_default(), 1.0)
    }

    pub(crate) fn between(&self, from: f64, to: f64) -> Shares {
        Shares(self.up_to(to).plus(self.up_to(from), -1.0).0.map(|own| own.max(0.0)))
    }
}
