//! Slides of every codec, stage and step, and the sequences that `--step all` writes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use tempfile::tempdir;
use test_support::driver::Driver;

type Point = [i32; 2];

/// A slide as a viewer would see it. Places are on the whole canvas.
#[derive(Debug, Default)]
struct Slide {
    /// The width, the height and the view box.
    canvas: [String; 3],
    title: String,
    /// The texts of the figure, each with its place and its colour.
    labels: Vec<(String, Point, String)>,
    /// The lines of the title and the caption.
    words: Vec<(String, Point)>,
    /// The corners and the sizes.
    boxes: BTreeSet<[Point; 2]>,
    /// The points of the thick lines, which are the lit ones.
    lit_lines: Vec<String>,
    images: usize,
}

impl Slide {
    /// Fails if anything lies off the canvas, or needs more than slide programs have.
    fn read(file: &str) -> Self {
        let document = roxmltree::Document::parse(file).unwrap();
        let root = document.root_element();
        let canvas = ["width", "height", "viewBox"].map(|name| root.attribute(name).unwrap().to_owned());
        let size: Point = [0, 1].map(|axis| canvas[axis].parse().unwrap());
        let title = root.children().find(|node| node.has_tag_name("title")).unwrap().text().unwrap().into();
        let mut slide = Self { canvas, title, ..Self::default() };
        for (index, group) in root.children().filter(|node| node.has_tag_name("g")).enumerate() {
            let shift = group.attribute("transform").map_or(vec![0, 0], numbers);
            for node in group.children().filter(roxmltree::Node::is_element) {
                assert!(
                    ["style", "class", "dominant-baseline"].iter().all(|name| !node.has_attribute(*name))
                );
                let pair =
                    |names: [&str; 2]| names.map(|name| node.attribute(name).map_or(0, |n| numbers(n)[0]));
                let shifted = |point: &[i32]| [point[0] + shift[0], point[1] + shift[1]];
                let (at, extent) = (shifted(&pair(["x", "y"])), pair(["width", "height"]));
                let mut points = vec![at, [at[0] + extent[0], at[1] + extent[1]]];
                points.extend(node.attribute("points").map_or(Vec::new(), numbers).chunks(2).map(shifted));
                for point in points {
                    assert!(
                        (0..2).all(|axis| (0..=size[axis]).contains(&point[axis])),
                        "{}: {node:?}",
                        slide.title
                    );
                }
                let text = node.text().unwrap_or("").to_owned();
                assert!(!text.contains("  "), "the blanks of {text:?} would shrink to one");
                match node.tag_name().name() {
                    "text" if index == 0 => {
                        slide.labels.push((text, at, node.attribute("fill").unwrap().into()))
                    }
                    "text" => slide.words.push((text, at)),
                    "rect" => _ = slide.boxes.insert([at, extent]),
                    "image" => slide.images += 1,
                    "polyline" if node.attribute("stroke-width") == Some("2.6") => {
                        slide.lit_lines.push(node.attribute("points").unwrap().into())
                    }
                    "polyline" | "polygon" => {}
                    other => panic!("unknown element {other}"),
                }
            }
        }
        slide
    }

    fn text(&self) -> String {
        self.words.iter().map(|(line, _)| line.as_str()).collect::<Vec<_>>().join(" ")
    }

    fn label(&self, text: &str) -> Option<&(String, Point, String)> {
        self.labels.iter().find(|(other, ..)| other == text)
    }

    /// Where the caption starts. It opens with the step's name.
    fn caption_place(&self) -> Point {
        let names = ["Start", "Step ", "Encoding ", "Decoding ", "Update ", "Shift ", "Bit "];
        let is_caption = |line: &str| names.iter().any(|name| line.starts_with(name)) && line.contains(':');
        self.words.iter().rfind(|(line, _)| is_caption(line)).unwrap_or_else(|| panic!("{:?}", self.words)).1
    }
}

