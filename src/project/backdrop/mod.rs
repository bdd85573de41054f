//! What lies behind a design: other people's maps and pictures.

use std::path::Path;

mod join;
mod map;
mod names;
mod picture;

pub(crate) use map::{Caption, Map, Shape, Vertex};
pub(crate) use names::AXIS_WORDS;
pub(crate) use picture::Picture;

use crate::geometry::curve::Bounds;
use crate::project::Layer;

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub(crate) enum Backdrop {
    Map(Map),
    Picture(Picture),
}

impl Backdrop {
    pub(crate) fn layer(&self, file: &Path) -> Layer {
        match self {
            Self::Map(map) => map.layer(file),
            Self::Picture(picture) => {
                Layer { read_as: picture.read_as.clone(), ..Layer::new(file) }
            }
        }
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Map(map) => map.bounds(),
            Self::Picture(picture) => Bounds::around(picture.corners()),
        }
    }
}
