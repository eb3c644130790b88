//! Bytes to text. chardetng names the encoding, and encoding_rs lets a byte-order mark overrule it.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use crate::formats::{FormatError, Progress};

/// The detector is slow, so it gets only so many bytes from the first that is not ASCII.
const SAMPLE: usize = 1 << 20;

pub fn decode(file: &str, mut bytes: Vec<u8>, progress: &Progress) -> Result<String, FormatError> {
    progress.reach(0, 1)?;
    let end = bytes.len().min(Encoding::ascii_valid_up_to(&bytes) + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // A sample may end inside a letter, which counts against an encoding only at the end of the file.
    detector.feed(&bytes[..end], end == bytes.len());
    let (text, encoding, damaged) = detector.guess(None, Utf8Detection::Allow).decode(&bytes);
    if damaged {
        let line = text.split(char::REPLACEMENT_CHARACTER).next().map(|before| before.split('\n').count());
        let message = format!("some letters are damaged, or are not {} like the rest", encoding.name());
        return Err(FormatError::new(file, line, message, "Type them again, and save the file as CSV UTF-8"));
    }
    Ok(match text {
        Cow::Owned(text) => text,
        // The bytes after the mark are the text already, and a large file is not copied.
        Cow::Borrowed(text) => {
            let mark = bytes.len() - text.len();
            bytes.drain(..mark);
            String::from_utf8(bytes).unwrap_or_default()
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> Result<String, FormatError> {
        decode("a.csv", bytes.to_vec(), &Progress::default())
    }

    #[test]
    fn the_sample_starts_at_the_first_letter_that_is_not_ascii() {
        let text = "room\n".repeat(SAMPLE / 4) + "Большой зал;Главный корпус\n";
        assert!(decoded(&encoding_rs::WINDOWS_1251.encode(&text).0).unwrap() == text);
    }

    #[test]
    fn the_sample_may_end_inside_a_letter_and_damage_beyond_it_is_refused() {
        let text = format!("é{}é\n", "a".repeat(SAMPLE - 3));
        assert!(!text.is_char_boundary(SAMPLE) && decoded(text.as_bytes()).unwrap() == text);
        let error = decoded(&[text.as_bytes(), b"S\xe3o\n"].concat()).map(drop).unwrap_err();
        assert!(error.to_string().contains("line 2: some letters are damaged"), "{error}");
    }
}
