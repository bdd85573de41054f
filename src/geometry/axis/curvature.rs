//! How the curvature runs along a curve: its arcs, its transitions and the steps between them.

use crate::geometry::curve::{Cubic, Element};

/// Two curvatures that differ by a smaller share are one, but for the rounding of a file.
const ROUNDING: f64 = 1e-4;
/// The share of a transition's change in curvature that a step at its end may have.
const SMALL_STEP: f64 = 0.01;
/// The most that the step at the end of a railway cubic is allowed to come to.
const LARGEST_STEP: f64 = 0.1;
/// Rates of curvature that differ by a smaller share are alike.
const ALIKE: f64 = 0.02;
/// From this depth on, a run of unlike pieces is halved, so that no chain takes quadratic time.
const DEEPEST_SEARCH: usize = 32;

/// A stretch over which the curvature stays the same, or moves one way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Run {
    pub(super) from: f64,
    pub(super) length: f64,
    /// At its start and its end, unsigned.
    pub(super) curvatures: [f64; 2],
}

/// An arc or a transition, however many elements a file cut it into.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part<'a> {
    pub(super) whole: Run,
    pieces: &'a [Run],
}

/// The smallest k = s / |1/R₁ − 1/R₂| in a curve. A jump in curvature has k = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Steepest {
    pub(crate) k: f64,
    /// Where that change of curvature starts.
    pub(crate) station: f64,
    /// The curvatures that it runs between, unsigned.
    pub(crate) curvatures: [f64; 2],
}

pub(super) fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= ROUNDING * a.abs().max(b.abs())
}

/// Whether two elements go on with one change of curvature, at whatever rate.
pub(crate) fn continues(a: &Element, b: &Element) -> bool {
    let slack = LARGEST_STEP * a.tightening().abs().max(b.tightening().abs());
    let (end, start) = (a.curvatures[1], b.curvatures[0]);
    a.tightening() * b.tightening() > 0.0 && (is_same(end, start) || (end - start).abs() <= slack)
}

impl Run {
    pub(super) fn of(element: &Element, from: f64) -> Self {
        Self { from, length: element.length, curvatures: element.curvatures.map(f64::abs) }
    }

    /// Of at least one piece.
    fn over(pieces: &[Self]) -> Self {
        let (first, last) = (pieces[0], pieces[pieces.len() - 1]);
        let end = if first.tightening() == 0.0 { first.curvatures[0] } else { last.curvatures[1] };
        let length = pieces.iter().map(|piece| piece.length).sum();
        Self { from: first.from, length, curvatures: [first.curvatures[0], end] }
    }

    pub(super) fn to(&self) -> f64 {
        self.from + self.length
    }

    pub(super) fn tightening(&self) -> f64 {
        self.curvatures[1] - self.curvatures[0]
    }

    fn rate(&self) -> f64 {
        self.tightening().abs() / self.length
    }

    /// The step in curvature that still counts as part of it, at a curve or at a straight.
    /// A railway cubic that turns by α ends up to 3α² flatter than the arc that it leads to.
    fn allowed_step(&self, is_curved: bool) -> f64 {
        let turn = self.length * self.curvatures[0].midpoint(self.curvatures[1]);
        let railway = if is_curved { 3.0 * turn * turn } else { 0.0 };
        self.tightening().abs() * (SMALL_STEP + railway).min(LARGEST_STEP)
    }

    fn joins(&self, next: &Self) -> bool {
        let (end, start) = (self.curvatures[1], next.curvatures[0]);
        let is_curved = end > 0.0 && start > 0.0;
        let allowed = self.allowed_step(is_curved).max(next.allowed_step(is_curved));
        is_same(end, start) || (end - start).abs() <= allowed
    }
}

/// The pieces of a curve, gathered into arcs and transitions.
pub(super) fn parts(pieces: &[Run]) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut rest = pieces;
    while let Some(first) = rest.first() {
        // An arc is held to its first piece, so that many steps too small to see cannot add up.
        let goes_on = |pair: &&[Run]| match first.tightening() {
            0.0 => pair[1].tightening() == 0.0 && first.joins(&pair[1]),
            way => way * pair[1].tightening() > 0.0 && pair[0].joins(&pair[1]),
        };
        let (own, later) = rest.split_at(1 + rest.windows(2).take_while(goes_on).count());
        parts.push(Part { whole: Run::over(own), pieces: own });
        rest = later;
    }
    parts
}

