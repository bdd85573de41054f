//! Seeded commands, clicks and drags in any order.

use egui::{Pos2, vec2};
use proptest::prelude::*;

use super::driver::Driver;
use crate::app::command::Command::{self, *};
use crate::app::command::Direction;
use crate::app::dock::Tab;
use crate::project::Project;
use crate::testing::fuzzing;

const COMMANDS: [Command; 37] = [
    Undo,
    Redo,
    InsertPoint,
    DeletePoint,
    NextPoint,
    PreviousPoint,
    NextLeg,
    Nudge(Direction::North),
    MakeAutomatic,
    Cure,
    NewAlignment,
    DuplicateAlignment,
    DeleteAlignment,
    Reverse,
    MakeComply,
    ToggleLock,
    ExtendStart,
    SelectTool,
    TangentTool,
    ObstacleTool,
    MeasureTool,
    Finish,
    Cancel,
    Design,
    Design,
    Stakeout,
    Review,
    Vessel,
    Earthworks,
    Earthworks,
    LandZoneTool,
    FindLevels,
    FindRoute,
    EnlargeDock,
    ZoomIn,
    ZoomToFit,
    ToggleGhosts,
];

fn act(user: &mut Driver, (kind, which, x, y): (usize, usize, f32, f32)) {
    let plan = user.session().camera.rect;
    let (anywhere, points) = (plan.lerp_inside(vec2(x, y)), user.points());
    let on_a_point = points.get(which % points.len().max(1)).map(|&point| user.pos(point));
    let on_a_point: Pos2 =
        on_a_point.filter(|&pos| plan.shrink(40.0).contains(pos)).unwrap_or(plan.center());
    match kind {
        0 => user.click_at(anywhere),
        1 => user.click_at(on_a_point),
        2 | 3 => user.drag(on_a_point, anywhere),
        4 => user.harness.state_mut().session.prefs.tab = Tab::ALL[which % Tab::ALL.len()].0,
        _ => user.run(COMMANDS[which % COMMANDS.len()]),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..fuzzing(4) })]

    #[test]
    fn whatever_is_done_can_be_saved_undone_and_redone(
        example in 0..crate::project::EXAMPLES.len(),
        steps in prop::collection::vec((0..10_usize, 0..1000_usize, 0.3..0.8_f32, 0.35..0.8_f32), 40),
    ) {
        let mut user = Driver::example(example);
        let start = user.project();
        steps.into_iter().for_each(|step| act(&mut user, step));

        let document = &mut user.harness.state_mut().session.document;
        let (end, saved) = (document.committed().project.clone(), document.committed().settled());
        prop_assert_eq!(Project::from_json(&saved.to_json()).unwrap(), saved);
        let count = document.undo_steps();
        (0..count).for_each(|_| drop(document.undo()));
        prop_assert_eq!(&document.committed().project, &start);
        (0..count).for_each(|_| drop(document.redo()));
        prop_assert_eq!(&document.committed().project, &end);
    }
}
