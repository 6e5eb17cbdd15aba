//! The front end gives a message or well-formed Core for any bytes, in either dialect.

#![no_main]

use purec_certs::Language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match purec_front::compile_source("fuzzed.hs", bytes, &Default::default()) {
        Ok(compiled) => assert_eq!(purecheck::check_form(&compiled.program, Language::Core), Ok(())),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
