//! A page of Markdown as the few kinds of block that the manual uses. Pictures are left out: the window is at hand.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Span {
    pub text: String,
    pub is_strong: bool,
    pub is_code: bool,
    pub link: Option<String>,
}

#[derive(Debug, PartialEq)]
pub enum Block {
    Heading {
        is_title: bool,
        text: String,
    },
    /// `marker` is the bullet or number of an item in a list.
    Text {
        marker: Option<String>,
        spans: Vec<Span>,
    },
    Code(String),
    /// The first row has the headings.
    Table(Vec<Vec<Vec<Span>>>),
}

pub fn blocks(markdown: &str) -> Vec<Block> {
    let (mut blocks, mut rows, mut cells) = (Vec::new(), Vec::new(), Vec::new());
    let (mut spans, mut style) = (Vec::<Span>::new(), Span::default());
    let (mut number, mut marker, mut is_picture) = (None, None, false);
    let plain = |spans: &mut Vec<Span>| spans.drain(..).map(|span| span.text).collect::<String>();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => is_picture = !is_picture,
            _ if is_picture => {}
            Event::Text(text) => spans.push(Span { text: text.to_string(), ..style.clone() }),
            Event::Code(text) => spans.push(Span { text: text.to_string(), is_code: true, ..style.clone() }),
            Event::SoftBreak => spans.push(Span { text: " ".to_owned(), ..Span::default() }),
            Event::Start(Tag::Strong | Tag::TableHead) => style.is_strong = true,
            Event::End(TagEnd::Strong) => style.is_strong = false,
            Event::Start(Tag::Link { dest_url, .. }) => style.link = Some(dest_url.to_string()),
            Event::End(TagEnd::Link) => style.link = None,
            Event::Start(Tag::List(first)) => number = first,
            Event::Start(Tag::Item) => {
                marker = Some(number.map_or("•".to_owned(), |number| format!("{number}.")));
                number = number.map(|number| number + 1);
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item) if !spans.is_empty() => {
                blocks.push(Block::Text { marker: marker.take(), spans: std::mem::take(&mut spans) });
            }
            Event::End(TagEnd::Heading(level)) => {
                blocks.push(Block::Heading { is_title: level == HeadingLevel::H1, text: plain(&mut spans) });
            }
            Event::End(TagEnd::CodeBlock) => blocks.push(Block::Code(plain(&mut spans).trim_end().to_owned())),
            Event::End(TagEnd::TableCell) => cells.push(std::mem::take(&mut spans)),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => {
                style.is_strong = false;
                rows.push(std::mem::take(&mut cells));
            }
            Event::End(TagEnd::Table) => blocks.push(Block::Table(std::mem::take(&mut rows))),
            _ => {}
        }
    }
    blocks
}

/// What a link calls a heading.
pub fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").replace(|it: char| !it.is_alphanumeric() && it != '-', "")
}
