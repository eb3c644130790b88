//! The calendar that an export replaces. What it told its readers must be brought up to date, also where the project
//! has no version that says so.

use std::collections::{BTreeMap, HashSet};

use super::item::Item;
use super::lines::Lines;

/// Of a calendar that Horarium wrote, by their keys. Any other has none.
fn items(text: &str) -> BTreeMap<String, Item> {
    let (text, mut all) = (text.replace("\r\n", "\n").replace("\n ", ""), BTreeMap::<String, Item>::new());
    for event in text.split("\nBEGIN:VEVENT\n").skip(1).filter(|_| text.contains("\nPRODID:-//Horarium//")) {
        let (mut item, mut part) = (Item::default(), Lines::default());
        for line in event.lines().take_while(|&line| line != "END:VEVENT") {
            match line.split_once([':', ';']).unwrap_or_default() {
                ("UID", uid) => uid.clone_into(&mut item.uid),
                ("SEQUENCE", number) => item.sequence = number.parse().unwrap_or(0),
                ("DTSTAMP", _) => {}
                (name, value) => {
                    part.copy(line);
                    item.is_cancelled |= (name, value) == ("STATUS", "CANCELLED");
                    ["DTSTART", "DTEND", "SUMMARY"].contains(&name).then(|| item.outline.copy(line));
                }
            }
        }
        all.entry(item.key()).or_insert(item).parts.push(part);
    }
    all
}

/// Each item takes the UID that it had there, and a higher sequence if it differs. What is gone of the term that starts
/// on `first_monday` is cancelled.
pub fn supersede(text: &str, now: &mut Vec<Item>, first_monday: &str) {
    let mut earlier = items(text);
    for item in now.iter_mut() {
        if let Some(was) = earlier.remove(&item.key()) {
            let is_same = was.parts == item.parts || was.is_cancelled && item.is_cancelled;
            (item.uid, item.sequence) = (was.uid, item.sequence.max(was.sequence.saturating_add((!is_same).into())));
        }
    }
    let terms: HashSet<String> = now.iter().filter_map(Item::term).chain([first_monday]).map(String::from).collect();
    for was in earlier.into_values().filter(|it| it.term().is_some_and(|term| terms.contains(term))) {
        now.push(Item::cancelled(was.uid, was.sequence.saturating_add((!was.is_cancelled).into()), was.outline));
    }
}
