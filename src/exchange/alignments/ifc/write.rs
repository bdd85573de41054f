//! IFC4X3_ADD2, with both the alignment segments and their curve geometry.

use std::io::{self, Write};

use uuid::Uuid;

use super::OWN_PROPERTY;
use super::step::{quoted, real};
use crate::base::units::{LengthUnit, Station, format_station, in_metres, shown};
use crate::canal::channel::Channel;
use crate::exchange::alignments::embedded;
use crate::geometry::axis::Axis;
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Element, Kind, Point, Pose, Vector, radius_of, wrapped};
use crate::solve::review::{Canal, Solved};

struct Writer {
    text: String,
    count: usize,
    /// Makes the identifiers of one design the same in every export, and unlike any other's.
    seed: Uuid,
}

/// What every alignment refers to.
struct Shared {
    context: String,
    placement: String,
    origin: String,
    line: String,
}

fn distance(metres: f64) -> String {
    real(shown(metres))
}

/// A label may have 255 letters.
fn label(text: &str) -> String {
    quoted(&text.chars().take(255).collect::<String>())
}

/// A name as it is read back. IFC wants one for the project, so none becomes “Canal”.
pub(super) fn as_label(name: &str) -> String {
    if name.is_empty() { "Canal".to_owned() } else { name.chars().take(255).collect() }
}

/// Adds an entity from a format string, and gives its reference.
macro_rules! add {
    ($writer:expr, $($entity:tt)*) => {{ let entity = format!($($entity)*); $writer.add(&entity) }};
}

pub(in crate::exchange) fn write(solved: &Solved, out: &mut dyn Write) -> io::Result<()> {
    let (project, own) = (&solved.project, embedded::text_of(solved));
    let mut w = Writer {
        text: String::new(),
        count: 0,
        seed: Uuid::new_v5(&Uuid::NAMESPACE_OID, own.as_bytes()),
    };
    let metre = w.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)");
    let unit = w.length_unit(&metre);
    let radian = w.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)");
    let units = add!(w, "IFCUNITASSIGNMENT(({unit},{radian}))");
    let zero = w.add("IFCCARTESIANPOINT((0.,0.,0.))");
    let world = add!(w, "IFCAXIS2PLACEMENT3D({zero},$,$)");
    let model = add!(w, "IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{world},$)");
    let name = &as_label(&project.name);
    let root = w.rooted("IFCPROJECT", &format!("{},$,$,$,$,({model}),{units}", label(name)));
    if let Some(crs) = project.crs.as_deref().and_then(|crs| Crs::parse(crs).ok()) {
        let grid = add!(w, "IFCPROJECTEDCRS('{}',{},$,$,$,$,{unit})", crs.key(), quoted(crs.name));
        add!(w, "IFCMAPCONVERSION({model},{grid},0.,0.,0.,1.,0.,1.)");
    }
    let (start, east) = (w.point(Point::default()), w.add("IFCDIRECTION((1.,0.))"));
    let vector = add!(w, "IFCVECTOR({east},1.)");
    let shared = Shared {
        context: add!(
            w,
            "IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"
        ),
        placement: add!(w, "IFCLOCALPLACEMENT($,{world})"),
        origin: add!(w, "IFCAXIS2PLACEMENT2D({start},{east})"),
        line: add!(w, "IFCLINE({start},{vector})"),
    };
    let alignments: Vec<String> =
        solved.canals().map(|canal| w.alignment(canal, &shared)).collect();
    w.rooted("IFCRELAGGREGATES", &format!("$,$,{root},({})", alignments.join(",")));
    w.properties(&root, "Towpath_Design", &[(OWN_PROPERTY, format!("IFCTEXT({})", quoted(&own)))]);
    let (time, program) = (
        chrono::Local::now().format("%FT%T"),
        concat!("'Towpath ", env!("CARGO_PKG_VERSION"), "'"),
    );
    writeln!(
        out,
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [Alignment-basedView]'),'2;1');"
    )?;
    writeln!(out, "FILE_NAME({},'{time}',(''),(''),{program},{program},'');", label(name))?;
    writeln!(
        out,
        "FILE_SCHEMA(('IFC4X3_ADD2'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;",
        w.text
    )
}

