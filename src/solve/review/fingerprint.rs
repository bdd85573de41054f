//! A short code that changes whenever what a sheet rests on does, so that an outdated sheet is
//! recognised. It is a hash of lines `name=value`. What is not set has no line, so a later
//! version's new keys leave the codes of old designs alone.

use std::fmt::Display;

use serde_json::Value;

use super::Canal;
use crate::geometry::curve::{Point, radius_of};
use crate::project::{Bridge, ControlPoint, GroundFile, LandZone, Step};

#[derive(Default)]
struct Lines(String);

impl Lines {
    fn add(&mut self, name: &str, value: impl Display) {
        self.0.push_str(&format!("{name}={value}\n"));
    }

    fn add_if_set(&mut self, name: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.add(name, value);
        }
    }

    /// In tenths of a millimetre, since computed lengths differ in their last bits.
    fn add_length(&mut self, name: &str, metres: f64) {
        // The odd fraction keeps round figures away from where rounding could go either way.
        self.add(name, (metres * 1e4 + 0.371).floor() as i64);
    }

    fn add_point(&mut self, name: &str, point: Point) {
        self.add_length(&format!("{name}.e"), point.e);
        self.add_length(&format!("{name}.n"), point.n);
    }

    /// Settings under their keys in the project file.
    fn add_keys(&mut self, name: &str, value: &Value) {
        match value {
            Value::Null => {}
            Value::Object(map) => {
                let mut entries: Vec<_> = map.iter().collect();
                entries.sort_by_key(|(key, _)| *key);
                for (key, inner) in entries {
                    self.add_keys(&format!("{name}.{key}"), inner);
                }
            }
            Value::Array(list) => list.iter().for_each(|inner| self.add_keys(name, inner)),
            Value::Number(number) => self.add_if_set(name, number.as_f64()),
            other => self.add(name, other),
        }
    }

    fn code(&self) -> String {
        let digest = uuid::Uuid::new_v5(&uuid::Uuid::NAMESPACE_OID, self.0.as_bytes());
        let [a, b, c, d, ..] = *digest.as_bytes();
        format!("{a:02X}{b:02X}-{c:02X}{d:02X}")
    }
}

fn keys_of(settings: &impl serde::Serialize) -> Value {
    serde_json::to_value(settings).unwrap_or_default()
}

