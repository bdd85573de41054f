//! The bill of quantities, with what it rests on.

use super::booklet::{Booklet, check_rows};
use super::columns::Grid;
use super::title_block::TitleBlock;
use super::{Page, Print, chart};
use crate::base::files::FileError;
use crate::base::units::LengthUnit;
use crate::canal::earthworks::{Earthworks, Measure};
use crate::sheet::chart::{LongSectionView, long_section_chart, mass_haul_chart};
use crate::sheet::{Table, bill_table};
use crate::solve::review::Canal;

const CHART_POINTS: usize = 1200;

/// `rows` are the earthworks station by station.
pub(crate) fn bill_sheets(
    canal: Canal<'_>,
    works: &Earthworks,
    rows: &Table,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(rows.row_count)?;
    let mut block = TitleBlock::new(canal, "Bill of quantities", print.angles);
    block.fingerprint = canal.bill_fingerprint();
    let mut booklet = Booklet::new(block, print.paper);
    booklet.title(
        if works.is_complete() { "Bill of quantities" } else { "Bill of quantities, partial" },
        &canal.alignment.name,
    );
    for caution in canal.cautions_on(works) {
        booklet.item("⚠", &caution);
    }
    let bill = bill_table(canal, works);
    let keys = ["name", "quantity", "unit", "price", "amount"];
    booklet.table("", "", &Grid::of(&bill, &keys, 0..bill.row_count, print.angles));
    booklet.heading("How it was measured");
    booklet.list(&canal.basis_of(works));
    let whole = canal.channel.axis.range();
    let view =
        LongSectionView { works: Some(works), flow: None, shown: whole, points: CHART_POINTS };
    let charts = [
        (
            "Long section: ground, crest, water and bed",
            52.0,
            long_section_chart(canal.channel, view),
        ),
        ("Mass-haul curve", 38.0, mass_haul_chart(canal.channel, works, whole, CHART_POINTS)),
    ];
    for (heading, height, own) in charts {
        booklet.need(height + 9.0);
        booklet.heading(heading);
        let room = booklet.take(height);
        chart::draw(&mut booklet.page, room, &own);
    }
    let remark = format!(
        "Lengths are in {}, areas in {} and volumes in {}. A volume is that since the station \
         before: the true one, and then by average end areas.",
        LengthUnit::shown().name(),
        Measure::Area.shown().1,
        Measure::Volume.shown().1
    );

    booklet.table("Station by station", &remark, &Grid::whole(rows, print.angles));
    Ok(booklet.finish())
}