/// The curvatures that IFC states. Its cubic is y = x³/6RL, so a parabola's are 6·a·s and not the
/// true ones: with those, a reader would draw another curve, metres away.
fn nominal_curvatures(element: &Element) -> [f64; 2] {
    let Some((a, run_up)) = element.as_cubic().map(|cubic| cubic.coefficient_and_run_up()) else {
        return element.curvatures;
    };
    [run_up, run_up + element.length].map(|run| 6.0 * a * run)
}

impl Writer {
    fn add(&mut self, entity: &str) -> String {
        self.count += 1;
        self.text += &format!("#{}={entity};\n", self.count);
        format!("#{}", self.count)
    }

    /// An entity with a global identifier; `attributes` start at its name.
    fn rooted(&mut self, kind: &str, attributes: &str) -> String {
        const DIGITS: &[u8; 64] =
            b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
        let bits = Uuid::new_v5(&self.seed, &(self.count as u64).to_le_bytes()).as_u128();
        let id: String = (0..22)
            .rev()
            .map(|place| char::from(DIGITS[(bits >> (6 * place)) as usize & 63]))
            .collect();
        add!(self, "{kind}('{id}',$,{attributes})")
    }

    /// The unit shown, which the model and its map both have.
    fn length_unit(&mut self, metre: &str) -> String {
        let name = match LengthUnit::shown() {
            LengthUnit::Metre => return metre.to_owned(),
            LengthUnit::Foot => "foot",
            LengthUnit::SurveyFoot => "US survey foot",
        };
        let exponents = self.add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)");
        let size =
            add!(self, "IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({}),{metre})", real(in_metres(1.0)));
        add!(self, "IFCCONVERSIONBASEDUNIT({exponents},.LENGTHUNIT.,'{name}',{size})")
    }

    fn point(&mut self, point: Point) -> String {
        add!(self, "IFCCARTESIANPOINT(({},{}))", distance(point.e), distance(point.n))
    }

    fn properties(&mut self, owner: &str, set: &str, values: &[(&str, String)]) {
        let each: Vec<String> = values
            .iter()
            .map(|(name, value)| add!(self, "IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"))
            .collect();
        let set = self.rooted("IFCPROPERTYSET", &format!("'{set}',$,({})", each.join(",")));
        self.rooted("IFCRELDEFINESBYPROPERTIES", &format!("$,$,({owner}),{set}"));
    }

    /// From the name, the kind and the item of each representation.
    fn shape(&mut self, representations: &[[&str; 3]], shared: &Shared) -> String {
        let each: Vec<String> = representations
            .iter()
            .map(|[name, kind, item]| {
                add!(self, "IFCSHAPEREPRESENTATION({},'{name}','{kind}',({item}))", shared.context)
            })
            .collect();
        add!(self, "IFCPRODUCTDEFINITIONSHAPE($,$,({}))", each.join(","))
    }

    fn alignment(&mut self, canal: Canal<'_>, shared: &Shared) -> String {
        let axis = &canal.channel.axis;
        let closing = Element::line(axis.sample(axis.end()).pose, 0.0);
        let elements: Vec<&Element> = axis.elements().iter().chain([&closing]).collect();
        let (mut pieces, mut segments) = (Vec::new(), Vec::new());
        for (index, element) in elements.iter().enumerate() {
            let (piece, segment) = self.segment(element, elements.get(index + 1).copied(), shared);
            pieces.push(piece);
            segments.push(segment);
        }
        let curve = add!(self, "IFCCOMPOSITECURVE(({}),.F.)", pieces.join(","));
        let bed = self.bed(canal.channel, &curve, shared);
        let shape = match &bed {
            Some((gradient, _)) => self
                .shape(&[["FootPrint", "Curve2D", &curve], ["Axis", "Curve3D", gradient]], shared),
            None => self.shape(&[["Axis", "Curve2D", &curve]], shared),
        };
        let alignment = self.rooted(
            "IFCALIGNMENT",
            &format!("{},$,$,{},{shape},$", label(&canal.alignment.name), shared.placement),
        );
        let horizontal = self.rooted("IFCALIGNMENTHORIZONTAL", "$,$,$,$,$");
        let vertical = bed.map(|(_, vertical)| format!(",{vertical}")).unwrap_or_default();
        self.rooted("IFCRELNESTS", &format!("$,$,{alignment},({horizontal}{vertical})"));
        self.rooted("IFCRELNESTS", &format!("$,$,{horizontal},({})", segments.join(",")));
        let referents: Vec<String> =
            axis.stretches().map(|stretch| self.referent(axis, stretch.from, &curve)).collect();
        self.rooted("IFCRELNESTS", &format!("$,$,{alignment},({})", referents.join(",")));
        alignment
    }

    /// The gradient curve over the plan's `curve`, and the vertical alignment. `None` without levels.
    fn bed(&mut self, channel: &Channel, curve: &str, shared: &Shared) -> Option<(String, String)> {
        let corners = channel.bed_profile();
        let (mut pieces, mut segments, mut gradient) = (Vec::new(), Vec::new(), 0.0);
        for (index, &[station, level]) in corners.iter().enumerate() {
            // The last corner has the segment of no length that closes a layout.
            let (length, joint) = match corners.get(index + 1) {
                Some([next, its_level]) => {
                    gradient = (its_level - level) / (next - station);
                    (next - station, "CONTINUOUS")
                }
                None => (0.0, "DISCONTINUOUS"),
            };
            let (along, slant) = (station - channel.axis.start(), gradient.hypot(1.0));
            let point = self.point(Point::new(along, level));
            let direction =
                add!(self, "IFCDIRECTION(({},{}))", real(1.0 / slant), real(gradient / slant));
            let placement = add!(self, "IFCAXIS2PLACEMENT2D({point},{direction})");
            let piece = add!(
                self,
                "IFCCURVESEGMENT(.{joint}.,{placement},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE({}),\
                 {})",
                distance(length * slant),
                shared.line
            );
            let ([along, length, level], gradient) =
                ([along, length, level].map(distance), real(gradient));
            let figures = add!(
                self,
                "IFCALIGNMENTVERTICALSEGMENT($,$,{along},{length},{level},{gradient},{gradient},$,\
                 .CONSTANTGRADIENT.)"
            );
            let shape = self.shape(&[["Axis", "Segment", &piece]], shared);
            segments.push(self.rooted(
                "IFCALIGNMENTSEGMENT",
                &format!("$,$,$,{},{shape},{figures}", shared.placement),
            ));
            pieces.push(piece);
        }
        if pieces.is_empty() {
            return None;
        }
        let vertical = self.rooted("IFCALIGNMENTVERTICAL", "'Bed',$,$,$,$");
        self.rooted("IFCRELNESTS", &format!("$,$,{vertical},({})", segments.join(",")));
        Some((add!(self, "IFCGRADIENTCURVE(({}),.F.,{curve},$)", pieces.join(",")), vertical))
    }

    /// The curve segment, and the alignment segment.
    fn segment(
        &mut self,
        element: &Element,
        next: Option<&Element>,
        shared: &Shared,
    ) -> (String, String) {
        let ([from, to], length, origin) =
            (nominal_curvatures(element), element.length, &shared.origin);
        let run_up = length * from / (to - from);
        let (kind, parent, start, run) = match element.kind() {
            Kind::Line => ("LINE", shared.line.clone(), 0.0, length),
            Kind::Arc => (
                "CIRCULARARC",
                add!(self, "IFCCIRCLE({origin},{})", distance(from.abs().recip())),
                0.0,
                length.copysign(from),
            ),
            Kind::Clothoid => {
                let constant = (length / (to - from).abs()).sqrt().copysign(to - from);
                (
                    "CLOTHOID",
                    add!(self, "IFCCLOTHOID({origin},{})", distance(constant)),
                    run_up,
                    length,
                )
            }
            Kind::Cubic => {
                let a = real((to - from) / (6.0 * length) * in_metres(1.0).powi(2));
                (
                    "CUBIC",
                    add!(self, "IFCPOLYNOMIALCURVE({origin},(0.,1.),(0.,0.,0.,{a}),$)"),
                    run_up,
                    length,
                )
            }
        };
        let (point, along) =
            (self.point(element.start.point), Vector::towards(element.start.heading));
        let direction = add!(self, "IFCDIRECTION(({},{}))", real(along.e), real(along.n));
        let placement = add!(self, "IFCAXIS2PLACEMENT2D({point},{direction})");
        let joint = next.map_or("DISCONTINUOUS", |next| joint(element, next));
        let piece = add!(
            self,
            "IFCCURVESEGMENT(.{joint}.,{placement},IFCLENGTHMEASURE({}),IFCLENGTHMEASURE({}),\
             {parent})",
            distance(start),
            distance(run)
        );
        let signed = |curvature: f64| {
            distance(radius_of(curvature).map_or(0.0, |radius| radius.copysign(curvature)))
        };
        let figures = add!(
            self,
            "IFCALIGNMENTHORIZONTALSEGMENT($,$,{point},{},{},{},{},$,.{kind}.)",
            real(wrapped(element.start.heading)),
            signed(from),
            signed(to),
            distance(length)
        );
        let shape = self.shape(&[["Axis", "Segment", &piece]], shared);
        let segment = self.rooted(
            "IFCALIGNMENTSEGMENT",
            &format!("$,$,$,{},{shape},{figures}", shared.placement),
        );
        if element.kind() == Kind::Cubic {
            let [start, end] = element
                .curvatures
                .map(|curvature| format!("IFCLENGTHMEASURE({})", signed(curvature)));
            self.properties(
                &segment,
                "Towpath_CubicParabola",
                &[("TrueStartRadius", start), ("TrueEndRadius", end)],
            );
        }
        (piece, segment)
    }

    fn referent(&mut self, axis: &Axis, running: f64, curve: &str) -> String {
        let Pose { point, heading, .. } = axis.sample(running).pose;
        let along = add!(
            self,
            "IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({}),$,$,$,{curve})",
            distance(running - axis.start())
        );
        let linear = add!(self, "IFCAXIS2PLACEMENTLINEAR({along},$,$)");
        let (at, up) = (
            add!(self, "IFCCARTESIANPOINT(({},{},0.))", distance(point.e), distance(point.n)),
            self.add("IFCDIRECTION((0.,0.,1.))"),
        );
        let ahead =
            add!(self, "IFCDIRECTION(({},{},0.))", real(heading.cos()), real(heading.sin()));
        let fallback = add!(self, "IFCAXIS2PLACEMENT3D({at},{up},{ahead})");
        let placement = add!(self, "IFCLINEARPLACEMENT($,{linear},{fallback})");
        let name = quoted(&format_station(axis.label(running), 3).replace('−', "-"));
        let referent = self.rooted("IFCREFERENT", &format!("{name},$,$,{placement},$,.STATION."));
        let measure = |station: Station| format!("IFCLENGTHMEASURE({})", distance(station.0));
        let mut values = vec![("Station", measure(axis.label(running)))];
        values.extend(
            (running > axis.start())
                .then(|| ("IncomingStation", measure(axis.label_behind(running)))),
        );
        self.properties(&referent, "Pset_Stationing", &values);
        referent
    }
}

/// An open curve may be marked discontinuous only at its end, so a gap goes unmarked.
fn joint(element: &Element, next: &Element) -> &'static str {
    let is_smooth = wrapped(next.start.heading - element.end().heading).abs() < 1e-6;
    match (is_smooth, (next.curvatures[0] - element.curvatures[1]).abs() < 1e-9) {
        (true, true) => "CONTSAMEGRADIENTSAMECURVATURE",
        (true, false) => "CONTSAMEGRADIENT",
        (false, _) => "CONTINUOUS",
    }
}
