//! Bytes to text. chardetng names the encoding, and encoding_rs lets a byte-order mark overrule it.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use crate::formats::{FormatError, Progress};

pub fn decode(file: &str, mut bytes: Vec<u8>, progress: &Progress) -> Result<String, FormatError> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector is slow, so it is fed in pieces, between which the work can be cancelled.
    for piece in bytes.chunks(1 << 18) {
        progress.reach(0, 1)?;
        detector.feed(piece, false);
    }
    detector.feed(&[], true);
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