fn numbers(text: &str) -> Vec<i32> {
    text.split(|sign: char| !sign.is_ascii_digit() && sign != '-')
        .filter_map(|part| part.parse().ok())
        .collect()
}

fn run(folder: &Path, args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_bitlens")).current_dir(folder).args(args).output().unwrap()
}

fn printed(args: &[&str]) -> String {
    let output = run(Path::new("."), args);
    assert!(output.status.success(), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn slide(line: &str) -> Slide {
    Slide::read(&printed(&words(&format!("{line} --format svg"))))
}

fn names_in(folder: &Path) -> Vec<String> {
    let name = |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names: Vec<String> = fs::read_dir(folder).unwrap().map(name).collect();
    names.sort();
    names
}

/// The files of all steps, in their order.
fn frame_files(args: &[&str]) -> Vec<String> {
    let folder = tempdir().unwrap();
    let output = run(folder.path(), &[args, &["--step", "all", "-o", "x.svg"]].concat());
    assert!(output.status.success(), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    names_in(folder.path()).iter().map(|name| fs::read_to_string(folder.path().join(name)).unwrap()).collect()
}

fn frames(args: &[&str]) -> Vec<Slide> {
    frame_files(args).iter().map(|file| Slide::read(file)).collect()
}

/// For each codec, the commands that encode its best sample and that decode the result.
fn commands_of_all_codecs() -> Vec<Vec<String>> {
    let mut commands = Vec::new();
    for codec in registry::CODECS.iter() {
        let sample = samples::best_for(codec).unwrap_or_else(|| panic!("{} has no sample", codec.id));
        let input = ["--sample", &sample.name, "--codec", codec.id];
        commands.push([&["explain"], &input[..]].concat().into_iter().map(String::from).collect());
        // A table of weights has nothing to decode.
        if sample.request().unwrap().content.is_some() {
            let coded = printed(&[&["encode"], &input[..]].concat());
            let text = format!("--text={}", coded.trim_end_matches('\n'));
            commands.push([&["decode", &text], &input[..]].concat().into_iter().map(String::from).collect());
        }
    }
    commands
}

fn last_step(args: &[&str]) -> usize {
    let refusal = run(Path::new("."), &[args, &["--format", "svg", "--step", "999999"]].concat());
    let error = String::from_utf8(refusal.stderr).unwrap();
    numbers(error.split_once("takes 0 to").unwrap_or_else(|| panic!("{args:?}: {error}")).1)[0] as usize
}

#[test]
fn the_steps_of_every_codec_share_one_canvas_in_both_directions() {
    for command in commands_of_all_codecs() {
        let args: Vec<&str> = command.iter().map(String::as_str).collect();
        let name = [args[0], args[args.len() - 1]];
        let at =
            |step: usize| printed(&[&args[..], &["--format", "svg", "--step", &step.to_string()]].concat());
        let last_step = last_step(&args);
        // Hundreds of photographs take long to write, so of many steps only two are drawn.
        let is_short = last_step < 60;
        let files = if is_short { frame_files(&args) } else { vec![at(0), at(last_step)] };
        let slides: Vec<Slide> = files.iter().map(|file| Slide::read(file)).collect();
        let (first, last) = (&slides[0], &slides[slides.len() - 1]);
        assert!(last.labels.len() > 2 || last.images > 0, "{name:?} draws nothing");
        for slide in &slides {
            assert_eq!(slide.canvas, first.canvas, "{name:?}");
            assert_eq!(slide.words[0].1, first.words[0].1, "the title of {name:?}");
            assert_eq!(slide.caption_place(), first.caption_place(), "the caption of {name:?}");
        }
        if is_short {
            assert_eq!(files.len(), last_step + 1, "{name:?}");
            assert!(at(last_step / 2) == files[last_step / 2], "a step of {name:?} differs when drawn alone");
        }
    }
}

#[test]
fn a_node_stays_where_it_is_while_the_tree_is_merged_or_cut() {
    for codec in ["huffman", "shannon-fano", "shannon", "alphabetic"] {
        let weights = "a=45,b=13,c=12,d=16,e=9,f=5";
        let slides = frames(&["explain", "--weights", weights, "--codec", codec, "--stage", "code"]);
        // No two sums of these weights are equal, so a label names its node.
        let mut places = BTreeMap::new();
        for (text, at, _) in slides.iter().flat_map(|slide| &slide.labels) {
            let is_sum = text.parse::<u32>().is_ok_and(|sum| sum > 13 && !text.chars().all(|d| d < '2'));
            if is_sum || ("a"..="f").contains(&text.as_str()) && text.len() == 1 {
                assert_eq!(places.entry(text).or_insert(at), &at, "{text} moves in {codec}");
            }
        }
        assert!(places.len() >= 8, "{codec}: {places:?}");
    }
}

#[test]
fn the_root_of_an_adaptive_tree_holds_still() {
    for text in ["aardvark", "The quick brown fox jumps over the lazy dog."] {
        let slides = frames(&["explain", "--codec", "vitter", "--text", text]);
        let root = |slide: &Slide| {
            let [corner, size] = *slide.boxes.iter().min_by_key(|[corner, _]| corner[1]).unwrap();
            [corner[0] + size[0] / 2, corner[1]]
        };
        assert!(
            slides.len() > text.len() && slides.iter().all(|slide| root(slide) == root(&slides[0])),
            "{text}"
        );
    }
}

#[test]
fn the_cells_of_a_strip_hold_still_while_the_window_slides() {
    let slides = frames(&words("explain --codec lz77 --text xyzxyzxyq --set window=4"));
    assert!(slides.len() > 3);
    for slide in &slides {
        assert_eq!(slide.label("q").unwrap().1, slides[0].label("q").unwrap().1);
    }
    // The divider is the first thick line.
    let dividers: Vec<i32> = slides.iter().map(|slide| numbers(&slide.lit_lines[0])[0]).collect();
    assert!(dividers.is_sorted_by(|before, after| before < after), "{dividers:?}");
}

#[test]
fn a_decoder_lights_the_path_that_it_has_read() {
    // The codewords are a = 0, b = 10, c = 110 and d = 111.
    let slides = frames(&words("decode --code a=0,b=10,c=110,d=111 --text 110010"));
    assert_eq!(slides.iter().map(|slide| slide.lit_lines.len()).collect::<Vec<_>>(), [1, 2, 3, 1, 1, 2]);
    assert!(slides[1].text().contains("Bit 2 of 6:"));
    // What is not read yet is not cut into codewords, and nothing is decoded.
    assert!(slides[1].label("0010").is_some() && slides[1].label("message").is_none());
    assert!(slides[2].label("message").is_some());
}

#[test]
fn a_symbol_has_one_colour_and_no_other_has_it() {
    let colours = |line: &str| ["b", "a", "n"].map(|symbol| slide(line).label(symbol).unwrap().2.clone());
    let in_tree = colours("explain --text banana");
    assert_eq!(BTreeSet::from(in_tree.clone()).len(), 3);
    assert_eq!(colours("explain --text banana --codec rle"), in_tree);
}

#[test]
fn each_stage_has_a_picture_of_its_own() {
    for input in
        ["explain --sample jpeg", "explain --sample bzip2", "explain --sample lzh", "inspect --sample gzip"]
    {
        let refusal = run(Path::new("."), &words(&format!("{input} --format svg --stage zzzzzzzzzz")));
        let error = String::from_utf8(refusal.stderr).unwrap();
        assert_eq!(refusal.status.code(), Some(2), "{error}");
        let choices = error.trim_end().split_once("choose from ").unwrap().1.split(", ");
        let names: Vec<&str> = choices.map(|choice| choice.split(" (").next().unwrap()).collect();
        let draw =
            |stage: &str| printed(&[&words(input)[..], &["--format", "svg", "--stage", stage]].concat());
        let pictures: BTreeSet<String> = names.iter().map(|name| draw(name)).collect();
        assert!(names.len() > 1 && pictures.len() == names.len(), "{input}: {names:?}");
        assert!(pictures.contains(&printed(&words(&format!("{input} --format svg")))));
        pictures.iter().for_each(|file| _ = Slide::read(file));
    }
}

#[test]
fn a_large_input_gives_a_bounded_picture_that_says_so() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("long.txt");
    fs::write(&path, test_support::random::Random(7).prose(20_000)).unwrap();
    for codec in ["rle", "bwt", "arithmetic"] {
        let args = ["explain", path.to_str().unwrap(), "--codec", codec, "--format", "svg", "--step", "5000"];
        let slide = Slide::read(&printed(&args));
        assert!(slide.text().contains("Left out: "), "{codec}: {}", slide.text());
        assert!(numbers(&slide.canvas[2]).iter().all(|&side| side < 1400), "{codec}: {:?}", slide.canvas);
    }
}

#[test]
fn the_files_are_numbered_by_their_steps() {
    let folder = tempdir().unwrap();
    assert!(run(folder.path(), &words("--weights a=1,b=2,c=4 --step all -o tree.v2.SVG")).status.success());
    assert_eq!(names_in(folder.path()), ["tree.v2-00.SVG", "tree.v2-01.SVG", "tree.v2-02.SVG"]);

    let folder = tempdir().unwrap();
    let text = "ab".repeat(50);
    assert!(
        run(folder.path(), &["--text", &text, "--step", "all", "--format", "svg", "-o", "x"])
            .status
            .success()
    );
    let names = names_in(folder.path());
    assert_eq!((names.len(), &*names[0], &*names[101]), (102, "x-000.svg", "x-101.svg"));
}

#[test]
fn a_sequence_that_is_refused_writes_nothing() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("x-02.svg"), "banana").unwrap();
    let long = format!("explain --text {} --step all -o y.svg", "ab".repeat(600));
    for (line, status, cause) in [
        ("explain --text banana --step all -o x.svg", 1, "x-02.svg: the file exists"),
        ("explain x-02.svg --step all -o x.svg --force", 1, "would replace the input x-02.svg"),
        ("explain --text banana --step all --format svg", 2, "-o slides.svg"),
        ("explain --text banana --step all -o -", 2, "-o slides.svg"),
        ("explain --text banana --step all -o y.tex", 2, "end the name in .svg"),
        ("explain --text banana --step all -o no/y.svg", 1, "no such folder"),
        ("explain --text banana --step every", 2, "a number from 0, or all"),
        ("explain --text banana --step all --stage dct -o y.svg", 2, "unknown stage"),
        ("inspect --sample gzip --step 3", 2, "--format svg"),
        (&long, 1, "1,202 steps"),
    ] {
        let output = run(folder.path(), &words(line));
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(status) && error.contains(cause), "{line}: {error}");
        assert_eq!(names_in(folder.path()), ["x-02.svg"]);
        assert_eq!(fs::read_to_string(folder.path().join("x-02.svg")).unwrap(), "banana");
    }
    assert!(run(folder.path(), &words("explain --text banana --step all -o x.svg --force")).status.success());
    assert_eq!(names_in(folder.path()).len(), 9);
}

