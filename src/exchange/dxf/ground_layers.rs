//! The layers of a drawing that have heights, and which of them are ground.

use std::collections::{BTreeMap, HashSet};

use super::records::{Record, Sections};
use super::shots::{Inserted, Shot, inserted};
use super::text::plain;
use crate::base::files::FileError;
use crate::base::message::{GroundFault, GroundWarning, Warning};
use crate::exchange::heights::{named, others_than, quoted};

/// These are flags of a POLYLINE.
pub(super) const IS_MESH: u32 = 16;
pub(super) const IS_POLYFACE: u32 = 64;

/// An entity, and the vertices or attributes that follow it.
pub(super) type Group<'a> = &'a [Record<'a>];

#[derive(Default)]
pub(super) struct Layer<'a> {
    /// These are all its entities except the survey points in `shots`.
    pub(super) groups: Vec<Group<'a>>,
    pub(super) shots: Vec<Shot>,
    is_hidden: bool,
}

/// The layers of the model space that have faces or heights.
#[derive(Default)]
pub(super) struct Layers<'a> {
    pub(super) by_name: BTreeMap<String, Layer<'a>>,
    /// The number of inserted blocks that hold heights which are not read.
    pub(super) unread_blocks: usize,
    /// Whether the drawing has objects that only the program which made them can read.
    has_proxies: bool,
}

pub(super) fn has_faces(group: &Group<'_>) -> bool {
    group[0].kind == "3DFACE"
        || group[0].kind == "POLYLINE" && group[0].has(70, IS_MESH | IS_POLYFACE)
}

/// Whether an entity has any height but 0.
pub(super) fn is_raised(group: &Group<'_>) -> bool {
    let is_drawn = has_faces(group)
        || ["POINT", "LINE", "POLYLINE", "LWPOLYLINE", "SPLINE", "ARC", "CIRCLE"]
            .contains(&group[0].kind);
    is_drawn
        && group
            .iter()
            .flat_map(|own| [30, 31, 32, 38].into_iter().flat_map(|code| own.numbers(code)))
            .any(|z| z != 0.0)
}

impl Layer<'_> {
    pub(super) fn has_heights(&self) -> bool {
        self.shots.iter().any(|shot| shot.spot.height.abs() > 0.0)
            || self.groups.iter().any(is_raised)
    }

    fn face_count(&self) -> usize {
        self.groups.iter().copied().filter(has_faces).map(<[_]>::len).sum()
    }
}

impl<'a> Layers<'a> {
    pub(super) fn of(sections: &'a Sections<'a>) -> Self {
        let blocks = sections.blocks_by_name();
        let hidden: HashSet<String> =
            sections.hidden_layers().map(|name| plain(name).to_uppercase()).collect();
        let mut layers = Self::default();
        let follows = |next: &Record<'_>| matches!(next.kind, "VERTEX" | "SEQEND" | "ATTRIB");
        for group in sections.entities.chunk_by(|_, next| follows(next)) {
            let entity = &group[0];
            let is_on_paper = entity.has(67, 1);
            if is_on_paper || entity.has(60, 1) {
                continue;
            }
            layers.has_proxies |= entity.kind == "ACAD_PROXY_ENTITY"
                || entity.kind.starts_with("AECC") && entity.kind.ends_with("SURFACE");
            let layer = layers.by_name.entry(plain(entity.text(8))).or_insert_with_key(|name| {
                Layer { is_hidden: hidden.contains(&name.to_uppercase()), ..Layer::default() }
            });
            if entity.kind != "INSERT" {
                layer.groups.push(group);
                continue;
            }
            let block = blocks.get(&entity.text(2).trim().to_uppercase());
            match inserted(group, block.copied().unwrap_or_default()) {
                Inserted::Shot(shot) => layer.shots.push(shot),
                Inserted::Unread => layers.unread_blocks += usize::from(!layer.is_hidden),
                Inserted::Nothing => layer.groups.push(group),
            }
        }
        layers.by_name.retain(|_, layer| layer.has_heights() || layer.face_count() > 0);
        layers
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.by_name.keys().cloned().collect()
    }

    /// The layers that the user has named. Otherwise it is the visible layer with most faces, or
    /// else all visible layers that have heights.
    pub(super) fn chosen(
        &self,
        wanted: Option<&str>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<String>, FileError> {
        let names = self.names();
        if names.is_empty() && self.has_proxies {
            return Err(FileError::new(GroundFault::ProxySurface));
        } else if names.is_empty() && self.unread_blocks > 0 {
            return Err(FileError::new(GroundFault::HeightsInBlocks));
        }
        if let Some(wanted) = wanted {
            let each = |name: &str| named(name, &names).map(|index| names[index].clone());
            return each(wanted)
                .map(|name| vec![name])
                .or_else(|_| wanted.split(',').map(each).collect());
        }
        let has_heights = |name: &String| self.by_name[name].has_heights();
        let (hidden, visible): (Vec<String>, Vec<String>) =
            names.into_iter().partition(|name| self.by_name[name].is_hidden);
        // Faces at 0 beside true heights are a frame or a fill.
        let (mut raised, mut flat): (Vec<String>, Vec<String>) =
            visible.into_iter().partition(has_heights);
        if raised.is_empty() {
            if hidden.iter().any(has_heights) || flat.is_empty() && !hidden.is_empty() {
                return Err(FileError::new(GroundFault::OnlyHiddenLayers {
                    layers: quoted(&hidden),
                }));
            } else if self.has_proxies {
                return Err(FileError::new(GroundFault::ProxySurface));
            }
            raised = std::mem::take(&mut flat);
        }
        let remarks = [
            (!hidden.is_empty()).then(|| GroundWarning::HiddenLayers { layers: quoted(&hidden) }),
            (!flat.is_empty()).then(|| GroundWarning::FlatFacesLeftOut { layers: quoted(&flat) }),
            self.has_proxies.then_some(GroundWarning::ProxiesLeftOut),
        ];
        warnings.extend(remarks.into_iter().flatten().map(Warning::Ground));
        let face_count = |name: &&String| self.by_name[*name].face_count();
        let most = raised.iter().max_by_key(face_count);
        let most = most.ok_or_else(|| FileError::new(GroundFault::NoHeights))?;
        if face_count(&most) > 0 {
            warnings.extend(others_than(most, &raised));
            return Ok(vec![most.clone()]);
        }
        Ok(raised)
    }
}
