//! A source's rows of data, with cells found by what they mean.

mod bands;
mod body;
mod fills;
mod sets;

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use super::account::Fate;
use super::question::Topic;
use super::spelling::{self, DateOrder, DayReader, fold, is_error, is_nothing, items, loose, tidy};
use super::{Field, Shape, Source};
use crate::language::vocabulary::means;
use crate::model::sorted;
use crate::schema::{Fault, Origin, TableKind};
use bands::Bands;
use body::Body;
use fills::Fills;
use sets::{ALSO_OF_ONE_CLASS, Columns, OF_ONE_CLASS, Set};

pub struct Rows<'a> {
    pub source: &'a Source,
    pub is_clean: bool,
    pub headings: Vec<String>,
    /// Each field that it has, with its columns in order of heading.
    pub columns: Columns,
    /// The sheet's rows that hold data.
    body: Vec<usize>,
    /// Those of the body that are read, by their place in it.
    kept: Vec<u32>,
    /// What became of the sheet's other rows.
    pub passed_over: Vec<(usize, Fate)>,
    pub fills: Fills,
    pub bands: Bands,
    sets: Vec<Set>,
    /// The cells of the row in hand that could not be read, and were taken as blank.
    pub odd_cells: RefCell<Vec<(Field, Fault)>>,
}

#[derive(Clone, Copy)]
pub struct Row<'r, 'a> {
    pub rows: &'r Rows<'a>,
    index: usize,
    /// Where the row has classes of several types, the one that is meant.
    set: Option<&'r Set>,
}

impl<'a> Rows<'a> {
    /// Whether it is the clean `events` table. Other tables count on its names, and its times are right or are wrong.
    pub fn is_exact(&self) -> bool {
        self.is_clean && self.source.sheet.name.eq_ignore_ascii_case(crate::schema::TableKind::Events.name())
    }

