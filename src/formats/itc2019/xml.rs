//! The competition's XML, an element at a time. No tree is kept, and no DTD is fetched or read.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::formats::FormatError;

/// The competition's clock has slots of this many minutes.
pub const SLOT: u64 = 5;
pub const SLOTS: u64 = 288;
pub const CORRECT: &str = "Correct it, or fetch the file again";
const DEEPEST: usize = 16;

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub file: &'a str,
    pub text: &'a str,
}

/// Where an element starts, in bytes. Its line is counted only if it is at fault.
pub type At = usize;

impl<'a> Source<'a> {
    pub fn error(self, at: At, message: impl Into<String>, remedy: impl Into<String>) -> FormatError {
        let line = 1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..at.min(self.text.len())]).count();
        FormatError::new(self.file, Some(line), message, remedy)
    }

    /// Visits each element in order, with its path from the root, such as `problem/rooms/room`.
    pub fn walk(self, mut visit: impl FnMut(&str, &Element) -> Result<(), FormatError>) -> Result<(), FormatError> {
        let (mut xml, mut path, mut open) = (Reader::from_str(self.text), String::new(), Vec::new());
        xml.config_mut().expand_empty_elements = true;
        let mut is_done = false;
        loop {
            let at = xml.buffer_position() as usize;
            match xml.read_event().map_err(|error| self.damaged(at, &error))? {
                Event::Start(_) if is_done => return Err(self.damaged(at, &"it goes on after its end")),
                Event::Start(_) if open.len() == DEEPEST => return Err(self.damaged(at, &"it is nested too deep")),
                Event::Start(tag) => {
                    open.push(path.len());
                    path.extend([if path.is_empty() { "" } else { "/" }, tag.name().as_ref()]);
                    visit(&path, &Element::of(self, at, &tag)?)?;
                }
                Event::End(_) => {
                    path.truncate(open.pop().unwrap_or(0));
                    is_done = open.is_empty();
                }
                Event::Eof if is_done => return Ok(()),
                Event::Eof if open.is_empty() => return Err(self.damaged(0, &"it holds no XML")),
                Event::Eof => return Err(self.damaged(at, &"it ends too soon")),
                _ => {}
            }
        }
    }

    fn damaged(self, at: At, why: &dyn ToString) -> FormatError {
        let message = format!("the file is cut off or damaged ({:.200})", why.to_string());
        self.error(at, message, "Copy it again, or open an earlier copy")
    }
}

pub struct Element<'a> {
    source: Source<'a>,
    pub at: At,
    tag: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl<'a> Element<'a> {
    /// The competition's elements have a dozen at most. Looking for a repeat among very many would be slow.
    const MOST_ATTRIBUTES: usize = 64;

    fn of(source: Source<'a>, at: At, tag: &'a BytesStart) -> Result<Element<'a>, FormatError> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|error| source.damaged(at, &error))?;
            if attributes.len() == Self::MOST_ATTRIBUTES {
                return Err(source.damaged(at, &"an element has too many attributes"));
            }
            attributes.push((attribute.key.into_inner(), attribute.value));
        }
        Ok(Element { source, at, tag: tag.name().into_inner(), attributes })
    }

    pub fn error(&self, message: impl Into<String>, remedy: impl Into<String>) -> FormatError {
        self.source.error(self.at, message, remedy)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|it| it.0 == name).map(|it| &*it.1)
    }

    pub fn name(&self) -> Option<String> {
        self.get("name").map(|name| quick_xml::escape::unescape(name).map_or(name.to_owned(), Cow::into_owned))
    }

    pub fn text(&self, name: &str) -> Result<&str, FormatError> {
        self.get(name).ok_or_else(|| self.error(format!("<{}> has no {name}", self.tag), CORRECT))
    }

    pub fn refusal(&self, name: &str, remedy: impl Into<String>) -> FormatError {
        let value = self.get(name).unwrap_or_default();
        self.error(format!("the {name} of <{}> cannot be \"{value:.70}\"", self.tag), remedy)
    }

    pub fn number(&self, name: &str) -> Result<u64, FormatError> {
        whole(self.text(name)?).ok_or_else(|| self.refusal(name, "Write a whole number"))
    }

    pub fn within(&self, name: &str, least: u64, most: u64) -> Result<u32, FormatError> {
        let number = whole(self.text(name)?).filter(|number| (least..=most).contains(number));
        number.map(|it| it as u32).ok_or_else(|| self.refusal(name, format!("Write a number from {least} to {most}")))
    }

    /// Of `width` noughts and ones, with the first as the lowest bit.
    pub fn bits(&self, name: &str, width: usize) -> Result<u64, FormatError> {
        let digits = self.text(name)?.as_bytes();
        if digits.len() != width || digits.iter().any(|digit| !b"01".contains(digit)) {
            return Err(self.refusal(name, format!("Write {width} digits, each 0 or 1")));
        }
        Ok(digits.iter().rev().fold(0, |bits, &digit| bits << 1 | u64::from(digit == b'1')))
    }
}

/// Digits alone.
pub fn whole(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}