impl Part<'_> {
    /// The largest curvature in it.
    pub(super) fn sharpest(&self) -> f64 {
        self.pieces.iter().flat_map(|piece| piece.curvatures).fold(0.0, f64::max)
    }

    /// A transition, cut wherever its rate of curvature changes. An arc has none.
    pub(super) fn even_runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        if self.whole.tightening() != 0.0 {
            cut_into_even_runs(self.pieces, 0, &mut runs);
        }
        runs
    }

    /// The parabola that a transition in pieces stands for, if it is nearer to one than to a clothoid.
    pub(super) fn parabola(&self) -> Option<Cubic> {
        let Run { from, length, curvatures: [start, end] } = self.whole;
        let joints = self.pieces.get(1..).filter(|later| !later.is_empty())?;
        let parabola = Cubic::between(start, end, length)?;
        let stray = |curvature: &dyn Fn(f64) -> f64| {
            let each = joints
                .iter()
                .map(|piece| (piece.curvatures[0] - curvature(piece.from - from)).abs());
            each.fold(0.0, f64::max)
        };
        let off_parabola = stray(&|along| parabola.at(along.min(parabola.length())).curvature);
        let off_clothoid = stray(&|along| start + (end - start) * along / length);
        (off_parabola < off_clothoid && off_parabola <= SMALL_STEP * (end - start).abs())
            .then_some(parabola)
    }
}

fn cut_into_even_runs(pieces: &[Run], depth: usize, runs: &mut Vec<Run>) {
    let whole = Run::over(pieces);
    let is_clothoid = || pieces.iter().all(|piece| piece.rate() <= whole.rate() * (1.0 + ALIKE));
    if pieces.len() == 1 || is_clothoid() || follows_a_parabola(pieces, whole) {
        return runs.push(whole);
    }
    let jump = |&at: &usize| (pieces[at].rate() - pieces[at - 1].rate()).abs();
    let cut = match (1..pieces.len()).max_by(|a, b| jump(a).total_cmp(&jump(b))) {
        Some(largest) if depth < DEEPEST_SEARCH => largest,
        _ => pieces.len() / 2,
    };
    cut_into_even_runs(&pieces[..cut], depth + 1, runs);
    cut_into_even_runs(&pieces[cut..], depth + 1, runs);
}

/// The method takes k = s·R over a whole parabola, although its rate is up to a third above the
/// mean at the flat end. Pieces that follow one are judged as it would be.
fn follows_a_parabola(pieces: &[Run], whole: Run) -> bool {
    let Some(parabola) = Cubic::between(whole.curvatures[0], whole.curvatures[1], whole.length)
    else {
        return false;
    };
    let rate_beside = |piece: &Run| {
        let [start, end] = [piece.from, piece.to()]
            .map(|station| parabola.at((station - whole.from).min(parabola.length())).curvature);
        (end - start).abs() / piece.length
    };
    let peak = pieces.iter().map(rate_beside).fold(0.0, f64::max);
    // Pieces fitted to a parabola's points stray from its curvature, the more the further it turns.
    let slack = ALIKE * whole.rate() + (peak - whole.rate()) / 2.0;
    pieces.iter().all(|piece| piece.rate() <= rate_beside(piece) + slack)
}

/// `None` if the curvature never changes. Beyond a curve lies a straight, unless `is_cut` says
/// that the axis ends there.
pub(super) fn steepest(parts: &[Part<'_>], is_cut: [bool; 2]) -> Option<Steepest> {
    let straight = |from: f64| Run { from, length: 0.0, curvatures: [0.0; 2] };
    let before = (!is_cut[0]).then_some(straight(parts.first()?.whole.from));
    let after = (!is_cut[1]).then_some(straight(parts.last()?.whole.to()));
    let mut least: Option<Steepest> = None;
    let mut note = |k: f64, station: f64, curvatures: [f64; 2]| {
        // Of two ends that are equal but for rounding, the entry is the one to name.
        if least.is_none_or(|kept| k < kept.k * (1.0 - 1e-9)) {
            least = Some(Steepest { k, station, curvatures });
        }
    };
    for (index, part) in parts.iter().enumerate() {
        let own = part.whole;
        let previous = index.checked_sub(1).map(|earlier| parts[earlier].whole).or(before);
        let next = parts.get(index + 1).map(|later| later.whole).or(after);
        let [mut start, mut end] = own.curvatures;
        match previous {
            Some(other) if other.joins(&own) => start = other.curvatures[1],
            Some(other) => note(0.0, own.from, [other.curvatures[1], start]),
            None => {}
        }
        if let Some(other) = next.filter(|other| own.joins(other)) {
            end = other.curvatures[0];
        }
        // The small steps at a transition's ends count as part of its change.
        let steps = ((end - start) / own.tightening()).abs().max(1.0);
        for run in part.even_runs() {
            note((run.rate() * steps).recip(), run.from, run.curvatures);
        }
        if let Some(other) = next.filter(|other| !own.joins(other)) {
            note(0.0, other.from, [end, other.curvatures[0]]);
        }
    }
    least
}
