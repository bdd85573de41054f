//! Judges a design by the 2020 guideline. Name a file, or it takes a made-up example.

use towpath::{Design, Section};

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/projects/ringvaart.towpath");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).unwrap_or(EXAMPLE.to_owned());
    let design = Design::open(file)?
        .with_rules("rvw2020-va-normal")?
        .with_section(Section::new(38.0, 4.9, 3.0, 1.0))?;
    for warning in design.warnings() {
        eprintln!("warning: {warning}");
    }
    for alignment in design.alignments() {
        let review = design.check(alignment)?;
        println!("{alignment}: {:?}", review.verdict);
        for finding in review.findings.iter().filter(|finding| finding.passed == Some(false)) {
            println!("  Fails at {:.3}: {}", finding.station, finding.message);
        }
        for line in &review.not_checked {
            println!("  Not checked: {line}");
        }
    }
    Ok(())
}
