use std::f64::consts::PI;

use super::*;
use crate::geometry::curve::{Kind, Point, Vector};
use crate::solve::design::make_editable;
use crate::solve::review::Rule;
use crate::testing::*;

const QUARTER: &str = r#"staStart="1000"><CoordGeom>
    <Line dir="123"><Start>0 -50</Start><End>0 0</End></Line>
    <Line><Start>0 0</Start><End>0 0</End></Line>
    <Curve><Start>0 0</Start><Center>-100 0</Center><End>-100 100</End></Curve>
    </CoordGeom>"#;

fn spiral(kind: &str, x: f64, y: f64, slope: f64) -> String {
    landxml(
        "meter",
        &format!(
            r#"><CoordGeom><Spiral length="100" radiusStart="INF" radiusEnd="300" rot="ccw" spiType="{kind}">
        <Start>0 0</Start><PI>0 {}</PI><End>{y} {x}</End></Spiral></CoordGeom>"#,
            x - y / slope
        ),
    )
}

#[test]
fn a_curve_needs_neither_length_nor_rot_and_feet_become_metres() {
    for (unit, metres) in [("meter", 1.0), ("foot", 0.3048), ("USSurveyFoot", 1200.0 / 3937.0)] {
        let (project, warnings) = read("a.xml", landxml(unit, QUARTER));
        let layout = layout_of(&project);
        let axis = layout.axis().unwrap();
        assert_near(axis.start_station(), 1000.0 * metres, 1e-9);
        let middle = axis.at((1050.0 + 25.0 * PI) * metres, 0.0).unwrap().point;
        assert!(middle.distance(Point::new(70.710_678, -29.289_322) * metres) < 1e-6);
        assert_eq!((axis.elements().len(), warnings.contains("converted")), (2, metres != 1.0));
    }
}

#[test]
fn encodings_and_namespaces_make_no_difference() {
    let text = landxml("meter", QUARTER).replace("\"A\"", "\"Łódź\"");
    let declared = format!("<?xml version='1.0' encoding='ISO-8859-2'?>{text}");
    let prefixed = text.replace('<', "<x:").replace("<x:/", "</x:").replacen(
        "x:LandXML",
        "x:LandXML xmlns:x='urn:any'",
        1,
    );
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms = [
        encoding_rs::ISO_8859_2.encode(&declared).0.to_vec(),
        utf16,
        format!("\u{feff}\n{declared}").into(),
        prefixed.into(),
    ];
    for bytes in forms {
        assert_eq!(read("a.XML", bytes), read("a.xml", &text));
    }
}

#[test]
fn each_kind_of_cubic_keeps_its_end_and_reports_its_true_radius() {
    for (x, y, radius) in [
        (99.700_270, 5.774_244, 300.0),
        (99.727_029, 5.510_184, 313.304),
        (100.0, 5.555_556, 312.586),
        (99.725_550, 5.525_103, 312.517),
        (99.717_850, 5.602_161, 308.522),
    ] {
        for kind in ["cubic", "cubicParabola", "japaneseCubic"] {
            let element =
                read("a.xml", spiral(kind, x, y, 3.0 * y / x)).0.alignments[0].elements[0].element;
            assert_eq!(element.kind(), Kind::Cubic);
            assert!(element.end().point.distance(Point::new(x, y)) < 1e-5);
            assert_near(element.sharpest().recip(), radius, 0.001);
        }
    }
    // Even a wrong label must not win over the geometry.
    let (project, warnings) = read("a.xml", spiral("clothoid", 99.700_270, 5.774_244, 0.173_748));
    assert!(
        project.alignments[0].elements[0].element.kind() == Kind::Cubic
            && warnings.contains("read as a cubic")
    );
}

#[test]
fn other_transitions_are_followed_or_named_with_their_error() {
    // A Bloss curve turns by L/2R, and its end follows from the series of its heading.
    let heading = |s: f64| (s / 100.0_f64).powi(3) * (1.0 - s / 200.0) / 3.0;
    let at = |length: f64| {
        (0..10_000).fold(Point::default(), |sum, i| {
            sum + Vector::towards(heading((f64::from(i) + 0.5) * length / 1e4)) * (length / 1e4)
        })
    };
    for (kind, remark) in [
        ("bloss", "1 Bloss curve became"),
        ("mystery", "“mystery” was read as a Bloss curve, which misses its end by 0.000 m"),
    ] {
        let (project, warnings) =
            read("a.xml", spiral(kind, at(100.0).e, at(100.0).n, heading(100.0).tan()));
        let layout = layout_of(&project);
        let axis = layout.axis().unwrap();
        assert!(
            [30.0, 70.0, 100.0]
                .iter()
                .all(|&s| axis.at(s, 0.0).unwrap().point.distance(at(s)) < 0.001)
        );
        assert!(warnings.contains(remark), "{warnings}");
        assert_near(axis.curves()[0].cores[0].transitions[0], 100.0, 1e-9);
    }
    let (project, warnings) = read("a.xml", spiral("radioid", 99.73, 5.35, 0.166));
    assert!(
        warnings.contains("“radioid”") && warnings.contains("misses its end by 0.1"),
        "{warnings}"
    );
    assert!(
        project.alignments[0]
            .elements
            .last()
            .unwrap()
            .element
            .end()
            .point
            .distance(Point::new(99.73, 5.35))
            < 0.001
    );
}

