//! How the main views look: nothing overprints, and nothing changes by accident.
//!
//! `UPDATE_SNAPSHOTS=1 cargo test looks` writes the pictures in tests/snapshots again. Look at what changes in them.

use std::fs;

use egui::Theme;

use super::*;
use crate::formats;
use crate::gui::command::{Command, OnEvents};

const SNAPSHOTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/snapshots");
const UNIVERSITY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/university");

/// Each view's name, and the clicks that lead to it from the one before. With `+`, Ctrl is held.
const TOUR: [(&str, &[&str]); 17] = [
    ("week", &[]),
    ("event", &["MA101-L ·"]),
    ("fields", &["Fields"]),
    ("bound-by", &["Bound by"]),
    ("side-by-side", &["Staff", "+Nell Tavish", "+Piet Oakhurst"]),
    ("all-rooms", &["All rooms", "Penalties"]),
    ("dates", &["Penalties", "Week", "The week after"]),
    ("data", &["Data"]),
    ("rules", &["Rules"]),
    ("limits", &["Limits ·"]),
    ("penalty", &["Analysis"]),
    ("worst-weeks", &["Worst weeks"]),
    ("room-use", &["Room use"]),
    ("seat-use", &["Seat use"]),
    ("changes", &["Changes"]),
    ("sections", &["Sections"]),
    ("progress", &["Progress"]),
];
const HELD: [&str; 8] = ["event", "fields", "side-by-side", "all-rooms", "data", "rules", "worst-weeks", "sections"];

/// The last is 1920 by 1080 at 200%.
const SCREENS: [([f32; 2], f32); 3] = [([1280.0, 720.0], 1.0), ([1440.0, 900.0], 1.0), ([960.0, 540.0], 2.0)];

/// The sample university, with a timetable that no change to the engine alters.
fn at(screen: ([f32; 2], f32), theme: Theme) -> User {
    let (home, mut project) =
        (Arc::new(tempfile::tempdir().unwrap()), formats::open(Path::new(UNIVERSITY)).unwrap().project);
    project.timetable = formats::read_timetable(&Path::new(SNAPSHOTS).join("timetable.ron"), &project).unwrap();
    let file = home.path().join("university.ron");
    formats::save(&file, &project).unwrap();
    let mut user = User::at_screen(home, Some(file), screen);
    user.0.ctx.set_theme(theme);
    user.waits_for(" placed · 0 clashes");
    user
}

fn tour(user: &mut User, mut look: impl FnMut(&str, &User)) {
    for (view, clicks) in TOUR {
        for click in clicks {
            match click.strip_prefix('+') {
                Some(name) => user.ctrl_clicks(name),
                None => user.clicks(click),
            }
        }
        user.0.remove_cursor();
        user.settles();
        look(view, user);
    }
}

