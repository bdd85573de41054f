//! `route` as a whole process, against `earthworks` on its result. `TOWPATH_PROJECT` names the
//! project; without it the benchmark takes the Two ends example.

mod common;

use std::path::{Path, PathBuf};
use std::process::Command;

use common::{Bench, PROGRAM, run};

fn main() {
    let (mut bench, folder) = (Bench::new(10), tempfile::tempdir().unwrap());
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("projects/two-ends.towpath");
    let project = std::env::var_os("TOWPATH_PROJECT").map_or(example, PathBuf::from);
    let project = std::path::absolute(project).unwrap();
    let search = bench.time("route", || {
        let mut command = Command::new(PROGRAM);
        command.arg("route").arg(&project);
        run(command, folder.path(), "-o out.towpath")
    });
    let bill = bench
        .time("earthworks", || run(Command::new(PROGRAM), folder.path(), "earthworks out.towpath"));
    bench.note(format!(
        "route: {search:.1} s, or {:.0} runs of earthworks on its result",
        search / bill
    ));
    bench.finish();
}
