//! Names for files and sheets that work on every system, and never collide.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

/// The names given out in one folder or one workbook.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// A file name for `name` that stays in its folder.
    pub fn file_stem(&mut self, name: &str) -> String {
        // Four bytes each still leave room for a number and an extension in 255.
        const LONGEST: usize = 60;
        let safe = |it: char| if it.is_control() || r#"/\:*?"<>|"#.contains(it) { '_' } else { it };
        let mut stem: String = name.chars().take(LONGEST).map(safe).collect();
        stem = stem.trim_matches(['.', ' ']).to_owned();
        let first = stem.split('.').next().unwrap_or_default().trim_end().to_uppercase();
        let is_port =
            first.len() == 4 && ["COM", "LPT"].contains(&first.trim_end_matches(|it: char| it.is_ascii_digit()));
        if is_port || ["", "CON", "PRN", "AUX", "NUL"].contains(&first.as_str()) {
            stem.insert(0, '_');
        }
        self.first_free(|number| format!("{stem}{number}"))
    }

    pub fn sheet(&mut self, name: &str) -> String {
        // Excel counts in UTF-16.
        const LONGEST: usize = 31;
        let safe = |it: char| match it {
            '\'' => '’',
            _ if it.is_control() || "/\\:*?[]!\"\u{fffe}\u{ffff}".contains(it) => '_',
            _ => it,
        };
        // Excel keeps "History" for itself.
        let name = match name.trim() {
            name if name.is_empty() || name.eq_ignore_ascii_case("history") => format!("{name}_"),
            name => name.to_owned(),
        };
        self.first_free(|number| {
            let mut length = number.len();
            let fits = |it: &char| {
                length += it.len_utf16();
                length <= LONGEST
            };
            name.chars().map(safe).take_while(fits).collect::<String>().trim_end().to_owned() + number
        })
    }

    /// Drives and spreadsheets ignore letter case, and some drives how an accent is encoded.
    fn first_free(&mut self, numbered: impl Fn(&str) -> String) -> String {
        let (mut name, mut number) = (numbered(""), 1);
        while !self.0.insert(name.to_uppercase().to_lowercase().nfc().collect()) {
            number += 1;
            name = numbered(&format!(" ({number})"));
        }
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_safe_and_distinct() {
        let mut names = Names::default();
        let stems = ["T1", "t1", "../up", "a/b", "a:b", "..", "nul", "COM1.x", "3.10"].map(|it| names.file_stem(it));
        assert_eq!(stems, ["T1", "t1 (2)", "_up", "a_b", "a_b (2)", "_", "_nul", "_COM1.x", "3.10"]);
        assert_eq!(["é", "e\u{301}"].map(|it| names.file_stem(it)), ["é", "e\u{301} (2)"]);
    }

    #[test]
    fn sheet_names_are_short_safe_and_distinct() {
        let (mut names, long) = (Names::default(), "x".repeat(40));
        let sheets = ["A[1]", "a/1?", "'t Hooft'", "History", " "].map(|it| names.sheet(it));
        assert_eq!(sheets, ["A_1_", "a_1_ (2)", "’t Hooft’", "History_", "_"]);
        assert_eq!([names.sheet(&long), names.sheet(&long)], [long[..31].to_owned(), format!("{} (2)", &long[..27])]);
        assert_eq!(names.sheet(&"𠀀".repeat(20)).chars().count(), 15);
    }
}