impl Canal<'_> {
    /// Of all that is judged: the design, its flow, and the vessel's passage where it has a design speed.
    pub(crate) fn fingerprint(&self) -> String {
        let mut lines = self.design_lines();
        lines.add_keys("flow", &keys_of(&self.alignment.flow));
        if self.project.voyage.speed.is_some() {
            lines.add_keys("voyage", &keys_of(&self.project.voyage));
        }
        lines.code()
    }

    /// Of what is set out or drawn: the design, and the control points that the sheet uses.
    pub(crate) fn field_fingerprint<'c>(
        &self,
        control_points: impl IntoIterator<Item = &'c ControlPoint>,
    ) -> String {
        let mut lines = self.design_lines();
        for control in control_points {
            lines.add_point("control_point", control.point());
            lines.add_if_set("control_point.height", control.height);
        }
        lines.code()
    }

    /// Of a bill of quantities: the design, and how its earthworks are measured and priced.
    pub(crate) fn bill_fingerprint(&self) -> String {
        let mut lines = self.design_lines();
        lines.add_keys("earthworks", &keys_of(&self.project.earthworks));
        for zone in &self.project.land_zones {
            lines
                .add_keys("land_zone", &keys_of(&LandZone { name: String::new(), ..zone.clone() }));
        }
        lines.code()
    }

    /// Plan sheets show every control point.
    pub(crate) fn plan_fingerprint(&self) -> String {
        self.field_fingerprint(&self.project.control_points)
    }

    /// Names, notes and layers do not count.
    fn design_lines(&self) -> Lines {
        let (axis, project) = (&self.channel.axis, self.project);
        let mut lines = Lines::default();
        lines.add_length("start_station", axis.start());
        for element in axis.elements() {
            lines.add_point("element.start", element.start.point);
            lines.add_point("element.end", element.end().point);
            lines.add_length("element.length", element.length);
            for (name, curvature) in
                ["element.start_radius", "element.end_radius"].into_iter().zip(element.curvatures)
            {
                // A radius counts to the millimetre.
                if let Some(radius) = radius_of(curvature) {
                    lines.add_length(name, radius.copysign(curvature) / 10.0);
                }
            }
        }
        for equation in axis.equations() {
            lines.add_length("equation.distance", equation.distance);
            lines.add_length("equation.ahead", equation.ahead);
        }
        lines.add_if_set("water_level", self.alignment.water_level);
        lines.add_if_set(
            "gradient",
            self.alignment.water_level.map(|_| self.alignment.gradient.unwrap_or(0.0)),
        );
        for step in &self.alignment.steps {
            lines.add_keys("step", &keys_of(&Step { name: String::new(), ..step.clone() }));
        }
        for bridge in &self.alignment.bridges {
            lines.add_keys("bridge", &keys_of(&Bridge { name: String::new(), ..bridge.clone() }));
        }
        lines.add_keys("sections", &keys_of(&self.alignment.sections));
        for (index, entry) in project.ground.files().iter().enumerate() {
            // What the file holds counts, and not where it is kept.
            let checksum = project
                .ground
                .reading(index)
                .ok()
                .and_then(|reading| reading.checksum_of_the_file());
            lines.add("ground", index);
            lines.add_keys(
                "ground",
                &keys_of(&GroundFile { file: String::new(), checksum, ..entry.clone() }),
            );
        }
        let has_structures =
            !(self.alignment.steps.is_empty() && self.alignment.bridges.is_empty());
        let rules = if has_structures {
            self.channel.rules.clone()
        } else {
            self.channel.rules.without_structures()
        };
        for (key, value) in rules.values() {
            lines.add_if_set(&format!("rules.{key}"), value);
        }
        lines.add_keys("section", &keys_of(&project.section));
        lines.add_keys("conditions", &keys_of(&project.conditions));
        for obstacle in project.obstacles.iter() {
            lines.add("obstacle.clearance", obstacle.clearance);
            lines.add_if_set("obstacle.open", obstacle.open.then_some(true));
            obstacle.outline.iter().for_each(|&corner| lines.add_point("obstacle", corner));
            obstacle
                .holes
                .iter()
                .flat_map(|hole| &hole.0)
                .for_each(|&corner| lines.add_point("hole", corner));
        }
        lines.add_if_set("site_clear", project.site_clear.then_some(true));
        lines.add_if_set("unread", Some(project.unread.len()).filter(|&count| count > 0));
        lines.add_if_set("crs", project.crs.as_ref());
        lines.add_if_set("scale_factor", project.scale_factor);
        lines
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::bend::Givens;
    use crate::geometry::curve::Point;
    use crate::project::Project;
    use crate::solve::review::Solved;
    use crate::testing::*;

    /// The code is the start of what Python's `uuid.uuid5(uuid.NAMESPACE_OID, text)` gives.
    #[test]
    fn the_code_is_a_hash_of_named_values() {
        let straight = project_through(&[(0.0, 0.0), (1000.0, 0.0)], Givens::default());
        let solved = Solved::new(Project { scale_factor: Some(0.9996), ..straight });
        let canal = solved.canal(0).unwrap();
        let text = "\
            start_station=0\n\
            element.start.e=0\n\
            element.start.n=0\n\
            element.end.e=10000000\n\
            element.end.n=0\n\
            element.length=10000000\n\
            rules.needs_transitions=1\n\
            rules.lanes=2\n\
            scale_factor=0.9996\n";
        assert_eq!(
            (canal.design_lines().0.as_str(), canal.fingerprint().as_str()),
            (text, "7E0D-2B31")
        );
    }

    #[test]
    fn a_sheet_follows_what_it_rests_on() {
        let codes = |change: &dyn Fn(&mut Project), control: f64| {
            let mut project = ringvaart();
            change(&mut project);
            let solved = Solved::new(project);
            let canal = solved.canal(0).unwrap();
            [
                canal.fingerprint(),
                canal.field_fingerprint([&crate::project::ControlPoint::new(
                    "A",
                    Point::new(control, 0.0),
                )]),
            ]
        };
        let before = codes(&|_| {}, 0.0);
        let changed = |after: [String; 2]| [0, 1].map(|sheet| after[sheet] != before[sheet]);
        assert_eq!(changed(codes(&|own| own.scale_factor = Some(1.0001), 0.0)), [true, true]);
        assert_eq!(changed(codes(&|own| own.obstacles[0].open = true, 0.0)), [true, true]);
        assert_eq!(changed(codes(&|own| own.site_clear = true, 0.0)), [true, true]);
        assert_eq!(changed(codes(&|own| own.voyage.speed = Some(8.0), 0.0)), [true, false]);
        assert_eq!(changed(codes(&|_| {}, 0.001)), [false, true]);
    }
}
