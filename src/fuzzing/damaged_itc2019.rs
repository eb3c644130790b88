//! Damages an ITC-2019 instance and its solution at random, and uses whatever still opens.
//!
//! `ITC_DAMAGE_CASES` sets how many.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::formats::parse;

const SAMPLE: &str = include_str!("../../fuzz/kept/itc2019/faculty");
const VALUES: [&str; 16] = [
    "",
    "0",
    "1",
    "2",
    "3",
    "6",
    "-1",
    "287",
    "288",
    "0000",
    "11111",
    "4294967296",
    "false",
    "MaxBlock(0,999999999999)",
    "Overlap",
    "&é;",
];

fn damage(text: &mut String, random: &mut Xoshiro256PlusPlus) {
    let marks = |mark: char| text.match_indices(mark).map(|it| it.0).collect::<Vec<_>>();
    let (quotes, tags) = (marks('"'), marks('<'));
    let values: Vec<_> = quotes.chunks_exact(2).map(|it| it[0] + 1..it[1]).collect();
    let tags: Vec<_> = tags.windows(2).map(|it| it[0]..it[1]).collect();
    let (Some(value), Some(tag)) = (values.choose(random).cloned(), tags.choose(random).cloned()) else { return };
    let name = |value: &std::ops::Range<usize>| text[..value.start].rsplit(' ').next();
    let alike: Vec<_> = values.iter().filter(|it| name(it) == name(&value)).collect();
    let (range, new) = match random.random_range(0..16) {
        0 => (tag.start..text.len(), String::new()),
        1..=2 => (tag, String::new()),
        3..=4 => (tag.clone(), text[tag].repeat(2)),
        5 => (tag.start..tag.start, text[tags[random.random_range(0..tags.len())].clone()].to_owned()),
        6..=11 => (value, text[alike[random.random_range(0..alike.len())].clone()].to_owned()),
        _ => (value, VALUES[random.random_range(0..VALUES.len())].to_owned()),
    };
    text.replace_range(range, &new);
}

#[test]
fn a_damaged_file_is_refused_with_its_line_or_can_be_judged_solved_and_written() {
    let (cases, mut opened) = (std::env::var("ITC_DAMAGE_CASES").map_or(400, |it| it.parse().unwrap()), 0);
    for seed in 0..cases {
        let (random, mut text) = (&mut Xoshiro256PlusPlus::seed_from_u64(seed), SAMPLE.to_owned());
        (0..random.random_range(1..4)).for_each(|_| damage(&mut text, random));
        match parse(&[("a.xml", text.split('\0').next().unwrap())]) {
            Ok(_) => opened += 1,
            Err(error) => assert!(error.to_string().starts_with("a.xml, line "), "{error}"),
        }
        assert_eq!(crate::crash::catch(|| super::fuzz("itc2019", text.as_bytes())), Ok(()), "seed {seed}");
    }
    println!("{opened} of {cases} opened");
    assert!((cases / 5..cases).contains(&opened));
}
