//! Pages as vector PDF, with the fonts embedded.

use std::path::Path;
use std::sync::Arc;

use krilla::color::rgb;
use krilla::geom::{PathBuilder, Transform};
use krilla::image::Image;
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use crate::base::files::{FileError, progress, write_bytes};
use crate::base::message::Fault;
use crate::project::backdrop::Picture;
use crate::sheet::paper::{Face, Ink, Item, Page, PlacedPicture, Spot, Text};

const POINTS_PER_MM: f64 = 72.0 / 25.4;

pub(crate) fn write(pages: &[Page], title: &str, path: &Path) -> Result<(), FileError> {
    write_bytes(path, &bytes(pages, title).map_err(|error| error.in_file(path))?)
}

fn bytes(pages: &[Page], title: &str) -> Result<Vec<u8>, FileError> {
    let fault = |cause: &str| FileError::new(Fault::PdfNotWritten { cause: cause.to_owned() });
    let [regular, bold] = [Face::Regular, Face::Bold].map(|face| Font::new(face.data().into(), 0));
    let fonts =
        regular.zip(bold).map(<[Font; 2]>::from).ok_or_else(|| fault("the font is damaged"))?;
    let mut images = Images::default();
    let mut document = krilla::Document::new();
    document.set_metadata(Metadata::new().title(title.to_owned()).creator("Towpath".to_owned()));
    for (index, page) in pages.iter().enumerate() {
        progress::report(index, pages.len())?;
        let settings = PageSettings::from_wh(points(page.size.width), points(page.size.height));
        let mut sheet =
            document.start_page_with(settings.ok_or_else(|| fault("a page has no size"))?);
        let mut surface = sheet.surface();
        for item in &page.items {
            match item {
                Item::Picture(placed) => images.draw(&mut surface, placed, page.size.height),
                _ => draw(&mut surface, item, page.size.height, &fonts),
            }
        }
        surface.finish();
        sheet.finish();
    }
    document.finish().map_err(|error| fault(&format!("{error:?}")))
}

/// To a micrometre or so, which keeps the file small.
fn points(millimetres: f64) -> f32 {
    ((millimetres * POINTS_PER_MM * 256.0).round() / 256.0) as f32
}

fn paint([red, green, blue]: Ink) -> Paint {
    rgb::Color::new(red, green, blue).into()
}

fn draw(surface: &mut Surface<'_>, item: &Item, height: f64, fonts: &[Font; 2]) {
    let filled = |ink: Ink| (Some(Fill { paint: paint(ink), ..Fill::default() }), None);
    let ((fill, stroke), corners): (_, &[Spot]) = match item {
        Item::Line(corners, pen) => {
            let dash = pen
                .dashes
                .map(|lengths| StrokeDash { array: lengths.map(points).to_vec(), offset: 0.0 });
            let stroke = Stroke {
                paint: paint(pen.ink),
                width: points(pen.width),
                line_join: LineJoin::Round,
                dash,
                ..Stroke::default()
            };
            ((None, Some(stroke)), corners)
        }
        Item::Fill(corners, ink) => (filled(*ink), corners),
        Item::Text(text) => (filled(text.ink), &[]),
        Item::Picture(_) => return,
    };
    surface.set_fill(fill);
    surface.set_stroke(stroke);
    if let Item::Text(text) = item {
        return letter(surface, text, height, &fonts[text.face as usize]);
    }
    let mut path = PathBuilder::new();
    for (index, corner) in corners.iter().enumerate() {
        let (x, y) = (points(corner.x), points(height - corner.y));
        if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
    }
    if corners.len() > 3 && corners.first() == corners.last() {
        path.close();
    }
    if let Some(path) = path.finish() {
        surface.draw_path(&path);
    }
}

/// With the widths that the page was laid out by.
fn letter(surface: &mut Surface<'_>, text: &Text, height: f64, font: &Font) {
    let words = text.words.replace('\u{a0}', " ");
    let glyph = |(at, letter): (usize, char)| {
        let (id, advance) = text.face.glyph(letter);
        let of = |id: u16, advance: f64| {
            KrillaGlyph::new(
                GlyphId::new(id.into()),
                advance as f32,
                0.0,
                0.0,
                0.0,
                at..at + letter.len_utf8(),
                None,
            )
        };
        // All letters that the font lacks share one glyph. Only for a pair is the text spelled out.
        [of(id, advance)]
            .into_iter()
            .chain((id == 0).then(|| of(text.face.glyph('\u{200b}').0, 0.0)))
    };
    let glyphs: Vec<KrillaGlyph> = words.char_indices().flat_map(glyph).collect();
    let start = text.place(-text.anchor * text.width(), -Face::HALF_CAPITAL * text.size);
    let (sin, cos) = (text.angle as f32).sin_cos();
    surface.push_transform(&Transform::from_row(
        cos,
        -sin,
        sin,
        cos,
        points(start.x),
        points(height - start.y),
    ));
    surface.draw_glyphs(
        krilla::geom::Point::from_xy(0.0, 0.0),
        &glyphs,
        font.clone(),
        &words,
        (text.size * POINTS_PER_MM) as f32,
        false,
    );
    surface.pop();
}

/// Each picture is embedded once, however many sheets show it.
#[derive(Default)]
struct Images(Vec<(Arc<Picture>, Image)>);

impl Images {
    fn of(&mut self, picture: &Arc<Picture>) -> Image {
        if let Some((_, image)) = self.0.iter().find(|(known, _)| Arc::ptr_eq(known, picture)) {
            return image.clone();
        }
        let [width, height] = picture.size.map(|pixels| pixels as u32);
        let image = Image::from_rgba8(picture.pixels.clone(), width, height);
        self.0.push((Arc::clone(picture), image.clone()));
        image
    }

    fn draw(&mut self, surface: &mut Surface<'_>, placed: &PlacedPicture, height: f64) {
        let to_pdf =
            kurbo::Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, height]).then_scale(POINTS_PER_MM);
        let [a, b, c, d, e, f] = (to_pdf * placed.placing).as_coeffs().map(|value| value as f32);
        let frame = to_pdf.transform_rect_bbox(placed.frame);
        let mut path = PathBuilder::new();
        let Some(rect) = krilla::geom::Rect::from_ltrb(
            frame.x0 as f32,
            frame.y0 as f32,
            frame.x1 as f32,
            frame.y1 as f32,
        ) else {
            return;
        };
        path.push_rect(rect);
        let [width, rows] = placed.picture.size.map(|pixels| pixels as f32);
        let (Some(clip), Some(size)) = (path.finish(), krilla::geom::Size::from_wh(width, rows))
        else {
            return;
        };
        surface.push_clip_path(&clip, &krilla::paint::FillRule::NonZero);
        surface
            .push_opacity(NormalizedF32::new(PlacedPicture::OPACITY).unwrap_or(NormalizedF32::ONE));
        surface.push_transform(&Transform::from_row(a, b, c, d, e, f));
        surface.draw_image(self.of(&placed.picture), size);
        (0..3).for_each(|_| surface.pop());
    }
}
