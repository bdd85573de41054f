//! Prints the pegs of the axis and both crests through one bend. The coordinates are made up.

use towpath::{Design, Line, Staking};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let design = Design::from_json(include_str!("../projects/ringvaart.towpath"))?;
    let bend = design.bends("Axis")?[0];
    let staking = Staking::every(100.0)
        .lines([Line::Axis, Line::Crest])
        .between(bend.start_station, bend.end_station);
    let staked = design.stake("Axis", &staking)?;

    println!("Design {}", staked.fingerprint);
    for peg in staked.pegs {
        println!("{:<12} {:.3} {:.3} {}", peg.name, peg.point.e, peg.point.n, peg.mark);
    }
    Ok(())
}
