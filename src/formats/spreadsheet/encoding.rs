//! Bytes to text, whichever encoding they are in.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::formats::FormatError;

/// How many bytes a guess rests on.
const SAMPLE: usize = 1 << 16;

pub fn decode(file: &str, mut bytes: Vec<u8>) -> Result<String, FormatError> {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
    let mut body = &bytes[mark..];
    if (encoding == UTF_16LE || encoding == UTF_16BE) && body.len() % 2 == 1 && body.last().is_some_and(is_padding) {
        body = &body[..body.len() - 1];
    }
    let (text, damaged) = encoding.decode_without_bom_handling(body);
    if let Some(kind) = other_kind(&text) {
        let remedy = "Open it in a spreadsheet program, and save it as .xlsx or CSV";
        return Err(FormatError::new(file, None, format!("this is {kind}"), remedy));
    }
    if damaged {
        let line = text.split(char::REPLACEMENT_CHARACTER).next().map(|before| before.split('\n').count());
        let message = format!("some letters are damaged, or are not {} like the rest", encoding.name());
        return Err(FormatError::new(file, line, message, "Type them again, and save the file as CSV UTF-8"));
    }
    let mut text = match text {
        Cow::Owned(text) => text,
        // The bytes are the text already, and a large file is not copied.
        Cow::Borrowed(_) => {
            bytes.drain(..mark);
            String::from_utf8(bytes).unwrap_or_default()
        }
    };
    if text.contains('\0') {
        text.retain(|letter| letter != '\0');
    }
    Ok(text)
}

/// Old systems fill a file up with NUL, or end it with Ctrl+Z.
fn is_padding(byte: &u8) -> bool {
    matches!(byte, 0 | 0x1a)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let bytes = &bytes[..bytes.iter().rposition(|byte| !is_padding(byte)).map_or(0, |last| last + 1)];
    if let Some(encoding) = utf_16(&bytes[..bytes.len().min(SAMPLE)]) {
        return encoding;
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // The detector is slow, and learns nothing from plain lines.
    let (mut detector, mut left) = (EncodingDetector::new(Iso2022JpDetection::Deny), SAMPLE);
    for line in bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii()) {
        detector.feed(&line[..line.len().min(left)], false);
        left = left.saturating_sub(line.len());
        if left == 0 {
            break;
        }
    }
    detector.guess(None, Utf8Detection::Deny)
}

/// In any script, UTF-16 has a zero beside each separator, digit and line end, always on the same side.
fn utf_16(sample: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let line_ends = sample.iter().filter(|&&byte| byte == b'\n').count();
    let fits =
        |side: usize| zeros(side) > 2 * zeros(1 - side) && zeros(side) >= line_ends.max(sample.len() / 64).max(2);
    if fits(1) { Some(UTF_16LE) } else { fits(0).then_some(UTF_16BE) }
}

fn other_kind(text: &str) -> Option<&'static str> {
    let start: String = text.trim_end_matches(['\0', '\u{1a}']).trim_start().chars().take(4096).collect();
    let controls = start.chars().filter(|it| it.is_ascii_control() && !it.is_whitespace()).count();
    let start = start.to_ascii_lowercase();
    if start.starts_with("%pdf-") {
        Some("a PDF, not a spreadsheet")
    } else if ["<!doctype", "<html", "<table", "<?xml", "<meta"].iter().any(|tag| start.starts_with(tag)) {
        Some("a web page or XML, not a spreadsheet that Horarium reads")
    } else {
        (controls > 2 && controls > start.len() / 50).then_some("not a spreadsheet")
    }
}
