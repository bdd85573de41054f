//! Pages as vector PDF, with the fonts embedded.

use std::path::Path;

use krilla::color::rgb;
use krilla::geom::{PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use crate::files::{FileError, progress, write_bytes};
use crate::message::Fault;
use crate::sheet::paper::{Face, Ink, Item, Page, Spot, Text};

const POINTS_PER_MM: f64 = 72.0 / 25.4;

pub(crate) fn write(pages: &[Page], title: &str, path: &Path) -> Result<(), FileError> {
    write_bytes(path, &bytes(pages, title).map_err(|error| error.in_file(path))?)
}

fn bytes(pages: &[Page], title: &str) -> Result<Vec<u8>, FileError> {
    let fault = |cause: &str| FileError::new(Fault::PdfNotWritten { cause: cause.to_owned() });
    let [regular, bold] = [Face::Regular, Face::Bold].map(|face| Font::new(face.data().into(), 0));
    let fonts =
        regular.zip(bold).map(<[Font; 2]>::from).ok_or_else(|| fault("the font is damaged"))?;
    let mut document = krilla::Document::new();
    document.set_metadata(Metadata::new().title(title.to_owned()).creator("Towpath".to_owned()));
    for (index, page) in pages.iter().enumerate() {
        progress::report(index, pages.len())?;
        let settings = PageSettings::from_wh(points(page.size.width), points(page.size.height));
        let mut sheet =
            document.start_page_with(settings.ok_or_else(|| fault("a page has no size"))?);
        let mut surface = sheet.surface();
        page.items.iter().for_each(|item| draw(&mut surface, item, page.size.height, &fonts));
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
