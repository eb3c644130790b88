//! Takes the text of a cell apart, and says what each piece is as far as it shows that by itself.

use std::ops::Range;

use super::super::Field;
use super::super::headings::CLASS_TYPES;
use super::super::looks::{self, is_capitalised, is_honorific, is_initials, is_number};
use super::super::spelling::{Look, Stretch, fold, has_digit, is_nothing, plain_figures, stretches, weight, words};
use crate::language::vocabulary::{is, means};
use crate::model::{Period, bounds};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A title, or a name with nothing to mark it.
    Words,
    /// Figures, perhaps with letters: a course, a room or a group.
    Code,
    Staff,
    Room,
    Group,
    Type,
    Weeks,
    Hours(Period),
}

/// What stands between a piece and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Space,
    Comma,
    /// A bracket, a stroke or a wide space.
    Mark,
    Line,
    /// A blank or ruled line, or the edge of a cell.
    Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub kind: Kind,
    pub text: String,
    pub gap: Gap,
}

/// A longer cell is prose.
const LONGEST: usize = 6000;

/// `field` is what the cell's heading says that it is.
pub fn of(cell: &str, field: Option<Field>) -> Vec<Piece> {
    let cell = plain_figures(&cell[..cell.floor_char_boundary(LONGEST)]).replace("-\n", "-");
    // Where dashes part the details, a spaced stroke parts whole classes.
    let are_classes = cell.split(" / ").all(|it| it.split('-').count() > 2 && !it.contains(" - "));
    let cell = if are_classes { cell.replace(" / ", "\n\n") } else { cell };
    let (mut pieces, mut gap) = (Vec::<Piece>::new(), Gap::Block);
    for line in cell.lines().flat_map(timed_parts) {
        if !line.contains(char::is_alphanumeric) {
            gap = Gap::Block;
            continue;
        }
        if line.trim_start().starts_with("http") {
            continue;
        }
        let first = pieces.len();
        match field.and_then(kind_of) {
            Some(kind) => pieces.push(Piece { kind, text: line.trim().to_owned(), gap }),
            None => of_line(line, field.is_some(), &mut pieces),
        }
        pieces.iter_mut().skip(first).take(1).for_each(|piece| piece.gap = gap);
        gap = Gap::Line;
    }
    pieces
}

fn kind_of(field: Field) -> Option<Kind> {
    let kinds = [
        (Field::Staff, Kind::Staff),
        (Field::Room, Kind::Room),
        (Field::Groups, Kind::Group),
        (Field::Type, Kind::Type),
        (Field::Weeks, Kind::Weeks),
    ];
    kinds.into_iter().find(|it| it.0 == field).map(|it| it.1)
}

/// The stretches of a line that a class could last, each with its place.
fn hours_in(line: &str) -> Vec<(Range<usize>, Period)> {
    let hours = |stretch: Stretch| {
        let (start, end) = (stretch.start, stretch.end?);
        (end > start && end.0 - start.0 <= 10 * 60 && start.0 >= 6 * 60).then_some((stretch.at, Period { start, end }))
    };
    stretches(line)
        .into_iter()
        .filter(|it| it.look == Look::Clock || are_hours_with_minutes(it))
        .filter_map(hours)
        .collect()
}

/// A line for each of several classes with hours of their own, if it shows where one ends and the next begins.
fn timed_parts(line: &str) -> Vec<&str> {
    let hours = hours_in(line);
    let [(first, _), .., (last, _)] = &hours[..] else { return vec![line] };
    let says_more = |text: &str| words(text).iter().any(|it| !is(it, "and"));
    let cut = |pair: &[(Range<usize>, Period)]| {
        let (from, to) = (pair[0].0.end, pair[1].0.start);
        let between = Some(&line[from..to]).filter(|it| says_more(it))?;
        match (says_more(&line[..first.start]), says_more(&line[last.end..])) {
            (false, true) => Some(to),
            (true, false) => Some(from),
            _ => match Vec::from_iter([";", "|", " / "].into_iter().flat_map(|it| between.match_indices(it)))[..] {
                [(at, _)] => Some(from + at),
                _ => None,
            },
        }
    };
    let Some(cuts) = hours.windows(2).map(cut).collect::<Option<Vec<usize>>>() else { return vec![line] };
    let cuts = [vec![0], cuts, vec![line.len()]].concat();
    cuts.windows(2).map(|it| line[it[0]..it[1]].trim_matches([' ', ',', ';', '|', '/', '&', '+'])).collect()
}

