use super::{read, write};
use crate::formats::{self, project_file};
use crate::model::{Event, EventId, Id, Place, Project, RoomChoice, RoomId, Slot};
use crate::rules::judge;
use crate::schema::{Origin, Records};

const SCHOOL: &str = include_str!("../../../fuzz/kept/fet/school");

/// The school with one more constraint. Its content is `Tag=text`, with commas between.
fn with(kind: &str, weight: &str, content: &str) -> String {
    let leaves =
        content.split(',').filter_map(|it| it.split_once('=')).map(|(tag, text)| format!("<{tag}>{text}</{tag}>"));
    let content = format!("<Weight_Percentage>{weight}</Weight_Percentage>{}", leaves.collect::<String>());
    SCHOOL.replace(
        "</Time_Constraints_List>",
        &format!("<Constraint{kind}>{content}</Constraint{kind}></Time_Constraints_List>"),
    )
}

fn open(text: &str) -> Project {
    read("a.fet", text).unwrap().0
}

fn refusal(text: &str) -> String {
    read("a.fet", text).unwrap_err().to_string()
}

/// Activities 1, 2, 3 and 7 at these days and hours, the last two in the hall.
fn placed(mut project: Project, slots: [(usize, usize); 4]) -> Project {
    for (index, (day, period)) in slots.into_iter().enumerate() {
        let room = (index >= 2).then(|| RoomId::new(0));
        project.timetable[EventId::new(index)] = Place::new(Some(Slot { day, period }.into()), room);
    }
    project
}

const GOOD: [(usize, usize); 4] = [(0, 0), (1, 0), (2, 1), (2, 2)];

fn edited(project: &Project, edit: impl FnOnce(&mut Records)) -> Project {
    let mut records = Records::of(project);
    edit(&mut records);
    records.resolve(&|_, _| Origin { file: "", line: None }).ok().unwrap()
}

fn is_legal(project: &Project) -> bool {
    judge(project, &project.timetable).is_feasible()
}

fn written_and_read(project: &Project) -> Project {
    formats::parse(&[("b.fet", &write("b.fet", project).unwrap())]).unwrap().project
}

#[test]
fn a_file_opens_with_its_own_names() {
    let project = open(SCHOOL);
    let events: Vec<_> = project.events.iter().map(|it| (&*it.name, &*it.title, it.duration, it.size)).collect();
    assert_eq!(
        events,
        [
            ("1", "Art", 1, Some(12)),
            ("2", "Art", 2, Some(12)),
            ("3", "R & D", 1, Some(30)),
            ("7", "R & D", 1, Some(14))
        ]
    );
    assert_eq!(project.label(project.events[EventId::new(2)].pin.time.unwrap()), "Joi second");
    assert_eq!(project.events[EventId::new(0)].rooms, RoomChoice::NoRoom);
    assert_eq!(project_file::read("a.ron", &project_file::write("a.ron", &project).unwrap()), Ok(project));
}

#[test]
fn only_the_files_own_wishes_have_a_price() {
    let verdict = |slots| {
        let project = placed(open(SCHOOL), slots);
        let verdict = judge(&project, &project.timetable);
        (verdict.is_feasible(), verdict.soft())
    };
    assert_eq!(verdict(GOOD), (true, 0));
    assert_eq!(verdict([(0, 0), (0, 2), (2, 1), (2, 3)]), (true, 9500));
    assert!(!verdict([(0, 1), (1, 0), (2, 1), (2, 2)]).0);
}

