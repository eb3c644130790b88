//! The kinds of doubt, and what is said of each.

macro_rules! kinds {
    ($($kind:ident $key:literal $label:literal in $column:literal: $one:literal, $many:literal, $remedy:literal;)*) => {
        /// The gravest first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind {
            $($kind),*
        }

        impl Kind {
            pub const ALL: [Kind; [$($key),*].len()] = [$(Kind::$kind),*];

            /// The word in files, in JSON and on the command line.
            pub fn key(self) -> &'static str {
                [$($key),*][self as usize]
            }

            pub fn label(self) -> &'static str {
                [$($label),*][self as usize]
            }

            /// The key of the column in which it is mended. Blank is the name's.
            pub fn column(self) -> &'static str {
                [$($column),*][self as usize]
            }

            /// What so many doubts of this kind are, and why that matters.
            pub fn summary(self, count: usize) -> String {
                format!("{count} {}.", if count == 1 { [$($one),*] } else { [$($many),*] }[self as usize])
            }

            pub fn remedy(self) -> &'static str {
                [$($remedy),*][self as usize]
            }
        }
    };
}

kinds! {
    List "list" "Lists as one name" in "":
        "name looks like a list of others, and clashes with none of them",
        "names look like lists of others, and clash with none of them",
        "Split it into its names, which tables part with a semicolon. For a joined hall, list its parts.";
    Alike "alike" "Alike names" in "":
        "name looks like another, and their clashes are not seen",
        "names look like others, and their clashes are not seen",
        "Merge the names that are one.";
    Short "short-name" "Short names" in "":
        "teacher's name may be short for another, and their clashes are not seen",
        "teachers' names may be short for others, and their clashes are not seen",
        "Merge it into the full name, or write it out.";
    Slip "misspelt" "Misspelt names" in "":
        "name may be a misspelling of another",
        "names may be misspellings of others",
        "Merge it into the right spelling.";
    NoName "not-a-name" "Not a name" in "":
        "name looks like something else, so the real one is not checked",
        "names look like something else, so the real ones are not checked",
        "Put the real name in its place, or delete it.";
    Apart "no-parent" "Groups apart" in "parent":
        "group is named like a part of another, and does not clash with it",
        "groups are named like parts of others, and do not clash with them",
        "Give it that group as its parent.";
    Oversize "over-size" "More than the size" in "size":
        "event has more students than its size, and may get too small a room",
        "events have more students than their size, and may get too small a room",
        "Raise the size, or clear it to count the students.";
    SectionSize "section-size" "Sections with a size" in "size":
        "section may get more students than its size, and too small a room",
        "sections may get more students than their size, and too small a room",
        "Clear the size, so that the room seats those it gets. The most that it takes goes under limit.";
    AlikeChoice "alike-choice" "Alike choices" in "choice":
        "choice is spelt like another of its course, so students must attend both",
        "choices are spelt like others of their course, so students must attend both",
        "If the sections are alternatives, give them the same choice.";
    NoStudents "no-students" "Sections for nobody" in "groups":
        "course has sections and no students, so its sections clash with no student's classes",
        "courses have sections and no students, so their sections clash with no student's classes",
        "Enrol students in the course, or list their groups.";
    NoSize "no-size" "No size" in "size":
        "event has no size, so any room fits it",
        "events have no size, so any room fits them",
        "Give it a size, groups or enrolments, or none as its allowed rooms.";
    GroupSize "group-size" "Uncounted groups" in "size":
        "group is not counted in full, so its events may get too small a room",
        "groups are not counted in full, so their events may get too small a room",
        "Give each of the smallest groups its size.";
    NoSeats "no-seats" "Unknown seats" in "capacity":
        "room is in use, and its seats are not known",
        "rooms are in use, and their seats are not known",
        "Give it a capacity.";
    Nobody "nobody" "Nobody attends" in "staff":
        "event has no staff and no students, so it clashes with nobody",
        "events have no staff and no students, so they clash with nobody",
        "Name its staff and its groups, or enrol its students.";
    Unbound "unused-rule" "Rules for nobody" in "":
        "name has rules and no events, so its rules bind nothing",
        "names have rules and no events, so their rules bind nothing",
        "If the events spell the name another way, merge the two.";
    Night "night" "Times at night" in "start":
        "unavailable time lies in the night, and binds nothing",
        "unavailable times lie in the night, and bind nothing",
        "Write it by the 24-hour clock.";
    NoDate "no-date" "Dates outside the term" in "date":
        "unavailable time is on a date that the term does not have, and binds nothing",
        "unavailable times are on dates that the term does not have, and bind nothing",
        "Correct the date, or give the project its term.";
    NoWeek "no-week" "Outside the term" in "weeks":
        "event meets in no week of the term, so it misses its clashes",
        "events meet in no week of the term, so they miss their clashes",
        "Count its weeks from the first of the term, or lengthen the term.";
    SameWeek "same-week" "Weeks on the same dates" in "monday":
        "teaching week has the dates of another, and clashes between the two are not seen",
        "teaching weeks have the dates of others, and clashes between them are not seen",
        "Give each week its own Monday.";
}
