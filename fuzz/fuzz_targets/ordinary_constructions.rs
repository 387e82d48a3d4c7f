//! The constructions for automata without translucent letters.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(
    Property::ORDINARY_CONSTRUCTIONS,
    bytes
));
