//! Fuzzes the reader that `READER` names. One program serves them all, so that it is built once.

#![no_main]

use std::sync::LazyLock;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").expect("READER names a folder in kept/"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| horarium::fuzz(&READER, bytes));