fn of_line(line: &str, is_title: bool, pieces: &mut Vec<Piece>) {
    let mut line = line.to_owned();
    let mut hours = Vec::new();
    for (at, period) in hours_in(&line).into_iter().rev() {
        let is_leading = !line[..at.start].contains(char::is_alphanumeric);
        hours.push((is_leading, Piece { kind: Kind::Hours(period), text: String::new(), gap: Gap::Mark }));
        line.replace_range(at, "|");
    }
    let (leading, trailing): (Vec<_>, Vec<_>) = hours.into_iter().rev().partition(|&(is_leading, _)| is_leading);
    pieces.extend(leading.into_iter().map(|it| it.1));
    let mut rest = line.trim();
    if let Some((weeks, after)) = leading_weeks(rest) {
        pieces.push(Piece { kind: Kind::Weeks, text: weeks.to_owned(), gap: Gap::Mark });
        rest = after;
    }
    let mut label = None;
    for (gap, text, mark) in if is_title { vec![(Gap::Mark, rest, ' ')] } else { segments(rest) } {
        let named = looks::labelled(text).filter(|_| mark == ':').map(kind_of);
        match (label.take(), named) {
            (_, Some(kind)) => label = kind,
            (Some(kind), _) => pieces.push(Piece { kind, text: text.to_owned(), gap }),
            _ if is_nothing(text) => {}
            _ if is_title => pieces.push(Piece { kind: Kind::Words, text: text.to_owned(), gap }),
            _ => of_segment(text, gap, pieces),
        }
    }
    pieces.extend(trailing.into_iter().map(|it| it.1));
}

/// `8.30-10.00`, but not the rooms `302-304`.
fn are_hours_with_minutes(stretch: &Stretch) -> bool {
    stretch.look == Look::Figure && stretch.at.len() > 8
}

/// `3-9 wk` before a title.
fn leading_weeks(line: &str) -> Option<(&str, &str)> {
    let (at, word) = line
        .split_inclusive([' ', '.'])
        .scan(0, |end, word| Some((*end += word.len(), (*end, word)).1))
        .take(12)
        .find(|(_, word)| words(word).last().is_some_and(|it| is(it, "week_word")))?;
    let before = &line[..at - word.len()];
    let is_list = has_digit(&line[..at]) && before.chars().filter(|it| it.is_alphabetic()).count() < 4;
    is_list.then(|| (line[..at].trim(), line[at..].trim()))
}

/// Each with the gap before it, and the mark after it.
fn segments(line: &str) -> Vec<(Gap, &str, char)> {
    let (mut segments, mut from, mut gap) = (Vec::new(), 0, Gap::Mark);
    // `Algebra-L-A12-Lee`.
    let is_chained = line.matches('-').count() > 2
        && line.split('-').take(2).all(|it| !has_digit(it) && !it.trim().is_empty() && !it.ends_with(' '));
    let strokes = line.matches('/').count();
    for (at, letter) in line.char_indices().chain([(line.len(), '|')]) {
        let (before, after) = (&line[from.min(at)..at], line.get(at + letter.len_utf8()..).unwrap_or_default());
        let next = match letter {
            '(' | ')' | '[' | ']' | '{' | '}' | '|' | ';' | '\t' | '@' | '【' | '】' | '◇' | ':' => Gap::Mark,
            ',' | '،' | '、'
                if !(before.ends_with(|it: char| it.is_ascii_digit())
                    && after.starts_with(|it: char| it.is_ascii_digit())) =>
            {
                Gap::Comma
            }
            '-' if is_chained => Gap::Mark,
            ' ' if after.starts_with("  ") => Gap::Mark,
            '-' | '–' if before.ends_with(' ') && after.starts_with(' ') => Gap::Comma,
            // `D1/D3` is two of a kind, and `GE/RMA/902` three different things.
            '/' => {
                let [left, right] = [before.trim_end().rsplit(' ').next(), after.trim_start().split([' ', '/']).next()]
                    .map(|it| has_digit(it.unwrap_or_default()));
                if left != right || !left && strokes > 1 { Gap::Mark } else { continue }
            }
            _ => continue,
        };
        if before.trim().is_empty() {
            gap = gap.max(next);
        } else {
            segments.push((std::mem::replace(&mut gap, next), before.trim(), letter));
        }
        from = at + letter.len_utf8();
    }
    segments
}

fn is_type(text: &str) -> bool {
    let folded = fold(text);
    CLASS_TYPES.iter().any(|it| is(&folded, it))
}

/// Also weeks that cannot be read, such as `all except 7`: they are to be reported, and are no part of a title.
fn is_weeks(text: &str) -> bool {
    let words = words(text);
    let is_any = |word: &str, meanings: &[&str]| meanings.iter().any(|it| is(word, it));
    let is_bound = |word: &str| is_any(word, &["from", "until", "except"]);
    let is_part = |word: &String| {
        is_any(word, &["week_word", "all_weeks", "and"]) || is_bound(word) || has_digit(word) || weight(word) == 1
    };
    let has = |meaning: &str| words.iter().any(|it| is(it, meaning) && weight(it) > 1);
    let is_week = |word: &str| word.parse().is_ok_and(|it: u32| (1..=bounds::WEEKS).contains(&it));
    let is_open_ended = matches!(&words[..], [bound, week] if is_bound(bound) && weight(bound) > 2 && is_week(week));
    let has_exception = has("except") && words.last().is_some_and(|it| is_week(it));
    ["odd_weeks", "even_weeks"].iter().any(|it| means(text, it))
        || words.len() > 1 && words.iter().all(is_part) && (has("week_word") || is_open_ended || has_exception)
}

