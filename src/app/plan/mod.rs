//! The plan: drawing the canal, and the tools that work on it.

mod annotation;
mod backdrop;
mod camera;
mod canvas;
mod furniture;
mod grips;
mod hillshade;
mod hit;
mod land_zones;
mod measure;
mod menu;
mod obstacles;
mod overlay;
mod relief;
mod routes;
mod scene;
mod select;
mod setting_out;
mod shading;
mod snap;
mod structures;
mod survey;
mod tangent;
mod vessels;
mod view;

pub(super) use camera::Camera;
pub(super) use canvas::triangles;
pub(super) use grips::Ghost;
#[cfg(test)]
pub(super) use grips::GripDrag;
#[cfg(test)]
pub(super) use grips::grips;
pub(super) use overlay::notice_without_plan;
pub(super) use view::Plan;
