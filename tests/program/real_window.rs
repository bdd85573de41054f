//! Second tier: the real window on an X server of its own. Needs Xvfb, xdotool and Mesa.
#![cfg(all(target_os = "linux", feature = "gui"))]

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

/// Killed when dropped.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

struct Desktop {
    display: String,
    home: tempfile::TempDir,
    _server: Process,
}

#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let mut tries = (0..300).inspect(|_| sleep(Duration::from_millis(200)));
    assert!(tries.any(|_| holds()), "gave up waiting until {what}");
}

impl Desktop {
    fn new(server_options: &[&str]) -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1600x900x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ])
        .args(server_options);
        let mut server = Process(xvfb.stdout(Stdio::piped()).spawn().expect("Xvfb is needed"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let desktop = Self {
            display: format!(":{}", number.trim()),
            home: tempfile::tempdir().unwrap(),
            _server: server,
        };
        fs::write(desktop.project(), include_str!("../../projects/ringvaart.towpath")).unwrap();
        desktop
    }

    fn project(&self) -> PathBuf {
        self.home.path().join("canal.towpath")
    }

    fn command(&self, environment: &[(&str, &str)]) -> Command {
        let mut command = crate::common::command();
        command.env_clear().env("DISPLAY", &self.display).env("HOME", self.home.path());
        command.env("PATH", self.home.path()).env("XDG_RUNTIME_DIR", self.home.path());
        command.envs(environment.iter().copied()).current_dir(self.home.path()).arg(self.project());
        command
    }

    fn launch(&self, environment: &[(&str, &str)]) -> Process {
        let process = Process(self.command(environment).spawn().unwrap());
        self.await_title("canal.towpath ");
        self.act("search --name Towpath$ windowmove 0 0 windowfocus");
        process
    }

    fn xdotool(&self, line: &str) -> String {
        let output = Command::new("xdotool")
            .env("DISPLAY", &self.display)
            .env("LC_ALL", "C.UTF-8")
            .args(line.split(' '))
            .output();
        String::from_utf8_lossy(&output.expect("xdotool is needed").stdout).into_owned()
    }

    fn act(&self, line: &str) {
        self.xdotool(line);
        sleep(Duration::from_millis(700));
    }

    #[track_caller]
    fn await_title(&self, start: &str) {
        wait_until(start, || {
            self.xdotool("search --name Towpath$ getwindowname").starts_with(start)
        });
    }

    fn saved_northing(&self) -> f64 {
        let project: serde_json::Value =
            serde_json::from_slice(&fs::read(self.project()).unwrap()).unwrap();
        project["alignments"][0]["points"][1]["n"].as_f64().unwrap()
    }
}

const NO_EGL: (&str, &str) = ("__EGL_VENDOR_LIBRARY_FILENAMES", "none");

#[test]
#[ignore = "second tier"]
fn unsaved_work_survives_a_kill() {
    let desktop = Desktop::new(&[]);
    let first = desktop.launch(&[]);
    desktop.act("key shift+Up");
    desktop.await_title("canal.towpath*");
    drop(first);
    assert_eq!(desktop.saved_northing(), 189_000.0);

    let _second = desktop.launch(&[]);
    desktop.act("key Return");
    desktop.await_title("canal.towpath*");
    desktop.act("key ctrl+s");
    wait_until("the recovered work is saved", || desktop.saved_northing() == 189_001.0);
}

#[test]
#[ignore = "second tier"]
fn without_a_system_dialog_a_file_is_chosen_in_the_window_and_the_size_is_remembered() {
    let desktop = Desktop::new(&[]);
    let mut first = desktop.launch(&[]);
    desktop.act("search --name Towpath$ windowsize 1400 800");
    desktop.act("key ctrl+e sleep 2");
    desktop.act("key Return");
    let table = desktop.home.path().join("canal pegs.csv");
    wait_until("the table is written", || table.exists());
    assert!(fs::read_to_string(table).unwrap().contains("1,entry,565.627,74.418,"));
    desktop.act("key ctrl+q");
    wait_until("the program ends", || {
        first.0.try_wait().unwrap().is_some_and(|status| status.success())
    });

    let _second = desktop.launch(&[]);
    assert!(desktop.xdotool("search --name Towpath$ getwindowgeometry").contains("1400x800"));
}

#[test]
#[ignore = "second tier"]
fn an_idle_window_stops_working() {
    let desktop = Desktop::new(&[]);
    let process = desktop.launch(&[]);
    let ticks_used = || {
        let status = fs::read_to_string(format!("/proc/{}/stat", process.0.id())).unwrap();
        status.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum::<u64>()
    };
    let mut spells = (0..4).map(|_| {
        let before = ticks_used();
        sleep(Duration::from_secs(10));
        ticks_used() - before
    });
    assert!(spells.any(|ticks| ticks == 0));
}

#[test]
#[ignore = "second tier"]
fn without_opengl_the_other_renderer_is_tried_and_then_a_plain_message_given() {
    let desktop = Desktop::new(&["-extension", "GLX"]);
    drop(desktop.launch(&[NO_EGL]));
    let mut command = desktop.command(&[NO_EGL, ("VK_ICD_FILENAMES", "none")]);
    let mut process = Process(command.stderr(Stdio::piped()).spawn().unwrap());
    wait_until("it gives up", || {
        process.0.try_wait().unwrap().is_some_and(|status| status.code() == Some(2))
    });
    let message = std::io::read_to_string(process.0.stderr.take().unwrap()).unwrap();
    assert!(message.contains("either renderer") && !message.contains("panicked"), "{message}");
    assert!(
        message.contains("install libgl1")
            && !message.contains('{')
            && message.lines().count() == 1,
        "{message}"
    );
}

#[test]
#[ignore = "second tier"]
fn a_right_click_on_the_long_section_opens_a_menu_that_adds_a_lock() {
    let desktop = Desktop::new(&[]);
    fs::write(desktop.project(), include_str!("../../projects/irrigation.towpath")).unwrap();
    let ground = include_bytes!("../../projects/valley.tif");
    fs::write(desktop.home.path().join("valley.tif"), ground).unwrap();
    let _window = desktop.launch(&[]);
    desktop.act("sleep 2 key ctrl+5");
    desktop.act("mousemove 480 450 sleep 1 click 3");
    desktop.act("mousemove 520 465 sleep 1 click 1");
    desktop.await_title("canal.towpath*");
    desktop.act("key ctrl+s");
    let saved = || fs::read_to_string(desktop.project()).unwrap();
    wait_until("the new lock is saved", || saved().contains(r#""lock""#));
}
