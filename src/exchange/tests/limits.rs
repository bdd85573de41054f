//! What is past a limit is refused by name, and what multiplies itself cannot fill the memory.

use super::*;

#[test]
fn too_many_of_anything_is_refused_before_it_is_built() {
    let step = |data: &str| format!("ISO-10303-21;FILE_SCHEMA(('IFC4X3'));{data}END-ISO-10303-21;");
    let prefixes: String = (0..51).map(|number| format!(" xmlns:a{number}='u'")).collect();
    let blank =
        |count: usize| format!(r#"{{"format":1,"alignments":[{}{{}}]}}"#, "{},".repeat(count));
    let repeated = format!(
        "#1=A('{}');#2=IFCRELNESTS($,$,$,$,#1,({}#1));",
        "x".repeat(16_000),
        "#1,".repeat(20_001)
    );
    for (name, text, cause) in [
        ("a.xml", "<".repeat(5_000_001), "5 000 000 XML tags"),
        ("a.xml", format!("<kml{prefixes}/>"), "50 XML namespaces"),
        ("a.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><kml>&b;</kml>".to_owned(), "XML entities"),
        (
            "a.xml",
            format!("<LandXML>{}</LandXML>", "<Alignment/>".repeat(10_001)),
            "10 000 alignments",
        ),
        ("a.towpath", blank(10_000), "10 000 alignments"),
        ("a.towpath", blank(2_000_000), "2 000 000 JSON objects"),
        (
            "a.towpath",
            format!(
                r#"{{"format":1,"alignments":[{{"points":[{}]}}]}}"#,
                [r#"{"e":1,"n":2}"#].repeat(100_001).join(",")
            ),
            "at most 100000 items",
        ),
        ("a.geojson", "{".to_owned() + &",".repeat(10_000_001), "10 000 000 values"),
        ("a.ifc", step(&";".repeat(4_000_000)), "4 000 000 entities"),
        ("a.ifc", step(&repeated), "20 000 000 values"),
        (
            "a.csv",
            "e,n\n1,2".to_owned() + &",3".repeat(10_000),
            "line 2: has more than the limit of 20 000 bytes",
        ),
    ] {
        assert_refused(name, text, cause);
    }
    let block = |entity: &str| format!("0 BLOCK 2 B {entity} 0 ENDBLK");
    assert_refused(
        "a.dxf",
        maps::dxf("", &block("0 POINT"), "0 INSERT 2 B 70 1001 71 1000"),
        "1 000 000 shapes",
    );
    let text = block(&format!("0 TEXT 1 {}", "x".repeat(64_000)));
    assert_refused("a.dxf", maps::dxf("", &text, "0 INSERT 2 B 70 6000"), "5 000 000 vertices");
}

#[test]
fn one_stored_text_cannot_fill_a_workbook() {
    let (mut book, long) = (rust_xlsxwriter::Workbook::new(), "x".repeat(32_000));
    let sheet = book.add_worksheet();
    for cell in 0..4400 {
        sheet.write_string(cell / 100, (cell % 100) as u16, &long).unwrap();
    }
    assert_refused("a.xlsx", book.save_to_buffer().unwrap(), "128 MB of text");
}

#[test]
fn a_sheet_longer_than_any_spreadsheet_is_refused_unread() {
    use std::io::{Cursor, Write};
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file("xl/worksheets/sheet1.xml", zip::write::SimpleFileOptions::default())
        .unwrap();
    archive.write_all("<row></row>".repeat(1_050_000).as_bytes()).unwrap();
    assert_refused("a.xlsx", archive.finish().unwrap().into_inner(), "1 048 576 rows");
}
