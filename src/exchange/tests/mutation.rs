//! Seeded damage to good files: each is read or refused, and never panics or hangs.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::*;
use crate::base::units::{parse_number, parse_pair, parse_station};
use crate::canal::rules::Rules;
use crate::canal::vessel::{Hull, Speed};
use crate::exchange::points::{hull, point_table};
use crate::testing::*;

const WORDS: [&str; 20] = [
    "0", "-0", "1e308", "-1e308", "1e-320", "NaN", "inf", "99999999", "-1", "", "0.0001", "é",
    "\"", "(", "#1", "\n", "1", "3", "700", "1e-9",
];
const EVERY_KEY: &str = include_str!("../../../tests/formats/1.towpath");
const INTERSECTIONS: &str = r#"staStart="5"><AlignPIs><AlignPI><PI>0 0</PI></AlignPI>
    <AlignPI><PI>0 900</PI><InSpiral><Spiral length="60"/></InSpiral><Curve1><Curve radius="400"/></Curve1>
    <OutSpiral><Spiral length="80"/></OutSpiral></AlignPI>
    <AlignPI><PI>700 1500</PI></AlignPI></AlignPIs><StaEquation staInternal="99" staAhead="500"/>"#;

/// Where, with which word, and how.
pub(super) type Damage = Vec<(f64, usize, u8)>;

pub(super) fn damage() -> impl Strategy<Value = Damage> {
    prop::collection::vec((0.0..1.0, 0..WORDS.len(), 0..8_u8), 1..4)
}

/// Mostly a number is replaced, since that gets furthest into a reader.
pub(super) fn damaged(text: &str, edits: Damage) -> String {
    let mut text = text.to_owned();
    for (place, word, how) in edits {
        let at = text.floor_char_boundary((place * text.len() as f64) as usize);
        let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
        let start = text[at..].find(is_numeric).map_or(at, |ahead| at + ahead);
        let start = text[..start].trim_end_matches(is_numeric).len();
        let end = text.len() - text[start..].trim_start_matches(is_numeric).len();
        let line = text[..at].rfind('\n').unwrap_or(0)
            ..text[at..].find('\n').map_or(at, |ahead| at + ahead);
        match how {
            0 => text.replace_range(at..text.ceil_char_boundary(at + word), WORDS[word]),
            1 => text.replace_range(line.clone(), &text[line].repeat(word % 3)),
            _ => text.replace_range(start..end, WORDS[word]),
        }
    }
    text
}

fn geometry(format: Format) -> String {
    let small = project_through(&traverse(&[(90.0, 60.0), (90.0, 0.0)]), Default::default());
    round_trips::foreign(&written(&Project { crs: ringvaart().crs, ..small }, format))
}

/// What is read must also be solved, put into words and saved, in a file that opens again.
fn read_or_refuse(text: &str) {
    if let Ok((Found::Foreign(project, _) | Found::Project(project, _), _)) =
        read_with("a", text, &Hints::default())
    {
        let solved = Solved::new(project);
        for canal in solved.canals() {
            let (wording, performance) =
                (canal.wording(AngleUnit::Dms), canal.project.performance(Some(1000.0)));
            let mut said: Vec<String> =
                canal.findings.iter().map(|finding| wording.statement(finding)).collect();
            for readout in [
                performance.gauging(&[]),
                performance.sailing(Speed::Usual),
                performance.towing(),
                performance.turning(),
            ]
            .into_iter()
            .flatten()
            {
                said.extend(readout.readings.into_iter().map(|reading| reading.text));
            }
            assert!(
                text.contains("NaN") || said.iter().all(|line| !line.contains("NaN")),
                "{said:?}"
            );
        }
        let saved = solved.settled().to_json();
        assert_eq!(Project::from_json(&saved).err(), None, "{saved}");
    }
}

fn drawing() -> String {
    let block = format!(
        "0 BLOCK 2 B 10 1 20 0 {} 0 CIRCLE 40 2 0 ELLIPSE 11 3 21 1 40 0.5 0 ENDBLK",
        maps::HALF_CIRCLE
    );
    let entities = "0 INSERT 2 B 41 2 42 3 50 9 70 2 0 SPLINE 70 1 11 0 21 0 11 9 21 1 11 5 21 7 0 CIRCLE 40 3 210 0.5 230 1 0 MTEXT 40 2 71 5 1 a\\Pb 0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 0 20 0 10 5 20 5";
    maps::dxf("9 $INSUNITS 70 4", &block, entities)
}

/// One test for each reader, with its samples and its share of cases.
macro_rules! targets {
    ($($name:ident * $cases:literal: $samples:expr => $take:expr;)*) => {$(
        proptest! {
            #![proptest_config(fuzzing($cases))]

            #[test]
            fn $name(sample: prop::sample::Index, edits in damage()) {
                static SAMPLES: LazyLock<Vec<String>> = LazyLock::new(|| $samples.map(String::from).into());
                $take(damaged(sample.get::<String>(&SAMPLES), edits).as_str());
            }
        }
    )*};
}

