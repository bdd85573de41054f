//! Lays out a canal past a mill, and exports it as LandXML. The coordinates are made up.

use towpath::{Design, Draft, Pi, Point, Section};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = [
        Pi::at(0.0, 0.0),
        Pi::at(1500.0, 0.0),
        Pi::at(2600.0, 1100.0).radius(900.0).transition_length(150.0),
        Pi::at(4000.0, 1300.0),
    ];
    let draft = Draft::new()
        .rules("ringvaart")
        .section(Section::new(21.0, 4.5, 3.0, 1.5))
        .obstacle("Mill", 5.0, &[Point::new(1485.0, 40.0)])
        .alignment("Axis", points);
    let design = Design::fit(draft)?;

    for bend in design.bends("Axis")? {
        let radius = bend.radius.ok_or("a bend has no radius")?;
        println!("From {:.3} to {:.3}: R = {radius:.3}", bend.start_station, bend.end_station);
    }
    println!("{:?}", design.check("Axis")?.verdict);

    let path = std::env::temp_dir().join("towpath-example.xml");
    design.export(&path)?;
    println!("Wrote {}", path.display());
    Ok(())
}
