//! Everything that a menu, a button or a key can ask for, with its words and its key.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::navigation::Tab;
use super::open_project::OpenProject;
use crate::document::data::halves;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    OpenFolder,
    Recover,
    Import,
    PasteRows,
    Save,
    SaveAs,
    Export,
    Print,
    Template,
    Rollover,
    Close,
    Quit,
    Undo,
    Redo,
    Selection(OnEvents),
    Solve,
    SolveAfresh,
    Repair,
    PlaceLate,
    Stop,
    KeepResult,
    RefuseResult,
    Publish,
    Book,
    Absence,
    Show(Tab),
    Find,
    Manual,
    Keys,
}

/// What can be done about the selected events, on the Timetable tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnEvents {
    SelectAll,
    NextUnplaced,
    PickUp,
    TogglePin,
    Unplace,
    SolveOnly,
    EditFields,
    Duplicate,
    Split,
    Delete,
}

impl From<OnEvents> for Command {
    fn from(command: OnEvents) -> Command {
        Command::Selection(command)
    }
}

/// The menu bar: each menu's name, and its commands in groups. Keys work for the commands listed here.
pub const MENUS: [(&str, &[&[Command]]); 4] = {
    use Command::*;
    use OnEvents::*;
    [
        (
            "File",
            &[
                &[New, Open, OpenFolder, Import, PasteRows],
                &[Save, SaveAs, Recover],
                &[Export, Print, Template],
                &[Rollover],
                &[Close, Quit],
            ],
        ),
        (
            "Edit",
            &[
                &[Undo, Redo],
                &[Selection(SelectAll), Selection(NextUnplaced)],
                &[Selection(PickUp), Selection(TogglePin), Selection(Unplace), Selection(SolveOnly)],
                &[Selection(EditFields), Selection(Duplicate), Selection(Split), Selection(Delete)],
                &[Solve, SolveAfresh, Repair, PlaceLate, Stop],
                &[Book, Absence],
                &[Publish],
            ],
        ),
        (
            "View",
            &[
                &[
                    Show(Tab::Timetable),
                    Show(Tab::Data),
                    Show(Tab::Rules),
                    Show(Tab::Progress),
                    Show(Tab::Analysis),
                    Show(Tab::Changes),
                    Show(Tab::Sections),
                ],
                &[Show(Tab::Lab)],
                &[Find],
            ],
        ),
        ("Help", &[&[Manual, Keys]]),
    ]
};

impl Command {
    pub fn all() -> impl Iterator<Item = Command> {
        MENUS.into_iter().flat_map(|(_, groups)| groups.iter().copied().flatten().copied())
    }

