//! Colours, type and spacing. No other file of the window names a colour.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontFamily, FontId, Margin, Shadow, Stroke, TextStyle, Theme, Ui, vec2,
};

use crate::formats::export::look::{HUES, INTER, INTER_SEMIBOLD};

pub const RADIUS: u8 = 6;
/// The height of a row in a list.
pub const ROW: f32 = 26.0;

pub const TINY: f32 = 11.0;
pub const SMALL: f32 = 11.5;
pub const BODY: f32 = 13.0;
pub const HEADING: f32 = 17.0;
pub const DISPLAY: f32 = 26.0;

#[derive(Clone, Copy)]
pub struct Palette {
    /// Behind the grid, the plots and dialogs.
    pub canvas: Color32,
    /// Behind the bars and side panels.
    pub panel: Color32,
    pub control: Color32,
    pub hover: Color32,
    pub line: Color32,
    pub outline: Color32,
    pub text: Color32,
    pub muted: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub danger: Color32,
    pub backdrop: Color32,
    pub shadow: Color32,
    /// How much of a colour goes into a surface tinted with it.
    tint: f32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Palette = Palette {
    canvas: rgb(0xffffff),
    panel: rgb(0xf6f7f9),
    control: rgb(0xffffff),
    hover: rgb(0xeaecf1),
    line: rgb(0xe4e7ec),
    outline: rgb(0xcdd2db),
    text: rgb(0x1b2130),
    muted: rgb(0x596273),
    accent: rgb(0x2f5bd7),
    on_accent: rgb(0xffffff),
    good: rgb(0x17753f),
    warning: rgb(0x945800),
    danger: rgb(0xc0272d),
    backdrop: Color32::from_black_alpha(70),
    shadow: Color32::from_black_alpha(28),
    tint: 0.15,
};

const DARK: Palette = Palette {
    canvas: rgb(0x16181d),
    panel: rgb(0x1d2027),
    control: rgb(0x272b34),
    hover: rgb(0x30353f),
    line: rgb(0x2b2f38),
    outline: rgb(0x414754),
    text: rgb(0xe7e9ee),
    muted: rgb(0xa3abba),
    accent: rgb(0x82a4ff),
    on_accent: rgb(0x0f1524),
    good: rgb(0x62cc8e),
    warning: rgb(0xe9b355),
    danger: rgb(0xff8585),
    backdrop: Color32::from_black_alpha(130),
    shadow: Color32::from_black_alpha(110),
    tint: 0.25,
};

pub fn hue(index: usize) -> Color32 {
    rgb(HUES[index % HUES.len()])
}

impl Palette {
    pub fn of(ui: &Ui) -> &'static Palette {
        Palette::for_theme(Theme::from_dark_mode(ui.visuals().dark_mode))
    }

    pub fn for_theme(theme: Theme) -> &'static Palette {
        match theme {
            Theme::Light => &LIGHT,
            Theme::Dark => &DARK,
        }
    }

    /// A surface in `colour`, pale enough to write on.
    pub fn tinted(&self, colour: Color32) -> Color32 {
        self.canvas.lerp_to_gamma(colour, self.tint)
    }

    /// For a meeting that is not held.
    pub fn faded(&self) -> Palette {
        Palette { text: self.muted, ..*self }
    }

    /// A heat map's cell for a share from 0 to 1, pale enough to write on.
    pub fn heat(&self, share: f32) -> Color32 {
        self.canvas.lerp_to_gamma(self.accent, 0.04 + 0.52 * share.clamp(0.0, 1.0))
    }

    pub fn hairline(&self) -> Stroke {
        Stroke::new(1.0, self.line)
    }
}

pub fn regular(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn strong(size: f32) -> FontId {
    FontId::new(size, strong_family())
}

fn strong_family() -> FontFamily {
    FontFamily::Name("strong".into())
}

pub fn install(ctx: &Context) {
    let mut fonts = egui::FontDefinitions::default();
    // Each face has a few signs that the other lacks, and a computer may have no font of its own for them.
    let fallbacks = fonts.families[&FontFamily::Monospace].clone();
    fonts.families.entry(FontFamily::Monospace).or_default().push("Inter".to_owned());
    let faces: [(&str, FontFamily, &[u8]); 2] =
        [("Inter", FontFamily::Proportional, INTER), ("Inter SemiBold", strong_family(), INTER_SEMIBOLD)];
    for (name, family, bytes) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family, [name.to_owned()].into_iter().chain(fallbacks.clone()).collect());
    }
    ctx.set_fonts(fonts);
    for theme in [Theme::Light, Theme::Dark] {
        ctx.style_mut_of(theme, |style| {
            set_metrics(style);
            set_colours(&mut style.visuals, Palette::for_theme(theme));
        });
    }
}

fn set_metrics(style: &mut egui::Style) {
    style.text_styles.extend([
        (TextStyle::Small, regular(SMALL)),
        (TextStyle::Body, regular(BODY)),
        (TextStyle::Button, regular(BODY)),
        (TextStyle::Heading, strong(HEADING)),
    ]);
    style.interaction.selectable_labels = false;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(10.0, 5.0);
    spacing.interact_size = vec2(40.0, ROW);
    spacing.menu_margin = Margin::same(8);
    spacing.icon_width = 16.0;
    spacing.icon_spacing = 6.0;
    spacing.combo_height = 320.0;
    spacing.tooltip_width = 380.0;
}

fn set_colours(visuals: &mut egui::Visuals, palette: &Palette) {
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.canvas;
    visuals.window_stroke = Stroke::new(1.0, palette.outline);
    visuals.extreme_bg_color = palette.canvas;
    visuals.faint_bg_color = palette.panel;
    visuals.weak_text_color = Some(palette.muted);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.danger;
    visuals.selection.bg_fill = palette.tinted(palette.accent);
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.menu_corner_radius = CornerRadius::same(RADIUS + 2);
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: palette.shadow };
    visuals.text_cursor.stroke.color = palette.accent;
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, palette.panel, palette.line),
        (&mut widgets.inactive, palette.control, palette.outline),
        (&mut widgets.hovered, palette.hover, palette.outline),
        (&mut widgets.active, palette.hover, palette.accent),
        (&mut widgets.open, palette.hover, palette.outline),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::new(1.0, outline);
        state.fg_stroke = Stroke::new(1.4, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS - 1);
        state.expansion = 0.0;
    }
}
