//! Likely slips with the later families: each gets a refusal or a note, never another answer in silence.

use tempfile::TempDir;

use crate::cli::{report, run, run_in};

#[test]
fn a_number_is_never_read_as_bits() {
    let decode = |codec, text| run(&format!("decode --codec {codec} --counts-of aabc --text {text}"), b"");
    for number in ["1.0", "1,1", "2.5"] {
        assert!(decode("arithmetic", number).err.contains("no number from 0 to below 1"), "{number}");
    }
    assert!(decode("arithmetic-int", "0.101").err.contains("arithmetic decodes a number"));
}

#[test]
fn coefficients_typed_as_a_grid_give_the_grid() {
    let grid = "9 7 1 1\n3 5 2 8\n4 4 0 6\n7 1 3 3";
    let report = run("explain --codec wavelet --set step=0 --format json", grid.as_bytes()).out;
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let numbers: Vec<_> =
        report["coefficients"].as_array().unwrap().iter().map(ToString::to_string).collect();
    let typed: Vec<_> = numbers.chunks(4).map(|row| row.join(" ")).collect();
    let decoded = run("decode --codec wavelet --set step=0", typed.join("\n").as_bytes());
    assert_eq!(decoded.out.trim(), grid, "{}", decoded.err);
}

#[test]
fn a_file_holds_what_its_name_says() {
    let folder = TempDir::new().unwrap();
    assert_eq!(run_in(&folder, "compress -o p.jpg", b"P5 2 2 255\nabcd").status, 0);
    assert!(run_in(&folder, "decompress p.jpg -o p.ppm", b"").err.contains("end the name in .png"));
    assert!(run_in(&folder, "compare --text abc -o c.svg", b"").err.contains("on a picture"));
    assert_eq!(run_in(&folder, "decode --codec jpeg -o d.png", b"3 1 EOB").status, 0);
    assert!(std::fs::read(folder.path().join("d.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_code_of_blocks_is_measured_against_the_blocks_entropy() {
    // The blocks ab, ab, ab and cd have an entropy of 0.811 bits, and each takes 1.
    let args = "explain --text abababcd --set block=2 --steps --full";
    for format in ["text", "markdown", "latex"] {
        let report = run(&format!("{args} --format {format}"), b"").out;
        assert_eq!(report.matches("81.1").count(), 2, "{report}");
        assert!(!report.contains("362.3") && !report.contains("Order-1"), "{report}");
    }
    let stats = &report(args, b"")["stats"];
    assert!(stats["efficiency"].as_f64() > Some(3.6) && stats["entropy_order1"].is_f64(), "{stats}");
}