    pub fn of(source: &'a Source) -> Rows<'a> {
        let (sheet, headings, is_clean) = (&source.sheet, source.headings(), source.is_clean());
        let fields = &source.mapping.fields[..source.mapping.fields.len().min(headings.len())];
        let columns_of = |field: Field| {
            let mut columns: Vec<usize> = (0..fields.len()).filter(|&column| fields[column] == Some(field)).collect();
            columns.sort_by_cached_key(|&column| fold(&headings[column]));
            (field, columns)
        };
        let columns: Columns = sorted(fields.iter().flatten().copied()).into_iter().map(columns_of).collect();
        // What a grid unfolds into has no titles, and its blanks are blank.
        let is_as_typed = !is_clean && source.grid.is_none();
        let above = (0..source.first_row()).map(|row| (row, Some(Fate::Title)));
        let (judge, mut body, mut passed_over) = (Body::of(source, is_clean), Vec::new(), Vec::new());
        let below = (source.first_row()..sheet.len())
            .map(|row| (row, source.grid.is_none().then(|| judge.fate(row)).flatten()));
        for (row, fate) in above.chain(below) {
            match fate {
                Some(_) if source.mapping.header == Some(row) => passed_over.push((row, Fate::Heading)),
                Some(fate) => passed_over.push((row, fate)),
                None => body.push(row),
            }
        }
        let titles = passed_over.iter().filter(|&&(row, fate)| fate == Fate::Title && row >= source.first_row());
        let bands = if is_as_typed { bands::of(source, &Vec::from_iter(titles.map(|it| it.0))) } else { Bands::new() };
        let in_bands: HashSet<usize> = bands.iter().flat_map(|it| &it.1).map(|it| it.0).collect();
        passed_over
            .iter_mut()
            .filter(|it| it.1 == Fate::Title && in_bands.contains(&it.0))
            .for_each(|it| it.1 = Fate::Band);
        let mut rows = Rows {
            fills: if is_as_typed { Fills::of(source, &body) } else { Fills::default() },
            sets: if is_as_typed { sets::of(&columns, &headings) } else { Vec::new() },
            kept: (0..body.len() as u32).collect(),
            odd_cells: RefCell::default(),
            source,
            is_clean,
            headings,
            columns,
            body,
            passed_over,
            bands,
        };
        let fates: Vec<Option<Fate>> = rows.iter().map(Row::reason_to_pass_over).collect();
        rows.passed_over.extend(rows.body.iter().zip(&fates).filter_map(|(&row, fate)| Some((row, (*fate)?))));
        rows.kept.retain(|&index| fates[index as usize].is_none());
        rows
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Row<'_, 'a>> + Clone {
        self.kept.iter().map(|&index| Row { rows: self, index: index as usize, set: None })
    }

    pub fn columns(&self, field: Field) -> &[usize] {
        of_field(&self.columns, field)
    }

    pub fn has(&self, field: Field) -> bool {
        !self.columns(field).is_empty() || self.bands.iter().any(|it| it.0 == field)
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.has(field))
    }

    /// Whether it says what a clean table's column would, under that heading or in an office's way.
    pub fn gives(&self, key: &str) -> bool {
        use Field::*;
        // Where a date is a column of its own, it says nothing of the weekly rows.
        let has_dates = matches!(self.source.mapping.shape, Some(Shape::Table(it)) if it.columns().contains(&"date"));
        let others: &[Field] = match key {
            "kind" | "name" => &[Staff, Room, Group, Course],
            "day" if has_dates => &[Weekday, Times],
            "weeks" if has_dates => &[],
            "day" => &[Weekday, Times, Date],
            "start" => &[Times, Period, Weekday],
            "end" => &[Times, Weekday],
            "features" => &[Mark],
            "weeks" => &[Date, LastDate],
            _ => &[],
        };
        let mut fields = self.columns.iter().map(|it| it.0).chain(self.bands.iter().map(|it| it.0));
        fields.any(|field| field.key() == key || others.contains(&field))
    }

    /// Whether its rows are classes, rooms or groups, which can do without a cell that cannot be read.
    pub fn spares_cells(&self) -> bool {
        matches!(
            self.source.mapping.shape,
            Some(Shape::Table(TableKind::Events | TableKind::Rooms | TableKind::Groups))
        )
    }

    /// For what concerns the sheet as a whole.
    pub fn origin(&self) -> Origin<'a> {
        let sheet = &self.source.sheet;
        Origin { file: &sheet.file, line: self.source.mapping.header.and_then(|row| sheet.row(row).origin().line) }
    }

    /// What the file calls a column.
    pub fn heading(&self, field: Field) -> &str {
        let heading = self.columns(field).first().map(|&column| self.headings[column].as_str());
        heading.filter(|it| !it.is_empty()).unwrap_or(field.key())
    }

    /// Each different value once, in no order.
    pub fn distinct(&self, field: Field) -> HashSet<Cow<'_, str>> {
        self.iter().flat_map(|row| row.cells(field)).filter(|cell| !cell.is_empty()).collect()
    }

    /// Each term in the sheet with its number of rows, the largest first.
    pub fn terms(&self) -> Vec<(String, usize)> {
        let mut terms: HashMap<String, (String, usize)> = HashMap::new();
        for term in self.iter().take_while(|_| self.has(Field::Term)).map(|row| row.text(Field::Term)) {
            terms.entry(loose(&term)).or_insert_with(|| (term.into_owned(), 0)).1 += 1;
        }
        let mut terms: Vec<_> = terms.into_values().filter(|(term, _)| !term.is_empty()).collect();
        terms.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        terms
    }

    pub fn day_reader(&self) -> &'static DayReader {
        let (days, times) = (self.distinct(Field::Day), self.distinct(Field::Times));
        let in_times: Vec<_> = times.iter().filter_map(|cell| spelling::patterns(cell)).flatten().collect();
        let cells = days.iter().flat_map(|cell| cell.lines()).chain(in_times.iter().map(|it| it.days.as_str()));
        DayReader::for_cells(&sorted(cells.filter(|it| !it.is_empty())))
    }
}

