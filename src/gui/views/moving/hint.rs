//! What would come of putting an event somewhere, in words.

use crate::advice::moves::Plan;
use crate::model::Project;

pub struct Hint {
    pub plan: Plan,
    pub reasons: Vec<String>,
}

impl Hint {
    pub fn of(plan: Plan, project: &Project) -> Hint {
        Hint { reasons: plan.reasons(project), plan }
    }
}
