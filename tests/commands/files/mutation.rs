//! A quick, seeded run of the fuzzer's targets.

use bitlens::internals::analysis::notation::PrintedNotation;
use bitlens::internals::base::symbol::Unit;
use bitlens::internals::codec::pack;
use bitlens::internals::families::prefix::kernel;
use bitlens::internals::families::registry::CODECS;
use test_support::fuzz::{self, TARGETS};
use test_support::random::Random;
use test_support::workbooks::{ods_row, xlsx, xlsx_row};

use super::formats::{gzip_of, z_of};
use super::{blz_of, kinds, options};

/// Valid inputs for a target.
fn seeds(target: &str) -> Vec<Vec<u8>> {
    let plains = kinds(600).into_iter();
    match target {
        "blz" => {
            let plain = [&b"a".repeat(200)[..], b"bcb", &[0; 300]].concat();
            let usual = CODECS.iter().filter(|codec| codec.is_lossless()).map(|codec| codec.id);
            let settings =
                usual.chain(["huffman radix=3 block=2", "lzw alphabet=used", "lz77 literal=phased"]);
            settings
                .flat_map(|settings| {
                    [Unit::Byte, Unit::Word].map(|unit| blz_of(&plain, &options(settings), unit))
                })
                .collect()
        }
        "huffman" => {
            let block = |plain: Vec<u8>| {
                [&(plain.len() as u16).to_le_bytes(), kernel::HuffmanEncoder::default().encode(&plain)]
                    .concat()
            };
            plains.map(block).collect()
        }
        "deflate" => plains.map(|plain| gzip_of(&plain, "deflate")[10..].to_vec()).collect(),
        "files" => plains.flat_map(|plain| [gzip_of(&plain, "deflate"), z_of(&plain, 10)]).collect(),
        "archive" => super::inspect::samples(),
        "bzip2" => plains.map(|plain| super::bzip2::theirs(&plain, 1)).collect(),
        "jpeg" => super::jpeg::seeds(),
        "mp3" => super::mp3::samples(),
        "png" => super::pictures::samples(),
        "bits" => {
            let written = |codec: usize| {
                let analysis = fuzz::analysis(codec);
                let packet =
                    pack(&analysis.source, analysis.options().unwrap(), &Default::default()).unwrap();
                [
                    &[codec as u8, packet.table.bytes().len() as u8],
                    packet.table.bytes(),
                    packet.payload.bytes(),
                ]
                .concat()
            };
            (0..CODECS.len()).map(written).collect()
        }
        "notation" => {
            let written = |codec: usize| {
                [vec![codec as u8], PrintedNotation(&fuzz::analysis(codec)).to_string().into_bytes()].concat()
            };
            (0..CODECS.len()).map(written).collect()
        }
        "weights" => [
            "a=0,b=10,' '=11",
            "a: 0,4; b: 1/3 c=35%",
            "Задача;\r\nsymbol;weight\r\nа;0,5\r\n\"б\";1 234\r\n",
        ]
        .map(Vec::from)
        .into(),
        "picture" => [
            &b"P1\n# x\n3 2\n0 1 0 1 1 0\n"[..],
            b"P4 9 2 \xAA\x80\x55\x00",
            b"P2 2 2 15 0 7 15 3",
            b"P6 2 1 255 abcdef",
        ]
        .map(Vec::from)
        .into(),
        "answers" => vec![
            "Задача\r\nФИО;id;ответ\r\nЯн;elias-1-1;\"011\n0\"\r\n;golomb-1-2;1,1E+15\r\n".into(),
            "Lee, Ann,lz78-1-1,(0,a) (1,b)\nBob,elias-1-2,02-Jan\n".into(),
            b"name\tid\tanswer\tid\tanswer\n\xDF\xED\telias-1-1\t110\telias-1-2\t3:45:00".into(),
            xlsx(worksheet().as_bytes()),
        ],
        "xlsx" => vec![worksheet().into()],
        "ods" => {
            vec![(ods_row(&["name", "id", "answer"], 1) + &ods_row(&["Ян", "elias-1-1", "1"], 2)).into()]
        }
        _ => panic!("{target} has no seeds"),
    }
}

/// It has a shared string, a date and a formula.
fn worksheet() -> String {
    let header = xlsx_row(&["name", "id"]).replace("</row>", r#"<c r="C1" t="s"><v>0</v></c></row>"#);
    let answers = [r#"<c s="1"><v>46024</v></c></row>"#, r#"<c t="e"><f>-a</f><v>#NAME?</v></c></row>"#];
    let rows = answers.map(|answer| xlsx_row(&["Ян", "elias-1-1"]).replace("</row>", answer)).concat();
    format!(r#"<worksheet><dimension ref="A1:C3"/><sheetData>{header}{rows}</sheetData></worksheet>"#)
}

fn mutated(seed: &[u8], random: &mut Random) -> Vec<u8> {
    let mut data = seed.to_vec();
    for _ in 0..=random.below(3) {
        let at = random.below(data.len());
        match random.below(6) {
            0 => data.truncate(at + 1),
            1 => data.insert(at, *random.pick(seed)),
            2 => data[at] = *random.pick(&[0, 1, b'9', 0x7F, 0xFF]),
            _ => data[at] ^= 1 << random.below(8),
        }
    }
    data
}

/// `BITLENS_WRITE_SEEDS=FOLDER` also saves the seeds, for the fuzzer to start from.
#[test]
fn no_mutation_upsets_a_decoder_or_a_parser() {
    for (name, target) in TARGETS {
        let (seeds, mut random) = (seeds(name), Random(6));
        if let Some(folder) =
            std::env::var_os("BITLENS_WRITE_SEEDS").map(|folder| std::path::Path::new(&folder).join(name))
        {
            std::fs::create_dir_all(&folder).unwrap();
            seeds
                .iter()
                .enumerate()
                .for_each(|(index, seed)| std::fs::write(folder.join(index.to_string()), seed).unwrap());
        }
        for _ in 0..1500 {
            let data = mutated(random.pick::<Vec<u8>>(&seeds), &mut random);
            assert!(std::panic::catch_unwind(|| target(&data)).is_ok(), "{name}: {}", data.escape_ascii());
        }
    }
}
