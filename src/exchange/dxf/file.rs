//! A DXF R2010 file in the unit shown, with the tables, blocks and objects that CAD programs insist on.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use crate::base::units::{LengthUnit, shown, trimmed};
use crate::geometry::curve::{Bounds, Point};
use crate::sheet::{Issued, Label};

// Handles that other records refer to; the rest are counted from `FIRST_FREE`.
const ROOT: u32 = 1;
const GROUPS: u32 = 2;
const PLOT_STYLES: u32 = 3;
const PLOT_STYLE: u32 = 4;
const MODEL_SPACE: u32 = 5;
const PAPER_SPACE: u32 = 6;
const FIRST_FREE: u32 = 0x20;

/// Adds group codes with their values to a `Pairs`.
macro_rules! pairs {
    ($to:expr, $($code:expr => $value:expr),+ $(,)?) => {{ let to = &mut *$to; $(to.put($code, $value);)+ }};
}
pub(in crate::exchange) use pairs;

#[derive(Default)]
pub(in crate::exchange) struct Pairs(String);

impl Pairs {
    pub(in crate::exchange) fn put(&mut self, code: u16, value: impl Display) {
        write!(self.0, "{code:>3}\r\n{value}\r\n").ok();
    }

    /// `code` is that of x.
    pub(in crate::exchange) fn point(&mut self, code: u16, point: Point, height: f64) {
        pairs!(self, code => shown(point.e), code + 10 => shown(point.n), code + 20 => shown(height));
    }

    fn record(&mut self, kind: &str, handle: u32, owner: u32) -> &mut Self {
        let handle_code = if kind == "DIMSTYLE" { 105 } else { 5 };
        pairs!(self, 0 => kind, handle_code => format_args!("{handle:X}"), 330 => format_args!("{owner:X}"));
        self
    }
}

/// A layer's name, colour index, and whether it is dashed.
pub(in crate::exchange) type Pen = (String, u8, bool);

#[derive(Default)]
pub(in crate::exchange) struct File {
    entities: Pairs,
    layers: Vec<Pen>,
    handles_used: u32,
    bounds: Option<Bounds>,
}

impl File {
    fn handle(&mut self) -> u32 {
        self.handles_used += 1;
        self.last_handle()
    }

    pub(super) fn last_handle(&self) -> u32 {
        FIRST_FREE + self.handles_used
    }

    /// Begins an entity, for the caller to add its own pairs to.
    pub(in crate::exchange) fn entity(&mut self, kind: &str, class: &str, pen: &Pen) -> &mut Pairs {
        let pairs = self.part_of(MODEL_SPACE, kind, pen);
        pairs.put(100, class);
        pairs
    }

    /// As [`File::entity`], for what belongs to the record with this handle.
    pub(super) fn part_of(&mut self, owner: u32, kind: &str, pen: &Pen) -> &mut Pairs {
        if !self.layers.contains(pen) {
            self.layers.push(pen.clone());
        }
        let handle = self.handle();
        pairs!(self.entities.record(kind, handle, owner), 100 => "AcDbEntity", 8 => &pen.0);
        &mut self.entities
    }

    pub(in crate::exchange) fn text(&mut self, label: &Label, pen: &Pen) {
        // A TEXT is one line, and these runs would be taken for codes.
        let value = label
            .text
            .replace(char::is_control, " ")
            .replace("%%", "%%%%%%")
            .replace('^', "^ ")
            .replace("\\U+", "\\U+005CU+");
        let text = self.entity("TEXT", "AcDbText", pen);
        text.point(10, label.pose.point, 0.0);
        pairs!(text, 40 => trimmed(shown(label.size * Issued::CAPITAL), 6), 1 => value.chars().take(250).collect::<String>(), 50 => label.pose.heading.to_degrees(), 72 => (2.0 * label.anchor) as u8);
        text.point(11, label.pose.point, 0.0);
        pairs!(text, 100 => "AcDbText", 73 => 2);
    }

    /// Takes a point into the view that the drawing opens with.
    pub(in crate::exchange) fn show(&mut self, point: Point) {
        self.bounds = Bounds::around(
            self.bounds.iter().flat_map(|bounds| [bounds.min, bounds.max]).chain([point]),
        );
    }

