//! The bed as a LandXML profile, and the design as a surface.

use std::io::{self, Write};

use roxmltree::Node;

use crate::base::units::shown;
use crate::canal::channel::{Channel, DesignSurface};
use crate::exchange::alignments::embedded::Profile;
use crate::exchange::xml::{Tag, escaped};

/// Its stations are internal ones, which run on through equations. Nothing without levels.
pub(super) fn write_profile(channel: &Channel, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let corners = channel.bed_profile();
    if corners.len() < 2 {
        return Ok(());
    }
    writeln!(out, r#"      <Profile name="{}">"#, escaped(name))?;
    writeln!(out, r#"        <ProfAlign name="Bed" desc="The finished bed on the axis">"#)?;
    for [station, level] in corners {
        writeln!(out, "          <PVI>{} {}</PVI>", shown(station), shown(level))?;
    }
    writeln!(out, "        </ProfAlign>\n      </Profile>")
}

pub(super) fn write_surface(
    surface: &DesignSurface,
    name: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let figures = |index: usize| {
        let spot = surface.spots[index];
        format!("{:.5} {:.5} {:.4}", shown(spot.point.n), shown(spot.point.e), shown(spot.height))
    };
    writeln!(
        out,
        r#"    <Surface name="{}" desc="The design, under any lining" state="proposed">"#,
        escaped(name)
    )?;
    writeln!(out, "      <SourceData><Breaklines>")?;
    for (line, number) in surface.breaklines.iter().zip(1..) {
        let list: Vec<String> = line.spots.iter().map(|&index| figures(index)).collect();
        writeln!(
            out,
            r#"        <Breakline name="{} {number}" brkType="standard"><PntList3D>{}</PntList3D></Breakline>"#,
            line.name,
            list.join(" ")
        )?;
    }
    writeln!(out, "      </Breaklines></SourceData>")?;
    writeln!(out, r#"      <Definition surfType="TIN"><Pnts>"#)?;
    for index in 0..surface.spots.len() {
        writeln!(out, r#"        <P id="{}">{}</P>"#, index + 1, figures(index))?;
    }
    writeln!(out, "      </Pnts><Faces>")?;
    for [a, b, c] in &surface.faces {
        writeln!(out, "        <F>{} {} {}</F>", a + 1, b + 1, c + 1)?;
    }
    writeln!(out, "      </Faces></Definition>\n    </Surface>")
}

/// Those under a node. The units are the file's, and distances are from the running station `start`.
pub(super) fn profiles<'a>(
    owner: Node<'a, 'a>,
    [unit, height_unit]: [f64; 2],
    start: f64,
) -> Vec<Profile> {
    let corner = |node: Node<'a, 'a>| {
        let mut figures = node
            .text()
            .filter(|_| node.is("PVI"))?
            .split_whitespace()
            .map(|word| word.parse::<f64>().ok());
        Some([figures.next()?? * unit - start, figures.next()?? * height_unit])
    };
    let mut found = Vec::new();
    for profile in owner.all("Profile") {
        let lines: Vec<_> = profile.each("ProfAlign").chain(profile.each("ProfSurf")).collect();
        for line in if lines.is_empty() { vec![profile] } else { lines } {
            found.push(Profile {
                name: line.word("name").or(profile.word("name")).unwrap_or_default().to_owned(),
                is_of_the_ground: line.is("ProfSurf"),
                corners: line.children().filter(Node::is_element).map(corner).collect(),
            });
        }
    }
    found
}
