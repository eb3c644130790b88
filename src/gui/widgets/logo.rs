//! The program's icon.

use egui::{ColorImage, IconData, Id, Image, TextureHandle, TextureOptions, Ui, Vec2};

pub fn window_icon() -> IconData {
    eframe::icon_data::from_png_bytes(include_bytes!("../../../assets/icon.png")).unwrap_or_default()
}

pub fn show(ui: &mut Ui, size: f32) {
    let id = Id::unique("logo");
    let texture = ui.data(|data| data.get_temp::<TextureHandle>(id)).unwrap_or_else(|| {
        let smooth = TextureOptions::LINEAR.with_mipmap_mode(Some(egui::TextureFilter::Linear));
        let texture = ui.ctx().load_texture("logo", ColorImage::from(window_icon()), smooth);
        ui.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    });
    ui.add(Image::new((texture.id(), Vec2::splat(size))).alt_text("Horarium's icon"));
}
