//! The text field in a cell, and the names that it offers.

use egui::text_edit::TextEditState;
use egui::{Area, Context, Event, EventFilter, Frame, Id, Key, Margin, Order, Rect, TextEdit, Ui, UiBuilder, vec2};

use crate::document::data::Column;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::model::Project;

/// While these are the table's, egui does not move the focus with them.
pub const OWN_KEYS: EventFilter =
    EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };

/// The table and its text field share the focus, so that no key falls between them.
pub fn id() -> Id {
    Id::unique("data table")
}

pub struct Editor {
    column: &'static Column,
    text: String,
    /// In a list, where the names that are complete end.
    separator: Option<usize>,
    is_changed: bool,
    /// Whether typing replaced the cell. The arrows then move on to the next, as in a spreadsheet.
    is_afresh: bool,
    choices: Vec<String>,
    /// Positions in `choices`, the likeliest first.
    offered: Vec<usize>,
    /// A position in `offered`.
    lit: Option<usize>,
    must_reveal: bool,
    input: Vec<Event>,
}

/// What the pointer did with the names on offer.
#[derive(PartialEq, Eq)]
pub enum Pick {
    None,
    Hovering,
    Done,
}

impl Editor {
    pub fn new(column: &'static Column, project: &Project, text: Option<String>) -> Editor {
        let mut editor = Editor {
            column,
            separator: None,
            is_changed: text.is_none(),
            is_afresh: text.is_none(),
            text: text.unwrap_or_default(),
            choices: column.choices(project),
            offered: Vec::new(),
            lit: None,
            must_reveal: true,
            input: Vec::new(),
        };
        editor.offer();
        editor
    }

    /// Makes the next field start with its cursor at the end, and tells the window that no text is being typed.
    pub fn forget(ctx: &Context) {
        ctx.data_mut(|data| data.remove::<TextEditState>(id()));
    }

    pub fn give(&mut self, event: Event) {
        self.input.push(event);
    }

    pub fn has_input(&self) -> bool {
        !self.input.is_empty()
    }

    pub fn is_ended_by(&self, key: Key) -> bool {
        matches!(key, Key::Enter | Key::Tab | Key::Escape | Key::ArrowUp | Key::ArrowDown)
            || self.is_afresh && matches!(key, Key::ArrowLeft | Key::ArrowRight)
    }

    /// Returns whether the key was used to move among the names on offer.
    pub fn steers(&mut self, key: Key) -> bool {
        let Some(last) = self.offered.len().checked_sub(1) else { return false };
        self.lit = match key {
            Key::ArrowDown => Some(self.lit.map_or(0, |lit| last.min(lit + 1))),
            Key::ArrowUp => self.lit.and_then(|lit| lit.checked_sub(1)),
            _ => return false,
        };
        self.must_reveal = true;
        true
    }

    /// The cell's new text, with the lit name put in, unless nothing was done.
    pub fn result(&self) -> Option<String> {
        let (complete, typed) = self.split();
        let (complete, last) = match self.lit {
            Some(lit) => (complete, self.choices[self.offered[lit]].as_str()),
            None if !self.is_changed => return None,
            // The comma may be part of a new name, so the table is left to judge.
            None if self.column.is_list => self.text.rsplit_once(';').unwrap_or(("", &self.text)),
            None => (complete, typed),
        };
        let items = complete.split(';').map(str::trim).filter(|item| !item.is_empty());
        Some(items.map(|item| self.as_known(item)).chain([last]).collect::<Vec<_>>().join("; "))
    }

    /// The known name that differs only in letter case, so that "ada" does not add a second Ada.
    fn as_known<'a>(&'a self, item: &'a str) -> &'a str {
        let lower = item.to_lowercase();
        let alike = self.choices.iter().filter(|choice| choice.to_lowercase() == lower);
        alike.min_by_key(|&choice| choice != item).map_or(item, String::as_str)
    }

    /// The items of a list that are complete, and the name that is being typed.
    fn split(&self) -> (&str, &str) {
        match (self.column.is_list, self.is_changed) {
            (true, true) => {
                let halves = |at: usize| self.text.get(..at).zip(self.text.get(at + 1..));
                self.separator.and_then(halves).unwrap_or(("", &self.text))
            }
            (true, false) => (&self.text, ""),
            (false, true) => ("", &self.text),
            (false, false) => ("", ""),
        }
    }

