//! A method's parameters: what each may be, and how it is read and written.

/// The name by which a user sets it, and the values that it takes. Every value is held as a number.
#[derive(Debug, PartialEq)]
pub struct Parameter {
    pub name: &'static str,
    pub about: &'static str,
    pub range: Range,
    /// For the small, the medium and the large class, where a paper tuned it for each.
    pub(super) defaults: [f64; 3],
}

#[derive(Debug, PartialEq)]
pub enum Range {
    Number(f64, f64),
    Whole(f64, f64),
    /// The value is the position of a word.
    Choice(&'static [&'static str]),
}

impl Parameter {
    pub(super) const fn number(name: &'static str, default: f64, range: [f64; 2], about: &'static str) -> Parameter {
        Parameter { name, about, range: Range::Number(range[0], range[1]), defaults: [default; 3] }
    }

    pub(super) const fn whole(name: &'static str, default: u32, range: [u32; 2], about: &'static str) -> Parameter {
        Parameter { name, about, range: Range::Whole(range[0] as f64, range[1] as f64), defaults: [default as f64; 3] }
    }

    pub(super) const fn choice(
        name: &'static str,
        default: usize,
        words: &'static [&'static str],
        about: &'static str,
    ) -> Parameter {
        Parameter { name, about, range: Range::Choice(words), defaults: [default as f64; 3] }
    }

    /// The default given so far is that of the medium class.
    pub(super) const fn if_small_or_large(self, small: f64, large: f64) -> Parameter {
        Parameter { defaults: [small, self.defaults[1], large], ..self }
    }

    pub fn read(&self, text: &str) -> Option<f64> {
        let number = text.parse::<f64>().ok();
        match self.range {
            Range::Number(least, most) => number.filter(|it| (least..=most).contains(it)),
            Range::Whole(least, most) => number.filter(|it| (least..=most).contains(it) && it.fract() == 0.0),
            Range::Choice(words) => words.iter().position(|it| it.eq_ignore_ascii_case(text)).map(|it| it as f64),
        }
    }

    pub fn write(&self, value: f64) -> String {
        match self.range {
            Range::Choice(words) => words[value as usize].to_owned(),
            _ => spell(value),
        }
    }

    /// The values that it takes, in words.
    pub fn allowed(&self) -> String {
        match self.range {
            Range::Number(least, most) => format!("a number from {} to {}", spell(least), spell(most)),
            Range::Whole(least, most) => format!("a whole number from {} to {}", spell(least), spell(most)),
            Range::Choice(words) => format!("one of {}", words.join(", ")),
        }
    }

    /// A few values around `value`, for a race: every word of a choice, or else a lower and a higher number.
    pub fn alternatives(&self, value: f64) -> Vec<f64> {
        let mut values = match self.range {
            Range::Choice(words) => (0..words.len()).map(|it| it as f64).collect(),
            // For a rate just below one, what counts is how far below it is.
            Range::Number(least, most) if most <= 1.0 && value > 0.5 => {
                [2.0, 1.0, 0.5].map(|factor| rounded(1.0 - factor * (1.0 - value)).clamp(least, most)).to_vec()
            }
            Range::Number(least, most) => [0.5, 1.0, 2.0].map(|it| (it * value).clamp(least, most)).to_vec(),
            Range::Whole(least, most) => [0.5, 1.0, 2.0].map(|it| (it * value).round().clamp(least, most)).to_vec(),
        };
        values.dedup();
        values
    }
}

/// Without the noise that subtraction leaves in the last digits.
fn rounded(value: f64) -> f64 {
    (value * 1e9).round() / 1e9
}

fn spell(value: f64) -> String {
    if value == 0.0 || (1e-4..1e8).contains(&value) { value.to_string() } else { format!("{value:e}") }
}
