//! What became of each row of a sheet.

use std::collections::BTreeMap;

use crate::model::count;

/// Of a row that was not simply read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Heading,
    Title,
    /// It says something of all the rows under it, such as their day.
    Band,
    /// It became part of the class in another row.
    Merged,
    Unreadable,
    OtherTerm,
    Cancelled,
    Dropped,
    Exam,
    Hidden,
    NoClass,
    Blank,
    OutsideGrid,
}

impl Fate {
    pub fn label(self) -> &'static str {
        match self {
            Fate::Heading => "with headings",
            Fate::Title => "passed over as a title or a total",
            Fate::Band => "read as a heading for the rows below",
            Fate::Merged => "merged into another",
            Fate::Unreadable => "left out as unreadable",
            Fate::OtherTerm => "left out as of another term",
            Fate::Cancelled => "left out as cancelled",
            Fate::Dropped => "left out as dropped or withdrawn",
            Fate::Exam => "left out as an exam",
            Fate::Hidden => "left out as hidden",
            Fate::NoClass => "passed over as a break or an empty slot",
            Fate::Blank => "passed over as blank in every column that is read",
            Fate::OutsideGrid => "passed over as outside the grid",
        }
    }

    pub fn is_read(self) -> bool {
        matches!(self, Fate::Heading | Fate::Band | Fate::Merged)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Account {
    /// Those that are not blank.
    pub rows: usize,
    /// By line.
    pub fates: BTreeMap<usize, Fate>,
}

impl Account {
    /// The lines of each fate.
    pub fn by_fate(&self) -> BTreeMap<Fate, Vec<usize>> {
        let mut lines: BTreeMap<Fate, Vec<usize>> = BTreeMap::new();
        self.fates.iter().for_each(|(&line, &fate)| lines.entry(fate).or_default().push(line));
        lines
    }

    pub fn count(&self, fate: Fate) -> usize {
        self.fates.values().filter(|&&it| it == fate).count()
    }

    /// "9 rows: 5 read; 1 with headings (line 1); 3 left out as cancelled (lines 3-4, 9)".
    pub fn describe(&self) -> String {
        let others =
            self.by_fate().into_iter().map(|(fate, it)| format!("{} {} ({})", it.len(), fate.label(), lines(&it)));
        let read = format!("{} read", self.rows.saturating_sub(self.fates.len()));
        format!(
            "{}: {}",
            count(self.rows as i64, "row"),
            [read].into_iter().chain(others).collect::<Vec<_>>().join("; ")
        )
    }
}

/// "line 3", or "lines 3-5, 9 and more". They must be in order.
pub fn lines(lines: &[usize]) -> String {
    const MOST: usize = 5;
    let span = |run: &[usize]| match (run[0], run[run.len() - 1]) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}-{last}"),
    };
    let mut runs = lines.chunk_by(|a, b| *b <= a + 1);
    let first: Vec<String> = runs.by_ref().take(MOST).map(span).collect();
    let (plural, more) =
        (if lines.first() == lines.last() { "" } else { "s" }, runs.next().map_or("", |_| " and more"));
    format!("line{plural} {}{more}", first.join(", "))
}
