//! Seeded damage to good files: each is read or refused, and never panics or hangs.
//! `TOWPATH_MUTATIONS=200000 cargo test mutation` runs it for longer.

use proptest::prelude::*;

use super::*;
use crate::testing::*;

const WORDS: [&str; 16] = [
    "0", "-0", "1e308", "-1e308", "1e-320", "NaN", "inf", "99999999", "-1", "", "0.0001", "é",
    "\"", "(", "#1", "\n",
];

fn samples() -> &'static [String] {
    static SAMPLES: std::sync::LazyLock<Vec<String>> = std::sync::LazyLock::new(|| {
        let small = Project {
            crs: ringvaart().crs,
            ..project_through(&traverse(&[(90.0, 60.0), (90.0, 0.0)]), Default::default())
        };
        let formats =
            [Format::LandXmlWithCubics, Format::Ifc, Format::GeoJson, Format::Kml, Format::Project];
        let block = format!(
            "0 BLOCK 2 B 10 1 20 0 {} 0 CIRCLE 40 2 0 ELLIPSE 11 3 21 1 40 0.5 0 ENDBLK",
            maps::HALF_CIRCLE
        );
        let entities = "0 INSERT 2 B 41 2 42 3 50 9 70 2 0 MTEXT 40 2 71 5 1 a\\Pb 0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 0 20 0 10 5 20 5";
        let exact = formats.map(|format| round_trips::foreign(&written(&small, format)));
        let others = [
            exact[0].replace("cubicParabola", "bloss"),
            written(&ringvaart(), Format::Project),
            maps::dxf("9 $INSUNITS 70 4", &block, entities),
            points::GSI.into(),
            points::SDR.into(),
            "Title\nP;E;N;Z\n1;2,5;3,5;4\n\"a\";5;6\n".into(),
        ];
        exact.into_iter().chain(others).collect()
    });
    &SAMPLES
}

proptest! {
    #![proptest_config(seeded(std::env::var("TOWPATH_MUTATIONS").map_or(1500, |count| count.parse().unwrap())))]

    #[test]
    fn damaged_files_are_read_or_refused(sample in 0..samples().len(), edits in prop::collection::vec((0.0..1.0_f64, 0..WORDS.len(), 0..4), 1..4)) {
        let mut text = samples()[sample].clone();
        for (place, word, how) in edits {
            let at = text.floor_char_boundary((place * text.len() as f64) as usize);
            let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
            let start = text[at..].find(is_numeric).map_or(at, |ahead| at + ahead);
            let start = text[..start].trim_end_matches(is_numeric).len();
            let end = text.len() - text[start..].trim_start_matches(is_numeric).len();
            text.replace_range(if how == 0 { at..text.ceil_char_boundary(at + word) } else { start..end }, WORDS[word]);
        }
        if let Ok((Found::Foreign(project, _) | Found::Project(project, _), _)) = read_with("a", &text, &Hints::default()) {
            let saved = Solved::new(project).settled().to_json();
            prop_assert!(Project::from_json(&saved).is_ok(), "{saved}");
        }
    }
}