fn of_field(columns: &Columns, field: Field) -> &[usize] {
    columns.iter().find(|it| it.0 == field).map_or(&[], |it| &it.1)
}

impl<'r, 'a> Row<'r, 'a> {
    fn raw(self) -> crate::formats::tables::Row<'a> {
        self.rows.source.sheet.row(self.rows.body[self.index])
    }

    pub fn origin(self) -> Origin<'a> {
        self.raw().origin()
    }

    /// The same for two rows that agree in every cell, read or not.
    pub fn fingerprint(self) -> u64 {
        let mut hasher = std::hash::DefaultHasher::new();
        self.raw().cells().for_each(|cell| std::hash::Hash::hash(cell.trim(), &mut hasher));
        std::hash::Hasher::finish(&hasher)
    }

    /// Tells it from the sheet's other rows. In a grid, many have one line.
    pub fn index(self) -> usize {
        self.index
    }

    fn reason_to_pass_over(self) -> Option<Fate> {
        use Field::*;
        let source = self.rows.source;
        if source.hidden_lines().binary_search(&self.raw().line()).is_ok() && source.has_answer(Topic::Hidden, "leave")
        {
            return Some(Fate::Hidden);
        }
        let says =
            |fields: &[Field], meaning| fields.iter().flat_map(|&it| self.cells(it)).any(|it| means(&it, meaning));
        let is_blank = |fields: &[Field]| fields.iter().all(|&field| self.text(field).is_empty());
        match source.mapping.shape.filter(|_| !self.rows.is_clean)? {
            Shape::Table(TableKind::Events) => match () {
                _ if says(&[Status, Day, Times, Start, Room, Staff, Note, Title], "cancelled") => Some(Fate::Cancelled),
                _ if says(&[Type], "exam") && self.rows.has_any(&[Day, Weekday, Times]) && !self.rows.has(Date) => {
                    Some(Fate::Exam)
                }
                _ if self.rows.fills.is_by_slot && is_blank(&[Event, Course, Title, Section, Staff, Groups]) => {
                    Some(Fate::NoClass)
                }
                _ => (is_blank(&[Staff, Room]) && says(&[Course, Title], "break")).then_some(Fate::NoClass),
            },
            _ => (says(&[Status], "dropped") || says(&[Status], "cancelled")).then_some(Fate::Dropped),
        }
    }

    /// Itself, or a row for each type of class that it has.
    pub fn classes(self) -> Vec<Row<'r, 'a>> {
        let is_held = |row: &Row| {
            let is_some = |cell: Cow<str>| !cell.is_empty() && spelling::decimal(&cell) != Some(0.0);
            OF_ONE_CLASS.iter().flat_map(|&field| row.cells(field)).any(is_some)
        };
        let parts = self.rows.sets.iter().map(|set| Row { set: Some(set), ..self });
        let held: Vec<Row> = parts.filter(is_held).collect();
        if held.is_empty() { vec![Row { set: self.rows.sets.first(), ..self }] } else { held }
    }

    /// That of its columns, where the row has several.
    pub fn class_type(self) -> &'static str {
        self.set.map_or("", |set| set.class_type)
    }

    pub fn columns(self, field: Field) -> &'r [usize] {
        let Some(set) = self.set else { return self.rows.columns(field) };
        let own = of_field(&set.columns, field);
        let is_shared = own.is_empty() && !OF_ONE_CLASS.contains(&field) && !ALSO_OF_ONE_CLASS.contains(&field);
        if is_shared { of_field(&self.rows.sets[0].columns, field) } else { own }
    }

    /// In an office's list, a cell that cannot be read costs that cell alone.
    pub fn or_blank<T: Default>(self, field: Field, read: Result<T, Fault>) -> Result<T, Fault> {
        match read {
            Err(fault) if self.rows.spares_cells() && !self.rows.is_clean && !fault.is_fatal() => {
                self.remark(field, &fault.message, "it was read as blank", &fault.remedy);
                Ok(T::default())
            }
            read => read,
        }
    }

    /// The columns of a table whose cells could not be read in this row. What the project has there stays.
    pub fn odd_columns(self, table: TableKind) -> Vec<usize> {
        let (odd, columns) = (self.rows.odd_cells.borrow(), table.declaration().columns.iter().enumerate());
        columns
            .filter(|(_, column)| !column.is_place && odd.iter().any(|it| it.0 == Field::of(column)))
            .map(|it| it.0)
            .collect()
    }

    pub fn remark(self, field: Field, what: &str, outcome: &str, remedy: &str) {
        let message = format!("under \"{}\", {what}, so {outcome}", self.rows.heading(field));
        self.rows.odd_cells.borrow_mut().push((field, Fault::new(message, remedy)));
    }

    /// A stray comma shifts the cells after it, and the last of them fall off the end of the headings.
    pub fn check_length(self) -> Result<(), Fault> {
        let source = self.rows.source;
        let Some(header) = source.mapping.header.filter(|_| source.sheet.marks.is_none()) else {
            return Ok(());
        };
        let length = source.sheet.row(header).cells().count();
        let is_unread = |(cell, field): (&str, &Option<Field>)| field.is_none() && !cell.trim().is_empty();
        if length < self.rows.headings.len()
            && self.raw().cells().zip(&source.mapping.fields).skip(length).any(is_unread)
        {
            let remedy = "Put quotation marks around text with a comma in it, or give the column a heading";
            return Err(Fault::new("the row has more cells than the header", remedy));
        }
        Ok(())
    }

    /// As it was typed, here or in the cell that this one stands for.
    pub fn raw_cell(self, column: usize) -> &'a str {
        let rows = self.rows;
        rows.source.sheet.row(rows.fills.row(self.index, column).unwrap_or(rows.body[self.index])).cell(column)
    }

    /// The columns that are read and show a spreadsheet's error, with that error.
    pub fn errors(self) -> impl Iterator<Item = (Field, &'a str)> + use<'r, 'a> {
        let cells = self.raw().cells().zip(&self.rows.source.mapping.fields);
        cells
            .filter(|(cell, _)| is_error(cell))
            .filter_map(move |(cell, field)| Some((field.filter(|&it| self.shows_errors(it))?, cell)))
    }

    /// Text that was typed into one of Horarium's own tables is text.
    fn shows_errors(self, field: Field) -> bool {
        !self.rows.is_clean
            || self.rows.source.sheet.marks.as_ref().is_some_and(|it| it.has_errors)
                && !matches!(field, Field::Note | Field::Title)
    }

    /// One for each column of that meaning. Outside clean tables, `-` and its like are blank and spaces are single.
    pub fn cells(self, field: Field) -> impl Iterator<Item = Cow<'r, str>> + use<'r, 'a> {
        let rows = self.rows;
        let band = rows.bands.iter().find(|it| it.0 == field).and_then(|(_, values)| {
            let begun = values.partition_point(|it| it.0 <= rows.body[self.index]);
            Some(Cow::from(values[begun.checked_sub(1)?].1.as_str()))
        });
        let cells = self.columns(field).iter().map(move |&column| match tidy(self.raw_cell(column)) {
            cell if is_error(&cell) && self.shows_errors(field) => "".into(),
            cell if rows.is_clean => cell,
            cell if is_nothing(&cell) => "".into(),
            cell if cell.contains("  ") => items(&cell, " ").collect::<Vec<_>>().join(" ").into(),
            cell => cell,
        });
        cells.chain(band)
    }

    /// The first cell of that meaning that is not blank.
    pub fn text(self, field: Field) -> Cow<'r, str> {
        self.cells(field).find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    /// A name stands on one line.
    pub fn name(self, field: Field) -> String {
        let text = self.text(field);
        if self.rows.is_clean { text.into_owned() } else { text.replace('\n', " ") }
    }

    /// Clean tables split a list at `;` alone. Others also split it at commas and line ends.
    pub fn list(self, field: Field) -> Vec<String> {
        self.list_split_at(field, if self.rows.is_clean { ";" } else { ";,|\n" })
    }

    pub fn list_split_at(self, field: Field, separators: &str) -> Vec<String> {
        let mut list = Vec::new();
        for cell in self.cells(field) {
            list.extend(items(&cell, separators).filter(|it| self.rows.is_clean || !is_nothing(it)).map(String::from));
        }
        list
    }

    /// The headings of the ticked columns that are ticked in this row.
    pub fn marks(self) -> Result<Vec<String>, Fault> {
        let mut marks = Vec::new();
        for &column in self.rows.columns(Field::Mark).iter().filter(|&&it| !self.raw().cell(it).is_empty()) {
            let (cell, heading) = (tidy(self.raw_cell(column)), &self.rows.headings[column]);
            let unclear = || Fault::new(format!("\"{cell}\" under \"{heading}\" is no tick"), "Write X, or clear it");
            if spelling::tick(&cell).or(spelling::whole(&cell).map(|count| count > 0)).ok_or_else(unclear)? {
                marks.push(heading.replace(';', ","));
            }
        }
        Ok(marks)
    }

    /// Rooms have what classes need, so `has_lab` and `needs lab` are one feature.
    pub fn ticked_features(self) -> Result<Vec<String>, Fault> {
        Ok(self.marks()?.iter().map(|heading| spelling::needed(heading).unwrap_or(heading).to_owned()).collect())
    }

    /// `-` and `N/A` are unknown, not zero.
    pub fn number(self, field: Field) -> Result<Option<u32>, Fault> {
        let cell = self.text(field);
        if is_nothing(&cell) {
            return Ok(None);
        }
        let fault = |remedy| Fault::new(format!("the {} cannot be \"{cell}\"", field.key().replace('_', " ")), remedy);
        // Neither may promise a seat that is not there.
        let rough = || {
            let is_headcount = [Field::Size, Field::Capacity].contains(&field) && !self.rows.is_clean;
            let (least, most) = spelling::rough(&cell).filter(|_| is_headcount)?;
            let number = if field == Field::Capacity { least } else { most };
            self.remark(
                field,
                &format!("\"{cell}\" is no plain number"),
                &format!("it was read as {number}"),
                "Write the number",
            );
            Some(number)
        };
        let number = spelling::whole(&cell).or_else(rough).ok_or_else(|| fault("Write a whole number"));
        let number = number.and_then(|it| it.try_into().map(Some).map_err(|_| fault("Write a smaller one").fatal()));
        self.or_blank(field, number)
    }

    /// The start and the end in a row that has one of each, in two cells or in one. Either may be blank.
    pub fn start_and_end(self) -> Result<[String; 2], Fault> {
        let clock = |field| {
            let cell = Some(self.text(field)).filter(|cell| !cell.is_empty());
            cell.map(|cell| time(&cell, !self.rows.is_clean)).transpose()
        };
        let times = match spelling::patterns(&self.text(Field::Times)).as_deref() {
            Some([pattern]) => [Some(pattern.start), pattern.end],
            _ => [clock(Field::Start)?.or(clock(Field::Times)?), clock(Field::End)?],
        };
        Ok(times.map(|time| time.map(|it| it.to_string()).unwrap_or_default()))
    }

    pub fn date(self, field: Field, order: DateOrder) -> Result<Option<jiff::civil::Date>, Fault> {
        let read = Some(self.text(field)).filter(|cell| !cell.is_empty()).map(|cell| date(&cell, order)).transpose();
        self.or_blank(field, read)
    }
}

pub fn date(cell: &str, order: DateOrder) -> Result<jiff::civil::Date, Fault> {
    spelling::date(cell, order).ok_or_else(|| Fault::new(format!("\"{cell}\" is not a date"), "Write it as YYYY-MM-DD"))
}

pub fn time(cell: &str, guesses: bool) -> Result<crate::model::Clock, Fault> {
    let fault = || Fault::new(format!("\"{cell}\" is not a time of day"), "Write it as HH:MM, such as 09:00");
    spelling::time(cell, guesses).ok_or_else(fault)
}