#[test]
fn each_constraint_forbids_what_it_says() {
    for (kind, content, holds) in [
        ("ActivitiesSameStartingHour", "Activity_Id=1,Activity_Id=2", true),
        ("ActivitiesSameStartingDay", "Activity_Id=1,Activity_Id=2", false),
        ("ActivitiesSameStartingDay", "Activity_Id=1,Activity_Id=4", true),
        ("TwoActivitiesConsecutive", "First_Activity_Id=3,Second_Activity_Id=7", true),
        ("TwoActivitiesConsecutive", "First_Activity_Id=7,Second_Activity_Id=3", false),
        ("TeacherMaxDaysPerWeek", "Teacher_Name=T2 ,Max_Days_Per_Week=1", true),
        ("TeachersMaxDaysPerWeek", "Max_Days_Per_Week=1", false),
        ("ActivityPreferredStartingTime", "Activity_Id=1,Preferred_Hour=first", true),
        ("ActivityPreferredStartingTime", "Activity_Id=1,Preferred_Day=Joi", false),
        ("TwoActivitiesGrouped", "First_Activity_Id=7,Second_Activity_Id=3", true),
        ("MinDaysBetweenActivities", "Activity_Id=1,Activity_Id=3,MinDays=2", true),
        ("MinDaysBetweenActivities", "Activity_Id=2,Activity_Id=3,MinDays=2", false),
        ("ActivityEndsStudentsDay", "Activity_Id=7", true),
        ("ActivityEndsStudentsDay", "Activity_Id=3", false),
        ("StudentsMinHoursDaily", "Minimum_Hours_Daily=1,Allow_Empty_Days=true", true),
        ("StudentsMinHoursDaily", "Minimum_Hours_Daily=1,Allow_Empty_Days=false", false),
        ("StudentsSetEarlyMaxBeginningsAtSecondHour", "Students=A,Max_Beginnings_At_Second_Hour=1", true),
        ("StudentsEarlyMaxBeginningsAtSecondHour", "Max_Beginnings_At_Second_Hour=0", false),
        // A preferred room overrides a home room, and a group's home is not its year's.
        ("TeacherHomeRoom", "Teacher=T2 ,Room=Den", true),
        ("StudentsSetHomeRoom", "Students=Y1,Room=Den", true),
        ("StudentsSetHomeRoom", "Students=A,Room=Den", false),
        ("ActivitiesPreferredTimeSlots", "Teacher_Name=T1,Duration=3", true),
        ("ActivitiesPreferredTimeSlots", "Students_Name=A,Activity_Tag_Name=lab", false),
    ] {
        let project = placed(open(&with(kind, "100", content)), GOOD);
        assert_eq!(is_legal(&project), holds, "{kind} {content}");
    }
}

#[test]
fn a_selection_may_differ_by_day_and_is_written_back() {
    let slot = |day, hour| format!("<Selected_Day>{day}</Selected_Day><Selected_Hour>{hour}</Selected_Hour>");
    let slots = [slot("Luni", "first"), slot("Marti", "first"), slot("Marti", "third"), slot("Joi", "fourth")];
    let slots = slots.map(|it| format!("Selected_Time_Slot={it}")).join(",");
    let occupying = |most| {
        let content =
            format!("Activity_Id=1,Activity_Id=2,Activity_Id=3,{slots},Max_Number_of_Occupied_Time_Slots={most}");
        placed(open(&with("ActivitiesOccupyMaxTimeSlotsFromSelection", "100", &content)), GOOD)
    };
    assert_eq!([1, 2].map(|most| is_legal(&occupying(most))), [false, true]);
    let stricter = edited(&occupying(2), |it| it.limits[1].value = Some(1));
    let [meant, read] = [&stricter, &written_and_read(&stricter)].map(|it| Records::of(it).limits.remove(1));
    assert_eq!((read.days, read.value), (meant.days, Some(1)));
}

