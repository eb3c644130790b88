//! The `limits` table.

use crate::model::{Id, Limit, LimitId, LimitRule, LimitScope, Project};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, MOST_PERIODS, Subjects};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, keyword};
use crate::schema::kind::TableKind::{Groups, Limits, Staff, Students};
use crate::schema::kind::name_of;
use crate::schema::table::{RowByRow, put};

const SCOPES: Subjects = &[("staff", Some(Staff)), ("group", Some(Groups)), ("student", Some(Students))];

table! {
    LimitRecord {
        kind: Limits,
        name: "limits",
        label: "Limits",
        nouns: ("limit", "limits"),
        purpose: "A limit caps someone's periods a day, days a week, or periods in a row.",
        needs: "a kind or a name, a rule, and the most allowed",
    }
    kind: String = [
        Column::new("kind", "Kind", 12, "Whom it binds: staff, group or student.")
            .of(Kind::SubjectWord(SCOPES)).identifying().needed()
    ];
    name: String = [
        Column::new("name", "Name", 24, "The one that it binds. Blank binds each of that kind.")
            .of(Kind::Subject(SCOPES)).if_blank("each of them").identifying()
    ];
    rule: String = [
        Column::new("rule", "Rule", 20, "What is counted, in each teaching week.")
            .of(Kind::Keyword(|| LimitRule::ALL.map(LimitRule::key).into())).identifying().needed()
    ];
    value: Option<u32> = [
        Column::new("value", "At most", 11, "The most allowed.").of(Kind::Number(0, MOST_PERIODS)).needed()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

impl RowByRow for LimitRecord {
    type Row = Limit;

    fn count(project: &Project) -> usize {
        project.limits.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Limit { scope, rule, value, weight } = project.limits[LimitId::new(row)];
        let (kind, name) = match scope {
            LimitScope::Staff(staff) => ("staff", name_of(project, staff)),
            LimitScope::Group(group) => ("group", name_of(project, group)),
            LimitScope::Student(student) => ("student", name_of(project, student)),
        };
        LimitRecord { kind: kind.into(), name, rule: rule.key().into(), value: Some(value), weight }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<Limit> {
        let LimitRecord { kind, name, rule, value, weight } = self;
        let scope = checks.ok(keyword("kind", kind, SCOPES)).map(|table| match table {
            Some(Staff) => LimitScope::Staff(checks.optional_id(name)),
            Some(Groups) => LimitScope::Group(checks.optional_id(name)),
            _ => LimitScope::Student(checks.optional_id(name)),
        });
        let rule = checks.ok(keyword("rule", rule, &LimitRule::ALL.map(|rule| (rule.key(), rule))));
        let value = checks.ok(value.ok_or_else(|| Fault::new("the limit has no value", "Write the most allowed")));
        let (Some(scope), Some(rule), Some(value)) = (scope, rule, value) else { return Vec::new() };
        vec![Limit { scope, rule, value, weight: *weight }]
    }

    fn put(project: &mut Project, at: usize, row: Limit) {
        put(&mut project.limits, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.retain(Limits, &mut project.limits, ("limit is deleted", "limits are deleted"), |deletion, limit| {
            let Limit { scope, rule: _, value: _, weight: _ } = limit;
            0 == match scope {
                LimitScope::Staff(staff) => deletion.clear(staff),
                LimitScope::Group(group) => deletion.clear(group),
                LimitScope::Student(student) => deletion.clear(student),
            }
        });
    }
}
