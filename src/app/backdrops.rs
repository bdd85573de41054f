//! What the project's layers hold, read in the background and kept while they are referred to.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Context, TextureHandle, TextureOptions};

use super::job::Job;
use crate::base::files::FileError;
use crate::base::message::MapFault;
use crate::exchange::hints::Hints;
use crate::exchange::import::{self, Found};
use crate::project::backdrop::{Backdrop, Map, Picture};
use crate::project::{Layer, Project, ReadAs};

/// No graphics card refuses a texture of this size.
const TILE: usize = 2048;

pub(super) struct Loaded {
    pub(super) backdrop: Backdrop,
    /// Of a picture: each tile's first pixel and its texture.
    pub(super) tiles: Vec<([usize; 2], TextureHandle)>,
}

#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub(super) enum State {
    Loading(Job<Backdrop>),
    /// Read, but not yet handed to the graphics card.
    Fresh(Backdrop),
    Ready(Arc<Loaded>),
    Failed(FileError),
}

/// The grid that a file was brought onto, and how it was read.
type Placing = (Option<String>, ReadAs);

/// By file.
#[derive(Default)]
pub(super) struct Backdrops(HashMap<String, (Placing, State)>);

impl Backdrops {
    pub(super) fn keep(&mut self, layer: &Layer, crs: Option<String>, backdrop: Backdrop) {
        self.0.insert(layer.file.clone(), ((crs, layer.read_as.clone()), State::Fresh(backdrop)));
    }

    pub(super) fn state(&self, layer: &Layer) -> Option<&State> {
        self.0.get(&layer.file).map(|(_, state)| state)
    }

    pub(super) fn loaded(&self, layer: &Layer) -> Option<&Arc<Loaded>> {
        if let Some(State::Ready(loaded)) = self.state(layer) { Some(loaded) } else { None }
    }

    /// The maps that are shown, each with the index of its layer.
    pub(super) fn maps<'a>(
        &'a self,
        project: &'a Project,
    ) -> impl Iterator<Item = (usize, &'a Layer, &'a Map)> {
        let shown = project.layers.iter().enumerate().filter(|(_, layer)| !layer.hidden);
        shown.filter_map(|(index, layer)| match &self.loaded(layer)?.backdrop {
            Backdrop::Map(map) => Some((index, layer, map)),
            Backdrop::Picture(_) => None,
        })
    }

    /// Starts and finishes the reading that the project calls for, and gives what has just failed.
    pub(super) fn follow(&mut self, project: &Project, ctx: &Context) -> Vec<FileError> {
        let mut old = std::mem::take(&mut self.0);
        let mut failures = Vec::new();
        for layer in &project.layers {
            if self.0.contains_key(&layer.file) {
                continue;
            }
            let placing = (project.crs.clone(), layer.read_as.clone());
            let kept = old.remove(&layer.file).filter(|(own, _)| *own == placing);
            let state = match kept
                .map_or_else(|| State::Loading(read(layer, project)), |(_, state)| state)
            {
                State::Loading(job) => match job.finished(ctx) {
                    None => State::Loading(job),
                    Some(Ok(backdrop)) => ready(backdrop, ctx),
                    Some(Err(error)) => {
                        failures.push(error.clone());
                        State::Failed(error)
                    }
                },
                State::Fresh(backdrop) => ready(backdrop, ctx),
                settled => settled,
            };
            self.0.insert(layer.file.clone(), (placing, state));
        }
        failures
    }
}

fn read(layer: &Layer, project: &Project) -> Job<Backdrop> {
    let (path, hints) = (PathBuf::from(&layer.file), Hints::for_layer(layer, project));
    Job::start(move || match import::read(&path, &hints, &mut Vec::new())? {
        // Measuring it builds its index, which is slow too.
        Found::Foreign(_, Some(backdrop)) if backdrop.bounds().is_some() => Ok(backdrop),
        _ => Err(FileError::new(MapFault::NotABackdrop).in_file(&path)),
    })
}

fn ready(mut backdrop: Backdrop, ctx: &Context) -> State {
    let mut tiles = Vec::new();
    if let Backdrop::Picture(picture) = &mut backdrop {
        let [width, height] = picture.size;
        let corners =
            (0..height).step_by(TILE).flat_map(|y| (0..width).step_by(TILE).map(move |x| [x, y]));
        tiles.extend(corners.map(|corner| (corner, tile(picture, corner, ctx))));
        picture.pixels = Vec::new();
    }
    State::Ready(Arc::new(Loaded { backdrop, tiles }))
}

fn tile(picture: &Picture, [x, y]: [usize; 2], ctx: &Context) -> TextureHandle {
    let size = [TILE.min(picture.size[0] - x), TILE.min(picture.size[1] - y)];
    let rows = (y..y + size[1])
        .map(|row| &picture.pixels[4 * (row * picture.size[0] + x)..][..4 * size[0]]);
    let image = ColorImage::from_rgba_unmultiplied(size, &rows.collect::<Vec<_>>().concat());
    ctx.load_texture(
        "backdrop",
        image,
        TextureOptions::LINEAR.with_mipmap_mode(Some(egui::TextureFilter::Linear)),
    )
}
