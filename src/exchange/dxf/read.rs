//! A drawing's model space as a map, with its blocks put in place.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::curves::Tolerance;
use super::entities::outline;
use super::records::{Record, sections};
use super::space::Space;
use super::text::{caption, plain};
use super::units;
use crate::base::files::{FileError, limits};
use crate::base::message::{MapFault, Warning};
use crate::base::units::{StatedUnit, parse_number_with};
use crate::exchange::contents::Contents;
use crate::exchange::hints::Hints;
use crate::exchange::said::Said;
use crate::geometry::curve::{Bounds, Point, Pose, Vector};
use crate::project::backdrop::{Map, Shape};

const MAX_DEPTH: usize = 32;
/// A polyline wider than this, in metres, may be drawn as wide as its thing.
const WIDE: f64 = 1.0;
/// Entities that are lettering or aids to drawing.
const NOTES: [&str; 12] = [
    "XLINE",
    "RAY",
    "MULTILEADER",
    "MLEADER",
    "TOLERANCE",
    "ACAD_TABLE",
    "IMAGE",
    "WIPEOUT",
    "OLE2FRAME",
    "LIGHT",
    "DIMENSION",
    "ARC_DIMENSION",
];
/// The tags under which a block keeps a point's name, the likeliest first, and its height.
const NAME_TAGS: [&str; 12] =
    ["NAME", "POINT", "PT", "PT#", "PNT", "PTNO", "PT_NO", "POINT_ID", "NUMBER", "NO", "NR", "ID"];
const HEIGHT_TAGS: [&str; 5] = ["ELEV", "ELEVATION", "HEIGHT", "Z", "H"];

struct Reader<'a> {
    /// Each starts with its BLOCK record.
    blocks: HashMap<String, &'a [Record<'a>]>,
    map: Map,
    /// By whether they are only notes, and by kind.
    skipped: BTreeMap<(bool, &'a str), usize>,
    references: BTreeSet<String>,
    /// Of each polyline that has one, in the drawing's unit.
    widths: Vec<f64>,
    /// Metres in the unit that the drawing states.
    unit: f64,
}

pub(in crate::exchange) fn read(
    text: &str,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    let sections = sections(text)?;
    let unit = units::stated(&sections.header);
    let blocks = sections.blocks_by_name();

    let size = |unit: StatedUnit| {
        hints.read_as.unit.map(|own| own.metres).or(unit.roughly()).unwrap_or(1.0)
    };
    let mut reader = Reader {
        blocks,
        map: Map::default(),
        skipped: BTreeMap::new(),
        references: BTreeSet::new(),
        widths: Vec::new(),
        unit: size(unit),
    };
    let [entities, vertices] = reader.work(&sections.entities, 0, &mut HashMap::new())?;
    limits::SHAPES.check(entities as usize)?;
    limits::VERTICES.check(vertices as usize)?;
    reader.add(&sections.entities, Space::WORLD, "0");
    let Reader { mut map, mut skipped, references, widths, .. } = reader;
    finish_points(&mut map);
    let off: HashSet<String> =
        sections.hidden_layers().map(|name| plain(name).to_uppercase()).collect();
    map.hidden_parts =
        map.parts.iter().filter(|part| off.contains(&part.to_uppercase())).cloned().collect();
    let bounds = || Bounds::around(map.points_mut().map(|point| *point));
    let unit = units::believed(unit, bounds, hints, warnings);
    let wide = widths.iter().filter(|&width| width * size(unit) > WIDE).count();
    skipped.extend((wide > 0).then_some(((false, "POLYLINE width"), wide)));
    let kinds = |are_notes: bool| {
        let kinds: Vec<_> = skipped
            .iter()
            .filter(|(key, _)| key.0 == are_notes)
            .map(|(key, &count)| (count, key.1.to_owned()))
            .collect();
        (!kinds.is_empty()).then_some(kinds)
    };
    warnings.extend(kinds(false).map(|kinds| Warning::EntitiesLeftOut { kinds }));
    warnings.extend(kinds(true).map(|kinds| Warning::NotesLeftOut { kinds }));
    warnings.extend(
        (!references.is_empty())
            .then(|| Warning::ReferencesLeftOut { names: references.into_iter().collect() }),
    );
    Ok(Contents { said: Said { unit, ..Said::default() }, ..Contents::of_map(map, None) })
}

