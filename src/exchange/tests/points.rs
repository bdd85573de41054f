use super::*;
use crate::base::message::Doubt;
use crate::exchange::points::Columns;
use crate::testing::*;

type Listed = Vec<(String, f64, f64, Option<f64>)>;

fn beside_the_ringvaart() -> Hints {
    Hints { axis: layout_of(&ringvaart()).axis().cloned(), ..Hints::default() }
}

#[track_caller]
fn list(bytes: impl AsRef<[u8]>, hints: &Hints) -> (Listed, String) {
    let (Found::Points(list), warnings) = read_with("a", bytes, hints).unwrap() else {
        panic!("no points")
    };
    (
        list.points.iter().map(|p| (p.name.to_string(), p.point.e, p.point.n, p.height)).collect(),
        warnings,
    )
}

fn expected() -> Listed {
    vec![
        ("7".into(), 102_100.125, 189_010.5, Some(-1.25)),
        ("B2".into(), 102_200.0, 188_990.25, None),
    ]
}

pub(super) const GSI: &str = "*110001+0000000000000007 81..10+0000000102100125 82..16+0000001890105000 83..10-0000000000001250 \r\n\
    *410002+0000000000000001 \r\n*110003+00000000000000B2 81..10+0000000102200000 82..10+0000000188990250 83..10+00000000000----- \r\n";
pub(super) const SDR: &str = "\u{2}\r\n00NMSDR33 V04-04.02     21-Dec-26 12:00 111111\r\n\
    08KI               7189010.500000000102100.125000000-1.25           tree\r\n08TP              B2188990.25       102200.0        \r\n\u{3}00000\r\n";

#[test]
fn every_way_of_saving_a_list_gives_the_same_points() {
    for text in [
        "7,102100.125,189010.5,-1.25,oak 12 3\nB2,102200,188990.25,,\n",
        "7,189010.5,102100.125,-1.25\rB2,188990.25,102200\r",
        "sep=;\nSurvey of 21 12 2026\n\n7;102100,125;189010,5;-1,25;\n;;;\nB2;102 200;188.990,25;;\nEnd of list",
        "\u{feff}Name\tNorthing (m)\tEASTING\tElevation\r\n7\t189010.5\t102100.125\t−1.25\r\nB2\t188990.25\t102200\t\r\n",
        "# points\n  7   102100,125  189010,5  -1,25  top of wall\n B2  102200,0  188990,25\n",
        "ID,X,Y,Z\n\"7\",\"189,010.5\",\"102,100.125\",-1.25\n\"B2\", 188990.25, 102200\n",
        GSI,
        SDR,
    ] {
        assert_eq!(list(text, &beside_the_ringvaart()).0, expected(), "{text}");
    }
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "Notes").unwrap();
    let sheet = book.add_worksheet();
    sheet.write(0, 1, "Survey").unwrap().write_row(2, 1, ["Point", "E", "N", "Z"]).unwrap();
    sheet
        .write_row(3, 1, [7.0, 102_100.125, 189_010.5, -1.25])
        .unwrap()
        .write_row(5, 1, ["B2", "102200", "188990.25"])
        .unwrap();
    assert_eq!(list(book.save_to_buffer().unwrap(), &Hints::default()).0, expected());
}

#[test]
fn an_unknown_order_is_found_from_the_axis_or_asked_for() {
    let text = "1,189010,102100\n2,189000,102200\n";
    assert!(list(text, &beside_the_ringvaart()).1.contains("PNEZD"));
    let stated = Hints { columns: Columns::parse("pen").ok(), ..beside_the_ringvaart() };
    assert_eq!(
        list(text, &stated),
        (
            vec![
                ("1".into(), 189_010.0, 102_100.0, None),
                ("2".into(), 189_000.0, 102_200.0, None)
            ],
            "it lies 122 km from the axis".to_owned()
        )
    );
    let diagonal = Hints {
        axis: layout_of(&project_through(&[(0.0, 0.0), (99.0, 99.0)], plain_arc(1.0)))
            .axis()
            .cloned(),
        ..Hints::default()
    };
    for (text, hints) in [
        (text, Hints::default()),
        (text, diagonal.clone()),
        ("1,40,50", diagonal),
        (&SDR.replace("111111", "111131"), Hints::default()),
    ] {
        let error = read_with("a", text, &hints).err().unwrap();
        assert!(
            matches!(error.doubt(), Some(Doubt::OrderUnknown | Doubt::OrderNotSettled)),
            "{text}"
        );
    }
    assert_eq!(
        list("102100.5 189010.5 3.5\n", &beside_the_ringvaart()).0,
        [("1".into(), 102_100.5, 189_010.5, Some(3.5))]
    );
}

#[test]
fn a_bad_row_is_named_and_never_skipped() {
    assert_refused("a.csv", "E,N\n1.5,2\n3,4o\n", "line 3: column 2: “4o” is not a number");
    assert_refused("a.csv", "E\tN\n1,234\t5,678\n", "could be 1.234 or 1234");
    assert_refused("a.csv", "P,E,N\n\"1,2,3\n4,5,6\n", "line 2: a quotation mark");
    assert_refused("a.csv", "E,N\n1e9,2\n", "line 2: a coordinate must be at most");
    assert_refused("a.csv", "1,2\n".repeat(2_002_000), "limit of 2 000 000");
    assert_refused("a.gsi", &GSI[..60], "line 1: the word");
    assert_refused("a.gsi", "110001+00000100 21.102+11545200 ", "only observations");
}

#[test]
fn a_copied_table_has_a_title_over_each_column() {
    let project = crate::testing::example(1);
    let text = crate::exchange::points::point_table::write(
        &project.alignments[0],
        &crate::testing::layout_of(&project),
    );
    let titles: Vec<&str> = text.lines().next().unwrap().split('\t').collect();
    assert_eq!(
        titles[11..],
        [
            "deflection",
            "fitted_radius",
            "fitted_tangent",
            "fitted_external",
            "fitted_transition_length",
            "arcs",
            "transition_lengths"
        ]
    );
}
