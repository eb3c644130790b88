//! The invented data of `instances/`, built into the program so that a first run has something to open.

use super::{FormatError, Opened, parse};

pub struct Sample {
    pub name: &'static str,
    /// One line for the start screen.
    pub description: &'static str,
    /// Each file's name and text.
    files: &'static [(&'static str, &'static str)],
}

impl Sample {
    pub fn open(&self) -> Result<Opened, FormatError> {
        let mut opened = parse(self.files)?;
        opened.project.name = self.name.to_owned();
        Ok(opened)
    }
}

macro_rules! built_in {
    ($folder:literal: $($file:literal),+) => {
        &[$(($file, include_str!(concat!("../../instances/", $folder, "/", $file)))),+]
    };
}

pub const SAMPLES: &[Sample] = &[
    Sample {
        name: "Faculty of Science",
        description: "298 lectures, seminars and labs of five programmes, in 25 rooms",
        files: built_in!("faculty":
            "periods.csv", "rooms.csv", "events.csv", "groups.csv", "enrolments.csv",
            "unavailable.csv", "links.csv", "limits.csv", "term.csv"
        ),
    },
    Sample {
        name: "History Department",
        description: "30 classes in three rooms: small enough to take in at a glance",
        files: built_in!("department": "rooms.csv", "events.csv", "groups.csv", "unavailable.csv", "links.csv"),
    },
    Sample {
        name: "Business School",
        description: "44 classes, with 180 students to divide and tutors to choose",
        files: built_in!("business": "rooms.csv", "events.csv", "groups.csv", "enrolments.csv", "unavailable.csv", "limits.csv"),
    },
    Sample {
        name: "Town and Farm University",
        description: "44 classes on two campuses, with patterns, sections and dates",
        files: built_in!("university":
            "rooms.csv", "events.csv", "courses.csv", "groups.csv", "patterns.csv",
            "travel.csv", "venues.csv", "unavailable.csv", "limits.csv", "term.csv"
        ),
    },
    Sample {
        name: "College",
        description: "100 events that students enrol in, in the competition's .tim form",
        files: built_in!(".": "college.tim"),
    },
    Sample {
        name: "Engineering School",
        description: "116 lectures of 30 courses, in the competition's .ctt form",
        files: built_in!(".": "engineering.ctt"),
    },
];

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::formats::open;

    #[test]
    fn each_sample_opens_with_no_warning_and_is_as_large_as_it_says() {
        for sample in SAMPLES {
            let Opened { project, warnings } = sample.open().unwrap();
            assert!(warnings.is_empty(), "{}: {warnings:?}", sample.name);
            assert_eq!(project.name, sample.name);
            assert!(sample.description.starts_with(&format!("{} ", project.events.len())), "{}", sample.name);
        }
    }

    #[test]
    fn no_table_of_a_folder_is_left_out() {
        for (sample, folder) in SAMPLES.iter().zip(["faculty", "department", "business", "university"]) {
            let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("instances").join(folder);
            let mut on_disk = open(&folder).unwrap().project;
            on_disk.name = sample.name.to_owned();
            assert!(on_disk == sample.open().unwrap().project, "{}", sample.name);
        }
    }
}
