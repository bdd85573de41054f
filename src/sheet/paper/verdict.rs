//! The head of a report: the verdict, and what it rests on.

use super::Text;
use super::booklet::Booklet;
use super::page::{BLACK, Pen, RED, WASH};
use super::spot::{Area, Spot};
use crate::base::units::sentence;
use crate::solve::review::{Canal, Grounds, Origins, Verdict, headline};

pub(super) fn verdict(booklet: &mut Booklet, canals: &[Canal<'_>], origins: &Origins) {
    let verdict = Verdict::of(canals.iter().flat_map(|canal| canal.findings));
    let (room, ink) = (booklet.take(13.0), if verdict.failed > 0 { RED } else { BLACK });
    booklet.page.fill(room.corners(), WASH);
    booklet.page.outline(&room.corners(), Pen::new(0.6, ink));
    let headline = format!("{}  {}", Verdict::mark(verdict.outcome()), headline(canals));
    let [left, right] = [room.x0 + 5.0, room.x1 - 5.0].map(|e| Spot::new(e, room.center().y));
    booklet.page.write(Text::new(left, headline).sized(6.5).bold().inked(ink));
    booklet.page.write(Text::new(right, verdict.counts()).sized(3.4).anchored(1.0));
    booklet.skip(2.0);
    booklet.paragraph(&origins.statement());
    booklet.cautions(canals[0].channel.rules.caution().as_slice());
}

pub(super) fn grounds(
    booklet: &mut Booklet,
    grounds: &Grounds,
    canal: Canal<'_>,
    origins: &Origins,
) {
    // Changed rules have been named under the verdict.
    let named = canal.channel.rules.caution().map(|caution| sentence(&caution));
    let mut on_reading = origins.warnings();
    on_reading.retain(|line| Some(line) != named.as_ref());
    let lists = [
        ("Not checked", &grounds.not_checked),
        ("Assumed", &grounds.assumed),
        ("On reading the file", &on_reading),
    ];
    for (heading, lines) in lists.into_iter().filter(|(_, lines)| !lines.is_empty()) {
        booklet.heading(heading);
        booklet.list(lines);
    }
}