#[test]
fn a_gap_is_reported_and_not_closed() {
    let (project, warnings) = read(
        "a.xml",
        landxml(
            "meter",
            &QUARTER.replace(
                "<End>0 0</End></Line>\n    <Line><Start>0 0</Start><End>0 0</End>",
                "<End>0 -20</End>",
            ),
        ),
    );
    assert!(warnings.contains("miss each other by 20.000 m"), "{warnings}");
    assert_eq!(
        failures(&project).iter().map(|f| (f.rule, f.actual)).collect::<Vec<_>>(),
        [(Rule::Gap, Some(20.0))]
    );
}

#[test]
fn station_equations_label_the_axis_and_survive_both_formats() {
    let equations = r#"<StaEquation staInternal="1050" staAhead="5000"/><StaEquation staInternal="1150" staAhead="5080"/>"#;
    let (project, _) = read("a.xml", landxml("meter", &format!("{QUARTER}{equations}")));
    let [xml, ifc] = [Format::LandXml, Format::Ifc]
        .map(|format| round_trips::foreign(&written(&project, format)));
    for project in [
        Project::from_json(&project.to_json()).unwrap(),
        read("a.xml", xml).0,
        read("a.ifc", ifc).0,
    ] {
        let layout = layout_of(&project);
        let axis = layout.axis().unwrap();
        assert_near(axis.end_station(), 5080.0 + 50.0 * PI - 100.0, 1e-9);
        assert!(
            axis.at(5000.0, 0.0).unwrap().point.vector().length() < 1e-9
                && axis.at(1050.0, 0.0).is_ok()
        );
        assert_near(
            axis.locate(Point::new(50_f64.sqrt() * 10.0, 50_f64.sqrt() * 10.0 - 100.0))
                .unwrap()
                .station,
            5000.0 + 25.0 * PI,
            1e-9,
        );
        assert!(
            axis.at(2000.0, 0.0)
                .unwrap_err()
                .to_string()
                .contains("from 1+000.000 to 1+050.000 and from 5+000.000")
        );
        assert!(axis.at(5090.0, 0.0).unwrap_err().to_string().contains("more than once"));
    }
}

