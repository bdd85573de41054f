//! What the earth is to be shaped to, as triangles and breaklines for a machine's guidance.

use super::banks::Channel;
use super::bed::UPRIGHT;
use super::cross_section::CrossSection;
use super::works::lie_evenly;
use crate::canal::ground::SpotHeight;

/// How far, in metres, a side of a triangle may stray from the curve that it follows.
const STRAY: f64 = 0.002;
/// The lines of a bank, from the axis outwards. Those after them are of benches.
const NAMES: [&str; 4] = ["bed", "toe", "crest", "berm"];

#[derive(Debug, Default)]
pub(crate) struct DesignSurface {
    pub(crate) spots: Vec<SpotHeight>,
    /// Anticlockwise, seen from above.
    pub(crate) faces: Vec<[usize; 3]>,
    pub(crate) breaklines: Vec<Breakline>,
    /// Whether a slope is missing anywhere, so that the surface ends at the berm there.
    pub(crate) lacks_slopes: bool,
}

#[derive(Debug)]
pub(crate) struct Breakline {
    /// `bed`, `toe`, `crest`, `berm`, `bench` or `catch`.
    pub(crate) name: &'static str,
    pub(crate) spots: Vec<usize>,
}

/// The spots of one bank at one station, from the axis outwards. One may come twice.
struct Rib {
    spots: Vec<usize>,
    ends_in_the_ground: bool,
}

/// The cross-sections that it runs through, which are at least [`UPRIGHT`] apart.
fn cross_sections(channel: &Channel) -> Vec<CrossSection> {
    let is_even = |three: &[(f64, Option<CrossSection>); 3]| {
        let [Some(first), Some(middle), Some(last)] = three.map(|(_, own)| own) else {
            return true;
        };
        let catches = [first, middle, last].map(|own| own.catch_points());
        // The middle sample halves the chord, and so quarters how far it strays.
        let stray = first.pose.point.lerp(last.pose.point, 0.5).distance(middle.pose.point) / 4.0;
        stray <= STRAY
            && (0..2).all(|side| lie_evenly(catches.map(|both| Some(both[side]?.offset))))
    };
    let panels = channel.panels(
        channel.axis.range(),
        |station, probe| (station, channel.cross_section(station, probe)),
        is_even,
    );
    let mut samples: Vec<_> = panels.iter().flat_map(|panel| panel.samples).collect();
    samples.dedup_by(|later, kept| later.0 == kept.0);
    let ground = channel.long_section.ground.clone().unwrap_or_default();
    let (mut probe, mut sections) = (ground.probe(), Vec::new());
    for place in samples.chunk_by(|a, b| b.0 - a.0 < 2.0 * UPRIGHT) {
        let [(first, before), (last, after)] = [place[0], place[place.len() - 1]];
        if before.zip(after).is_some_and(|(before, after)| jumps(&before, &after)) {
            sections.extend(channel.cross_section(first.min(last - UPRIGHT), &mut probe));
        }
        sections.extend(after);
    }
    sections
}

fn jumps(before: &CrossSection, after: &CrossSection) -> bool {
    let [before, after] = [before, after].map(CrossSection::formation);
    before.len() != after.len()
        || before
            .iter()
            .zip(&after)
            .any(|(a, b)| (a.offset - b.offset).hypot(a.height - b.height) > UPRIGHT)
}

impl DesignSurface {
    /// Under any lining, out to the catch lines. It is empty without a section or a water level.
    pub(crate) fn of(channel: &Channel) -> Self {
        let (mut own, mut sides) = (Self::default(), [Vec::new(), Vec::new()]);
        for across in cross_sections(channel) {
            let middle = own.spots.len();
            own.spots.push(SpotHeight {
                point: across.pose.point,
                height: across.formation_side(0)[0].height,
            });
            for (side, ribs) in sides.iter_mut().enumerate() {
                ribs.push(own.rib(&across, side, middle));
            }
        }
        for (side, ribs) in sides.iter().enumerate() {
            ribs.windows(2).for_each(|pair| own.join(&pair[0].spots, &pair[1].spots, side));
            own.trace(ribs, side);
            own.lacks_slopes |= ribs.iter().any(|rib| !rib.ends_in_the_ground);
        }
        own
    }

    fn rib(&mut self, across: &CrossSection, side: usize, middle: usize) -> Rib {
        let (mut spots, mut reach) = (vec![middle], 0.0);
        for corner in across.formation_side(side) {
            let last = spots[spots.len() - 1];
            if corner.offset.abs() - reach < UPRIGHT
                && (corner.height - self.spots[last].height).abs() < UPRIGHT
            {
                spots.push(last);
                continue;
            }
            // A surface has one height at a place, so a wall leans a little.
            reach = corner.offset.abs().max(reach + UPRIGHT);
            spots.push(self.spots.len());
            self.spots.push(SpotHeight {
                point: across.pose.beside([-reach, reach][side]),
                height: corner.height,
            });
        }
        Rib { spots, ends_in_the_ground: across.catches[side].is_some() }
    }

    /// Line by line. Where one rib has more benches, they fan out from the other's end.
    fn join(&mut self, back: &[usize], ahead: &[usize], side: usize) {
        let at = |rib: &[usize], line: usize| rib[line.min(rib.len() - 1)];
        for line in 1..back.len().max(ahead.len()) {
            let inner = [at(back, line - 1), at(ahead, line - 1)];
            let outer = [at(back, line), at(ahead, line)];
            for [a, b, c] in [[inner[0], inner[1], outer[1]], [inner[0], outer[1], outer[0]]] {
                if a != b && b != c && a != c {
                    self.faces.push(if side == 0 { [a, b, c] } else { [a, c, b] });
                }
            }
        }
    }

    /// The breaklines of one bank. The left one has the bed's too.
    fn trace(&mut self, ribs: &[Rib], side: usize) {
        let mut add = |name: &'static str, spots: Vec<Option<usize>>| {
            let runs = spots.split(Option::is_none).filter(|run| run.len() > 1);
            self.breaklines.extend(
                runs.map(|run| Breakline { name, spots: run.iter().flatten().copied().collect() }),
            );
        };
        let count = |rib: &Rib| rib.spots.len() - usize::from(rib.ends_in_the_ground);
        for line in side..ribs.iter().map(count).max().unwrap_or(0) {
            let is_there = |rib: &Rib| {
                line < count(rib) && (line == 0 || rib.spots[line] != rib.spots[line - 1])
            };
            add(
                NAMES.get(line).unwrap_or(&"bench"),
                ribs.iter().map(|rib| is_there(rib).then(|| rib.spots[line])).collect(),
            );
        }
        add(
            "catch",
            ribs.iter()
                .map(|rib| rib.spots.last().copied().filter(|_| rib.ends_in_the_ground))
                .collect(),
        );
    }
}
