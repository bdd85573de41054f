//! Land with a price of its own. Expected values are closed forms.

use super::*;

/// On ground at the berm's level the works are 28 m wide, and land costs 1.
fn zoned(zones: Value) -> Arc<Solved> {
    let changes = [("land_zones", zones), ("earthworks.prices.land", json!(1))];
    solved(&with(straight(), &changes), field(|_| 11.0))
}

fn rectangle([west, south, east, north]: [f64; 4]) -> Value {
    json!([[west, south], [east, south], [east, north], [west, north]])
}

#[test]
fn land_in_a_zone_is_billed_at_its_price_alone() {
    let solved = zoned(json!([
        { "name": "Orchard", "price": 10, "outline": rectangle([100.3, -50.0, 300.3, 4.0]), "holes": [rectangle([150.0, -2.0, 160.0, 1.0])] },
        { "name": "Yard", "price": 0, "outline": rectangle([280.3, 0.0, 320.3, 90.0]) },
        { "price": 1000, "outline": [[500.1, 0.1], [500.7, 0.1], [500.1, 0.9]] },
        { "name": "Far", "price": 5, "outline": rectangle([0.0, 100.0, 900.0, 200.0]) },
        { "name": "Wood", "outline": rectangle([900.0, -99.0, 2000.0, 99.0]) },
    ]));
    let (own, areas) = (works(&solved), [200.0 * 18.0 - 30.0 - 80.0, 40.0 * 14.0, 0.24, 2800.0]);
    let titles: Vec<&str> = own.zoned.iter().map(|zone| zone.title.as_str()).collect();
    assert_eq!(titles, ["Orchard", "Yard", "zone 3", "Wood"]);
    own.zoned.iter().zip(areas).for_each(|(zone, area)| assert_near(zone.area, area, 1e-4));
    let rest = 28_000.0 - areas.iter().sum::<f64>();
    assert_near(own.cost(), rest + 10.0 * areas[0] + 240.0, 1e-3);
    assert!(own.unpriced_text().unwrap().ends_with("land in Wood"));
}

#[test]
fn a_hole_only_takes_away_however_it_lies() {
    let holes = [[150.0, -9.0, 400.0, 9.0], [140.0, 0.0, 160.0, 2.0]].map(rectangle);
    let solved = zoned(
        json!([{ "price": 2, "outline": rectangle([100.0, -5.0, 200.0, 5.0]), "holes": holes }]),
    );
    assert_near(works(&solved).zoned[0].area, 500.0 - 20.0, 1e-4);
}

#[test]
fn a_zone_is_measured_again_and_changes_the_fingerprint() {
    let before = zoned(json!([{ "price": 2, "outline": rectangle([-9.0, -99.0, 1009.0, 99.0]) }]));
    assert_eq!(works(&before).quantity(Item::Land), 0.0);
    let mut zones = before.project.land_zones.clone();
    zones[0].price = Some(3.0);
    let after = before.followed(before.project.edited(Edit::LandZones(zones)));
    assert_near(works(&after).cost(), 84_000.0, 1e-4);
    assert_ne!(
        before.canal(0).unwrap().bill_fingerprint(),
        after.canal(0).unwrap().bill_fingerprint()
    );
}

proptest! {
    #![proptest_config(fuzzing(8))]

    /// A star inside the works has the area that the shoelace formula gives.
    #[test]
    fn a_zone_inside_the_works_is_taken_whole(radii in prop::collection::vec(1.0..13.0_f64, 3..60)) {
        let turn = std::f64::consts::TAU / radii.len() as f64;
        let corner = |(index, radius): (usize, &f64)| { let (sin, cos) = (turn * index as f64).sin_cos(); [500.0 + 9.0 * radius * cos, radius * sin] };
        let outline: Vec<[f64; 2]> = radii.iter().enumerate().map(corner).collect();
        let products: f64 = radii.iter().zip(radii.iter().cycle().skip(1)).map(|(a, b)| a * b).sum();
        let solved = zoned(json!([{ "price": 2, "outline": outline }]));
        assert_near(works(&solved).zoned[0].area, 4.5 * turn.sin() * products, 1e-4);
    }
}
