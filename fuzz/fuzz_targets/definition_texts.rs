//! The notation's reader, on texts that may be no definition.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::DEFINITION_TEXTS, bytes));
