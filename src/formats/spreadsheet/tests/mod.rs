mod text;
mod workbooks;

use super::*;

fn load_bytes(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, FormatError> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    load(&folder.path().join(name), &Progress::default())
}

fn refusal(name: &str, bytes: &[u8]) -> String {
    load_bytes(name, bytes).unwrap_err().to_string()
}

/// Each row with `¦` between its cells.
fn rows(sheet: &Sheet) -> Vec<String> {
    sheet.rows().map(|row| row.cells().collect::<Vec<_>>().join("¦")).collect()
}

#[test]
fn a_folder_gives_its_spreadsheets_without_lock_files_or_notes() {
    let folder = tempfile::tempdir().unwrap();
    assert!(files_at(folder.path()).unwrap_err().to_string().contains("no spreadsheets"));
    for name in ["b.XLSX", "~$b.XLSX", "a.csv", "notes.txt", "plan.ron"] {
        std::fs::write(folder.path().join(name), "").unwrap();
    }
    assert_eq!(files_at(folder.path()).unwrap(), ["a.csv", "b.XLSX"].map(|name| folder.path().join(name)));
}