    pub fn label(self) -> &'static str {
        self.words().0
    }

    pub fn tooltip(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        use Command::*;
        match self {
            New => ("New project", "Start with an empty project, and type its data in"),
            Open => ("Open…", "Open a project, a spreadsheet, a FET file or a competition file"),
            OpenFolder => ("Open folder…", "Open a folder of CSV tables"),
            Recover => ("Recover…", "Open an earlier save, or work that a crash left unsaved"),
            Import => ("Import…", "Start or update a project from spreadsheets of rooms, classes and enrolments"),
            PasteRows => ("Paste rows", "Import the rows that you copied in a spreadsheet"),
            Save => ("Save", "Save the project, with its pins and timetable"),
            SaveAs => ("Save as…", "Save the project under another name"),
            Export => ("Export…", "Write the timetable as a workbook, PDF, web pages, calendars or CSV"),
            Template => ("Blank template…", "Write an empty workbook to fill in and import"),
            Print => ("Print…", "Print the timetable that is shown, or a sheet for the door of every room"),
            Rollover => ("Next term…", "Start next term's project from this one"),
            KeepResult => ("Keep the result", "Make the timetable on screen the project's own"),
            RefuseResult => ("Refuse it", "Go back to the timetable as it was"),
            Book => ("Find a room or a time…", "See what is free, and book it as a one-off event"),
            Absence => ("Unavailable on dates…", "Close a room, or mark a teacher or a group as away, on some dates"),
            Close => ("Close project", "Go back to the start screen"),
            Quit => ("Quit", "Close Horarium"),
            Undo => ("Undo", "Take back the last change"),
            Redo => ("Redo", "Make the change again"),
            Selection(OnEvents::SelectAll) => ("Select all", "Select every event of the week or day that is shown"),
            Selection(OnEvents::NextUnplaced) => ("Next unplaced", "Select the next event that needs a place"),
            Selection(OnEvents::PickUp) => ("Move", "Pick the selection up, and see where it fits"),
            Selection(OnEvents::TogglePin) => {
                ("Pin or unpin", "Hold the selected events where they are, or let them go")
            }
            Selection(OnEvents::Unplace) => ("Unplace", "Take the selected events off the timetable"),
            Selection(OnEvents::SolveOnly) => {
                ("Solve the selection", "Find the best places for the selected events, and move no other")
            }
            Selection(OnEvents::EditFields) => ("Edit", "Change any field of the selected events"),
            Selection(OnEvents::Duplicate) => ("Duplicate", "Add another event like each of the selected"),
            Selection(OnEvents::Split) => ("Split in two", "Make two events of the selected one, each half as long"),
            Selection(OnEvents::Delete) => ("Delete", "Remove the selected events from the project"),
            Solve => ("Solve", "Place every event, going on from the current timetable"),
            SolveAfresh => ("Solve afresh", "Make a new timetable that keeps only the pins"),
            Repair => ("Repair", "Mend the timetable by moving as few events as possible"),
            PlaceLate => (
                "Place late enrolments",
                "Find sections for those who lack one. Classes and other students move only if they must",
            ),
            Show(Tab::Sections) => ("Sections", "See who is in which section, and move students"),
            Publish => ("Publish", "Mark this timetable as the one that people have been given"),
            Stop => ("Stop", "Stop solving and keep the best timetable so far"),
            Show(Tab::Timetable) => ("Timetable", "See and adjust the week"),
            Show(Tab::Data) => ("Data", "See and edit rooms, events, people and times"),
            Show(Tab::Analysis) => ("Analysis", "See where the penalty comes from, and how rooms are used"),
            Show(Tab::Changes) => ("Changes", "Keep versions, compare them, and see who must be told"),
            Show(Tab::Rules) => ("Rules", "Choose what makes a timetable good"),
            Show(Tab::Progress) => ("Progress", "Watch the solve"),
            Show(Tab::Lab) => ("Lab", "Compare and tune search methods, for research and teaching"),
            Find => ("Find", "Search rooms, people, courses, events, rules and commands"),
            Manual => ("Manual", "Read how to go from spreadsheets to a published timetable"),
            Keys => ("Keys and version", "List the keyboard shortcuts"),
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        use Command::*;
        let (plain, command, shifted) = (Modifiers::NONE, Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT);
        let (modifiers, key) = match self {
            New => (command, Key::N),
            Repair => (plain, Key::F6),
            Open => (command, Key::O),
            OpenFolder => (shifted, Key::O),
            Import => (command, Key::I),
            PasteRows => (command, Key::V),
            Save => (command, Key::S),
            SaveAs => (shifted, Key::S),
            Export => (command, Key::E),
            Print => (command, Key::P),
            Book => (command, Key::B),
            Close => (command, Key::W),
            Quit => (command, Key::Q),
            Undo => (command, Key::Z),
            Redo => (shifted, Key::Z),
            Selection(OnEvents::SelectAll) => (command, Key::A),
            Selection(OnEvents::NextUnplaced) => (plain, Key::U),
            Selection(OnEvents::PickUp) => (plain, Key::M),
            Selection(OnEvents::TogglePin) => (plain, Key::P),
            Selection(OnEvents::Unplace) => (plain, Key::Delete),
            Selection(OnEvents::SolveOnly) => (plain, Key::F7),
            Selection(OnEvents::EditFields) => (plain, Key::F2),
            Selection(OnEvents::Duplicate) => (command, Key::D),
            Selection(OnEvents::Split) => (plain, Key::S),
            Selection(OnEvents::Delete) => (command, Key::Delete),
            Solve => (plain, Key::F5),
            Stop => (Modifiers::SHIFT, Key::F5),
            Show(Tab::Timetable) => (command, Key::Num1),
            Show(Tab::Data) => (command, Key::Num2),
            Show(Tab::Rules) => (command, Key::Num3),
            Show(Tab::Progress) => (command, Key::Num4),
            Show(Tab::Analysis) => (command, Key::Num5),
            Show(Tab::Changes) => (command, Key::Num6),
            Show(Tab::Sections) => (command, Key::Num7),
            Find => (command, Key::F),
            Manual => (plain, Key::F1),
            Keys => (Modifiers::SHIFT, Key::F1),
            SolveAfresh | PlaceLate | Recover | Template | Publish | Show(Tab::Lab) | Rollover | KeepResult
            | RefuseResult | Absence => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    pub fn is_available(self, open: Option<&OpenProject>) -> bool {
        use Command::*;
        let Some(open) = open else {
            return matches!(
                self,
                New | Open
                    | OpenFolder
                    | Recover
                    | Import
                    | PasteRows
                    | Template
                    | Quit
                    | Manual
                    | Keys
                    | Show(Tab::Lab)
            );
        };
        match self {
            Undo => open.document.undo_label().is_some(),
            Redo => open.document.redo_label().is_some(),
            Selection(command) => command.is_available(open),
            Solve | SolveAfresh | Repair | Publish | Book | Rollover => !open.is_solving(),
            Absence => !open.calendar.is_empty(),
            KeepResult | RefuseResult => open.proposal.is_some() && open.is_judged(),
            PlaceLate => {
                let is_begun = open.project().timetable.iter().any(|place| place.time.is_some());
                !open.is_solving() && open.findings.waiting > 0 && is_begun
            }
            Stop => open.is_searching(),
            New | Open | OpenFolder | Import | PasteRows | Save | SaveAs | Export | Template | Close | Quit
            | Recover | Print | Show(_) | Find | Manual | Keys => true,
        }
    }

    /// The command whose key was just pressed. A text field keeps the keys that it has a use for.
    pub fn pressed(ctx: &egui::Context, open: Option<&OpenProject>) -> Option<Command> {
        use Command::*;
        let typing = ctx.text_edit_focused();
        let mut keys: Vec<_> = Command::all()
            // Its key arrives as the pasted text.
            .filter(|&command| command != PasteRows)
            .filter(|command| !(typing && matches!(command, Undo | Redo | Selection(_))))
            // Other tabs have their own use for these keys.
            .filter(|command| !matches!(command, Selection(_)) || command.is_available(open))
            .filter_map(|command| Some((command, command.shortcut()?)))
            .collect();
        // On a Mac, the key marked Delete is Backspace.
        let twins = keys.iter().filter(|(_, key)| key.logical_key == Key::Delete);
        keys.extend(Vec::from_iter(twins.map(|&(it, key)| (it, KeyboardShortcut::new(key.modifiers, Key::Backspace)))));
        // egui lets Ctrl+Shift+S pass for Ctrl+S, so the longer one must be tried first.
        keys.sort_by_key(|(_, key)| !key.modifiers.shift);
        ctx.input_mut(|input| keys.into_iter().find(|(_, key)| input.consume_shortcut(key))).map(|(command, _)| command)
    }
}

impl OnEvents {
    fn is_available(self, open: &OpenProject) -> bool {
        let (project, selection) = (open.project(), open.navigation.selection());
        let mut selected = selection.iter().map(|&event| (project.events[event].pin, project.timetable[event]));
        open.navigation.tab == Tab::Timetable
            && open.shows_latest_places()
            && match self {
                OnEvents::SelectAll => true,
                OnEvents::NextUnplaced => open.is_judged() && !open.findings.unplaced().is_empty(),
                OnEvents::PickUp => selection.len() == 1 || selection.len() > 1 && open.week().is_none(),
                OnEvents::EditFields | OnEvents::Duplicate | OnEvents::Delete => !selection.is_empty(),
                OnEvents::Split => matches!(selection, &[event] if halves(&project.events[event]).is_ok()),
                OnEvents::TogglePin => selected.any(|(pin, place)| pin.imposed_on(place) != Default::default()),
                OnEvents::Unplace if open.week().is_some() => selection.len() == 1,
                OnEvents::Unplace => selected.any(|(_, place)| place != Default::default()),
                OnEvents::SolveOnly => !selection.is_empty() && !open.is_solving(),
            }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_share_a_key() {
        let keys: Vec<_> = Command::all().filter_map(Command::shortcut).collect();
        for (index, key) in keys.iter().enumerate() {
            assert!(!keys[..index].contains(key), "{key:?}");
        }
    }

    #[test]
    fn the_tooltips_name_fet_files_and_web_pages() {
        assert!(Command::Open.tooltip().contains("FET") && Command::Export.tooltip().contains("web pages"));
    }
}
