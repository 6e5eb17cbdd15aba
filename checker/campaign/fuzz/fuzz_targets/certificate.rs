//! The decoder and the kernel give a verdict on any bytes.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(certificate) = purec_certs::decode(bytes) {
        _ = purecheck::validate(&certificate).map_err(|rejection| rejection.to_string());
    }
});
