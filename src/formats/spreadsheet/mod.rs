//! Any spreadsheet, as rows of text: CSV in any dialect, and workbooks.
