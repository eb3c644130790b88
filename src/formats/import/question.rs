//! What a file leaves open, and the answers that it could have.

use std::collections::BTreeMap;

use super::spelling::{decimal, loose, minutes, stretches};
use crate::formats::Problem;

macro_rules! topics {
    ($($topic:ident $key:literal $is_of_layout:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Topic {
            $($topic,)*
        }

        impl Topic {
            pub const ALL: &[Topic] = &[$(Topic::$topic),*];

            /// Its name on the command line.
            pub fn key(self) -> &'static str {
                match self {
                    $(Topic::$topic => $key,)*
                }
            }

            /// Whether its answer holds for the next file with the same headings.
            pub fn is_of_layout(self) -> bool {
                match self {
                    $(Topic::$topic => $is_of_layout,)*
                }
            }
        }
    };
}

// In the order in which they are asked: an answer may settle those after it.
topics! {
    Term "term" false,
    Dates "dates" true,
    Monday "monday" true,
    Day "day" false,
    Periods "periods" true,
    Length "length" true,
    TermWeeks "term-weeks" true,
    Times "times" true,
    Hidden "hidden" true,
    Commas "commas" true,
    Groups "groups" true,
    Count "count" true,
    Sizes "sizes" true,
    Teachers "teachers" true,
    Places "places" true,
    Unlisted "unlisted" false,
    Reading "reading" false,
}

impl Topic {
    pub fn keyed(key: &str) -> Option<Topic> {
        Topic::ALL.iter().copied().find(|it| it.key() == key)
    }

    /// Whether something typed in place of a choice can be read as an answer.
    fn takes(self, typed: &str) -> bool {
        match self {
            Topic::Periods => stretches(typed).iter().any(|it| it.end > Some(it.start)),
            Topic::Length => minutes(typed, 1).is_some(),
            Topic::TermWeeks => decimal(typed).is_some_and(|weeks| weeks >= 1.0),
            _ => false,
        }
    }

    /// What gives this answer on the command line.
    pub fn flag(self, answer: &str) -> String {
        let quoted =
            |text: String| if text.contains([' ', ';', '&', '(', '\'']) { format!("\"{text}\"") } else { text };
        match self {
            Topic::Term | Topic::Dates => format!("--{} {}", self.key(), quoted(answer.to_owned())),
            _ => format!("--answer {}", quoted(format!("{}={answer}", self.key()))),
        }
    }
}

/// Each is the key of a choice, or what the user typed.
pub type Answers = BTreeMap<Topic, String>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub key: String,
    pub label: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// The import is not done until it is answered.
    Open,
    /// The file gives good reason for the first choice.
    Assumed,
    Answered,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub topic: Topic,
    /// The sheets that raise it. The line and the columns are in the first.
    pub files: Vec<String>,
    pub line: Option<usize>,
    pub columns: Vec<usize>,
    pub text: String,
    /// The likeliest first. That one is followed until there is an answer, so that there is something to show.
    pub choices: Vec<Choice>,
    /// What the user may type in place of a choice, and an example.
    pub typed: Option<(&'static str, &'static str)>,
    pub standing: Standing,
}

impl Question {
    pub fn new<K: ToString, L: ToString>(
        topic: Topic,
        text: impl Into<String>,
        choices: impl IntoIterator<Item = (K, L)>,
    ) -> Question {
        let choice = |(key, label): (K, L)| Choice { key: key.to_string(), label: label.to_string() };
        let (text, choices) = (text.into(), choices.into_iter().map(choice).collect());
        let (files, columns) = (Vec::new(), Vec::new());
        Question { topic, files, line: None, columns, text, choices, typed: None, standing: Standing::Open }
    }

    pub fn assumed_if(self, is_sure: bool) -> Question {
        Question { standing: if is_sure { Standing::Assumed } else { Standing::Open }, ..self }
    }

    pub fn or_typed(self, what: &'static str, example: &'static str) -> Question {
        Question { typed: Some((what, example)), ..self }
    }

    /// The key of the choice that `given` names, in any letter case, or else `given` if that may be typed.
    pub(super) fn understood(&self, given: &str) -> Option<String> {
        let chosen = self.choices.iter().map(|it| it.key.as_str()).find(|key| loose(key) == loose(given));
        chosen.or((self.typed.is_some() && self.topic.takes(given)).then_some(given)).map(String::from)
    }

    /// As the command line tells it, with the flag for each answer.
    pub fn problem(&self) -> Problem {
        const MOST: usize = 12;
        let is_open = self.standing == Standing::Open;
        let offered = self.choices.iter().skip(usize::from(!is_open)).take(MOST);
        let offered = offered.map(|it| (self.topic.flag(&it.key), it.label.as_str()));
        let typed = self.typed.map(|(what, example)| (self.topic.flag(example), what));
        let lines: String = offered.chain(typed).map(|(flag, label)| format!("\n    {flag}  {label}")).collect();
        let (message, remedy) = match self.topic {
            _ if !is_open => (format!("{} Taken: {}", self.text, self.choices[0].label), format!("If not:{lines}")),
            Topic::Reading => {
                let remedy = "Correct it with --column, --table or --sheet, or in the window. Or answer:";
                (self.text.clone(), format!("{remedy}{lines}"))
            }
            _ => (self.text.clone(), format!("Answer with one of:{lines}")),
        };
        Problem::new(&self.files[0], self.line, message, remedy)
    }
}
