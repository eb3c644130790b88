//! Messages about changes, as drafts for a mail program and as one list for a mail merge. Nothing is sent.

use std::path::Path;

use mail_builder::MessageBuilder;
use mail_builder::headers::address::Address;
use mail_builder::headers::raw::Raw;

use super::calendar::Calendars;
use super::folder::{Written, in_folder};
use super::words::one_line;
use super::{Names, Options, Source, Whose, diary};
use crate::formats::disk::{self, Batch, label};
use crate::formats::tables::csv;
use crate::formats::{FormatError, Problem, Progress, Sheet};
use crate::model::{Attendance, Identity, Person, Project, list};

/// What one person or group is to be told.
pub struct Letter {
    pub person: Person,
    /// A paragraph for each class.
    pub changes: Vec<String>,
}

const LIST: &str = "mail-merge.csv";

/// The addresses in a cell. Anything that could not stand in a header as one is left out.
fn addresses(cell: &str) -> Vec<&str> {
    let is_plain = |part: &str| {
        !part.is_empty()
            && !part.contains(|it: char| it.is_control() || it.is_whitespace() || "<>()[]:;@\\,\"".contains(it))
    };
    let items = cell.split([';', ',']).map(|it| it.trim().trim_start_matches("mailto:"));
    let bare = items.map(|it| it.rsplit_once('<').and_then(|it| it.1.strip_suffix('>')).unwrap_or(it));
    bare.filter(|it| it.split_once('@').is_some_and(|(user, host)| is_plain(user) && is_plain(host))).collect()
}

/// Writes a draft for each letter and the list into a folder. `sender` may be blank: the mail program then fills it in.
pub fn drafts(
    folder: &Path,
    project: &Project,
    letters: &[Letter],
    (options, sender): (&Options, &str),
    progress: &Progress,
) -> Result<Written, FormatError> {
    let file = &label(folder);
    if folder.join(LIST).exists() || disk::listing(folder, &["eml"]).is_ok_and(|it| !it.is_empty()) {
        let message = "it holds earlier messages, which could be sent again by mistake";
        return Err(FormatError::new(file, None, message, "Name a new folder"));
    } else if !sender.is_empty() && addresses(sender).len() != 1 {
        return Err(FormatError::new(sender, None, "this is not an address", "Write one such as office@example.org"));
    }
    let source = Source { file, project, attendance: &Attendance::of(project), options };
    let (mut calendars, mut warnings) = (None, Vec::new());
    match Calendars::new(source) {
        Ok(it) => calendars = Some(it),
        Err(error) => warnings.extend(
            error.problems.into_iter().map(|it| Problem { message: it.message + ", so none is attached", ..it }),
        ),
    }
    let subject = format!(
        "Changes to your timetable{}",
        if project.name.is_empty() { String::new() } else { format!(": {}", one_line(&project.name)) }
    );
    in_folder(folder, || {
        let mut sheet =
            Sheet::new("mail-merge", LIST, ["email", "name", "kind", "subject", "changes", "message", "draft"]);
        let (mut names, mut batch, mut unaddressed) = (Names::default(), Batch::default(), Vec::new());
        for (done, &Letter { person, ref changes }) in letters.iter().enumerate() {
            progress.reach(done, letters.len())?;
            let (name, to, changes) =
                (one_line(&project.name_of(person)), addresses(project.email_of(person)), changes.join("\n\n"));
            let whose = if matches!(person, Person::Group(_)) {
                format!("The timetable of {name}")
            } else {
                "Your timetable".to_owned()
            };
            let greeting = if matches!(person, Person::Group(_)) {
                format!("Dear students of {name}")
            } else {
                format!("Dear {name}")
            };
            let text = format!("{greeting},\n\n{whose} has changed.\n\n{changes}\n");
            let ending = if calendars.is_some() {
                "\nThe attached calendar has the whole timetable as it now is.\n"
            } else {
                ""
            };
            let mut message = MessageBuilder::new()
                .message_id(format!("{}@horarium", Identity::fresh().text()))
                .subject(subject.as_str())
                // Outlook then opens it as a draft.
                .header("X-Unsent", Raw::new("1"))
                .text_body(text.clone() + ending);
            if let [sender] = addresses(sender)[..] {
                message = message.from(sender);
            }
            if to.is_empty() {
                unaddressed.push(name.clone());
            } else {
                message = message.to(Address::new_list(
                    to.iter().map(|&it| Address::new_address(Some(name.as_str()), it)).collect(),
                ));
            }
            if let Some(calendars) = &mut calendars {
                let calendar = calendars.write(&diary::one(source, Whose::Person(person)), None);
                message = message.attachment("text/calendar; charset=utf-8", "timetable.ics", calendar.into_bytes());
            }
            let draft = format!("{}.eml", names.file_stem(&format!("{} {name}", person.kind())));
            let path = folder.join(&draft);
            batch.add(&path, &message.write_to_vec().map_err(|error| disk::unwritable(&path, &error))?)?;
            sheet.push(&[&to.join(";"), &name, person.kind(), &subject, &changes, &text, &draft]);
        }
        batch.add(&folder.join(LIST), csv::write_separated(&sheet, options.separator as u8).as_bytes())?;
        batch.commit()?;
        if !unaddressed.is_empty() {
            let message = format!("there is no address for {}", list(unaddressed.iter().map(String::as_str).collect()));
            warnings.push(Problem::new(file, None, message, "Fill in the email column of staff, groups or students"));
        }
        Ok(Written { files: letters.len() + 1, warnings })
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_an_address_reaches_a_header() {
        let cell = "a@x.org; Ann Lee <b@x.org>, mailto:c@x.org; none; d@x.org\r\nBcc: e@x.org; @x.org";
        assert_eq!(super::addresses(cell), ["a@x.org", "b@x.org", "c@x.org"]);
    }
}