#[test]
fn a_virtual_room_takes_a_real_room_from_each_set() {
    let set = "<Set_of_Real_Rooms><Real_Room>Hall</Real_Room><Real_Room>Den</Real_Room></Set_of_Real_Rooms>";
    let school = |sets: usize, real: &str| {
        let room = format!("<Room><Name>V</Name><Virtual>true</Virtual>{}</Room></Rooms_List>", set.repeat(sets));
        let text = with("ActivityPreferredRoom", "100", &format!("Activity_Id=1,Room=V,{real}"));
        let mut project = placed(open(&text.replace("</Rooms_List>", &room)), [(2, 2), (1, 0), (2, 1), (2, 2)]);
        project.timetable[EventId::new(0)].room = Some(RoomId::new(2));
        project
    };
    // Activity 7 has the hall at that time.
    let all = [school(1, ""), school(2, ""), school(1, "Real_Room=Den"), school(1, "Real_Room=Hall")];
    assert_eq!(all.each_ref().map(is_legal), [true, false, true, false]);
    let restated = edited(&all[3], |it| it.events[1].rooms = it.events[3].rooms.clone());
    assert_eq!(Records::of(&written_and_read(&restated)).venues, Records::of(&all[3]).venues);
    assert_eq!(written_and_read(&all[0]).timetable, all[0].timetable);
}

#[test]
fn a_span_may_be_longer_on_one_day() {
    let spanning = |slots| {
        let content = "Max_Span=1,Allow_One_Day_Exception_of_Plus_One=true";
        is_legal(&placed(open(&with("TeachersMaxSpanPerDay", "100", content)), slots))
    };
    assert_eq!([GOOD, [(0, 0), (1, 0), (2, 1), (2, 3)]].map(spanning), [true, false]);
}

#[test]
fn a_day_over_a_wish_counts_once() {
    let project = placed(open(&with("TeachersMaxHoursDaily", "80", "Maximum_Hours_Daily=0")), GOOD);
    assert_eq!(judge(&project, &project.timetable).soft(), 3 * 8000);
}

#[test]
fn what_is_not_known_is_named() {
    assert!(refusal(&with("MoonPhase", "100", "")).contains("the hard constraint ConstraintMoonPhase"));
    let warnings = read("a.fet", &with("MoonPhase", "99.9", "")).unwrap().1;
    assert_eq!(warnings[0].message, "the soft constraint ConstraintMoonPhase was left out");
    assert!(read("a.fet", &with("MoonPhase", "100", "Active=false")).unwrap().1.is_empty());
    assert!(refusal(&SCHOOL.replace("Official", "Terms")).contains("mode \"Terms\""));
    assert!(
        refusal(&SCHOOL.replace("<Mode>Official</Mode>", "").replace("6.8.5", "5.44.0-ma3")).contains("mode \"ma3\"")
    );
}

#[test]
fn a_bad_file_is_refused_at_its_line() {
    for end in (0..SCHOOL.trim_end().len()).step_by(7) {
        let message = refusal(&SCHOOL[..end]);
        assert!(message.contains("cut off") || message.contains("not a FET file"), "{message}");
    }
    let dangling = refusal(&SCHOOL.replacen("<Teacher>T1<", "<Teacher>T3<", 1));
    assert!(dangling.starts_with("a.fet, line 12: there is no teacher \"T3\""), "{dangling}");
    assert!(refusal(&with("ActivitiesNotOverlapping", "100", "Activity_Id=9")).contains("no activity 9"));
    assert!(refusal(&with("BreakTimes", "NaN", "")).contains("from 0 to 100"));
    let days: String = (0..33).map(|it| format!("<Day><Name>{it}</Name></Day>")).collect();
    assert!(refusal(&SCHOOL.replace("</Days_List>", &(days + "</Days_List>"))).contains("from 1 to 35 days"));
    assert!(refusal(&format!("<fet>{}", "<a>".repeat(100_000))).contains("not a FET file"));
}

#[test]
fn the_timetable_is_locked_in_the_files_own_text() {
    let project = placed(open(&with("MoonPhase", "50", "")), GOOD);
    let text = write("b.fet", &project).unwrap();
    assert!(text.contains("ConstraintMoonPhase") && text.contains("<Preferred_Hour>second </Preferred_Hour>"));
    let again = formats::parse(&[("b.fet", &text)]).unwrap().project;
    assert_eq!(again.timetable, project.timetable);
    assert_eq!(write("c.fet", &again).unwrap().matches("<Constraint").count(), text.matches("<Constraint").count());
}

