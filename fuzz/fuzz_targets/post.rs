//! The reduction from Post's problem, on arbitrary tiles.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::POST, bytes));
