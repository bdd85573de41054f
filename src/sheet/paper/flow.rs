//! The flow's figures, as a calculation to file.

use super::booklet::{Booklet, Print, check_rows};
use super::chart;
use super::columns::Grid;
use super::page::Page;
use super::title_block::TitleBlock;
use crate::base::files::FileError;
use crate::base::units::sentence;
use crate::canal::flow::Flow;
use crate::sheet::chart::{LongSectionView, long_section_chart};
use crate::sheet::{Table, reach_table};
use crate::solve::review::{Canal, Verdict};

/// `profile` is the surface station by station.
pub(crate) fn flow_sheets(
    canal: Canal<'_>,
    flow: &Flow,
    profile: &Table,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(profile.row_count)?;
    let block = TitleBlock::new(canal, "Flow", print.angles).with_fingerprint(canal.fingerprint());
    let mut booklet = Booklet::new(block, print.paper);
    booklet.title("Flow", &flow.duty.statement());
    flow.remarks(canal.channel).iter().for_each(|remark| booklet.item("⚠", remark));
    booklet.need(80.0);
    let view = LongSectionView {
        works: None,
        flow: Some(flow),
        shown: canal.channel.axis.range(),
        points: 1200,
    };
    let room = booklet.take(70.0);
    chart::draw(&mut booklet.page, room, &long_section_chart(canal.channel, view));
    let remark = "The velocity and the Froude number are those at the normal depth. The bottom \
                  needed makes the design depth the normal one. A taper has the figures of its \
                  middle.";
    booklet.table("Uniform flow", remark, &Grid::whole(&reach_table(canal, flow), print.angles));
    booklet.heading("Checks");
    let wording = canal.wording(print.angles);
    for finding in canal.findings.iter().filter(|finding| finding.rule.is_about_flow()) {
        let cure = wording.cure(finding).map(sentence).unwrap_or_default();
        booklet.item(
            Verdict::mark(finding.passed),
            &format!("{}. {}. {cure}", wording.place(finding), wording.located(finding)),
        );
    }
    if let Some(line) = canal.unlimited_velocity(Some(flow)) {
        booklet.item(Verdict::mark(None), &line);
    }
    booklet.table("The steady surface", "", &Grid::whole(profile, print.angles));
    Ok(booklet.finish())
}
