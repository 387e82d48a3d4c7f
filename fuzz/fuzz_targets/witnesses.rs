//! Every witness's automaton against its oracle.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::WITNESSES, bytes));
