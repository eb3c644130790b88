//! Which of a list's terms is read.

use super::Field;
use super::question::{Question, Topic};
use super::rows::{Row, Rows};
use super::spelling::{counted, loose, words};
use crate::formats::Problem;
use crate::language::vocabulary::is;
use crate::model::{count, list};
use crate::schema::Fault;

/// The answer that reads every row.
pub const ALL: &str = "all";

pub fn is_other(chosen: Option<&str>, row: Row) -> bool {
    chosen.is_some_and(|chosen| ![chosen, ""].contains(&loose(&row.text(Field::Term)).as_str()))
}

/// Semesters 1, 3 and 5 are stages of study, and run in the same autumn.
pub fn are_stages(terms: &[(String, usize)]) -> bool {
    let number = |(term, _): &(String, usize)| {
        let words: Vec<String> = words(term).into_iter().filter(|word| !is(word, "term")).collect();
        counted(&words.join(" "))?.first().copied().filter(|&number| number <= 14)
    };
    let numbers: Vec<u32> = terms.iter().filter_map(number).collect();
    let is_one_half = numbers.iter().all(|number| number % 2 == numbers[0] % 2);
    numbers.len() > 1 && 3 * numbers.len() >= 2 * terms.len() && (is_one_half || numbers.iter().any(|&it| it > 4))
}

/// `None` where there is nothing to choose. `earlier` is the term of another sheet, which this one follows.
pub fn question(rows: &Rows, earlier: Option<&str>) -> Result<Option<Question>, Problem> {
    let mut terms = rows.terms();
    let described = |(term, rows): &(String, usize)| format!("{term} ({})", count(*rows as i64, "row"));
    let all = list(terms.iter().map(described).collect::<Vec<_>>().iter().map(String::as_str).collect());
    let has = |term: &str| terms.iter().position(|(it, _)| loose(it) == loose(term));
    let given = rows.source.mapping.answers.get(&Topic::Term).filter(|it| loose(it) != ALL && !terms.is_empty());
    if let Some(term) = given.filter(|term| has(term).is_none()) {
        return Err(
            Fault::new(format!("there is no term \"{term}\""), format!("Choose one of {all}")).at(rows.origin())
        );
    }
    if terms.len() < 2 {
        return Ok(None);
    }
    let (followed, are_stages) = (earlier.and_then(has), are_stages(&terms));
    terms.swap(0, followed.unwrap_or(0));
    let mut choices: Vec<(String, String)> =
        terms.iter().map(|it| (it.0.clone(), format!("Only {}", described(it)))).collect();
    let at = if are_stages && followed.is_none() { 0 } else { choices.len().min(8) };
    choices.insert(at, (ALL.to_owned(), "All of them: they run at the same time".to_owned()));
    let text =
        format!("The rows are of {} terms, under \"{}\". Which is to be read?", terms.len(), rows.heading(Field::Term));
    Ok(Some(Question::new(Topic::Term, text, choices).assumed_if(are_stages || followed.is_some())))
}
