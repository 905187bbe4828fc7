//! Work that is shared among threads gives the same result however many there are.

use test_support::random::Random;

#[test]
fn a_fractal_map_and_its_picture_do_not_depend_on_the_number_of_threads() {
    // It makes three jobs, the last of them short.
    let picture = [b"P5 200 170 255\n".to_vec(), Random(4).noise(200 * 170)].concat();
    let report = |threads: &str| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"));
        command.args("explain --codec fractal --set range=16 --format json".split(' '));
        let run = command.env("BITLENS_THREADS", threads).write_stdin(picture.clone()).assert().success();
        serde_json::from_slice::<serde_json::Value>(&run.get_output().stdout).unwrap()
    };
    let alone = report("1");
    assert!(alone["encoded"].is_string() && alone["restored"].is_array());
    assert!(report("2") == alone && report("7") == alone);
}
