//! An automaton's listed and counted members against brute force.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::MEMBERS, bytes));
