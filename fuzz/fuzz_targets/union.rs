//! The union of two automata with compatible signatures.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::UNION, bytes));