#[test]
fn the_explorer_saves_the_same_sequence_and_asks_before_it_replaces_one() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("x.svg");
    let mut driver = Driver::on("banana");
    driver
        .keys("..e")
        .shows("huffman-step1.md")
        .click("Slides", 0)
        .shows("--step all --format svg")
        .shows("› huffman.svg");
    driver.keys("<C-u>").paste(path.to_str().unwrap());
    fs::write(folder.path().join("x-08.svg"), "mine").unwrap();
    driver.keys("<Enter>").shows("Some of the files exist").keys("n");
    assert_eq!(names_in(folder.path()), ["x-08.svg"]);
    driver.keys("<Enter>y").shows("Saved 9 slides");
    let read = |name: &String| fs::read_to_string(folder.path().join(name)).unwrap();
    let saved: Vec<String> = names_in(folder.path()).iter().map(read).collect();
    assert!(saved == frame_files(&words("explain --text banana")));
}

#[test]
fn a_stage_is_found_by_its_title_or_its_start() {
    let draw =
        |stage: &str| run(Path::new("."), &words(&format!("--sample jpeg --format svg --stage {stage}")));
    let by_name = draw("rounded").stdout;
    assert!(!by_name.is_empty());
    for typed in ["quantisation", "QUANTIZATION", "quant", "round"] {
        assert!(draw(typed).stdout == by_name, "{typed}");
    }
    let error = String::from_utf8(draw("nothing").stderr).unwrap();
    assert!(error.contains("unknown stage") && error.contains("rounded (Quantisation)"), "{error}");
    let error = String::from_utf8(draw("r").stderr).unwrap();
    assert!(error.contains("more than one stage"), "{error}");
}

