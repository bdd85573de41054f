//! Backwards: the section that carries the discharge in uniform flow.

use super::reach::Reach;
use super::surface::Flow;
use crate::base::message::FlowFault;
use crate::base::units::{Limits, round_up, rounded_as_shown};
use crate::canal::channel::{Channel, Section};

/// The figure of the section that is to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sought {
    Depth,
    Width,
}

impl Flow {
    /// The project's own section, with the least depth or bed width, in hundredths, that carries the
    /// discharge in every reach that has that figure from it.
    pub(crate) fn sized_section(
        &self,
        channel: &Channel,
        sought: Sought,
    ) -> Result<Section, FlowFault> {
        let tapers = channel.long_section.tapers.iter();
        let mut naming = tapers.filter(|taper| match sought {
            Sought::Depth => taper.figures.depth.is_some(),
            Sought::Width => taper.figures.bottom_width.is_some(),
        });
        let until = naming.next().map_or(f64::INFINITY, |taper| taper.from);
        // Where the depth tapers, the bed has a slope of its own, over too short a way for uniform flow.
        let follows_the_water = |reach: &&Reach| (reach.fall + reach.water.gradient).abs() < 1e-9;
        let reaches =
            self.reaches.iter().filter(|reach| reach.inside.0 < until).filter(follows_the_water);
        let needs = reaches.filter_map(|reach| match sought {
            Sought::Depth => Some(reach.uniform?.depth),
            Sought::Width => reach.uniform?.bed_width,
        });
        let most = needs.reduce(f64::max).ok_or(FlowFault::NoFall)?;
        let figure = rounded_as_shown(most, |own| round_up(own, 0.01));
        Limits::MARGIN.check(figure).map_err(|_| FlowFault::TooLarge)?;
        let section = channel.typical_criteria().section.ok_or(FlowFault::NoSection)?;
        Ok(match sought {
            Sought::Depth => Section { depth: figure, ..section },
            Sought::Width => Section { bottom_width: figure, ..section },
        })
    }
}
