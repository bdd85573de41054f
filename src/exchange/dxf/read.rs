//! A drawing's model space as a map, with its blocks put in place.

use std::collections::{BTreeMap, HashMap};

use super::entities::{is_mirrored, outline};
use super::records::{Record, number, sections};
use super::text::{caption, plain};
use crate::backdrop::{Map, Shape};
use crate::curve::{Bounds, Point, Pose, Vector};
use crate::files::{FileError, limits};
use crate::message::{MapFault, Warning};

const MAX_DEPTH: usize = 32;
/// From a block's coordinates to the drawing's.
#[derive(Clone, Copy)]
struct Placing {
    origin: Point,
    x: Vector,
    y: Vector,
}

impl Placing {
    fn scaling(x: f64, y: f64) -> Self {
        Self { origin: Point::default(), x: Vector::new(x, 0.0), y: Vector::new(0.0, y) }
    }

    fn turn(self, direction: Vector) -> Vector {
        self.x * direction.e + self.y * direction.n
    }

    fn apply(self, point: Point) -> Point {
        self.origin + self.turn(point.vector())
    }

    fn after(self, inner: Self) -> Self {
        Self { origin: self.apply(inner.origin), x: self.turn(inner.x), y: self.turn(inner.y) }
    }

    fn keeps_circles(self) -> bool {
        let size = self.x.dot(self.x);
        (self.y.dot(self.y) - size).abs().max(self.x.dot(self.y).abs()) <= 1e-9 * size
    }
}

struct Reader<'a> {
    /// Each starts with its BLOCK record.
    blocks: HashMap<String, &'a [Record<'a>]>,
    map: Map,
    skipped: BTreeMap<&'a str, usize>,
}

pub(in crate::exchange) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Map, FileError> {
    let sections = sections(text)?;
    let blocks = sections.blocks.chunk_by(|_, next| next.kind != "BLOCK");
    let blocks = blocks.map(|block| (block[0].text(2).trim().to_uppercase(), block)).collect();
    let mut reader = Reader { blocks, map: Map::default(), skipped: BTreeMap::new() };
    let [entities, vertices] = reader.work(&sections.entities, 0, &mut HashMap::new())?;
    limits::SHAPES.check(entities as usize)?;
    limits::VERTICES.check(vertices as usize)?;
    reader.add(&sections.entities, Placing::scaling(1.0, 1.0), "0");
    let Reader { mut map, skipped, .. } = reader;
    let stated = sections.header.windows(2).find(|pair| pair[0].1.trim() == "$INSUNITS");
    let unit = unit(stated.map_or(0.0, |pair| number(pair[1].1)), &mut map, warnings);
    map.points_mut().for_each(|point| *point = *point * unit);
    map.captions.iter_mut().for_each(|caption| caption.height *= unit);
    if !skipped.is_empty() {
        let kinds = skipped.iter().map(|(&kind, &count)| (count, kind.to_owned())).collect();
        warnings.push(Warning::EntitiesLeftOut { kinds });
    }
    Ok(map)
}

/// Templates say millimetres or inches whatever is drawn in them. That is not believed of a drawing
/// that lies where a national grid in metres would put it, or would be too small for any site.
fn unit(code: f64, map: &mut Map, warnings: &mut Vec<Warning>) -> f64 {
    let (unit, name) = match code as i32 {
        1 => (0.0254, "inches"),
        2 => (0.3048, "feet"),
        4 => (0.001, "millimetres"),
        5 => (0.01, "centimetres"),
        7 => (1000.0, "kilometres"),
        21 => (1200.0 / 3937.0, "US survey feet"),
        _ => return 1.0,
    };
    let looks_like_metres = |bounds: Bounds| {
        let (size, away) = (bounds.size().length(), bounds.centre().vector().length());
        size * unit < 10.0 && away < 1e7 || (3.0 * size..1e7).contains(&away)
    };
    if matches!(code as i32, 1 | 4)
        && Bounds::around(map.points_mut().map(|point| *point)).is_some_and(looks_like_metres)
    {
        warnings.push(Warning::TemplateUnit { unit: name });
        return 1.0;
    }
    warnings.push(Warning::DrawingConverted { unit: name });
    unit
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
    fn add(&mut self, entities: &'a [Record<'a>], outer: Placing, inherited: &str) {
        for group in entities.chunk_by(|_, next| matches!(next.kind, "VERTEX" | "SEQEND")) {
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
            let placing =
                if is_mirrored(entity) { outer.after(Placing::scaling(-1.0, 1.0)) } else { outer };
            if let Some(block) = self.block_of(entity) {
                self.insert(entity, block, placing, &layer);
            } else if let Some((vertices, is_closed)) = outline(entity, &group[1..]) {
                let shape =
                    Shape { part: self.map.part(&layer), name: String::new(), vertices, is_closed };
                self.add_shape(shape, placing);
            } else if matches!(entity.kind, "TEXT" | "MTEXT" | "ATTRIB") {
                if let Some(mut caption) = caption(entity, self.map.part(&layer)) {
                    let along = placing.turn(Vector::towards(caption.pose.heading));
                    // Mirrored text would be upside down.
                    let heading =
                        if placing.x.cross(placing.y) < 0.0 { along * -1.0 } else { along }
                            .heading();
                    (caption.pose, caption.height) = (
                        Pose::new(placing.apply(caption.pose.point), heading),
                        caption.height * placing.y.length(),
                    );
                    self.map.captions.push(caption);
                }
            } else {
                *self.skipped.entry(entity.kind).or_default() += 1;
            }
        }
    }

    fn add_shape(&mut self, mut shape: Shape, placing: Placing) {
        if shape.has_arcs() && !placing.keeps_circles() {
            let tolerance = 0.005 / placing.x.length().max(placing.y.length());
            shape = Shape::through(shape.part, "", shape.points(tolerance));
        }
        for vertex in &mut shape.vertices {
            (vertex.point, vertex.bulge) =
                (placing.apply(vertex.point), vertex.bulge * placing.x.cross(placing.y).signum());
        }
        self.map.add(shape);
    }

    fn insert(
        &mut self,
        entity: &Record<'_>,
        block: &'a [Record<'a>],
        outer: Placing,
        layer: &str,
    ) {
        if entity.kind == "DIMENSION" {
            return self.add(block, outer, layer);
        }
        let angle = entity.number(50, 0.0).to_radians();
        let x = Vector::new(entity.number(41, 1.0), 0.0).rotated(angle);
        let y = Vector::new(0.0, entity.number(42, 1.0)).rotated(angle);
        let [columns, rows] = Self::copies(entity).map(|count| count as u32);
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)))
        {
            let step = Vector::new(
                f64::from(column) * entity.number(44, 0.0),
                f64::from(row) * entity.number(45, 0.0),
            );
            let base = block[0].point(10);
            let origin = entity.point(10) + step.rotated(angle) - x * base.e - y * base.n;
            self.add(block, outer.after(Placing { origin, x, y }), layer);
        }
    }
}