#[test]
fn a_slide_names_its_block_and_the_options_that_matter() {
    let jpeg = slide("explain --sample jpeg --stage rounded");
    let text = jpeg.text();
    assert!(text.contains("column 13, row 6 of the brightness Y") && text.contains("quality=75"), "{text}");
    // Each of the two is 34 wide.
    assert!(jpeg.label("−215").unwrap().1[0] - jpeg.label("−106").unwrap().1[0] >= 34 + 12);
    let text = slide("explain --codec lz77 --text abab --set window=4").text();
    assert!(text.contains("window=4") && text.matches('=').count() == 1, "{text}");
}

#[test]
fn the_dictionary_grows_beside_the_trie() {
    let slides = frames(&words("explain --codec lzw --set alphabet=used --text колоколокол"));
    let heading = slides[0].label("phrase").unwrap().1;
    for slide in &slides {
        assert_eq!(slide.label("phrase").unwrap().1, heading);
        assert!(slide.label("Dictionary").is_some());
    }
    // Entry 8 is лок, which is entry 5 and к.
    let has_entry: Vec<bool> = slides.iter().map(|slide| slide.label("5+к").is_some()).collect();
    assert_eq!(has_entry, [false, false, false, false, false, true, true]);
}

#[test]
fn the_sums_stay_under_the_intervals_and_the_finished_slide_has_the_result() {
    let input = "explain --codec arithmetic --weights a=0.6,b=0.3,c=0.1 --text bacab";
    let step = slide(&format!("{input} --step 2"));
    assert!(step.label("low").unwrap().1[1] > step.label("0.762").unwrap().1[1]);
    assert!(numbers(&step.canvas[0])[0] < 1100, "{:?}", step.canvas);
    let finished = slide(input);
    let line = |name: &str| -> String {
        let y = finished.label(name).unwrap().1[1];
        finished.labels.iter().filter(|label| label.1[1].abs_diff(y) < 5).map(|label| &*label.0).collect()
    };
    assert_eq!([line("message"), line("coded")], ["messagebacab", "coded1100010100"]);
}

#[test]
fn the_names_over_a_window_stand_apart_and_no_caption_ends_in_a_stub() {
    let coded = "(0,0,a)(0,0,b)(0,0,r)(3,1,c)(5,1,d)(7,4,r)(3,5,d)";
    let slides = frames(&["decode", "--codec", "lz77", "--text", coded]);
    let [buffer, written] = ["search buffer 4,095", "written now"].map(|name| slides[6].label(name).unwrap());
    assert!(written.1[0] - buffer.1[0] >= 28 && written.2 != buffer.2);
    for slide in &slides {
        assert!(slide.words.last().unwrap().0.len() >= 12, "{:?}", slide.words);
    }
    assert!(slides[6].words.iter().any(|(line, _)| line.starts_with("Decoding") && line.len() > 78));
}
