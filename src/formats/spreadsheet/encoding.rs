//! Bytes to text: by the byte-order mark, else as UTF-8, else by chardetng's guess.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::formats::{FormatError, Progress};

pub fn decode(file: &str, mut bytes: Vec<u8>, progress: &Progress) -> Result<String, FormatError> {
    let (encoding, mark) = match Encoding::for_bom(&bytes) {
        Some(marked) => marked,
        None if str::from_utf8(&bytes).is_ok() => (UTF_8, 0),
        None => (guess(&bytes, progress)?, 0),
    };
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if damaged {
        let line = text.split(char::REPLACEMENT_CHARACTER).next().map(|before| before.split('\n').count());
        let message = format!("some letters are damaged, or are not {} like the rest", encoding.name());
        return Err(FormatError::new(file, line, message, "Type them again, and save the file as CSV UTF-8"));
    }
    Ok(match text {
        Cow::Owned(text) => text,
        // The bytes are the text already, and a large file is not copied.
        Cow::Borrowed(_) => {
            bytes.drain(..mark);
            String::from_utf8(bytes).unwrap_or_default()
        }
    })
}

/// The detector is slow, so it is fed in pieces, between which the work can be cancelled.
fn guess(bytes: &[u8], progress: &Progress) -> Result<&'static Encoding, FormatError> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for piece in bytes.chunks(1 << 18) {
        progress.reach(0, 1)?;
        detector.feed(piece, false);
    }
    detector.feed(&[], true);
    Ok(detector.guess(None, Utf8Detection::Deny))
}
