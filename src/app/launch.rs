//! Opening the native window.

use std::cell::Cell;
use std::io::IsTerminal;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use eframe::{NativeOptions, Renderer};

use super::storage::Desktop;
use super::window::App;

const APP_ID: &str = "towpath";

struct Native(App);

impl eframe::App for Native {
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        // A minimised window draws nothing, but can still be asked to close.
        self.0.guard_closing(ctx);
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.0.show(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.0.session.prefs);
    }
}

/// Runs until the window closes. The error says in plain words why it could not open.
pub(crate) fn launch(file: Option<PathBuf>) -> Result<(), String> {
    with_any_renderer(file).inspect_err(|cause| {
        // `towpathw` has no console to say it on.
        if cfg!(windows) && !std::io::stderr().is_terminal() {
            rfd::MessageDialog::new().set_title("Towpath").set_description(cause).show();
        }
    })
}

fn with_any_renderer(file: Option<PathBuf>) -> Result<(), String> {
    const STILL_WORKS: &str = "The commands still work: see towpath --help.";
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos"))) && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")
    {
        return Err(format!("there is no display to open the window on. {STILL_WORKS}"));
    }
    let mut causes = Vec::new();
    for renderer in [Renderer::Glow, Renderer::Wgpu] {
        match open(renderer, file.clone()) {
            Ok(()) => return Ok(()),
            Err((cause, true)) => return Err(format!("the window had to close: {cause}")),
            Err((cause, false)) => causes.push(format!("  {renderer}: {cause}")),
        }
    }
    Err(format!(
        "the window cannot be opened with either renderer. {STILL_WORKS}\n{}",
        causes.join("\n")
    ))
}

/// The error holds the cause, and whether the window had opened.
fn open(renderer: Renderer, file: Option<PathBuf>) -> Result<(), (String, bool)> {
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png"));
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([900.0, 500.0])
        .with_icon(icon.unwrap_or_default());
    let options = NativeOptions { viewport, renderer, ..NativeOptions::default() };
    // Drivers and missing system libraries panic while the window opens; that is no fault to report.
    let usual_hook = Cell::new(Some(panic::take_hook()));
    panic::set_hook(Box::new(|_| {}));
    let restore_hook = || usual_hook.take().map(panic::set_hook).is_some();
    let create: eframe::AppCreator<'_> = Box::new(|context| {
        restore_hook();
        super::theme::install(&context.egui_ctx);
        let prefs = context.storage.and_then(|storage| eframe::get_value(storage, eframe::APP_KEY));
        let recovery_folder = eframe::storage_dir(APP_ID).map(|folder| folder.join("recovery"));
        let desktop = Desktop {
            has_file_dialogs: true,
            recovery_folder,
            open_viewer: |path| open::that_detached(path),
        };
        Ok(Box::new(Native(App::new(prefs.unwrap_or_default(), desktop, file))))
    });
    let outcome =
        panic::catch_unwind(AssertUnwindSafe(|| eframe::run_native("Towpath", options, create)));
    let had_opened = !restore_hook();
    let cause = match outcome {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => error.to_string(),
        Err(payload) => payload
            .downcast::<String>()
            .map_or_else(|_| "an internal fault".to_owned(), |text| *text),
    };
    Err((cause, had_opened))
}
