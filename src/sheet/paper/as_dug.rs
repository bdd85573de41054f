//! The record of what has been dug, to sign.

use super::booklet::{Booklet, Print, check_rows};
use super::columns::Grid;
use super::page::Page;
use super::title_block::TitleBlock;
use crate::base::files::FileError;
use crate::canal::earthworks::{Measure, Share};
use crate::sheet::Table;
use crate::solve::review::{Canal, Record};

/// `rows` are its stretches.
pub(crate) fn as_dug_sheets(
    canal: Canal<'_>,
    record: &Record,
    rows: &Table,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(rows.row_count)?;
    let fingerprint = canal.bill_fingerprint();
    let mut booklet = Booklet::new(
        TitleBlock::new(canal, "As dug", print.angles).with_fingerprint(fingerprint.clone()),
        print.paper,
    );
    booklet.title(
        if record.is_complete() { "As dug" } else { "As dug, partial" },
        &format!("{}, against the design", record.survey),
    );
    record.cautions.iter().for_each(|caution| booklet.item("⚠", caution));
    let totals = record.as_dug.totals();
    booklet.facts(
        &Share::VOLUMES
            .map(|share| (share.words().1.to_owned(), Measure::Volume.text(totals.of(share)))),
        2,
    );
    booklet.heading("How it was measured");
    booklet.list(&record.basis);
    booklet.signatures(
        &format!("Work on design {fingerprint}"),
        &["Surveyed by", "For the contractor", "For the client"],
    );
    let remark = format!(
        "Volumes are in {}, and are of the part that the survey covers. An empty row is not \
         measured.",
        Measure::Volume.shown().1
    );
    booklet.table("Station by station", &remark, &Grid::whole(rows, print.angles));
    Ok(booklet.finish())
}
