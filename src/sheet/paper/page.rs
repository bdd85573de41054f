//! One page, and the marks on it.

use std::sync::Arc;

use super::Face;
use super::spot::{Rect, Size, Spot, Vec2, stepped};
use crate::base::numeric::spaced;
use crate::project::backdrop::Picture;

/// Letter sizes: the em, in millimetres.
pub(super) const BODY: f64 = 3.1;
pub(super) const SMALL: f64 = 2.5;
/// From one line to the next, in ems.
pub(super) const LEADING: f64 = 1.35;

/// Red, green and blue. No meaning hangs on a colour, so a black and white print loses nothing.
pub(crate) type Ink = [u8; 3];
pub(super) const BLACK: Ink = [0; 3];
pub(super) const GREY: Ink = [95; 3];
pub(super) const RULE: Ink = [175; 3];
pub(super) const WASH: Ink = [240; 3];
pub(super) const WHITE: Ink = [255; 3];
pub(super) const RED: Ink = [176, 24, 24];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Paper {
    #[default]
    A4,
    Letter,
    A3,
    A2,
    A1,
}

impl Paper {
    pub(crate) const ALL: [Self; 5] = [Self::A4, Self::Letter, Self::A3, Self::A2, Self::A1];

    /// On its side.
    pub(super) fn landscape(self) -> Size {
        Size::new(self.size().height, self.size().width)
    }

    /// Upright.
    pub(super) fn size(self) -> Size {
        match self {
            Self::A4 => Size::new(210.0, 297.0),
            Self::Letter => Size::new(215.9, 279.4),
            Self::A3 => Size::new(297.0, 420.0),
            Self::A2 => Size::new(420.0, 594.0),
            Self::A1 => Size::new(594.0, 841.0),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) width: f64,
    pub(crate) ink: Ink,
    /// The length of a dash and of a gap.
    pub(crate) dashes: Option<[f64; 2]>,
    /// What its lines stand for, in a format that has layers.
    pub(crate) layer: &'static str,
}

impl Pen {
    pub(super) const THIN: Self = Self::new(0.18, BLACK);

    pub(super) const fn new(width: f64, ink: Ink) -> Self {
        Self { width, ink, dashes: None, layer: "frame" }
    }

    pub(super) const fn on(self, layer: &'static str) -> Self {
        Self { layer, ..self }
    }

    pub(super) const fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dashes: Some([dash, gap]), ..self }
    }
}

/// One line of lettering, with its capitals centred in height on its spot.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    pub(crate) at: Spot,
    /// Anticlockwise from level, in radians.
    pub(crate) angle: f64,
    /// Which place of the text is at that spot: 0 its start, 1 its end.
    pub(crate) anchor: f64,
    pub(crate) size: f64,
    pub(crate) face: Face,
    pub(crate) ink: Ink,
    pub(crate) words: String,
}

impl Text {
    pub(super) fn new(at: Spot, words: impl AsRef<str>) -> Self {
        let words = words.as_ref().replace(char::is_control, " ");
        Self { at, angle: 0.0, anchor: 0.0, size: BODY, face: Face::Regular, ink: BLACK, words }
    }

    pub(super) fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub(super) fn bold(self) -> Self {
        Self { face: Face::Bold, ..self }
    }

    pub(super) fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    pub(super) fn anchored(self, anchor: f64) -> Self {
        Self { anchor, ..self }
    }

    pub(super) fn turned(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    pub(crate) fn width(&self) -> f64 {
        self.face.width(&self.words) * self.size
    }

    /// So far along its line and above it.
    pub(crate) fn place(&self, along: f64, above: f64) -> Spot {
        stepped(self.at, self.angle, along, above)
    }

    /// The box round it, anticlockwise from the bottom left.
    pub(super) fn corners(&self, margin: f64) -> [Spot; 4] {
        let (width, half) = (self.width(), 0.5 * self.size + margin);
        let (left, right) = (-self.anchor * width - margin, (1.0 - self.anchor) * width + margin);
        [(left, -half), (right, -half), (right, half), (left, half)].map(|(x, y)| self.place(x, y))
    }
}

/// A backdrop picture. It is drawn faded, so that the design stands out on it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PlacedPicture {
    pub(crate) picture: Arc<Picture>,
    /// From its pixels to the page.
    pub(crate) placing: kurbo::Affine,
    /// What lies outside is cut off.
    pub(crate) frame: Rect,
}

impl PlacedPicture {
    pub(crate) const OPACITY: f32 = 0.6;
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Line(Vec<Spot>, Pen),
    Fill(Vec<Spot>, Ink),
    Text(Text),
    Picture(PlacedPicture),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Page {
    pub(crate) size: Size,
    pub(crate) items: Vec<Item>,
}

impl Page {
    pub(super) fn line(&mut self, points: impl Into<Vec<Spot>>, pen: Pen) {
        self.items.push(Item::Line(points.into(), pen));
    }

    pub(super) fn outline(&mut self, corners: &[Spot], pen: Pen) {
        self.line(corners.iter().chain(corners.first()).copied().collect::<Vec<_>>(), pen);
    }

    pub(super) fn fill(&mut self, corners: impl Into<Vec<Spot>>, ink: Ink) {
        self.items.push(Item::Fill(corners.into(), ink));
    }

    pub(super) fn write(&mut self, text: Text) {
        self.items.extend((!text.words.is_empty()).then_some(Item::Text(text)));
    }

    /// On a patch of bare paper, so that no line runs through it.
    pub(super) fn write_clear(&mut self, text: Text) {
        self.fill(text.corners(0.3), WHITE);
        self.write(text);
    }

    pub(super) fn dot(&mut self, centre: Spot, radius: f64, fill: Ink, edge: Ink) {
        let ring: Vec<Spot> = spaced(0.0, std::f64::consts::TAU, 20)
            .map(|angle| centre + Vec2::from_angle(angle) * radius)
            .collect();
        self.fill(ring.clone(), fill);
        self.line(ring, Pen::new(0.2, edge));
    }

    /// What is left for print inside the margins; the left one takes punched holes.
    pub(super) fn printable(size: Size) -> Rect {
        Rect::new(16.0, 10.0, size.width - 10.0, size.height - 11.0)
    }
}
