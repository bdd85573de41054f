//! The part of the field sheets that has each station's slope stakes.

use super::booklet::Booklet;
use super::chart;
use super::columns::Grid;
use crate::base::files::{FileError, progress};
use crate::base::message::JobFault;
use crate::base::units::{cut_or_fill, length_figure, short_length, trimmed};
use crate::sheet::chart::cross_section_chart;
use crate::solve::review::Canal;
use crate::solve::stakeout::{Break, SlopeStakes, Staked, Track};

const MOST_STATIONS: usize = 2000;
/// In millimetres.
const DRAWING: f64 = 62.0;

/// Nothing, unless the pegs have slope stakes.
pub(super) fn add(
    booklet: &mut Booklet,
    canal: Canal<'_>,
    staked: &Staked,
) -> Result<(), FileError> {
    let mut stations: Vec<f64> =
        staked.pegs.iter().filter(|peg| peg.track.is_catch()).map(|peg| peg.station).collect();
    stations.sort_by(f64::total_cmp);
    stations.dedup_by(|later, kept| *later - *kept < 1e-6);
    if stations.len() > MOST_STATIONS {
        return Err(FileError::new(JobFault::TooManyStations { most: MOST_STATIONS }));
    }
    let offset_pegs = [false, true].map(|is_right| {
        staked.pegs.iter().find_map(|peg| match peg.track {
            Track::Offset(offset) if (offset > 0.0) == is_right => Some(offset),
            _ => None,
        })
    });
    for (index, &station) in stations.iter().enumerate() {
        progress::report(index, stations.len())?;
        booklet.turn_page();
        of_station(booklet, canal, staked, station, offset_pegs);
    }
    Ok(())
}

fn of_station(
    booklet: &mut Booklet,
    canal: Canal<'_>,
    staked: &Staked,
    station: f64,
    offset_pegs: [Option<f64>; 2],
) {
    let channel = canal.channel;
    booklet.title(
        &format!("Slope stakes at {}", channel.axis.station_title(station)),
        "Looking towards higher stations",
    );
    booklet.paragraph(&format!(
        "C is cut and F is fill. “From the stake” is measured from the offset stake towards the \
         axis ({} distances), and from the ground at that stake. The ground is the terrain \
         file's: level each stake, and correct by what it differs. An offset stake is the offset \
         peg if that is clear of the works, and else {} beyond the catch point.",
        staked.distances(),
        short_length(SlopeStakes::set_back(), 1)
    ));
    let Some(section) = channel.section_at(station) else { return };
    let room = booklet.take(DRAWING);
    if let Some(drawing) = cross_section_chart(channel, station, 0.0) {
        chart::draw(&mut booklet.page, room, &drawing);
    }
    for (side, name) in ["Left bank", "Right bank"].into_iter().enumerate() {
        let Some(stakes) = SlopeStakes::at(channel, station, side, offset_pegs[side]) else {
            booklet.heading(name);
            booklet
                .item("⚠", "Its slope runs off the ground or never meets it, so it has no stakes.");
            continue;
        };
        let mut remark = format!(
            "The offset stake is at E = {}, N = {}.",
            length_figure(stakes.point.e, 3),
            length_figure(stakes.point.n, 3)
        );
        let lining = section.banks()[side].lining.max(section.common_bank().lining);
        if lining > 0.0 {
            remark += &format!(
                " Levels are those of the finished lining, which is up to {} thick.",
                short_length(lining, 3)
            );
        }
        booklet.table(name, &remark, &grid(&stakes, staked));
    }
}

fn grid(stakes: &SlopeStakes, staked: &Staked) -> Grid {
    let mut grid = Grid::new([
        "<Point",
        "Offset (grid)",
        "Level",
        "From the stake: across",
        "From the stake: height",
        "Slope to it",
        "From its own ground",
    ])
    .ticked();
    let from = |ground: Option<f64>, height: f64| {
        ground.map_or("–".to_owned(), |ground| cut_or_fill(height - ground, 3))
    };
    let level = stakes.ground.map_or("no ground".to_owned(), |ground| length_figure(ground, 3));
    let mut first = vec!["offset stake".to_owned(), length_figure(stakes.offset, 3), level];
    first.resize(7, String::new());
    grid.rows.push(first);
    let mut before = None;
    for &Break { name, corner, ground } in &stakes.breaks {
        let slope = before.replace(corner).map(|before| {
            ((corner.offset - before.offset).abs(), (corner.height - before.height).abs())
        });
        grid.rows.push(vec![
            name.to_owned(),
            length_figure(corner.offset, 3),
            length_figure(corner.height, 3),
            length_figure(staked.measured((stakes.offset - corner.offset).abs()), 3),
            from(stakes.ground, corner.height),
            match slope {
                None => String::new(),
                Some((_, rise)) if rise < 1e-6 => "level".to_owned(),
                Some((run, rise)) => format!("{}\u{a0}:\u{a0}1", trimmed(run / rise, 2)),
            },
            from(ground, corner.height),
        ]);
    }
    grid
}
