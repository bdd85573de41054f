//! What lies behind a design: other people's maps and pictures.

mod join;
mod map;
mod picture;

pub(crate) use map::{Caption, Map, Shape, Vertex};
pub(crate) use picture::Picture;

use crate::curve::Bounds;

#[derive(Debug)]
pub(crate) enum Backdrop {
    Map(Map),
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    Picture(Picture),
}

impl Backdrop {
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Map(map) => map.bounds(),
            Self::Picture(picture) => Bounds::around(picture.corners()),
        }
    }
}
