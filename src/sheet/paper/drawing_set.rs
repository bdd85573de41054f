//! Sheets on their side that are drawn to one scale, each with a title block in its corner.

use super::booklet::Print;
use super::page::{Page, RED, SMALL, Text};
use super::spot::{Area, Rect, Spot, Vec2};
use super::title_block::TitleBlock;
use crate::base::units::counted;
use crate::solve::review::{Canal, Verdict};

pub(crate) struct DrawingSet {
    pub(crate) pages: Vec<Page>,
    /// Metres across in a millimetre.
    pub(crate) scale: f64,
}

/// Where things go on each sheet of a set.
pub(super) struct Margins {
    pub(super) block: TitleBlock,
    /// For the drawing, and for remarks beside the title block.
    pub(super) drawing: Rect,
    pub(super) remarks: Rect,
    page: Page,
    failed: usize,
}

impl Margins {
    pub(super) fn new(canal: Canal<'_>, print: Print) -> Self {
        let page = Page { size: print.paper.landscape(), items: Vec::new() };
        let whole = Page::printable(page.size);
        let block =
            TitleBlock::of_plan(canal, "Cross-sections 1:1000, 000+000 to 000+000", print.angles);
        let width = (0.6 * whole.width()).min(185.0);
        let top = whole.y0 + block.height(width);
        Self {
            block,
            drawing: Rect::from_points(Spot::new(whole.x0, top + 3.0), whole.far()),
            remarks: Rect::new(whole.x0, whole.y0, whole.x1 - width - 4.0, top),
            page,
            failed: Verdict::of(canal.findings).failed,
        }
    }

    /// With its title block. Remarks that find no room are counted.
    pub(super) fn sheet(
        &self,
        title: String,
        [number, count]: [usize; 2],
        remarks: &[String],
    ) -> Page {
        const LINE: f64 = 3.3;
        let (mut page, mut block) = (self.page.clone(), self.block.clone());
        block.sheet = title;
        let room =
            Rect::new(self.remarks.x1 + 4.0, self.remarks.y0, self.drawing.x1, self.remarks.y1);
        block.draw(&mut page, room, number, count);
        let text = |words: &str| Text::new(Spot::ZERO, words).sized(SMALL - 0.2);
        let mut lines: Vec<Text> = Vec::new();
        if self.failed > 0 {
            lines.push(
                text(&format!("This design fails {}.", counted(self.failed, "check")))
                    .bold()
                    .inked(RED),
            );
        }
        for remark in remarks {
            let like = text("");
            lines.extend(
                like.face
                    .wrapped(remark, self.remarks.width() / like.size)
                    .iter()
                    .map(|line| text(line)),
            );
        }
        let most = (self.remarks.height() / LINE) as usize;
        if lines.len() > most {
            let rest = format!(
                "… and {} for which there is no room.",
                counted(lines.len() + 1 - most, "line")
            );
            lines.splice(most - 1.., [text(&rest)]);
        }
        for (index, line) in lines.into_iter().enumerate() {
            let at = Spot::new(self.remarks.x0, self.remarks.y1)
                - Vec2::new(0.0, (index as f64 + 0.5) * LINE);
            page.write(Text { at, ..line });
        }
        page
    }
}