/// A text that starts exactly on a point is its name. Where every height is 0, the drawing is flat.
fn finish_points(map: &mut Map) {
    let key = |point: Point| [point.e, point.n].map(f64::to_bits);
    let texts: HashMap<_, &str> =
        map.captions.iter().rev().map(|own| (key(own.pose.point), own.text.as_str())).collect();
    let is_flat = map.shapes.iter().all(|shape| shape.height.is_none_or(|height| height == 0.0));
    for shape in map.shapes.iter_mut().filter(|shape| shape.vertices.len() == 1) {
        if let Some(text) =
            texts.get(&key(shape.vertices[0].point)).filter(|_| shape.name.is_empty())
        {
            shape.name = Shape::through(0, text, None).name;
        }
        shape.height.take_if(|_| is_flat || map.parts[shape.part].ends_with("_2D"));
    }
}

impl<'a> Reader<'a> {
    fn block_of(&self, entity: &Record<'_>) -> Option<&'a [Record<'a>]> {
        matches!(entity.kind, "INSERT" | "DIMENSION")
            .then(|| self.blocks.get(&entity.text(2).trim().to_uppercase()).copied())?
    }

    /// The columns and rows of an insert.
    fn copies(entity: &Record<'_>) -> [f64; 2] {
        [70, 71].map(|code| {
            if entity.kind == "INSERT" { entity.number(code, 1.0).max(1.0).floor() } else { 1.0 }
        })
    }

    /// Entities and vertices, counted before anything is built, so that blocks of blocks cannot
    /// fill the memory.
    fn work(
        &self,
        entities: &[Record<'_>],
        depth: usize,
        known: &mut HashMap<(usize, usize), [f64; 2]>,
    ) -> Result<[f64; 2], FileError> {
        let mut total = [0.0; 2];
        for entity in entities {
            let bytes: usize = entity.pairs.iter().map(|pair| 1 + pair.1.len()).sum();
            let vertices = entity.pairs.iter().filter(|pair| pair.0 == 10).count();
            // A long text takes as much room as many vertices.
            total[1] += vertices.max(bytes / 64) as f64;
            total[0] += f64::from(u8::from(!matches!(entity.kind, "VERTEX" | "SEQEND" | "ENDBLK")));
            let Some(block) = self.block_of(entity) else { continue };
            if depth >= MAX_DEPTH {
                return Err(FileError::new(MapFault::BlocksTooDeep { most: MAX_DEPTH })
                    .at_line(entity.line));
            }
            let each = match known.get(&(block[0].line, depth)) {
                Some(&each) => each,
                None => self.work(block, depth + 1, known)?,
            };
            known.insert((block[0].line, depth), each);
            total = [0, 1].map(|which| {
                total[which] + each[which] * Self::copies(entity).iter().product::<f64>()
            });
        }
        Ok(total)
    }

    /// What is on layer 0 of a block takes the layer of its insert.
    fn add(&mut self, entities: &'a [Record<'a>], outer: Space, inherited: &str) {
        for group in
            entities.chunk_by(|_, next| matches!(next.kind, "VERTEX" | "SEQEND" | "ATTRIB"))
        {
            let entity = &group[0];
            let is_on_paper = entity.has(67, 1);
            if is_on_paper
                || self.map.is_full()
                || entity.has(60, 1)
                || matches!(entity.kind, "BLOCK" | "ENDBLK" | "ATTDEF" | "VIEWPORT")
            {
                continue;
            }
            let layer = Some(plain(entity.text(8)))
                .filter(|own| !own.is_empty() && own != "0")
                .unwrap_or_else(|| inherited.to_owned());
            let space = outer.after(Space::of(entity));
            let scale = space.plan().iter().map(|axis| axis.length()).fold(1e-9, f64::max);
            let tolerance =
                Tolerance([0.001 / self.unit.max(1.0) / scale, 0.001 / self.unit / scale]);
            // Only the first height of an entity is followed.
            let leans = outer.is_tilted()
                && !group
                    .iter()
                    .flat_map(|own| (30..=33).flat_map(|code| own.numbers(code)))
                    .all(|z| z == entity.number(30, 0.0));
            if let Some(block) = self.block_of(entity) {
                self.insert(group, block, outer, &layer);
            } else if let Some((vertices, is_closed)) =
                outline(entity, &group[1..], tolerance).filter(|_| !leans)
            {
                let widths = group
                    .iter()
                    .flat_map(|own| [40, 41, 43].into_iter().flat_map(|code| own.numbers(code)));
                let width = widths.fold(0.0, f64::max) * scale;
                if entity.kind.ends_with("POLYLINE") && width > 0.0 {
                    self.widths.push(width);
                }
                let height = (entity.kind == "POINT").then(|| space.height(entity.point(10)));
                let shape = Shape {
                    vertices,
                    is_closed,
                    height,
                    ..Shape::through(self.map.part(&layer), "", None)
                };
                self.add_shape(shape, space, tolerance.0[0]);
            } else if matches!(entity.kind, "TEXT" | "MTEXT") {
                self.add_caption(entity, outer, &layer);
            } else {
                // A hatch that is tied to its boundary adds nothing to it.
                let is_note =
                    NOTES.contains(&entity.kind) || entity.kind == "HATCH" && entity.has(71, 1);
                *self.skipped.entry((is_note, entity.kind)).or_default() += 1;
            }
        }
    }

    fn add_caption(&mut self, entity: &Record<'_>, outer: Space, layer: &str) {
        let Some(mut caption) = caption(entity, self.map.part(layer)) else { return };
        let space = outer.after(Space::of(entity));
        let ([x, y], way) = (space.plan(), Vector::towards(caption.pose.heading));
        // Mirrored text would be upside down.
        let along = (x * way.e + y * way.n) * x.cross(y).signum();
        (caption.pose, caption.height) = (
            Pose::new(space.apply(caption.pose.point), along.heading()),
            caption.height * y.length(),
        );
        self.map.captions.push(caption);
    }

    fn add_shape(&mut self, mut shape: Shape, space: Space, tolerance: f64) {
        if shape.has_arcs() && !space.keeps_circles() {
            shape = Shape::through(shape.part, "", shape.points(tolerance));
        }
        let [x, y] = space.plan();
        for vertex in &mut shape.vertices {
            (vertex.point, vertex.bulge) =
                (space.apply(vertex.point), vertex.bulge * x.cross(y).signum());
        }
        self.map.add(shape);
    }

    /// `group` is the insert and its attributes.
    fn insert(&mut self, group: &[Record<'_>], block: &'a [Record<'a>], outer: Space, layer: &str) {
        let entity = &group[0];
        if entity.kind == "DIMENSION" {
            return self.add(block, outer, layer);
        } else if block[0].has(70, 4 | 8) {
            self.references.insert(
                [1, 2]
                    .map(|code| plain(block[0].text(code)))
                    .into_iter()
                    .find(|name| !name.is_empty())
                    .unwrap_or_default(),
            );
        }
        let (space, first) = (outer.after(Space::of(entity)), self.map.shapes.len());
        let (angle, scales) = (
            entity.number(50, 0.0).to_radians(),
            [41, 42, 43].map(|code| entity.number(code, 1.0)),
        );
        let base = [10, 20, 30].map(|code| block[0].number(code, 0.0));
        let [columns, rows] = Self::copies(entity).map(|count| count as u32);
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)))
        {
            let step = Vector::new(
                f64::from(column) * entity.number(44, 0.0),
                f64::from(row) * entity.number(45, 0.0),
            );
            self.add(
                block,
                space.after(Space::of_insert(
                    entity.point(10) + step.rotated(angle),
                    angle,
                    scales,
                    base,
                )),
                layer,
            );
        }
        let attributes: Vec<&Record<'_>> =
            group.iter().filter(|own| own.kind == "ATTRIB").collect();
        attributes.iter().for_each(|attribute| self.add_caption(attribute, outer, layer));
        self.name_point(entity, &attributes, space, first, layer);
    }

