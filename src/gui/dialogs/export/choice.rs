//! What can be exported, in an office's words.

use crate::formats::export::Format;

#[derive(PartialEq)]
pub struct Choice {
    pub label: &'static str,
    pub about: &'static str,
    pub content: Content,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Timetable(Format),
    /// Whatever saving writes under such a name. No extension is a folder.
    Saved {
        ending: &'static str,
        extension: Option<&'static str>,
        is_solution: bool,
    },
    Template,
}

impl Content {
    pub fn needs_timetable(self) -> bool {
        matches!(self, Content::Timetable(_) | Content::Saved { is_solution: true, .. })
    }
}

const fn competition(label: &'static str, extension: &'static str, is_solution: bool) -> Choice {
    let about = if is_solution {
        "The timetable, in a format of the International Timetabling Competition."
    } else {
        "The data, in a format of the International Timetabling Competition."
    };
    Choice { label, about, content: Content::Saved { ending: "", extension: Some(extension), is_solution } }
}

pub const CHOICES: [(&str, &[Choice]); 3] = [
    (
        "The timetable",
        &[
            Choice {
                label: "Excel workbook",
                about: "A list to sort and filter, a coloured grid for each name, room use and staff load. \
                        Changes to the list can be imported again.",
                content: Content::Timetable(Format::Xlsx),
            },
            Choice {
                label: "PDF pages",
                about: "A page for each room, person or group, to print, pin up or send.",
                content: Content::Timetable(Format::Pdf),
            },
            Choice {
                label: "Calendars",
                about: "Every class of the term on its date, as .ics files for Outlook, Google Calendar and phones.",
                content: Content::Timetable(Format::Ics),
            },
            Choice {
                label: "Web pages",
                about: "A folder for any web server or shared drive: a search box, and a page and a calendar for each \
                        group, teacher and room. Export to the same folder again, and every address stays good.",
                content: Content::Timetable(Format::Html),
            },
            Choice {
                label: "CSV list",
                about: "A row for each event, for other systems. Excel turns a code such as 01402 into a number \
                        when it opens CSV: the workbook keeps it as it is.",
                content: Content::Timetable(Format::Csv),
            },
        ],
    ),
    (
        "The data",
        &[
            Choice {
                label: "Whole project as a workbook",
                about: "Rooms, events, enrolments and rules, a sheet for each. Edit them in Excel, and import them again.",
                content: Content::Saved { ending: " data", extension: Some("xlsx"), is_solution: false },
            },
            Choice {
                label: "Whole project as CSV tables",
                about: "Rooms, events, enrolments and rules, as a folder with a file for each.",
                content: Content::Saved { ending: " tables", extension: None, is_solution: false },
            },
            Choice {
                label: "FET file",
                about: "The FET file that the project was opened from, with your edits and the timetable locked in it.",
                content: Content::Saved { ending: " timetable", extension: Some("fet"), is_solution: false },
            },
            Choice {
                label: "Blank template",
                about: "An empty workbook for colleagues to fill in. Each heading explains itself when it is clicked.",
                content: Content::Template,
            },
        ],
    ),
    (
        "For researchers",
        &[
            competition("Post-enrolment solution (.sln)", "sln", true),
            competition("Post-enrolment instance (.tim)", "tim", false),
            competition("Curriculum solution (.sol)", "sol", true),
            competition("Curriculum instance (.ctt)", "ctt", false),
            competition("ITC-2019 solution (.xml)", "xml", true),
        ],
    ),
];
