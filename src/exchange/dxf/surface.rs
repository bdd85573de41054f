//! The design surface as 3D faces and 3D lines.

use super::file::{File, Pen, pairs};
use crate::canal::channel::DesignSurface;

/// `suffix` ends the names of its layers.
pub(super) fn add(file: &mut File, surface: &DesignSurface, suffix: &str) {
    let pen: Pen = (format!("DESIGN_SURFACE{suffix}"), 9, false);
    for &[a, b, c] in &surface.faces {
        let face = file.entity("3DFACE", "AcDbFace", &pen);
        for (code, index) in (10..).zip([a, b, c, c]) {
            face.point(code, surface.spots[index].point, surface.spots[index].height);
        }
    }
    for line in &surface.breaklines {
        let pen: Pen = (format!("{}_3D{suffix}", line.name.to_uppercase()), 2, false);
        let head = file.entity("POLYLINE", "AcDb3dPolyline", &pen);
        pairs!(head, 66 => 1, 10 => 0, 20 => 0, 30 => 0, 70 => 8);
        let owner = file.last_handle();
        for &index in &line.spots {
            let vertex = file.part_of(owner, "VERTEX", &pen);
            pairs!(vertex, 100 => "AcDbVertex", 100 => "AcDb3dPolylineVertex");
            vertex.point(10, surface.spots[index].point, surface.spots[index].height);
            vertex.put(70, 32);
        }
        file.part_of(owner, "SEQEND", &pen);
    }
}
