use proptest::prelude::*;

use super::*;

fn last_row(text: &str) -> String {
    rows(&from_text("a.csv", text).unwrap()).pop().unwrap()
}

#[test]
fn the_separator_is_told_from_lists_decimals_and_titles() {
    for (text, last) in [
        ("room,seats\nA,30", "A¦30"),
        ("room;seats\nA;30", "A¦30"),
        ("room|seats\nA|30", "A¦30"),
        ("A\tSmith, J, Dr\nB\tDoe, J, Dr", "B¦Doe, J, Dr"),
        ("sep=;\nA;1,2,3", "A¦1,2,3"),
        ("room;area;price\nA;1,5;2,5\nB;3,5;4,5", "B¦3,5¦4,5"),
        ("A;1,5\nB;3,5", "B¦3,5"),
        ("Smith, J;30\nDoe, J;40", "Doe, J¦40"),
        ("event,groups\n101,1;2;3\n102,4;5;6", "102¦4;5;6"),
        ("event, staff\nA, T1;T2\nB, T1;T3", "B¦ T1;T3"),
        ("A,\"T1;T2\"\nB,\"T1;T3\"", "B¦T1;T3"),
        ("A,30,lab;pc\nB,40,lab;tv", "B¦40¦lab;tv"),
        ("event,staff,size\nA,T1;T2\nB,T1;T3,5\nC\nD,T2;T4", "D¦T2;T4"),
        ("Rooms, autumn\nMain site, east\nroom;area\nA;1,5\nB;2,5", "B¦2,5"),
        ("Rooms; autumn\n\nroom,features\nA,lab;pc\nB,lab;tv", "B¦lab;tv"),
        ("Rooms\nPrinted today\nroom,seats\nA,30", "A¦30"),
        ("Rooms\nroom,seats\n101,30\n102,40", "102¦40"),
        ("Rooms\nroom, seats\nA, 30\nB, 40", "B¦ 40"),
        ("room;seats\nA;30\nSource: estates, 2024\nB;40", "B¦40"),
        ("event,when\nA,TTH | 10:20\nB,MWF | 9:00", "B¦MWF | 9:00"),
        ("\"a,b\";\"c\"\n\"d,e\";\"f\"", "d,e¦f"),
    ] {
        assert_eq!(last_row(text), last, "{text:?}");
    }
}

#[test]
fn one_column_keeps_its_commas_and_semicolons() {
    for text in [
        "staff\nSmith, John\nDoe, Jane",
        "room\nGym\nHall, east",
        "event\nA;B\nC\nD\nE;F",
        "area\n1,5\n2,5",
        "Rooms, autumn\nroom\nA\nHall, east",
    ] {
        assert_eq!(rows(&from_text("a.csv", text).unwrap()), text.lines().collect::<Vec<_>>());
    }
}

#[test]
fn quotes_and_guards_are_undone() {
    let text = "a,b,c,d,e,f,g\n \"x, y\" , z ,=\"007\",\"=\"\"08\"\"\",'=1+1,\"Big\" hall,\"24\"\" screen\"";
    assert_eq!(last_row(text), "x, y¦ z ¦007¦08¦=1+1¦\"Big\" hall¦24\" screen");
}

#[test]
fn an_open_quote_is_reported_though_a_later_cell_is_quoted() {
    let error = from_text("a.csv", "event,note\nA,\"open\nB,\"shut\"\n").unwrap_err();
    assert!(error.to_string().starts_with("a.csv, line 2: a quotation mark is never closed"), "{error}");
    assert_eq!(from_text("a.csv", "event,note\nA,\"open\nB,\n").unwrap_err(), error);
}

#[test]
fn rows_have_lines_and_cells_but_no_header() {
    let sheet = from_text("in/Salas.csv", "sep=;\r\na;b;c\r\n;;\r\n\"d\r\n\";e\r\nf").unwrap();
    assert_eq!((sheet.name.as_str(), sheet.header.len(), sheet.len(), sheet.width()), ("Salas", 0, 3, 3));
    assert_eq!(sheet.rows().map(|row| row.line()).collect::<Vec<_>>(), [2, 4, 6]);
    assert_eq!([sheet.row(1).cell(1), sheet.row(1).cell(2), sheet.row(9).cell(0)], ["e", "", ""]);
}

#[test]
fn rows_know_their_lines_whatever_the_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        for last in ["", end] {
            let text = "\u{feff}event,note\n\nA,\"two\nlines\"\n,\nB".replace('\n', end) + last;
            let sheet = from_text("a.csv", &text).unwrap();
            let rows: Vec<_> = sheet.rows().map(|row| (row.cell(0), row.line())).collect();
            assert_eq!(rows, [("event", 1), ("A", 3), ("B", 6)], "{text:?}");
        }
    }
}

#[test]
fn every_encoding_gives_the_same_rows() {
    for (text, legacy) in [
        ("sala;edifício\r\nLaboratório de Informática;Pavilhão\r\n", encoding_rs::WINDOWS_1252),
        ("аудитория;корпус\r\nБольшой зал;Главный корпус\r\n", encoding_rs::WINDOWS_1251),
        ("教室;建物\r\n大きな講義室;本館の東\r\n", encoding_rs::SHIFT_JIS),
    ] {
        for padding in ["", "\u{1a}", &"\0".repeat(64)] {
            let (plain, marked) = (format!("{text}{padding}"), format!("\u{feff}{text}{padding}"));
            for bytes in [
                legacy.encode(&plain).0.into_owned(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                plain.into_bytes(),
                marked.into_bytes(),
            ] {
                let sheets = load_bytes("a.xls", &bytes).unwrap();
                assert_eq!(rows(&sheets[0]), text.replace(';', "¦").lines().collect::<Vec<_>>(), "{bytes:?}");
            }
        }
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let unmarked: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert!(refusal("a.csv", &unmarked).contains("UTF-16 with no byte-order mark"));
        }
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    assert!(refusal("a.csv", b"%PDF-1.7\n").contains("a.csv: this is a PDF"));
    assert!(refusal("a.xls", b"<html><table>").contains("a web page"));
    assert!(
        refusal("a.csv", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06").contains("not a spreadsheet")
    );
    assert!(refusal("a.csv", b"\xef\xbb\xbfroom\nS\xe3o\n").contains("line 2: some letters are damaged"));
    assert!(refusal("a.csv", b"room\nA\0\nA\n").contains("line 2: there is a NUL"));
}

proptest! {
    #[test]
    fn any_text_gives_rows_in_order_or_an_error(text in "[a1é,;\t|\"' =\r\n\u{a0}]{0,40}") {
        match from_text("a.csv", &text) {
            Ok(sheet) => prop_assert!(sheet.rows().map(|row| row.line()).is_sorted_by(|a, b| a < b)),
            Err(error) => prop_assert!(error.to_string().contains("never closed")),
        }
    }
}
