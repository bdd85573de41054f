//! The depths are those of E. Maurer, Hydraulics and Water Resources: Examples Using R, chapter 5.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::reach::Regime;
use super::*;
use crate::base::message::FlowFault;
use crate::canal::channel::Channel;
use crate::project::Project;
use crate::testing::{assert_near, layout_of, seeded};

/// 2000 m of straight with its water at 10. The figures are Q, bed, side slope, n and fall.
fn canal([discharge, bed, slope, manning, fall]: [f64; 5], depth: f64, more: Value) -> Channel {
    let mut alignment = json!({
        "water_level": 10, "gradient": -fall,
        "flow": {"discharge": discharge, "manning": manning},
        "points": [{"e": 0, "n": 0}, {"e": 2000, "n": 0}],
    });
    alignment.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
    let section =
        json!({"bottom_width": bed, "depth": depth, "side_slope": slope, "freeboard": 0.5});
    let project = json!({"format": 2, "section": section, "alignments": [alignment]});
    layout_of(&Project::from_json(&project.to_string()).unwrap()).channel.unwrap()
}

const TRAPEZOID: [f64; 5] = [10.0, 3.0, 2.0, 0.015, 0.0009];

fn depth_at(channel: &Channel, station: f64) -> Option<f64> {
    let flow = Flow::of(channel).unwrap();
    Some(flow.state_at(channel, station)?.depth)
}

fn step(kind: &str, rise: f64) -> Value {
    json!({"steps": [{"kind": kind, "station": 1000, "rise": rise}]})
}

#[test]
fn normal_and_critical_depths_are_the_textbook_s() {
    for (figures, normal, critical) in
        [(TRAPEZOID, 1.14714, 0.85558), ([8.0, 3.0, 0.0, 0.013, 0.0015], 1.18018, 0.89841)]
    {
        let reach = Flow::of(&canal(figures, 1.4, Value::Null)).unwrap().reaches[0];
        assert_near(reach.uniform.unwrap().depth, normal, 1e-5);
        assert_near(reach.critical_depth, critical, 1e-5);
    }
}

#[test]
fn a_backwater_curve_has_the_textbook_s_length() {
    assert_near(depth_at(&canal(TRAPEZOID, 1.4, Value::Null), 2000.0 - 499.2).unwrap(), 1.2, 1e-4);
}

#[test]
fn a_level_bed_has_no_normal_depth_and_the_surface_of_its_closed_form() {
    // Very wide, so x = (3/13 y^(13/3) − 3/4 y_c³ y^(4/3)) / (n q)² upstream.
    let channel = canal([10_000.0, 10_000.0, 0.0, 0.02, 0.0], 1.0, Value::Null);
    let distance =
        |y: f64| (3.0 / 13.0 * y.powf(13.0 / 3.0) - 0.75 / GRAVITY * y.powf(4.0 / 3.0)) / 0.0004;
    assert_near(depth_at(&channel, 2000.0 - (distance(1.3) - distance(1.0))).unwrap(), 1.3, 2e-4);
    let flow = Flow::of(&channel).unwrap();
    assert!(flow.reaches[0].uniform.is_none() && flow.remarks(&channel)[0].contains("is level"));
    assert_eq!(flow.sized_section(&channel, Sought::Depth), Err(FlowFault::NoFall));
    let adverse = canal([10.0, 3.0, 2.0, 0.015, -0.0001], 2.0, Value::Null);
    assert_eq!(Flow::of(&adverse).unwrap().reaches[0].regime(), Regime::Adverse);
}

#[test]
fn a_drop_controls_at_critical_depth_unless_it_is_drowned_and_a_lock_holds_its_level() {
    let brink = 1000.0 - 1e-9;
    assert_near(
        depth_at(&canal(TRAPEZOID, 1.14714, step("drop", -1.0)), brink).unwrap(),
        0.85558,
        1e-4,
    );
    assert_near(
        depth_at(&canal(TRAPEZOID, 1.14714, step("drop", -0.1)), brink).unwrap(),
        1.04714,
        1e-4,
    );
    assert_near(
        depth_at(&canal(TRAPEZOID, 1.4, step("lock", -3.0)), 1000.0 - 499.2).unwrap(),
        1.2,
        1e-4,
    );
    let uphill = canal(TRAPEZOID, 1.4, step("lock", 3.0));
    assert!(Flow::of(&uphill).unwrap().remarks(&uphill)[0].contains("must be pumped"));
}

