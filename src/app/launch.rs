//! Opening the native window.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use eframe::{NativeOptions, Renderer};

use super::storage::Desktop;
use super::window::App;
use crate::base::units::sentence;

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
        // Menu entries start it as `towpathw`, with no console to say it on. A script must not be kept waiting.
        let program = std::env::args_os().next().map(PathBuf::from).unwrap_or_default();
        if program.file_stem().is_some_and(|name| name.eq_ignore_ascii_case("towpathw")) {
            rfd::MessageDialog::new()
                .set_title("Towpath")
                .set_description(sentence(cause.trim_end_matches('.')))
                .show();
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
            Err((cause, false)) => causes.push(format!("\n  {renderer}: {cause}")),
        }
    }
    let details = if is_set("TOWPATH_DEBUG") { causes.concat() } else { String::new() };
    Err(format!("{} {STILL_WORKS}{details}", what_to_install(&causes.concat())))
}

/// The libraries' own words are for programmers, and only tell us which case it is.
fn what_to_install(causes: &str) -> String {
    const NO_RENDERER: &str = "the window cannot be opened with either renderer";
    let causes = causes.to_lowercase();
    if cfg!(windows) {
        format!(
            "{NO_RENDERER}: it needs OpenGL 2, DirectX 12 or Vulkan. Install the driver of the \
             graphics card, from its maker."
        )
    } else if cfg!(target_os = "macos") {
        format!("{NO_RENDERER}: it needs OpenGL 2 or Metal. Update macOS.")
    } else if causes.contains("xkb") || causes.contains("xlib's shared libraries") {
        "the window needs a library that is missing. On Debian or Ubuntu, install \
         libxkbcommon-x11-0, libxcursor1, libxi6 and libxrandr2."
            .to_owned()
    } else if causes.contains("connection") || causes.contains("compositor") {
        "the display that DISPLAY or WAYLAND_DISPLAY names does not answer.".to_owned()
    } else {
        format!(
            "{NO_RENDERER}: it needs OpenGL 2 or Vulkan. On Debian or Ubuntu, install libgl1, \
             libegl1 and libgl1-mesa-dri."
        )
    }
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
            print_folder: std::env::temp_dir(),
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

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn a_missing_library_of_x11_is_not_blamed_on_opengl() {
        // As winit words it with libXcursor or libXi taken away.
        let cause = "glow: winit EventLoopError: Failed to load one of xlib's shared libraries";
        assert!(super::what_to_install(cause).contains("libxcursor1"));
    }
}
