//! Counts and lists, as a sentence has them.

/// "1 period", "2 periods".
pub fn count(number: i64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "A", "A and B", "A, B and C"; a long list ends in "and 7 more".
pub fn list(names: Vec<&str>) -> String {
    const SHOWN: usize = 5;
    match names.as_slice() {
        all if all.len() > SHOWN + 1 => format!("{} and {} more", all[..SHOWN].join(", "), all.len() - SHOWN),
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        one => one.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_cut_short() {
        let lists = [0, 1, 2, 6, 7].map(|names| list(["A", "B", "C", "D", "E", "F", "G"][..names].to_vec()));
        assert_eq!(lists, ["", "A", "A and B", "A, B, C, D, E and F", "A, B, C, D, E and 2 more"]);
    }
}