    /// A block with a name in its attributes is a surveyed point. Its shapes start at `first`.
    fn name_point(
        &mut self,
        insert: &Record<'_>,
        attributes: &[&Record<'_>],
        space: Space,
        first: usize,
        layer: &str,
    ) {
        let tagged = |tags: &[&str]| {
            tags.iter().find_map(|tag| {
                attributes.iter().find(|own| own.text(2).trim().eq_ignore_ascii_case(tag))
            })
        };
        let own_point = (first..self.map.shapes.len())
            .find(|&index| self.map.shapes[index].vertices.len() == 1);
        let Some(name) = tagged(&NAME_TAGS).or(attributes.first().filter(|_| own_point.is_some()))
        else {
            return;
        };
        if own_point.is_none() {
            let shape = Shape::through(self.map.part(layer), "", [space.apply(insert.point(10))]);
            self.map.add(Shape { height: Some(space.height(insert.point(10))), ..shape });
        }
        let index = own_point.unwrap_or(self.map.shapes.len().saturating_sub(1));
        if let Some(shape) = self.map.shapes.get_mut(index) {
            shape.name = Shape::through(0, &plain(name.text(1)), None).name;
            let written = tagged(&HEIGHT_TAGS)
                .and_then(|own| parse_number_with(own.text(1), Some(true)).ok());
            shape.height =
                shape.height.filter(|&height| height != 0.0).or(written).or(shape.height);
        }
    }
}
