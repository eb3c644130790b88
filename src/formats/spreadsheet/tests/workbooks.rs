use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Workbook};
use zip::write::SimpleFileOptions;

use super::*;

/// One invented workbook, saved by LibreOffice in each format from `office.fods`.
const OFFICE: [(&str, &[u8]); 3] = [
    ("office.xlsx", include_bytes!("office.xlsx")),
    ("office.xls", include_bytes!("office.xls")),
    ("office.ods", include_bytes!("office.ods")),
];

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!("<office:spreadsheet><table:table table:name='S'>{rows}</table:table></office:spreadsheet>");
    zipped(&[("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", &content)])
}

#[test]
fn every_format_gives_the_same_rows_whatever_its_extension() {
    for (name, bytes) in OFFICE {
        let sheets = load_bytes("book.csv", bytes).unwrap();
        let [sheet] = &sheets[..] else { panic!("{name} has {} sheets", sheets.len()) };
        assert_eq!((sheet.name.as_str(), sheet.file.as_str()), ("Rooms", "book.csv, sheet Rooms"));
        let expected = [
            "Autumn¦Autumn¦Autumn",
            "Main¦01402¦30¦0.3¦TRUE¦#N/A",
            "Main¦007¦A  & B\nC",
            "¦2024-09-02¦08:00¦2024-09-02 13:30¦26:15",
        ];
        assert_eq!(rows(sheet), expected, "{name}");
        assert_eq!(sheet.rows().map(|row| row.line()).collect::<Vec<_>>(), [1, 3, 4, 5], "{name}");
    }
}

#[test]
fn a_strict_workbook_has_its_times_rounded() {
    let (main, links) =
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", "http://purl.oclc.org/ooxml/officeDocument/relationships");
    let link = |kind: &str, target: &str| {
        format!(r#"<Relationships><Relationship Id="r1" Type="{links}/{kind}" Target="{target}"/></Relationships>"#)
    };
    let values =
        ["07:59:59.9999999999984025", "2020-02-03", "2020-02-03T23:59:59.99999", "1899-12-30T13:20:00", "PT1H30M"];
    let cells = values.map(|value| format!(r#"<c t="d"><v>{value}</v></c>"#)).concat();
    let sheets = r#"<sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets>"#;
    let bytes = zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", &format!(r#"<workbook xmlns="{main}" xmlns:r="{links}">{sheets}</workbook>"#)),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", &format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>")),
    ]);
    assert_eq!(rows(&load_bytes("a.xlsx", &bytes).unwrap()[0]), ["08:00¦2020-02-03¦2020-02-04¦13:20¦01:30"]);
}

#[test]
fn far_cells_and_vast_merges_cost_nothing() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.merge_range(0, 0, 9999, 1, "near", &Format::new()).unwrap();
    sheet.write(1_048_575, 16_383, "far").unwrap();
    let sheet = &load_bytes("a.xlsx", &book.save_to_buffer().unwrap()).unwrap()[0];
    assert_eq!((sheet.len(), sheet.row(0).cell(1)), (2, "near"));
    assert_eq!((sheet.row(1).line(), sheet.row(1).cell(16_383)), (1_048_576, "far"));
}

#[test]
fn repeated_blanks_are_skipped_and_repeated_text_is_bounded() {
    let block = |text: &str| {
        let cell = format!("<table:table-cell table:number-columns-repeated='16384'>{text}</table:table-cell>");
        format!("<table:table-row table:number-rows-repeated='1048575'>{cell}</table:table-row>")
    };
    let last = "<table:table-row><table:table-cell><text:p>A</text:p></table:table-cell></table:table-row>";
    let sheet = &load_bytes("a.ods", &ods(&(block("") + last))).unwrap()[0];
    assert_eq!((sheet.len(), sheet.row(0).line()), (1, 1_048_576));
    assert!(refusal("a.ods", &ods(&block("<text:p>x</text:p>"))).contains("more cells than"));
}

#[test]
fn a_workbook_that_unpacks_too_large_is_refused_whatever_it_declares() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("xl/workbook.xml", SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    let megabyte = vec![b' '; 1 << 20];
    (0..513).for_each(|_| archive.write_all(&megabyte).unwrap());
    let mut bytes = archive.finish().unwrap().into_inner();
    assert!(refusal("a.xlsx", &bytes).contains("more than 512 MB"));
    let directory = bytes.windows(4).rposition(|it| it == b"PK\x01\x02").unwrap();
    for size in [22, directory + 24] {
        bytes[size..size + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    let refusal = refusal("a.xlsx", &bytes);
    assert!(refusal.contains("more than 512 MB") || refusal.contains("damaged"), "{refusal}");
}

#[test]
fn files_that_cannot_be_read_say_why() {
    for (name, bytes) in OFFICE {
        assert!(refusal(name, &bytes[..bytes.len() / 2]).contains("damaged or cut off"), "{name}");
    }
    let mut locked = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    locked.create_stream("EncryptedPackage").unwrap();
    assert!(refusal("a.xlsx", locked.into_inner().get_ref()).contains("password"));
    assert!(
        refusal("a.ods", &zipped(&[("META-INF/manifest.xml", "<manifest:encryption-data/>")])).contains("password")
    );
    assert!(refusal("a.xlsx", &zipped(&[("word/document.xml", "")])).contains("not a spreadsheet"));
    assert!(refusal("a.ods", &ods("")).contains("empty or hidden"));
}

#[test]
fn loading_can_be_cancelled() {
    let progress = Progress::default();
    progress.cancel();
    for (name, bytes) in OFFICE {
        assert!(workbook::read(name, bytes, &progress).unwrap_err().to_string().contains("cancelled"));
    }
}