    pub(in crate::exchange) fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        let bounds = self.bounds.unwrap_or(Bounds::between(Point::default(), Point::default()));
        let (tables, blocks, mut header) = (self.tables(bounds), self.blocks(), Pairs::default());
        let (unit, is_metric) = match LengthUnit::shown() {
            LengthUnit::Metre => (6, 1),
            LengthUnit::Foot => (2, 0),
            LengthUnit::SurveyFoot => (21, 0),
        };
        pairs!(&mut header, 9 => "$ACADVER", 1 => "AC1024", 9 => "$DWGCODEPAGE", 3 => "ANSI_1252", 9 => "$INSUNITS", 70 => unit,
            9 => "$MEASUREMENT", 70 => is_metric, 9 => "$HANDSEED", 5 => format_args!("{:X}", self.handle()));
        for (name, corner) in [("$EXTMIN", bounds.min), ("$EXTMAX", bounds.max)] {
            header.put(9, name);
            header.point(10, corner, 0.0);
        }
        let sections = [
            ("HEADER", header),
            ("CLASSES", Pairs::default()),
            ("TABLES", tables),
            ("BLOCKS", blocks),
            ("ENTITIES", self.entities),
            ("OBJECTS", objects()),
        ];
        for (name, Pairs(text)) in sections {
            write!(out, "  0\r\nSECTION\r\n  2\r\n{name}\r\n{text}  0\r\nENDSEC\r\n")?;
        }
        write!(out, "  0\r\nEOF\r\n")
    }

    fn table(
        &mut self,
        to: &mut Pairs,
        kind: &str,
        class: &str,
        names: &[&str],
        rest: impl Fn(&mut Pairs, usize),
    ) {
        let own = self.handle();
        pairs!(to, 0 => "TABLE", 2 => kind, 5 => format_args!("{own:X}"), 330 => 0, 100 => "AcDbSymbolTable", 70 => names.len());
        if kind == "DIMSTYLE" {
            to.put(100, "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" {
                [MODEL_SPACE, PAPER_SPACE][index]
            } else {
                self.handle()
            };
            pairs!(to.record(kind, handle, own), 100 => "AcDbSymbolTableRecord", 100 => format_args!("AcDb{class}TableRecord"), 2 => name, 70 => 0);
            rest(to, index);
        }
        to.put(0, "ENDTAB");
    }

    fn tables(&mut self, bounds: Bounds) -> Pairs {
        let (mut to, centre) = (Pairs::default(), bounds.centre());
        self.table(&mut to, "VPORT", "Viewport", &["*Active"], |to, _| {
            pairs!(to, 10 => 0, 20 => 0, 11 => 1, 21 => 1, 12 => shown(centre.e), 22 => shown(centre.n), 16 => 0, 26 => 0, 36 => 1,
                40 => shown(1.1 * bounds.size().n.max(bounds.size().e / 1.5).max(1.0)), 41 => 1.5);
        });
        self.table(&mut to, "LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous", "DASHED"], |to, index| match index {
            3 => pairs!(to, 3 => "", 72 => 65, 73 => 2, 40 => 12, 49 => 8, 74 => 0, 49 => -4, 74 => 0),
            _ => pairs!(to, 3 => "", 72 => 65, 73 => 0, 40 => 0),
        });
        let layers = [vec![("0".to_owned(), 7, false)], std::mem::take(&mut self.layers)].concat();
        let names: Vec<&str> = layers.iter().map(|pen| pen.0.as_str()).collect();
        self.table(&mut to, "LAYER", "Layer", &names, |to, index| {
            let (_, colour, is_dashed) = layers[index];
            pairs!(to, 62 => colour, 6 => if is_dashed { "DASHED" } else { "Continuous" }, 370 => -3, 390 => PLOT_STYLE);
        });
        self.table(&mut to, "STYLE", "TextStyle", &["Standard"], |to, _| {
            pairs!(to, 40 => 0, 41 => 1, 50 => 0, 71 => 0, 42 => 2.5, 3 => "arial.ttf", 4 => "");
        });
        let plain: [(_, _, &[_]); 5] = [
            ("VIEW", "View", &[]),
            ("UCS", "UCS", &[]),
            ("APPID", "RegApp", &["ACAD"]),
            ("DIMSTYLE", "DimStyle", &["Standard"]),
            ("BLOCK_RECORD", "Block", &["*Model_Space", "*Paper_Space"]),
        ];
        plain
            .into_iter()
            .for_each(|(kind, class, names)| self.table(&mut to, kind, class, names, |_, _| {}));
        to
    }

    fn blocks(&mut self) -> Pairs {
        let mut to = Pairs::default();
        for (owner, name) in [(MODEL_SPACE, "*Model_Space"), (PAPER_SPACE, "*Paper_Space")] {
            pairs!(to.record("BLOCK", self.handle(), owner), 100 => "AcDbEntity", 8 => 0, 100 => "AcDbBlockBegin", 2 => name, 70 => 0,
                10 => 0, 20 => 0, 30 => 0, 3 => name, 1 => "");
            pairs!(to.record("ENDBLK", self.handle(), owner), 100 => "AcDbEntity", 8 => 0, 100 => "AcDbBlockEnd");
        }
        to
    }
}

fn objects() -> Pairs {
    let mut to = Pairs::default();
    pairs!(to.record("DICTIONARY", ROOT, 0), 100 => "AcDbDictionary", 281 => 1, 3 => "ACAD_GROUP", 350 => GROUPS, 3 => "ACAD_PLOTSTYLENAME", 350 => PLOT_STYLES);
    pairs!(to.record("DICTIONARY", GROUPS, ROOT), 100 => "AcDbDictionary", 281 => 1);
    pairs!(to.record("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT), 100 => "AcDbDictionary", 281 => 1, 3 => "Normal", 350 => PLOT_STYLE,
        100 => "AcDbDictionaryWithDefault", 340 => PLOT_STYLE);
    to.record("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
    to
}
