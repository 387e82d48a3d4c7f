//! The fast runners on words that cross the block sizes of their data structures.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::LONG_WORDS, bytes));
