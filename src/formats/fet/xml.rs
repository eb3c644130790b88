//! XML as a tree that remembers where each element stood, so that a file can be written back with few changes.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::{partial_escape, resolve_xml_entity};
use quick_xml::events::Event;

use crate::formats::{FormatError, Problem};
use crate::model::bounds;

const MOST_ELEMENTS: usize = 3_000_000;
const DEEPEST: usize = 16;
pub const RESAVE: &str = "Correct it, or open the file in FET and save it again";

#[derive(Default)]
pub struct Node {
    pub tag: String,
    pub text: String,
    pub children: Vec<Node>,
    pub line: usize,
    /// In bytes, with its tags.
    pub span: Range<usize>,
}

impl Node {
    pub fn all<'a>(&'a self, tag: &'a str) -> impl Iterator<Item = &'a Node> + Clone {
        self.children.iter().filter(move |it| it.tag == tag)
    }

    /// The first child with one of these tags.
    pub fn child(&self, tags: &[&str]) -> Option<&Node> {
        self.children.iter().find(|it| tags.contains(&it.tag.as_str()))
    }

    /// That child's text, or a blank.
    pub fn field(&self, tags: &[&str]) -> &str {
        self.child(tags).map_or("", |it| &it.text)
    }

    /// The children of each child with this tag.
    pub fn list<'a>(&'a self, tag: &'a str) -> impl Iterator<Item = &'a Node> + Clone {
        self.all(tag).flat_map(|list| &list.children)
    }

    pub fn flag(&self, tag: &str, absent: bool) -> bool {
        self.child(&[tag]).map_or(absent, |it| ["true", "yes", "1"].contains(&it.text.trim()))
    }

    pub fn is_active(&self) -> bool {
        self.flag("Active", true)
    }

    pub fn problem(&self, file: &str, message: impl Into<String>, remedy: impl Into<String>) -> Problem {
        Problem::new(file, Some(self.line), message, remedy)
    }

    /// The whole number in the first child with one of these tags.
    pub fn number(&self, file: &str, tags: &[&str]) -> Result<u32, Problem> {
        let lacks = || self.problem(file, format!("<{}> has no <{}>", self.tag, tags[0]), RESAVE);
        self.child(tags).ok_or_else(lacks)?.as_number(file)
    }

    pub fn as_number(&self, file: &str) -> Result<u32, Problem> {
        let fault =
            |_| self.problem(file, format!("<{}> cannot be \"{}\"", self.tag, self.text), "Write a whole number");
        self.text.trim().parse().map_err(fault)
    }
}

/// The root, and its `version`.
pub fn parse(file: &str, text: &str) -> Result<(Node, String), FormatError> {
    let mut xml = Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    let (mut open, mut version, mut count) = (Vec::<Node>::new(), String::new(), 0);
    let (mut line, mut at) = (1, 0);
    loop {
        let position = (xml.buffer_position() as usize).min(text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[at..position]).count();
        at = position;
        let refusal = |message: &str, remedy: &str| FormatError::new(file, Some(line), message, remedy);
        let damaged = |why: &dyn ToString| {
            let message = format!("the file is cut off or damaged ({})", why.to_string());
            refusal(&message, "Copy it again, or open an earlier copy")
        };
        let content = match xml.read_event().map_err(|error| damaged(&error))? {
            Event::Start(tag) => {
                count += 1;
                let name = tag.name().as_ref().to_owned();
                if open.is_empty() {
                    let found = tag.try_get_attribute("version").map_err(|error| damaged(&error))?;
                    version = found.map(|it| it.value.into_owned()).unwrap_or_default();
                }
                if open.is_empty() && !name.eq_ignore_ascii_case("fet") || open.len() == DEEPEST {
                    return Err(refusal("this is not a FET file", "Choose a file that FET has saved"));
                }
                if count > MOST_ELEMENTS {
                    return Err(refusal(&format!("the file has more than {MOST_ELEMENTS} elements"), bounds::SPLIT));
                }
                open.push(Node { tag: name, line, span: at..at, ..Node::default() });
                continue;
            }
            Event::End(_) => {
                let mut node = open.pop().ok_or_else(|| damaged(&"a tag closes nothing"))?;
                node.span.end = xml.buffer_position() as usize;
                match open.last_mut() {
                    Some(parent) => parent.children.push(node),
                    None => return Ok((node, version)),
                }
                continue;
            }
            Event::Text(part) => part.xml10_content().into_owned(),
            Event::CData(part) => part.xml10_content().into_owned(),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(|error| damaged(&error))? {
                Some(letter) => letter.into(),
                None => resolve_xml_entity(&name.xml10_content()).ok_or_else(|| damaged(&"an unknown entity"))?.into(),
            },
            Event::Eof if count == 0 => {
                return Err(refusal("this is not a FET file", "Choose a file that FET has saved"));
            }
            Event::Eof => return Err(damaged(&"it ends before </fet>")),
            _ => continue,
        };
        if let Some(node) = open.last_mut().filter(|node| node.children.is_empty()) {
            node.text.push_str(&content);
        }
    }
}

/// An element with text, on a line of its own.
pub fn leaf(tag: &str, text: impl ToString) -> String {
    format!("\t<{tag}>{}</{tag}>\n", partial_escape(text.to_string()))
}

pub fn element(tag: &str, content: &str) -> String {
    format!("<{tag}>\n{content}</{tag}>\n")
}

/// Changes to a parsed text. None may overlap another.
#[derive(Default)]
pub struct Patches(Vec<(Range<usize>, String)>);

impl Patches {
    pub fn replace(&mut self, node: &Node, new: String) {
        self.0.push((node.span.clone(), new.trim().to_owned()));
    }

    /// Adds to the end of an element.
    pub fn append(&mut self, text: &str, node: &Node, new: String) {
        let whole = &text[node.span.clone()];
        match whole.rfind("</").filter(|_| !whole.ends_with("/>")) {
            Some(end) => self.0.push((node.span.start + end..node.span.start + end, new)),
            None => self.0.push((node.span.end - 2..node.span.end, format!(">\n{new}</{}>", node.tag))),
        }
    }

    /// Adds to one of the root's lists, which is made if need be. Call it once for each list.
    pub fn extend(&mut self, text: &str, root: &Node, list: &str, new: String) {
        match root.child(&[list]) {
            _ if new.is_empty() => {}
            Some(list) => self.append(text, list, new),
            None => self.append(text, root, element(list, &new)),
        }
    }

    pub fn applied_to(mut self, text: &str) -> String {
        self.0.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut result, mut at) = (String::new(), 0);
        for (span, new) in &self.0 {
            result.extend([&text[at..span.start.max(at)], new]);
            at = span.end.max(at);
        }
        result + &text[at..]
    }
}
