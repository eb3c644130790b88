//! The question beside a cell where a drop needs a decision: swap, make room, or overrule.

use egui::{Context, Frame, Rect, ScrollArea, Ui};

use super::{Basis, Hint, plans};
use crate::advice::moves::{Adviser, Plan, Target};
use crate::gui::action::Actions;
use crate::gui::job::Job;
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;
use crate::model::{EventId, Project};
use crate::rules::{HardRule, Rule, Violation};

const WIDTH: f32 = 300.0;

pub struct Offer {
    pub basis: Basis,
    /// The move as it was dropped.
    pub plan: Plan,
    cell: Rect,
    reasons: Vec<String>,
    swap: Option<(EventId, Plan)>,
    /// `None` where none was looked for, or until the search ends.
    chains: Option<Vec<Plan>>,
    search: Option<Job<Vec<Plan>>>,
}

impl Offer {
    pub fn new(
        ctx: &Context,
        open: &OpenProject,
        mut adviser: Adviser,
        (target, cell): (Target, Rect),
        hint: &Hint,
        mut swap: Option<(EventId, Plan)>,
    ) -> Offer {
        let mut plan = hint.plan.clone();
        adviser.price(&mut plan);
        swap.iter_mut().for_each(|(_, swap)| adviser.price(swap));
        // A solve is moving the very events that a chain would count on.
        let may_chain = !open.is_solving() && open.navigation.selection().len() == 1;
        let (event, wants_chains) = (plan.event, may_chain && !plan.fits() && !plan.breaks_only_its_pin());
        let search = wants_chains.then(|| Job::spawn(ctx, move || adviser.chains(event, Some(target))));
        Offer { basis: Basis::of(open), plan, cell, reasons: hint.reasons.clone(), swap, chains: None, search }
    }

    /// Returns whether the question is still open.
    pub fn show(
        &mut self,
        ctx: &Context,
        open: &OpenProject,
        preview: &mut Option<Plan>,
        actions: &mut Actions,
    ) -> bool {
        if let Some(found) = Job::take_ended(&mut self.search) {
            self.chains = found.ok();
        }
        *preview = Some(self.plan.clone());
        let frame = Frame::popup(&ctx.global_style()).inner_margin(14).corner_radius(10);
        widgets::ask_beside(ctx, self.cell, "drop offer", (frame, WIDTH), |ui| {
            let most = ctx.content_rect().height() - 60.0;
            let scroll = ScrollArea::vertical().max_height(most).min_scrolled_height(most);
            scroll.show(ui, |ui| self.choices(ui, open, preview, actions)).inner
        })
    }

    /// Returns whether the user has decided.
    fn choices(&self, ui: &mut Ui, open: &OpenProject, preview: &mut Option<Plan>, actions: &mut Actions) -> bool {
        let (project, plan) = (open.project(), &self.plan);
        let mut is_decided = false;
        ui.label(widgets::strong(format!("{} on {}", project.events[plan.event].name, plans::place(project, plan.to))));
        plans::reasons(ui, &self.reasons);
        if plan.fits() && !plan.moves.is_empty() {
            widgets::caption(ui, "It fits as it is");
            is_decided |= plans::choices(ui, project, std::slice::from_ref(plan), preview, actions);
        }
        if let Some((other, swap)) = &self.swap {
            plans::swap_heading(ui, project, *other, swap);
            if swap.fits() {
                is_decided |= plans::choices(ui, project, std::slice::from_ref(swap), preview, actions);
            }
        }
        let is_the_swap = |chain: &Plan| self.swap.as_ref().is_some_and(|(_, swap)| swap.moves == chain.moves);
        match self.chains.as_deref() {
            Some([]) => drop(ui.label(widgets::muted("No short chain of moves makes room here."))),
            Some([chain]) if is_the_swap(chain) => {}
            Some(chains) => {
                widgets::caption(ui, "Make room");
                is_decided |= plans::choices(ui, project, chains, preview, actions);
            }
            None if self.search.is_some() => drop(ui.label(widgets::muted("Looking for a way to make room…"))),
            None => {}
        }
        ui.add_space(4.0);
        if !plan.fits() {
            ui.label(widgets::muted(self.warning(open)).small());
        }
        ui.horizontal(|ui| {
            let swap = self.swap.as_ref().map(|(_, swap)| ("Swap anyway", swap));
            for (label, plan) in [("Move anyway", plan)].into_iter().chain(swap) {
                is_decided |=
                    !plan.fits() && !plan.moves.is_empty() && overrule(ui, label, project, plan, preview, actions);
            }
            is_decided |= ui.button("Cancel").clicked();
        });
        is_decided
    }

    fn warning(&self, open: &OpenProject) -> String {
        let is_pin = |it: &Violation| it.rule == Rule::Hard(HardRule::Pin);
        let clashes = match () {
            _ if self.plan.broken.iter().all(is_pin) => "",
            _ if open.is_solving() => " The solve moves what it put in the way; any other clash stays in Problems.",
            _ => " The clash stays in Problems until it is mended.",
        };
        let pins = if self.plan.broken.iter().any(is_pin) { " A pin moves with its event." } else { "" };
        format!("Moving it anyway {}.{clashes}{pins}", plans::cost(self.plan.cost()))
    }
}

fn overrule(
    ui: &mut Ui,
    label: &str,
    project: &Project,
    plan: &Plan,
    preview: &mut Option<Plan>,
    actions: &mut Actions,
) -> bool {
    let response = ui.button(label);
    if response.hovered() || response.has_focus() {
        *preview = Some(plan.clone());
    }
    if response.clicked() {
        plans::carry_out(project, plan, actions);
    }
    response.clicked()
}
