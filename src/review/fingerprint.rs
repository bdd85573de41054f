//! A short code that changes whenever the design does, so that an outdated sheet is recognised.

use super::Canal;
use crate::curve::radius_of;
use crate::files::json;

impl Canal<'_> {
    /// It covers the axis, stations, levels, rules, section, conditions, checked passage, obstacles and CRS, to a tenth of a
    /// millimetre. Names, layers and control points do not count.
    pub(crate) fn fingerprint(&self) -> String {
        let (axis, project) = (&self.channel.axis, self.project);
        let mut figures = vec![axis.start()];
        for element in axis.elements() {
            let (start, end) = (element.start.point, element.end().point);
            figures.extend([start.e, start.n, end.e, end.n, element.length]);
            figures.extend(
                element
                    .curvatures
                    .map(|own| radius_of(own).map_or(0.0, |radius| radius.copysign(own) / 10.0)),
            );
        }
        figures.extend(axis.equations().flat_map(|equation| [equation.distance, equation.ahead]));
        figures.extend(
            self.alignment
                .levels()
                .iter()
                .flat_map(|levels| [levels.water_level, 1e6 * levels.gradient]),
        );
        for obstacle in &project.obstacles {
            figures.extend(
                obstacle
                    .outline
                    .iter()
                    .flat_map(|point| [point.e, point.n])
                    .chain([obstacle.clearance]),
            );
        }
        let settings = json::to_text(&(
            self.channel.rules.values(),
            project.section,
            project.conditions,
            project.voyage.speed.map(|_| &project.voyage),
            &project.crs,
        ));
        // The odd fraction keeps round figures away from where rounding could go either way.
        let rounded =
            figures.iter().flat_map(|figure| ((figure * 1e4 + 0.371).floor() as i64).to_le_bytes());
        let digest = uuid::Uuid::new_v5(
            &uuid::Uuid::NAMESPACE_OID,
            &rounded.chain(settings.bytes()).collect::<Vec<u8>>(),
        );
        let [a, b, c, d, ..] = *digest.as_bytes();
        format!("{a:02X}{b:02X}-{c:02X}{d:02X}")
    }
}