    /// The last `;`, or a comma after it that follows known names, unless a known name goes on as the text does.
    fn last_separator(&self) -> Option<usize> {
        let semicolon = self.text.rfind(';');
        let start = semicolon.map_or(0, |at| at + 1);
        let item = self.text[start..].trim_start().to_lowercase();
        let any = |fits: &dyn Fn(String) -> bool| self.choices.iter().map(|it| it.to_lowercase()).any(fits);
        let is_list = |(names, _): (&str, &str)| {
            names.split(',').all(|name| any(&|it| it == name.trim())) && !any(&|it| it.starts_with(&item))
        };
        if item.rsplit_once(',').is_some_and(is_list) { self.text.rfind(',') } else { semicolon }
    }

    /// Where a new name is allowed, only the same name is lit unasked: Ann must not become Anna.
    fn offer(&mut self) {
        self.separator = self.last_separator();
        let (complete, typed) = self.split();
        let (typed, wanted) = (typed.trim(), typed.trim().to_lowercase());
        let rank = |(index, choice): (usize, &String)| {
            let lower = choice.to_lowercase();
            let fits = [choice == typed, lower == wanted, lower.starts_with(&wanted), lower.contains(&wanted)];
            let rank = fits.iter().position(|&fits| fits)?;
            complete
                .split(';')
                .chain(complete.split([';', ',']))
                .all(|item| item.trim() != choice)
                .then_some((rank, index))
        };
        let mut ranked: Vec<_> = self.choices.iter().enumerate().filter_map(rank).collect();
        ranked.sort_unstable();
        let sure = if self.column.takes_new { 1 } else { 2 };
        self.lit = ranked.first().filter(|&&(rank, _)| !typed.is_empty() && rank <= sure).map(|_| 0);
        self.offered = ranked.into_iter().map(|(_, index)| index).collect();
        self.must_reveal = true;
    }

    /// Returns whether the text has changed.
    pub fn field(&mut self, ui: &mut Ui, rect: Rect, clip: Rect) -> bool {
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect));
        ui.shrink_clip_rect(clip);
        ui.input_mut(|input| input.events.append(&mut self.input));
        let field = TextEdit::singleline(&mut self.text).id(id()).event_filter(OWN_KEYS).return_key(None);
        let field = field.margin(vec2(8.0, 4.0)).desired_width(rect.width()).min_size(rect.size());
        let is_changed = ui.add(field).accessible_name(self.column.heading).changed();
        if is_changed {
            self.is_changed = true;
            self.offer();
        }
        is_changed
    }

    /// Shows the refusal, if there is one, and the names on offer, under the cell or else above it.
    pub fn popup(&mut self, ctx: &Context, cell: Rect, refusal: Option<&str>) -> Pick {
        if refusal.is_none() && self.offered.is_empty() {
            return Pick::None;
        }
        let height = theme::ROW * (self.offered.len() as f32).min(8.5);
        let (pivot, at) = match cell.bottom() + height + 90.0 > ctx.content_rect().bottom() {
            true => (egui::Align2::LEFT_BOTTOM, cell.left_top() - vec2(0.0, 2.0)),
            false => (egui::Align2::LEFT_TOP, cell.left_bottom() + vec2(0.0, 2.0)),
        };
        let mut clicked = None;
        let area = Area::new(id().with("offer")).order(Order::Foreground).pivot(pivot).fixed_pos(at).fade_in(false);
        let area = area.show(ctx, |ui| {
            Frame::popup(ui.style()).inner_margin(Margin::same(4)).show(ui, |ui| {
                ui.set_width(cell.width().max(if refusal.is_some() { 340.0 } else { 180.0 }).min(420.0));
                if let Some(refusal) = refusal {
                    widgets::banner(ui, Icon::Warning, Palette::of(ui).danger, refusal);
                }
                let reveal = std::mem::take(&mut self.must_reveal).then_some(self.lit.unwrap_or(0));
                let mut row = |ui: &mut Ui, index: usize| {
                    let (text, selected) = (&self.choices[self.offered[index]], self.lit == Some(index));
                    let figure = if self.split().0.is_empty() { "" } else { "add" };
                    if (Row { text, figure, selected, ..Row::default() }).show(ui).clicked() {
                        clicked = Some(index);
                    }
                };
                // A list that scrolls is never lower than three rows.
                if self.offered.len() < 3 {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    return (0..self.offered.len()).for_each(|index| row(ui, index));
                }
                let size = vec2(ui.available_width(), height);
                ui.scope_builder(UiBuilder::new().max_rect(Rect::from_min_size(ui.cursor().min, size)), |ui| {
                    widgets::rows(ui, "offer", self.offered.len(), "", reveal, row);
                });
            });
        });
        self.lit = clicked.or(self.lit);
        match clicked {
            Some(_) => Pick::Done,
            None if area.response.contains_pointer() => Pick::Hovering,
            None => Pick::None,
        }
    }
}
