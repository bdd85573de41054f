//! Whether the easting or the northing comes first in ground files that do not say.
//!
//! Being near an axis is weak evidence: where eastings and northings are alike, a distant tile lands
//! on the site when they are exchanged. So the files of a project share one order, and Towpath asks
//! the user when they contradict each other. The order of the files in the list has no say.

use std::path::Path;

use crate::base::files::FileError;
use crate::base::message::{Doubt, GroundWarning, Warning};
use crate::exchange::hints::Hints;
use crate::exchange::placing::{ELSEWHERE, Placing};
use crate::exchange::said::{Order, Said};
use crate::geometry::curve::{Bounds, Point};
use crate::project::{Footprint, GroundFile, OrderSource};

/// The site is this many places on the axes.
const SITE_PLACES: usize = 2000;

/// How one file is to be read.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::exchange::ground) enum Ruling {
    /// The other files have no say.
    Alone,
    /// The file shares the order of the others. The value is true if the northing comes first.
    Shared(bool),
    /// Only the user can settle the order.
    Ask,
}

/// Whether a file was refused only because its order was in doubt.
pub(in crate::exchange::ground) fn is_about_order(error: &FileError) -> bool {
    matches!(
        error.doubt(),
        Some(Doubt::OrderNotSettled | Doubt::OrdersConflict | Doubt::AxesSwapped { .. })
    )
}

/// `extent` and `sample` are in the file's own figures.
pub(in crate::exchange::ground) fn footprint_of(
    placing: &Placing,
    said: &Said,
    hints: &Hints,
    (extent, sample): (Bounds, &[Point]),
) -> Footprint {
    let columns = hints.columns.as_ref();
    let source = match said.order {
        _ if columns.is_some() || hints.read_as.swap_axes => OrderSource::User,
        _ if placing.is_of_degrees() => OrderSource::File,
        Order::Known => OrderSource::File,
        Order::Doubtful => OrderSource::Custom,
        Order::Unknown => OrderSource::Place,
    };
    let is_northing_first = placing.swaps || columns.is_some_and(|own| own.is_northing_first());
    let extents = [false, true].map(|order| {
        let swaps = placing.swaps ^ (order != is_northing_first);
        let placing = Placing { swaps, ..placing.clone() };
        Bounds::around(extent.corners().into_iter().filter_map(|own| placing.place(own).ok()))
    });
    let mut footprint = Footprint { source, is_northing_first, by_place: None, extents };
    if footprint.is_open() {
        footprint.by_place = placing.order_by_place(said, hints, sample);
    }
    footprint
}

/// How far a file moves when its axes are exchanged, if it would be in the region either way.
fn plausible_move(file: &Footprint) -> Option<f64> {
    let metres = file.extent(false)?.centre().distance(file.extent(true)?.centre());
    (metres < ELSEWHERE).then_some(metres)
}

/// Warns of a file whose axes were exchanged, although it makes sense as it is written too.
pub(in crate::exchange::ground) fn question_exchange(file: &Footprint) -> Option<Warning> {
    let metres = plausible_move(file).filter(|_| file.is_open() && file.is_northing_first)?;
    Some(Warning::Ground(GroundWarning::OnSiteOnlyIfExchanged { metres }))
}

struct Site(Vec<Point>);

impl Site {
    /// The number of the site's places that lie in any of these extents.
    fn covered(&self, extents: impl IntoIterator<Item = Bounds>) -> usize {
        let extents: Vec<Bounds> = extents.into_iter().collect();
        self.0.iter().filter(|&&place| extents.iter().any(|own| own.contains(place))).count()
    }

    fn is_under(&self, file: &Footprint, is_northing_first: bool) -> bool {
        self.covered(file.extent(is_northing_first)) > 0
    }

    /// The order that the place of one file suggests.
    fn vote_of(&self, file: &Footprint) -> Option<bool> {
        match [false, true].map(|order| self.is_under(file, order)) {
            [true, false] => Some(false),
            [false, true] => Some(true),
            _ => file.by_place,
        }
    }

    /// The ruling for the open files that call their coordinates x and y, and that for the others.
    fn rule_on(&self, files: &[&Footprint]) -> [Ruling; 2] {
        let (open, settled): (Vec<&Footprint>, Vec<&Footprint>) =
            files.iter().partition(|file| file.is_open());
        let votes: Vec<Option<bool>> = open.iter().map(|file| self.vote_of(file)).collect();
        let [as_written, exchanged] = [false, true]
            .map(|order| self.covered(open.iter().filter_map(|file| file.extent(order))));
        let has_vote = |vote: Option<bool>| votes.contains(&vote);
        if !has_vote(Some(false)) && !has_vote(Some(true)) {
            [Ruling::Alone; 2]
        } else if !has_vote(Some(true)) || as_written > 0 && exchanged == 0 {
            [Ruling::Shared(false); 2]
        } else if !has_vote(Some(false)) && (as_written == 0 || !has_vote(None)) {
            // An exchange on weak evidence must not replace ground whose place is certain.
            let is_certain =
                |file: &&Footprint| !file.is_northing_first && self.is_under(file, false);
            let is_weak = open.iter().any(|file| plausible_move(file).is_some());
            let replaces = is_weak && settled.iter().any(is_certain);
            [if replaces { Ruling::Ask } else { Ruling::Shared(true) }; 2]
        } else if as_written >= exchanged {
            [Ruling::Shared(false), Ruling::Ask]
        } else {
            [Ruling::Ask; 2]
        }
    }
}

fn extension_of(entry: &GroundFile) -> String {
    Path::new(&entry.file).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Gives a ruling for each entry. `footprints` has `None` for a file that could not be opened.
pub(in crate::exchange::ground) fn rulings(
    entries: &[GroundFile],
    footprints: &[Option<Footprint>],
    hints: &Hints,
) -> Vec<Ruling> {
    let site = Site(hints.places_on_axes(SITE_PLACES));
    let [for_custom, for_place] = site.rule_on(&footprints.iter().flatten().collect::<Vec<_>>());
    // A file that states its order is not questioned if another of its format lies on the site.
    let is_on_site = |file: &Footprint| !file.is_northing_first && site.is_under(file, false);
    let on_site =
        entries.iter().zip(footprints).filter(|(_, file)| file.as_ref().is_some_and(is_on_site));
    let mut formats_on_site: Vec<String> = on_site.map(|(entry, _)| extension_of(entry)).collect();
    formats_on_site.dedup();
    let ruling = |(entry, file): (&GroundFile, &Option<Footprint>)| match file.map(|own| own.source)
    {
        Some(OrderSource::Custom) => for_custom,
        Some(OrderSource::Place) => for_place,
        Some(OrderSource::File) if formats_on_site.contains(&extension_of(entry)) => {
            Ruling::Shared(false)
        }
        _ => Ruling::Alone,
    };
    entries.iter().zip(footprints).map(ruling).collect()
}

impl Ruling {
    /// Whether a file that was read in this way can stay as it is.
    pub(in crate::exchange::ground) fn allows(self, file: &Footprint) -> bool {
        match self {
            Self::Alone => true,
            Self::Shared(order) => !file.is_open() || file.is_northing_first == order,
            Self::Ask => false,
        }
    }
}