#[test]
fn intersection_points_alone_give_tangents_and_bends() {
    let curve = r#"<Curve rot="cw" radius="100" length="157.0796327" staStart="50" dirStart="90" dirEnd="180"><PI>0 100</PI></Curve>"#;
    let listed = r#"><AlignPIs><AlignPI><PI>0 -50</PI></AlignPI><AlignPI><PI>0 100</PI><Curve1><Curve radius="100"/></Curve1></AlignPI>
        <AlignPI><PI>-130 100</PI></AlignPI></AlignPIs>"#;
    for alignment in
        [&format!(r#"staStart="0" length="237.0796327"><CoordGeom>{curve}</CoordGeom>"#), listed]
    {
        let layout = layout_of(&read("a.xml", landxml("meter", alignment)).0);
        let axis = layout.axis().unwrap();
        assert!(
            axis.at(50.0 + 25.0 * PI, 0.0)
                .unwrap()
                .point
                .distance(Point::new(70.710_678, -29.289_322))
                < 1e-5
        );
        assert_near(axis.length(), 80.0 + 50.0 * PI, 1e-5);
    }
}

const IFC: &str = r"ISO-10303-21; HEADER; FILE_SCHEMA(('IFC4X3_RC3')); ENDSEC; DATA; /* a ; comment */
    #1=IFCPROJECT('',$,'Br\X2\00FC\X0\cke; O''Neil',$,$,$,$,$,#2); #2=IFCUNITASSIGNMENT((#3,#4));
    #3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.); #4=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'degree',#5);
    #5=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.01745),#6); #6=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
    #7=IFCPROJECTEDCRS('EPSG:28992',$,$,$,$,$,#8); #8=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #9=IFCMAPCONVERSION($,#7,1000.,2000.,0.,0.,1.,0.001);
    #10=IFCALIGNMENT('',$,'A',$,$,$,$,$); #11=IFCALIGNMENTHORIZONTAL('',$,$,$,$,$,$,7000.);
    #12=IFCRELNESTS('',$,$,$,#10,(#11)); #13=IFCRELNESTS('',$,$,$,#11,(#14));
    #14=IFCALIGNMENTSEGMENT('',$,$,$,$,$,$,#15); #16=IFCCARTESIANPOINT((0.,0.));
    #15=IFCALIGNMENTHORIZONTALSEGMENT($,$,#16,-90.,0.,3.E5,100000.,$,.CUBIC.);
    ENDSEC; END-ISO-10303-21;";

#[test]
fn ifc_units_map_conversion_and_nominal_radius() {
    let (project, _) = read("a.ifc", IFC);
    assert_eq!(
        (project.name.as_str(), project.crs.as_deref()),
        ("Brücke; O'Neil", Some("EPSG:28992"))
    );
    let element = project.alignments[0].elements[0].element;
    assert!(element.end().point.distance(Point::new(1_099.727_029, 2_005.510_184)) < 1e-6);
    assert_near(element.sharpest().recip(), 313.304, 0.001);
    assert_eq!(project.alignments[0].start_station, 7.0);
    let (through_straight, _) =
        read("a.ifc", IFC.replace("0.,3.E5", "-3.E5,3.E5").replace("CUBIC", "CLOTHOID"));
    assert_eq!(layout_of(&through_straight).bend_count(), 2);
}

#[test]
fn broken_and_wrong_files_say_why() {
    let xml = landxml("meter", QUARTER);
    assert_refused("a.xml", &xml[..xml.len() - 30], "cut off");
    assert_refused(
        "a.xml",
        xml.replace("-100 100", "-100 1oo"),
        "line 5: End: “1oo” is not a number",
    );
    assert_refused("a.xml", "<a>".repeat(101) + &"</a>".repeat(101), "limit of 100");
    assert_refused("a.xml", "<html/>", "root element is “html”");
    assert_refused("a.xml", "<LandXML/>", "holds no alignment");
    assert_refused("a.ifc", &IFC[..IFC.len() - 60], "cut off");
    assert_refused(
        "a.ifc",
        IFC.replace("(0.,0.)", &("(".repeat(40) + &")".repeat(40))),
        "limit of 32",
    );
    assert_refused("a.ifc", IFC.replace("#16=", "#17="), "line 10: #15 refers to #16");
    assert_refused("a.ifc", "1,2,3", "is not IFC");
    assert_refused("a.dxf", b"AC1027\0\0", "DWG");
    assert_refused("a.kml", " \n", "empty");
}

#[test]
fn making_editable_restores_the_givens_or_names_the_bend() {
    let original = example(1);
    for format in [Format::LandXml, Format::Ifc] {
        let (chain, _) = read("a", round_trips::foreign(&written(&original, format)));
        let (editable, moved) =
            make_editable(&chain.alignments[0], layout_of(&chain).axis().unwrap(), &chain).unwrap();
        assert!(moved < 0.002, "{moved}");
        let (new, old) = (layout_of(&Project::of(vec![editable])), layout_of(&original));
        for (index, (new_corner, old_corner)) in new.pis.iter().zip(&old.pis).enumerate() {
            assert!(new_corner.arrival.point.distance(old_corner.arrival.point) < 0.002);
            assert_eq!(new.kind_name(index), old.kind_name(index));
        }
    }
    let compound = QUARTER.replace("</CoordGeom>", "<Curve><Start>-100 100</Start><Center>-100 -100</Center><End>-220 60</End></Curve></CoordGeom>");
    let (chain, _) = read("a.xml", landxml("meter", &compound));
    let (editable, moved) =
        make_editable(&chain.alignments[0], layout_of(&chain).axis().unwrap(), &chain).unwrap();
    let radii: Vec<f64> =
        editable.points[1].bend.givens.arcs.unwrap().each().map(|arc| arc.radius.round()).collect();
    assert_eq!((radii, moved < 0.002), (vec![100.0, 200.0], true));
    let pieces: Vec<(f64, f64, f64)> = (1..8)
        .map(|step| 1.0 / (500.0 * f64::from(step)))
        .map(|curvature| (50.0, curvature, curvature))
        .collect();
    let chain = crate::testing::project_of(&crate::testing::chained(&pieces));
    let refusal =
        make_editable(&chain.alignments[0], layout_of(&chain).axis().unwrap(), &chain).unwrap_err();
    assert!(refusal.to_string().starts_with("bend 1 is a compound curve"));
}