#[test]
fn edits_are_written_or_refused() {
    let project = edited(&open(SCHOOL), |it| {
        it.staff[0].name = "Tee <1>".into();
        it.events.iter_mut().take(2).for_each(|event| event.staff = vec!["Tee <1>".into()]);
        (it.unavailable[0].name, it.unavailable[0].day) = ("Tee <1>".into(), "Marti".into());
        (it.rooms[1].capacity, it.limits[0].value, it.links[0].weight) = (Some(16), Some(2), None);
        it.events[0].rooms = it.events[3].rooms.clone();
        it.events[3].name = "8".into();
    });
    let again = written_and_read(&project);
    let [meant, mut read] = [&project, &again].map(Records::of);
    read.events.iter_mut().for_each(|it| it.place = Default::default());
    assert_eq!((read.events, read.rooms), (meant.events, meant.rooms));
    assert_eq!(read.staff.iter().map(|it| &it.name).collect::<Vec<_>>(), ["T2", "Tee <1>"]);
    assert_eq!((read.unavailable, read.links, read.limits), (meant.unavailable, meant.links, meant.limits));

    let why = |project: &Project| write("b.fet", project).unwrap_err().to_string();
    assert!(why(&edited(&project, |it| it.events[0].weeks = "odd".into())).contains("in events cannot be written"));
    assert!(why(&edited(&project, |it| it.links[0].rule = "same-room".into())).contains("same-room"));
    let mut more = project.clone();
    more.add_event(Event::named("Choir"));
    assert!(why(&more).contains("\"Choir\" cannot be an activity"));
    assert!(why(&Project::default()).contains("does not hold a FET file"));
}

#[test]
fn a_timetable_gives_its_periods_by_name() {
    let (folder, project) = (tempfile::tempdir().unwrap(), placed(open(SCHOOL), GOOD));
    let path = &folder.path().join("t.csv");
    formats::save(path, &project).unwrap();
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.lines().next().unwrap().ends_with(",period") && text.lines().nth(3).unwrap().ends_with(",second"));
    assert_eq!(formats::read_timetable(path, &project).as_ref(), Ok(&project.timetable));
    let read = |text: &str| {
        std::fs::write(path, text).unwrap();
        formats::read_timetable(path, &project).map_err(|it| it.to_string())
    };
    assert!(read(&text.replace("second", "third")).unwrap_err().contains("does not start at 10:00"));
    let bare = "event,day,period,room\n1,Luni,first,\n2,Marti,first,\n3,Joi,second ,Hall\n7,Joi,third,Hall\n";
    assert_eq!(read(bare).as_ref(), Ok(&project.timetable));
    assert!(read(&bare.replace("third", "thrid")).unwrap_err().contains("Did you mean \"third\""));

    let calendar = formats::save(&folder.path().join("t.ics"), &project).unwrap_err();
    assert!(calendar.to_string().contains("names in place of clock times"));
    formats::save(&folder.path().join("tables/"), &project).unwrap();
    assert_eq!(formats::open(&folder.path().join("tables")).unwrap().project.week, project.week);
}

#[test]
fn a_starting_time_may_name_its_day_and_hour_as_any_slot_does() {
    let plain = SCHOOL.replace("Preferred_Day>", "Day>").replace("Preferred_Hour>", "Hour>");
    assert_eq!(open(&plain).events, open(SCHOOL).events);
}

#[test]
fn a_control_character_becomes_a_space_in_a_note_and_is_refused_in_a_name() {
    let mut project = open(SCHOOL);
    project.events[EventId::new(0)].note = "a\u{1}b\u{b}c\u{ffff}d\n<e>".into();
    assert_eq!(written_and_read(&project).events[EventId::new(0)].note, "a b c d\n<e>");
    project.rooms.push(crate::model::Room { name: "Gym\u{1}".into(), capacity: Some(30), ..Default::default() });
    let error = write("b.fet", &project).unwrap_err().to_string();
    assert!(error.contains("control character") && error.contains("Gym"), "{error}");
}
