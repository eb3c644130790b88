//! What the readers and writers do to a file's name and words.

/// The name of a project that has none of its own.
pub fn stem(file: &str) -> String {
    std::path::Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn without_bom(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}

/// A word from a file, quoted and cut to a length that a message can hold.
pub fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(30).map(|it| if it.is_control() { '?' } else { it }).collect();
    format!("\"{shown}{}\"", if word.chars().nth(30).is_some() { "…" } else { "" })
}