targets! {
    projects * 120: [EVERY_KEY, crate::project::EXAMPLES[0].json, include_str!("../../../tests/formats/2-ground.towpath"), include_str!("../../../tests/formats/2-structures.towpath")] => read_or_refuse;
    land_xml * 400: [
        geometry(Format::LandXmlWithCubics),
        geometry(Format::LandXmlWithCubics).replace("cubicParabola", "bloss"),
        landxml("meter", INTERSECTIONS),
        written(&crate::testing::example(5), Format::LandXml),
    ] => read_or_refuse;
    ifc * 300: [geometry(Format::Ifc), written(&crate::testing::example(5), Format::Ifc)] => read_or_refuse;
    dxf * 300: [drawing()] => read_or_refuse;
    geojson_and_kml * 200: [Format::GeoJson, Format::Kml].map(geometry) => read_or_refuse;
    point_lists * 500: [points::GSI, points::SDR, "Title\nP;E;N;Z\n1;2,5;3,5;4\n\"a\";5;6\n"] => read_or_refuse;
    titled_tables * 400: [
        include_str!("../../../tests/faults/points/two-axes.csv"),
        "1,100,200,5,6\nN°,Este,Norte,Cota,Z\n2,110,210,5,5\n1,300,200,5,5\n2,310,210\n",
        ",P,E,N,Lon,Lat,Bed level\n,1,,,3.1,51.1,4\n,2,,,3.2,51.1,4\nP,N,E\n3,4,5\n",
    ] => |text| {
        read_or_refuse(text);
        for letters in [None, Some("PNEZD"), Some("-APENRL")] {
            let columns = letters.and_then(|letters| crate::exchange::points::Columns::parse(letters).ok());
            if let Ok((Found::Points(list), _)) = read_with("a", text, &Hints { columns, ..Hints::default() }) {
                let _ = list.alignments("a", &mut Vec::new());
            }
        }
    };
    instruments * 400: [
        "MO,AD0,UN2\nSP,PN1,N 5.5,E 6,EL7,--a\nSS,OP1,FP2,AR1\nAP,PN1,N 5.6,E 6\nSP,PN3,N 9,E 9\nDP,PN3\nXY,1",
        include_str!("../../../tests/faults/points/marking.dat"),
        include_str!("../../../tests/faults/points/enz.sdr"),
        "For M5|Adr 00003|PI1           S               1|Y           0.500 m   |X           9.000 m   |Z           0.000 m   | ",
    ] => read_or_refuse;
    other_maps * 400: [
        include_str!("../../../tests/faults/maps/track.gpx"),
        "<kml><Placemark><Track><coord/><coord>3 51 0</coord><coord>3.1 51 0</coord></Track></Placemark></kml>",
        include_str!("../../../tests/faults/maps/overpass_raw.json"),
        include_str!("../../../tests/faults/maps/hole.geojson"),
        include_str!("../../../tests/faults/points/qgis_wkt.csv"),
    ] => read_or_refuse;
    turned_and_placed * 200: [include_str!("../../../tests/faults/maps/decreasing.ifc"), include_str!("../../../tests/faults/maps/rigid.ifc")] => read_or_refuse;
    hulls * 300: [Hull::EXAMPLE, "x;0;3\n0;4,75;4,75\n40;4,75;-\n80;4,75;4,75\n"] => |text| {
        let mut project = ringvaart();
        project.voyage.hull = hull::from_text(text).ok();
        assert!(project.performance(None).gauge().unwrap().0.iter().all(|line| line.tonnes.is_finite()));
    };
    rule_sets * 200: [include_str!("../../../assets/rules/rvw2020-va-normal.json")] => |text| {
        let rules = crate::base::files::json::parse::<Rules>(text).ok();
        read_or_refuse(&Project { rules, obstacles: Default::default(), ..ringvaart() }.to_json());
    };
    pasted_tables * 300: [point_table::write(&example(1).alignments[0], &layout_of(&example(1))), include_str!("../../../tests/faults/points/pi_table.csv").to_owned()] => |text| {
        let points = point_table::read(text, AngleUnit::Dms, &Hints::default(), &mut Vec::new()).unwrap_or_default(); let saved = Project::of(points.0).to_json();
        assert_eq!(Project::from_json(&saved).err(), None, "{text}");
    };
    typed_values * 1000: ["43°04'43.5\"", "43d04m43s", "47.865g", "-1+240,5", "1 234,5; 6.789", "EPSG:31370"] => |text| {
        let pair = parse_pair(text).map(|[e, n]| e.max(n));
        let values = [AngleUnit::Dms.parse(text), parse_number(text), parse_station(text).map(|own| own.0), pair];
        assert!(values.into_iter().flatten().all(f64::is_finite), "{text}");
        assert!(crate::geometry::crs::Crs::parse(text).map_or(true, |crs| crs.code > 0));
    };
}
