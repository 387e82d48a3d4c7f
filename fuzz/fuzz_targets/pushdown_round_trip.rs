//! Pushdown automata with awkward names, written and read.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::PUSHDOWN_ROUND_TRIP, bytes));
