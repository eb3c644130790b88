//! Damages FET files as a disk, a script or a hand might, and uses whatever still opens.
//!
//! `FET_DAMAGE_CASES` sets how many, and `FET_DAMAGE_FILES` names a file that lists others to damage, one a line.

use std::ops::Range;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::uses::{use_it, write_back};
use crate::formats::parse;

const SAMPLES: [&str; 2] = [include_str!("../../fuzz/kept/fet/school"), include_str!("../../fuzz/kept/fet/college")];
const TEXTS: [&str; 16] = [
    "",
    " ",
    "0",
    "1",
    "2",
    "7",
    "-1",
    "64",
    "99.999",
    "30000",
    "4294967295",
    "1e99",
    "true",
    "false",
    "a;b",
    "Nobody",
];

/// The tag of each element, where it stands, and where its content does.
fn elements(text: &str) -> Vec<(&str, Range<usize>, Range<usize>)> {
    let (mut open, mut all) = (Vec::new(), Vec::new());
    for (start, _) in text.match_indices('<') {
        let Some(end) = text[start..].find('>').map(|length| start + length + 1) else { break };
        match text[start + 1..end - 1].strip_prefix('/') {
            Some(tag) => all.extend(open.pop().map(|(first, inside)| (tag, first..end, inside..start))),
            None if text[start..end].ends_with("/>") || text[start..].starts_with("<?") => {}
            None => open.push((start, end)),
        }
    }
    all
}

fn damage(text: &mut String, random: &mut Xoshiro256PlusPlus) {
    let all = elements(text);
    // By its tag first, so that a rare kind of element is hit as often as a common one.
    let tags = crate::model::sorted(all.iter().map(|it| it.0));
    let Some(&tag) = tags.choose(random) else { return };
    let alike: Vec<_> = all.iter().filter(|it| it.0 == tag).collect();
    let [(_, whole, inside), (_, _, other)] = [(); 2].map(|()| alike[random.random_range(0..alike.len())].clone());
    let elsewhere = all[random.random_range(0..all.len())].1.clone();
    let (range, new) = match random.random_range(0..16) {
        0 => (inside.start..text.len(), String::new()),
        1..=3 => (whole, String::new()),
        4..=5 => (whole.clone(), text[whole].repeat(random.random_range(2..4))),
        6 => (elsewhere.start..elsewhere.start, text[whole].to_owned()),
        7..=10 => (inside, text[other].to_owned()),
        // A name that changes everywhere dangles nowhere.
        11 if !inside.is_empty() && !text[inside.clone()].contains('<') => {
            let renamed =
                text.replace(&format!(">{}<", &text[inside]), &format!(">{}<", TEXTS[random.random_range(0..16)]));
            (0..text.len(), renamed)
        }
        _ => (inside, TEXTS[random.random_range(0..16)].to_owned()),
    };
    text.replace_range(range, &new);
}

#[test]
fn a_damaged_file_is_refused_with_a_remedy_or_can_be_judged_solved_and_written_back() {
    let listed = std::env::var("FET_DAMAGE_FILES").map(|list| std::fs::read_to_string(list).unwrap());
    let files: Vec<String> = match listed {
        Ok(list) => list.lines().map(|path| std::fs::read_to_string(path).unwrap().replace('\u{feff}', "")).collect(),
        Err(_) => SAMPLES.map(String::from).into(),
    };
    let cases = std::env::var("FET_DAMAGE_CASES").map_or(200, |it| it.parse().unwrap());
    let (mut opened, mut faults) = (0, Vec::new());
    for seed in 0..cases {
        let (random, mut text) =
            (&mut Xoshiro256PlusPlus::seed_from_u64(seed as u64), files[seed % files.len()].clone());
        (0..random.random_range(1..4)).for_each(|_| damage(&mut text, random));
        let outcome = crate::crash::catch(|| match parse(&[("a.fet", &text)]) {
            Ok(read) => {
                opened += 1;
                use_it(&read.project);
                write_back(&read.project);
            }
            Err(error) => assert!(error.to_string().starts_with("a.fet"), "{error}"),
        });
        faults.extend(outcome.err().map(|crash| format!("seed {seed}: {crash:?}")).inspect(|it| println!("{it:.600}")));
    }
    println!("{opened} of {cases} opened");
    assert_eq!(faults.len(), 0);
    assert!((cases / 5..cases).contains(&opened));
}