fn of_segment(text: &str, mut gap: Gap, pieces: &mut Vec<Piece>) {
    let all: Vec<&str> = text.split_whitespace().collect();
    let mut words = &all[..];
    while !words.is_empty() {
        let is_start = words.len() == all.len();
        let (kind, count) = leading(words, is_start).unwrap_or_else(|| {
            let ends = (1..words.len()).find(|&at| leading(&words[at..], false).is_some());
            (Kind::Words, ends.unwrap_or(words.len()))
        });
        pieces.push(Piece { kind, text: words[..count].join(" "), gap: std::mem::replace(&mut gap, Gap::Space) });
        words = &words[count..];
    }
}

/// What the first of some words are, and how many that is. More is believed of the start of a segment.
fn leading(words: &[&str], is_start: bool) -> Option<(Kind, usize)> {
    let (first, second) = (words[0], words.get(1).copied().unwrap_or_default());
    let whole = || words.join(" ");
    let run = |from: usize, test: &dyn Fn(&str) -> bool| from + words[from..].iter().take_while(|it| test(it)).count();
    let stem = first.trim_end_matches(|it: char| !it.is_alphabetic());
    let is_numbered = has_digit(&first[stem.len()..]) || is_number(second);
    let is_surname =
        |word: &str| is_capitalised(word) && !is_initials(word) && word.contains(char::is_lowercase) && !is_type(word);
    let is_numbered_name =
        |word: &str| word.starts_with(char::is_uppercase) && word.matches(char::is_lowercase).count() > 3;
    let is_in_name = |word: &str| (!has_digit(word) || is_numbered_name(word)) && !means(word, "room_word");
    Some(match () {
        _ if is_start && words.len() < 6 && is_weeks(&whole()) => (Kind::Weeks, words.len()),
        _ if is_start && words.len() < 4 && means(&whole(), "no_room") && !means(&whole(), "nobody") => {
            (Kind::Room, words.len())
        }
        _ if is_start && words.len() < 4 && is_type(&whole()) => (Kind::Type, words.len()),
        _ if is_start && first.ends_with('.') && is_type(first) && !is_initials(first) => (Kind::Type, 1),
        _ if means(stem, "room_word")
            && (is_start && (is_numbered || !is_type(stem)) || is_numbered && !is_type(stem)) =>
        {
            (
                Kind::Room,
                run(1, &|it| !is_honorific(it) && !is_initials(it) && (is_start && !is_numbered || is_number(it))),
            )
        }
        _ if is_start && words.len() == 2 && means(first, "staff") && has_digit(second) => (Kind::Staff, 2),
        _ if means(stem, "group_word") && is_numbered && !looks::is_code(first) && (is_start || weight(stem) > 2) => {
            (Kind::Group, if has_digit(first) { 1 } else { 2 })
        }
        _ if is_honorific(first)
            && (is_capitalised(second)
                || is_numbered_name(second)
                || is_honorific(second)
                || is_initials(second)
                || first.contains('.') && !first.ends_with('.')) =>
        {
            (Kind::Staff, run(1, &is_in_name))
        }
        _ if is_surname(first)
            && is_initials(second)
            && !words
                .get(run(1, &is_initials))
                .is_some_and(|it| is_surname(it) && words.len() == run(1, &is_initials) + 1 && !is_start) =>
        {
            (Kind::Staff, run(1, &|it| is_initials(it) || is_start && is_surname(it)))
        }
        _ if is_initials(first)
            && words.get(run(0, &is_initials)).is_some_and(|it| is_capitalised(it))
            && (first.len() > 3 || words.len() < 4 && !is_type(first)) =>
        {
            (Kind::Staff, run(1, &is_in_name))
        }
        _ if is_start && !has_digit(first) && looks::is_code(&format!("{first} {second}")) && weight(first) < 7 => {
            (Kind::Code, 2)
        }
        _ if is_start
            && words.len() < 4
            && words.iter().any(|it| has_digit(it))
            && words.iter().all(|it| has_digit(it) || weight(it) < 5 && !it.contains(char::is_lowercase))
            && words[1..].iter().all(|it| weight(it) < 5)
            && !(looks::is_code(first) && has_digit(second) && weight(second) > 2) =>
        {
            (Kind::Code, words.len())
        }
        _ if has_digit(first) && (looks::is_code(first) || words.len() == 1 && (is_start || weight(first) > 2)) => {
            (Kind::Code, 1)
        }
        _ => return None,
    })
}
