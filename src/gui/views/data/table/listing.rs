//! The rows on screen, searched and sorted once for each revision, and off the drawing thread where that is slow.

use egui::Context;

use super::super::submit::Change;
use crate::document::Revision;
use crate::document::data::{Query, Row, Sheet};
use crate::gui::job::Job;
use crate::gui::open_project::OpenProject;

#[derive(Default)]
pub struct Listing {
    pub rows: Vec<Row>,
    /// How many the table has, found or not.
    pub total: usize,
    query: Query,
    revision: Option<Revision>,
    /// Whether the rows have been brought up to an edit that is about to be made.
    is_ahead: bool,
    job: Option<Job<Listed>>,
}

pub struct Listed {
    pub rows: Vec<Row>,
    pub query: Query,
    revision: Option<Revision>,
}

impl Listing {
    /// Rows times events, since some cells are worked out from all the events.
    const MOST_IN_A_FRAME: usize = 400_000;

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    /// Returns the earlier rows if it has listed them afresh.
    pub fn refresh(&mut self, ctx: &Context, open: &OpenProject, sheet: Sheet, query: &Query) -> Option<Listed> {
        let (project, revision) = (open.project(), Some(open.document.revision()));
        if self.revision != revision {
            let total = sheet.count(project);
            if std::mem::take(&mut self.is_ahead) && self.total == total {
                self.revision = revision;
            }
            self.total = total;
        }
        let arrived = Job::take_ended(&mut self.job).and_then(Result::ok).filter(|it| it.revision == revision);
        let listed = match arrived {
            Some(listed) if listed.query == *query => listed,
            _ if self.is_busy() || (self.revision, &self.query) == (revision, query) => return None,
            _ => {
                let is_quick = self.total.saturating_mul(project.events.len().max(40)) <= Self::MOST_IN_A_FRAME
                    || *query == Query::default() && self.total <= 20_000;
                let (project, query) = (project.clone(), query.clone());
                let list = move || Listed { rows: query.rows(&project, sheet), query, revision };
                if !is_quick {
                    self.job = Some(Job::spawn(ctx, list));
                    return None;
                }
                list()
            }
        };
        Some(Listed {
            rows: std::mem::replace(&mut self.rows, listed.rows),
            query: std::mem::replace(&mut self.query, listed.query),
            revision: std::mem::replace(&mut self.revision, listed.revision),
        })
    }

    /// As in a spreadsheet, a row that is being worked on stays put, and a new one stays at the end.
    pub fn follow(&mut self, sheet: Sheet, lines: &[usize], Change { rows, project }: Change) {
        let added = rows.len().saturating_sub(lines.len());
        let mut rows = rows.into_iter();
        lines.iter().zip(&mut rows).for_each(|(&line, row)| self.rows[line] = row);
        self.rows.extend(rows);
        self.total += added;
        self.is_ahead = !sheet.is_loose() && self.total == sheet.count(&project);
    }
}
