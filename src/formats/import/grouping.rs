//! Tells like problems once, with their number and the first of their rows.

use std::collections::HashMap;

use super::account::lines;
use crate::formats::Problem;

/// So many alike are still told one by one.
const FEW: usize = 3;

pub fn grouped(problems: &[Problem]) -> Vec<Problem> {
    let (mut groups, mut known) = (Vec::<Vec<&Problem>>::new(), HashMap::new());
    for problem in problems {
        let index =
            *known.entry((problem.file.split(", sheet ").next(), kind(&problem.message))).or_insert(groups.len());
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(problem);
    }
    let told = |group: Vec<&Problem>| match &group[..] {
        [first, others @ ..] if group.len() > FEW => {
            let (here, elsewhere): (Vec<&Problem>, Vec<_>) = others.iter().partition(|it| it.file == first.file);
            let here: Vec<usize> = here.iter().filter_map(|it| it.line).collect();
            let mut places = Vec::from_iter((!here.is_empty()).then(|| lines(&here)));
            places.extend((!elsewhere.is_empty()).then(|| "other sheets".to_owned()));
            let places = if places.is_empty() { String::new() } else { format!(", in {}", places.join(" and ")) };
            let message = format!("{} ({} more like it{places})", first.message, others.len());
            vec![Problem { message, ..(*first).clone() }]
        }
        _ => group.into_iter().cloned().collect(),
    };
    groups.into_iter().flat_map(told).collect()
}

/// A message without its names and numbers. The heading after "under" stays, since it tells columns apart.
fn kind(message: &str) -> String {
    let pieces: Vec<&str> = message.split('"').collect();
    let kept = (0..pieces.len()).filter(|&at| at % 2 == 0 || pieces[at - 1].ends_with("under "));
    let is_plain =
        |at: usize, word: &str| at % 2 == 1 || !word.contains(|it: char| it.is_ascii_digit() || it.is_uppercase());
    kept.flat_map(|at| pieces[at].split(' ').filter(move |word| is_plain(at, word))).collect()
}
