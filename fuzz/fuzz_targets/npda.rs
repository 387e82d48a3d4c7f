//! The NPDA for a letter-equivalent sublanguage.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::NPDA, bytes));
