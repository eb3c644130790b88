//! No arrangement of the things that timetables say makes the import panic, or lose count of a row.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::formats::Sheet;
use crate::formats::tables::Marks;

const CELLS: &str = "||||||Mon|Tue|Wed|Thu 12 Sep|星期五|9:00-10:00|10:00-11:00|11-1|23:30|09-00|8am|1|2|3|I|II|Y|N|x|\"|LUNCH|\
    Course|Room|Teacher|Day|Time|Period|Lab hrs/week|Status|Cancelled|#REF!|30+|CS101 Логика\nRoom 1\nDr Lee|A/B/12|R1 & R2|\
    3-5 wk Law, 201, Ray B.|MWF 9:00-9:50 Hall|é 10:00-11:00 é 12:00-13:00 é|2027-02-03";

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_sheet_is_read_or_refused(
        cells in prop::collection::vec(prop::collection::vec(prop::sample::select(Vec::from_iter(CELLS.split('|'))), 1..7), 1..9),
        merged in prop::collection::vec((0..8u32, 0..6u32, 0..3u32, 0..3u32), 0..3),
        edges in 0..4usize,
    ) {
        let mut sheet = Sheet::new("a", "a.xlsx, sheet a", [""; 0]);
        let tops = [["Time", "Mon", "Tue", "Wed"], ["Day", "9:00-10:00", "10:00-11:00", "11-12"], ["Course", "Day", "Time", "Room"]];
        tops.get(edges).into_iter().for_each(|top| sheet.push_at(1, top));
        cells.iter().enumerate().for_each(|(row, cells)| sheet.push_at(row + 2, cells));
        let merged = merged.into_iter().map(|(row, column, down, right)| ((row, column), (row + down, column + right))).collect();
        sheet.marks = Some(Marks { merged, ..Marks::default() }.into());
        let mut sources = guess(vec![sheet], &Memory::default());
        for is_grid in [false, true] {
            if let Ok(import) = read(&sources, &Project::default(), Options::default(), &Progress::default()) {
                prop_assert!(import.accounts.iter().all(|it| it.fates.len() <= it.rows));
                prop_assert!(import.questions.iter().all(|it| !it.problem().remedy.is_empty()));
            }
            sources[0].set_grid(!is_grid);
        }
    }
}
