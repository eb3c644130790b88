//! The numbers of periods, in place of times.

use super::numbers::counted;
use crate::language::days::is_days;

/// `345` and `8910` are periods 3 to 5 and 8 to 10.
pub fn period_numbers(cell: &str) -> Option<Vec<u32>> {
    let run = |first: u32| {
        let spelt = |last: u32| (first..=last).map(|it| it.to_string()).collect::<String>();
        (first + 1..20)
            .find(|&last| spelt(last) == cell || last == 10 && spelt(9) + "0" == cell)
            .map(|last| Vec::from_iter(first..=last))
    };
    let is_run = cell.len() < 24 && cell.parse::<u64>().is_ok_and(|it| it > 20);
    if is_run { (1..20).find_map(run) } else { counted(cell) }
}

/// Days with the numbers of periods after them: `Mon 3-4`, `金2`.
pub fn after_days(cell: &str) -> Option<Vec<(String, Vec<u32>)>> {
    let (mut all, mut rest) = (Vec::new(), cell.trim());
    while !rest.is_empty() {
        let (days, after) = rest.split_at(rest.find(|it: char| it.is_ascii_digit())?);
        let (figures, after) = after
            .split_at(after.find(|it: char| it.is_alphabetic() && !"节節限교시".contains(it)).unwrap_or(after.len()));
        let days = days.trim_end_matches(['第', '(', ' ']);
        all.push((days.to_owned(), counted(figures).filter(|_| is_days(days) && !figures.contains([':', '.']))?));
        rest = after;
    }
    Some(all).filter(|all| !all.is_empty())
}
