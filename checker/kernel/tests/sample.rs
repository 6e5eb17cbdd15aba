//! A certificate that an earlier build wrote stays valid: see "Versions" in `docs/format.md`.

#[test]
fn the_sample_of_format_1_is_valid() {
    let certificate = purec_certs::decode(include_bytes!("../../../certs/tests/format-1.pcert")).unwrap();
    if let Err(rejection) = purecheck::validate(&certificate) {
        panic!("{rejection}");
    }
}