#[test]
fn nothing_overprints_on_a_small_or_a_dense_screen() {
    let mut faults = Vec::new();
    for screen in SCREENS {
        let mut look = |view: &str, user: &User| {
            faults.extend(user.painted().overprints().into_iter().map(|fault| format!("{screen:?}, {view}: {fault}")));
        };
        let mut user = at(screen, Theme::Light);
        tour(&mut user, &mut look);
        user.starts_a_long_solve();
        user.waits_for("Will waiting help?");
        look("solving", &user);
        user.stops_the_solve();
        look("solved", &user);
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_main_dialog_fits_the_screen_and_nothing_in_it_overprints() {
    let front = |user: &User| user.0.ctx.memory(|memory| memory.area_rect(memory.top_modal_layer()?.id));
    let mut faults = Vec::new();
    for screen in SCREENS {
        let mut looks_and_leaves = |user: &mut User, words: &str| {
            user.waits_for(words);
            user.0.remove_cursor();
            user.settles();
            let rect = front(user).expect(words);
            let outside = (!user.0.ctx.content_rect().contains_rect(rect)).then(|| format!("it takes {rect:?}"));
            let found = user.painted().overprints().into_iter().chain(outside);
            faults.extend(found.map(|fault| format!("{screen:?}, {words}: {fault}")));
            user.presses(Modifiers::NONE, Key::Escape);
            assert_eq!(front(user), None, "{words}");
        };
        let mut user = at(screen, Theme::Light);
        for (command, words) in [
            (Command::Export, "Excel workbook"),
            (Command::Print, "What is shown"),
            (Command::Book, "Book it as"),
            (Command::Absence, "Mark as unavailable"),
            (Command::Rollover, "Start the new term"),
            (Command::SaveAs, "Save the project"),
            (Command::Recover, "Earlier saves"),
            (Command::Keys, "Next control"),
            (Command::Manual, "A term, step by step"),
        ] {
            user.actions().send(command);
            looks_and_leaves(&mut user, words);
        }
        user.presses(Modifiers::COMMAND, Key::E);
        user.clicks("Calendars");
        user.clicks("Change the dates");
        looks_and_leaves(&mut user, "First day of teaching");

        let rooms = user.1.path().join("halls.csv");
        fs::write(&rooms, "room,capacity\nAnnexe,30\nAttic,many\n").unwrap();
        user.drops(rooms);
        looks_and_leaves(&mut user, "Update the open project");

        user.clicks("MA101-L ·");
        user.presses(Modifiers::NONE, Key::P);
        user.actions().send(Command::Close);
        looks_and_leaves(&mut user, "Save your work?");
        user.clicks("The week after");
        user.actions().send(Command::from(OnEvents::PickUp));
        looks_and_leaves(&mut user, "From this date on");
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn text_on_text_or_on_a_bar_is_noticed() {
    let mut user = User::at_start_screen();
    assert_eq!(user.painted().overprints(), [""; 0]);
    let place = user.painted().texts().find(|it| it.1 == "Try a sample").unwrap().0.center();
    let stray = move |ui: &mut egui::Ui| {
        let (painter, red) = (ui.debug_painter(), egui::Color32::RED);
        painter.rect_filled(
            egui::Rect::from_center_size(place + egui::vec2(-150.0, 0.0), egui::vec2(9.0, 6.0)),
            0,
            red,
        );
        for (place, text) in [(place, "stray"), (place + egui::vec2(-150.0, 0.0), "astray")] {
            painter.text(place, egui::Align2::CENTER_CENTER, text, Default::default(), red);
        }
    };
    user.0.ctx.on_end_pass("stray", Arc::new(stray));
    user.settles();
    assert_eq!(user.painted().overprints(), ["\"stray\" lies on \"Try a sample\"", "\"astray\" lies on a bar"]);
}

#[test]
fn nothing_overprints_among_the_worst_weeks_of_groups_staff_and_students() {
    let (home, file) = (Arc::new(tempfile::tempdir().unwrap()), "faculty.ron");
    let mut project = crate::Project::open(Path::new(UNIVERSITY).with_file_name("faculty")).unwrap();
    project.solve_with(&crate::Search::new().steps(20_000).threads(1));
    project.save(home.path().join(file)).unwrap();
    let mut user = User::at_screen(home.clone(), Some(home.path().join(file)), ([1440.0, 900.0], 1.0));
    user.clicks("Analysis");
    user.clicks("Worst weeks");
    assert!(user.sees("Students") && user.sees("Staff gaps"));
    assert_eq!(user.painted().overprints(), [""; 0]);
}

// Keys are written otherwise on a Mac, and rounding may differ.
#[cfg(target_os = "linux")]
#[test]
fn the_main_views_look_as_they_did() {
    let mut changed = Vec::new();
    for (theme, name) in [(Theme::Light, "light"), (Theme::Dark, "dark")] {
        tour(&mut at(([1280.0, 720.0], 1.0), theme), |view, user| {
            let (file, svg) = (Path::new(SNAPSHOTS).join(format!("{view}-{name}.svg")), user.painted().svg());
            if !HELD.contains(&view) {
                return;
            }
            if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
                fs::write(file, svg).unwrap();
            } else {
                let kept = fs::read_to_string(file).unwrap();
                let first = svg.lines().zip(kept.lines()).find(|(now, was)| now != was);
                changed.extend((svg != kept).then(|| format!("{view}-{name}: {first:?}")));
            }
        });
    }
    assert!(changed.is_empty(), "{changed:#?}");
}
