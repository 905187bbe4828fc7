//! Checks each figure that the samples of conventions claim.

use bitlens::internals::input::samples;

use super::*;

#[test]
fn descriptions_are_true() {
    let index = include_str!("../../../assets/samples/conventions.toml");
    for sample in
        samples::all().iter().filter(|sample| index.contains(&format!("name = \"{}\"", sample.name)))
    {
        let request = sample.request().unwrap();
        let plain = Request { options: options("huffman", ""), ..request.clone() };
        let [own, huffman] =
            [request, plain].map(|request| Analysis::new(&request, &Monitor::default()).unwrap());
        let average = |analysis: &Analysis| (analysis.stats.average_length.unwrap() * 100.0).round() / 100.0;
        let longest = |analysis: &Analysis| words(analysis).iter().map(String::len).max().unwrap();
        let (code, length) = (words(&own).join(" "), average(&own));
        let claim = match sample.name.as_str() {
            "picked" | "picked-canonical" | "canonical" => code,
            "ternary" => format!("{code}, which average {length} digits"),
            "dummies" => format!("{length} digits"),
            "limited" => format!(
                "length {} and takes {} bits. The best code within {} takes {}.",
                longest(&huffman),
                huffman.stats.payload_bits.unwrap(),
                longest(&own),
                own.stats.payload_bits.unwrap()
            ),
            "shannon" | "elias" => format!("{length} bits against Huffman's {}.", average(&huffman)),
            name => panic!("the claims of {name} are unchecked"),
        };
        assert!(
            sample.about.contains(&claim) && !own.notes.concat().contains("picks"),
            "{}: {claim}",
            sample.name
        );
    }
}