#[test]
fn supercritical_flow_is_named_and_the_reach_above_it_falls_freely() {
    let chute = json!({"steps": [
        {"kind": "drop", "station": 1000, "rise": 0, "gradient": -0.018},
        {"kind": "drop", "station": 1200, "rise": 0, "gradient": -0.0015},
    ]});
    let channel = canal([8.0, 3.0, 0.0, 0.013, 0.0015], 1.18018, chute);
    let flow = Flow::of(&channel).unwrap();
    assert_eq!(flow.reaches[1].regime(), Regime::Supercritical);
    assert_near(flow.reaches[1].uniform.unwrap().depth, 0.498, 5e-4);
    assert_eq!([1000.0, 1100.0, 1199.0].map(|station| depth_at(&channel, station)), [None; 3]);
    assert_near(depth_at(&channel, 1000.0 - 1e-9).unwrap(), 0.89841, 1e-4);
    assert_near(depth_at(&channel, 1500.0).unwrap(), 1.18018, 1e-4);
    assert!(
        flow.remarks(&channel)[0].starts_with("From 1+000.0 to 1+200.0 the flow is supercritical")
    );
}

#[test]
fn a_throat_holds_the_water_up_by_its_critical_energy() {
    let throat = json!({"sections": [{"station": 1000, "bottom_width": 1}, {"station": 1000.01, "bottom_width": 3}]});
    let depth = depth_at(&canal([8.0, 3.0, 0.0, 0.013, 0.0015], 1.18018, throat), 999.999).unwrap();
    let energy = depth + (8.0 / (3.0 * depth)).powi(2) / (2.0 * GRAVITY);
    assert_near(energy, 1.5 * (64.0 / GRAVITY).cbrt(), 1e-3);
}

#[test]
fn the_sized_section_is_the_textbook_s() {
    let sized = |bed: f64, depth: f64, sought: Sought| {
        let channel = canal([10.0, bed, 2.0, 0.015, 0.0009], depth, Value::Null);
        Flow::of(&channel).unwrap().sized_section(&channel, sought).unwrap()
    };
    assert_eq!(sized(3.0, 2.0, Sought::Depth).depth, 1.15);
    assert_eq!(sized(9.0, 1.14715, Sought::Width).bottom_width, 3.0);
    assert_eq!(sized(9.0, 4.0, Sought::Width).bottom_width, 0.0);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_head_never_rises_downstream_and_the_flow_is_never_supercritical(
        size in -3.0..3.0_f64,
        bed in 0.0..20.0,
        fall in -0.001..0.01,
        rise in -2.0..0.5,
        other_bed in 0.0..20.0,
        taper in prop_oneof![Just(0.0), 0.0..400.0],
        station in 0.0..2000.0,
    ) {
        let mut more = step("drop", rise);
        more["sections"] = json!([{"station": station, "taper": taper, "bottom_width": other_bed, "depth": 1}]);
        let channel = canal([10_f64.powf(size), bed, 1.5, 0.02, fall], 2.0, more);
        let flow = Flow::of(&channel).unwrap();
        let states: Vec<State> = (0..flow.reaches.len()).flat_map(|index| flow.states_in(index)).collect();
        let head = |state: &State| state.level + state.velocity.powi(2) / (2.0 * GRAVITY);
        prop_assert!(states.len() < 5000, "{}", states.len());
        prop_assert!(states.iter().all(|state| state.froude <= 1.0 + 1e-6));
        prop_assert!(states.windows(2).all(|pair| head(&pair[1]) <= head(&pair[0]) + 1e-9));
    }
}
