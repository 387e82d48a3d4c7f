//! Writing and then reading gives the same automaton, LBA and words.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::ROUND_TRIP, bytes));
