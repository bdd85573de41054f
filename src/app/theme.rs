//! Fonts and colours, light and dark.

use egui::{
    Color32, Context, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Theme, Ui,
    vec2,
};

use crate::app::context::ContextAccess;
use crate::geometry::curve::Kind;

pub(super) struct Palette {
    pub(super) panel: Color32,
    pub(super) field: Color32,
    pub(super) button: Color32,
    pub(super) border: Color32,
    pub(super) text: Color32,
    pub(super) weak: Color32,
    pub(super) accent: Color32,
    pub(super) accent_wash: Color32,
    pub(super) pass: Color32,
    pub(super) fail: Color32,
    pub(super) caution: Color32,
    pub(super) paper: Color32,
    pub(super) grid: Color32,
    pub(super) berm: Color32,
    pub(super) slope: Color32,
    pub(super) crest: Color32,
    pub(super) shallows: Color32,
    pub(super) water: Color32,
    pub(super) shore: Color32,
    pub(super) widening: Color32,
    pub(super) building: Color32,
    pub(super) parabola: Color32,
    pub(super) arc: Color32,
    pub(super) clothoid: Color32,
    pub(super) ground: Color32,
    pub(super) lowland: Color32,
    pub(super) upland: Color32,
    pub(super) shadow: Color32,
    pub(super) sunlit: Color32,
    pub(super) cut: Color32,
    pub(super) fill: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Palette = Palette {
    panel: rgb(0xf2f4f6),
    field: rgb(0xffffff),
    button: rgb(0xe2e6eb),
    border: rgb(0xccd2d9),
    text: rgb(0x1d2630),
    weak: rgb(0x5d6875),
    accent: rgb(0x14609b),
    accent_wash: rgb(0xd0e4f5),
    pass: rgb(0x1a7a3e),
    fail: rgb(0xc42b2b),
    caution: rgb(0x946200),
    paper: rgb(0xfbfaf6),
    grid: rgb(0xeeece4),
    berm: rgb(0xece5d2),
    slope: rgb(0xdde7cb),
    crest: rgb(0x8b9970),
    shallows: rgb(0xd3e9f6),
    water: rgb(0xb7dbf1),
    shore: rgb(0x6ba3c9),
    widening: rgb(0xf5c454),
    building: rgb(0xd9cfc4),
    parabola: rgb(0xd2601a),
    arc: rgb(0x7a43b6),
    clothoid: rgb(0x0c8a84),
    ground: rgb(0x7a5f33),
    lowland: rgb(0xe9f0e0),
    upland: rgb(0xf3e9d6),
    shadow: rgb(0x8f8f88),
    sunlit: rgb(0xffffff),
    cut: rgb(0xc8502a),
    fill: rgb(0x1f8f63),
};

const DARK: Palette = Palette {
    panel: rgb(0x20252b),
    field: rgb(0x14181c),
    button: rgb(0x333a43),
    border: rgb(0x414a55),
    text: rgb(0xe1e6eb),
    weak: rgb(0x9aa5b1),
    accent: rgb(0x79bcf2),
    accent_wash: rgb(0x24445f),
    pass: rgb(0x63cc8a),
    fail: rgb(0xff7b72),
    caution: rgb(0xe6b450),
    paper: rgb(0x161a1e),
    grid: rgb(0x20262c),
    berm: rgb(0x35322a),
    slope: rgb(0x2b3628),
    crest: rgb(0x6d7d58),
    shallows: rgb(0x1d3a4f),
    water: rgb(0x214a68),
    shore: rgb(0x4d88b3),
    widening: rgb(0xb58a2a),
    building: rgb(0x4a433d),
    parabola: rgb(0xff9a52),
    arc: rgb(0xc39bf5),
    clothoid: rgb(0x4fd1c7),
    ground: rgb(0xc9ad7a),
    lowland: rgb(0x222b26),
    upland: rgb(0x322e26),
    shadow: rgb(0x050607),
    sunlit: rgb(0x555a58),
    cut: rgb(0xf0845c),
    fill: rgb(0x4cc796),
};

impl Palette {
    pub(super) fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }

    pub(super) fn of_kind(&self, kind: Kind) -> Color32 {
        match kind {
            Kind::Line => self.text,
            Kind::Cubic => self.parabola,
            Kind::Arc => self.arc,
            Kind::Clothoid => self.clothoid,
        }
    }

    pub(super) fn of_outcome(&self, passed: Option<bool>) -> Color32 {
        passed.map_or(self.caution, |passed| if passed { self.pass } else { self.fail })
    }
}

pub(super) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub(super) const BODY: f32 = 13.5;
pub(super) const SMALL: f32 = 11.5;

pub(super) fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    ctx.access_options(|options| {
        options.fallback_theme = Theme::Light;
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
        // Quitting goes through a command, which asks about unsaved work.
        options.quit_shortcuts.clear();
    });
    for (theme, palette) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        ctx.change_style(theme, palette, apply);
    }
}

/// DejaVu has the Greek letters, subscripts and marks, so a font of the system is only needed for other scripts.
fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    for (name, family, data) in [
        ("DejaVu", FontFamily::Proportional, dejavu::sans_condensed::regular()),
        ("DejaVu bold", bold(BODY).family, dejavu::sans_condensed::bold()),
    ] {
        fonts.font_data.insert(name.to_owned(), FontData::from_static(data).into());
        fonts.families.insert(family, [vec![name.to_owned()], fallbacks.clone()].concat());
    }
    fonts
}

fn apply(palette: &Palette, style: &mut egui::Style) {
    style.text_styles.extend([
        (TextStyle::Body, FontId::proportional(BODY)),
        (TextStyle::Button, FontId::proportional(BODY)),
        (TextStyle::Small, FontId::proportional(SMALL)),
        (TextStyle::Heading, bold(16.0)),
    ]);
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size.y = 21.0;
    style.spacing.scroll = egui::style::ScrollStyle::solid();
    style.spacing.scroll.bar_width = 5.0;
    style.interaction.selectable_labels = false;
    let visuals = &mut style.visuals;
    // A blinking cursor would keep an idle window repainting.
    visuals.text_cursor.blink = false;
    (visuals.panel_fill, visuals.window_fill) = (palette.panel, palette.panel);
    visuals.window_stroke = Stroke::new(1.0, palette.border);
    visuals.extreme_bg_color = palette.field;
    visuals.faint_bg_color = palette.button.gamma_multiply(0.4);
    visuals.weak_text_color = Some(palette.weak);
    visuals.selection.bg_fill = palette.accent_wash;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.border);
    widgets.noninteractive.fg_stroke.color = palette.text;
    for (state, fill) in [
        (&mut widgets.inactive, palette.button),
        (&mut widgets.open, palette.button),
        (&mut widgets.hovered, palette.border),
        (&mut widgets.active, palette.accent_wash),
    ] {
        (state.bg_fill, state.weak_bg_fill, state.fg_stroke.color) = (fill, fill, palette.text);
        (state.corner_radius, state.expansion) = (4.into(), 0.0);
    }
    widgets.inactive.bg_fill = palette.border;
    widgets.hovered.bg_stroke = Stroke::new(1.0, palette.border);
    widgets.active.bg_stroke = Stroke::new(1.0, palette.accent);
}
