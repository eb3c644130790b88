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
