//! The figures in SVG and TikZ, read back as a viewer would see them and compared with known values.

use assert_cmd::Command;
use regex::Regex;

type Point = [f64; 2];

/// A figure's parts, whichever format they were read from.
#[derive(Debug, Default)]
struct Figure {
    size: Point,
    /// Each with the point of its baseline that it is placed by.
    texts: Vec<(String, Point)>,
    /// The top left and the bottom right corner.
    boxes: Vec<[Point; 2]>,
    lines: Vec<Vec<Point>>,
}

fn explain(args: &[&str], format: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitlens"));
    let done = command.arg("explain").args(args).args(["--format", format]).assert().success();
    String::from_utf8(done.get_output().stdout.clone()).unwrap()
}

fn points(text: &str) -> Vec<Point> {
    let pair = Regex::new(r"(-?\d+),(-?\d+)").unwrap();
    pair.captures_iter(text).map(|found| [1, 2].map(|group| found[group].parse().unwrap())).collect()
}

fn svg(args: &[&str]) -> Figure {
    let file = explain(args, "svg");
    let document = roxmltree::Document::parse(&file).unwrap();
    let root = document.root_element();
    assert!(root.has_tag_name(("http://www.w3.org/2000/svg", "svg")));
    assert_eq!(root.attribute("text-anchor"), Some("middle"));
    let pair = |node: roxmltree::Node, names: [&str; 2]| -> Point {
        names.map(|name| node.attribute(name).unwrap().parse().unwrap())
    };
    let group = root.children().find(|node| node.has_tag_name("g")).unwrap();
    let shift = points(&group.attribute("transform").unwrap().replace(' ', ","))[0];
    let shifted = |[x, y]: Point| [x + shift[0], y + shift[1]];
    let mut figure = Figure { size: pair(root, ["width", "height"]), ..Figure::default() };
    for node in group.children().filter(roxmltree::Node::is_element) {
        match node.tag_name().name() {
            "text" => figure.texts.push((node.text().unwrap_or("").into(), shifted(pair(node, ["x", "y"])))),
            "rect" => figure.add_box(shifted(pair(node, ["x", "y"])), pair(node, ["width", "height"])),
            "polyline" => figure
                .lines
                .push(points(node.attribute("points").unwrap()).into_iter().map(shifted).collect()),
            "polygon" | "image" => {}
            other => panic!("unknown element {other}"),
        }
    }
    figure
}

/// The document's first picture.
fn tikz(args: &[&str]) -> Figure {
    let document = explain(&[args, &["--only", "picture"]].concat(), "latex");
    let (_, picture) = document.split_once(r"\begin{tikzpicture}").unwrap();
    let (picture, _) = picture.split_once(r"\end{tikzpicture}").unwrap();
    let (options, commands) = picture.split_once('\n').unwrap();
    // As in SVG, y grows downwards, and both axes have one scale.
    let scales = Regex::new(r"^\[x=([\d.]+)pt, y=-([\d.]+)pt").unwrap().captures(options).unwrap();
    assert_eq!(scales[1], scales[2]);
    let node = Regex::new(r"^\\node\[.*anchor=base.*\] at (\S+) \{(.*)\};$").unwrap();
    let mut figure = Figure::default();
    for command in commands.lines() {
        let corners = points(command);
        if let Some(found) = node.captures(command) {
            figure.texts.push((found[2].into(), corners[0]));
        } else if command.starts_with(r"\useasboundingbox (0,0) rectangle") {
            figure.size = corners[1];
        } else if command.contains(" rectangle +") {
            figure.add_box(corners[0], corners[1]);
        } else if !command.starts_with(r"\fill[") {
            assert!(command.starts_with(r"\draw[") && command.ends_with(");"), "{command}");
            figure.lines.push(corners);
        }
    }
    figure
}

/// The figure in both formats. Nothing in it lies outside the page.
fn both(args: &[&str]) -> [Figure; 2] {
    let figures = [svg(args), tikz(args)];
    for figure in &figures {
        let corners = figure.boxes.iter().flatten().chain(figure.lines.iter().flatten());
        for &point in corners.chain(figure.texts.iter().map(|(_, at)| at)) {
            assert!(holds([[0.0; 2], figure.size], point), "{point:?} is outside {:?}", figure.size);
        }
    }
    figures
}

fn holds([[left, top], [right, bottom]]: [Point; 2], [x, y]: Point) -> bool {
    (left..=right).contains(&x) && (top..=bottom).contains(&y)
}

fn distance(one: Point, other: Point) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

#[track_caller]
fn assert_near(found: f64, known: f64, tolerance: f64) {
    assert!((found - known).abs() <= tolerance, "{found} is not {known}");
}

impl Figure {
    fn add_box(&mut self, [x, y]: Point, [width, height]: Point) {
        self.boxes.push([[x, y], [x + width, y + height]]);
    }

    fn place_of(&self, text: &str) -> Point {
        let found = self.texts.iter().find(|(other, _)| other == text);
        found.unwrap_or_else(|| panic!("no {text:?} among {:?}", self.texts)).1
    }

    fn text_near(&self, point: Point) -> &str {
        let nearest = self.texts.iter().min_by(|a, b| distance(a.1, point).total_cmp(&distance(b.1, point)));
        &nearest.unwrap().0
    }

    /// The topmost box at this point.
    fn box_at(&self, point: Point) -> [Point; 2] {
        *self.boxes.iter().rfind(|&&area| holds(area, point)).unwrap()
    }

    /// Follows the edges from a leaf up to the root. Returns the digits that stand on them, and the labels
    /// of the forks on the way, both from the root down.
    fn path_to(&self, leaf: &str) -> (String, Vec<&str>) {
        let mut digits = String::new();
        let mut forks = Vec::new();
        let mut node = self.box_at(self.place_of(leaf));
        while let Some(edge) = self.lines.iter().find(|edge| holds(node, edge[edge.len() - 1])) {
            let [.., from, to] = edge[..] else { panic!("an edge has two ends") };
            let is_on_edge = |at: Point| distance(from, at) + distance(at, to) < distance(from, to) + 4.0;
            let is_digit = |(_, at): &&(String, Point)| {
                is_on_edge(*at) && !holds(node, *at) && !holds(self.box_at(edge[0]), *at)
            };
            digits.insert_str(0, &self.texts.iter().find(is_digit).unwrap().0);
            forks.insert(0, self.text_near(edge[0]));
            node = self.box_at(edge[0]);
        }
        (digits, forks)
    }

    fn assert_no_boxes_overlap(&self) {
        for (index, [low, high]) in self.boxes.iter().enumerate() {
            for other in &self.boxes[..index] {
                let overlaps = (0..2).all(|axis| low[axis] < other[1][axis] && other[0][axis] < high[axis]);
                assert!(!overlaps, "{low:?} to {high:?} covers {other:?}");
            }
        }
    }
}

#[test]
fn a_tree_spells_each_codeword_on_the_way_to_its_leaf() {
    // The example of Cormen, Leiserson, Rivest and Stein, from left to right.
    let leaves: [(&str, &str, &str, &[&str]); 6] = [
        ("a", "(45)", "0", &["100"]),
        ("c", "(12)", "100", &["100", "55", "25"]),
        ("b", "(13)", "101", &["100", "55", "25"]),
        ("f", "(5)", "1100", &["100", "55", "30", "14"]),
        ("e", "(9)", "1101", &["100", "55", "30", "14"]),
        ("d", "(16)", "111", &["100", "55", "30"]),
    ];
    for figure in both(&["--weights", "a=45,b=13,c=12,d=16,e=9,f=5"]) {
        figure.assert_no_boxes_overlap();
        let root = figure.place_of("100");
        let level = figure.place_of("a")[1] - root[1];
        for (leaf, weight, word, forks) in leaves {
            assert_eq!(figure.path_to(leaf), (word.to_owned(), forks.to_vec()));
            let [x, y] = figure.place_of(leaf);
            assert_near(y - root[1], level * word.len() as f64, 0.0);
            assert_eq!([25.0, 41.0].map(|below| figure.text_near([x, y + below])), [weight, word]);
        }
        assert!(level > 0.0 && leaves.is_sorted_by_key(|(leaf, ..)| figure.place_of(leaf)[0]));
    }
}

#[test]
fn a_tree_that_is_too_deep_or_too_wide_lies_on_its_side() {
    let letters: Vec<String> = ('a'..='z').map(String::from).collect();
    let deep = svg(&["--text", &letters.concat(), "--codec", "comma"]);
    let wide = tikz(&["--text", &letters.concat(), "--codec", "fixed"]);
    for (rank, leaf) in letters[..25].iter().enumerate() {
        let (digits, forks) = deep.path_to(leaf);
        assert_eq!(digits, "0".repeat(rank) + "1");
        assert_eq!(forks, (26 - rank..=26).rev().map(|sum| sum.to_string()).collect::<Vec<_>>());
        assert_eq!(wide.path_to(leaf).0, format!("{rank:05b}"));
    }
    for pair in letters[..25].windows(2) {
        let [shorter, longer] = [&pair[0], &pair[1]].map(|leaf| deep.place_of(leaf));
        assert!(shorter[0] < longer[0] && shorter[1] > longer[1], "{pair:?}");
        let [upper, lower] = [&pair[0], &pair[1]].map(|leaf| wide.place_of(leaf));
        assert!(upper[0] == lower[0] && upper[1] < lower[1], "{pair:?}");
    }
    deep.assert_no_boxes_overlap();
    wide.assert_no_boxes_overlap();
}

#[test]
fn markup_in_a_label_is_read_back_as_it_was_typed() {
    let figure = svg(&["--text", "<<<<&&\"'"]);
    assert_eq!(["<", "&", "\"", "'"].map(|leaf| figure.path_to(leaf).0.len()), [1, 2, 3, 3]);
}

#[test]
fn nested_intervals_are_cut_to_scale() {
    let shares = [("a", 0.0, 0.5), ("b", 0.5, 0.8), ("c", 0.8, 1.0)];
    let ends = [["0", "1"], ["0.8", "1"], ["0.8", "0.9"], ["0.85", "0.88"]];
    for figure in both(&["--weights", "a=0.5,b=0.3,c=0.2", "--text", "cab", "--codec", "arithmetic"]) {
        let [[left, _], [right, _]] = figure.boxes[0];
        let x_of = |share: f64| left + share * (right - left);
        let bars: Vec<_> =
            figure.boxes.iter().filter(|area| [area[0][0], area[1][0]] == [left, right]).collect();
        let middles: Vec<f64> = bars.iter().map(|bar| bar[0][1].midpoint(bar[1][1])).collect();
        let labels = |&y: &f64| [left - 20.0, right + 20.0].map(|x| figure.text_near([x, y]));
        assert_eq!(middles.iter().map(labels).collect::<Vec<_>>(), ends);
        for (row, chosen) in [2, 0, 1].into_iter().enumerate() {
            for (name, from, to) in shares {
                let centre = [x_of(f64::midpoint(from, to)), middles[row]];
                assert_eq!(figure.text_near(centre), name);
                assert_near(figure.box_at(centre)[0][0], x_of(from), 1.0);
                assert_near(figure.box_at(centre)[1][0], x_of(to), 1.0);
            }
            // The chosen share opens out to the whole of the next bar.
            let (_, from, to) = shares[chosen];
            for (share, end) in [(from, left), (to, right)] {
                let line = vec![[x_of(share).round(), bars[row][1][1]], [end, bars[row + 1][0][1]]];
                assert!(figure.lines.contains(&line), "no {line:?} among {:?}", figure.lines);
            }
        }
        // The codeword 1101110 is 110/128.
        let mark = figure.lines.iter().find(|line| line[0][1] == bars[3][0][1]).unwrap();
        assert_near(mark[0][0], x_of((110.0 / 128.0 - 0.85) / 0.03), 1.0);
    }
}

#[test]
fn a_plot_has_its_points_where_its_axes_say() {
    let original = [12.0, 47.0, 33.0, 98.0, 71.0];
    let restored = [10.0, 50.0, 30.0, 100.0, 70.0];
    for figure in both(&["--text", "12 47 33 98 71", "--codec", "round", "--set", "step=10"]) {
        let axes = figure.lines.iter().find(|line| line.len() == 3).unwrap();
        let [[left, top], [_, bottom], [right, _]] = axes[..] else { panic!("no axes") };
        // Each axis is read from two of its numbers, which stand at their ticks.
        let scale = |axis: usize, numbers: [&str; 2]| {
            let is_beside = |at: &Point| if axis == 0 { at[1] > bottom + 10.0 } else { at[0] < left };
            let place =
                |number| figure.texts.iter().find(|(text, at)| text == number && is_beside(at)).unwrap().1;
            let baseline = if axis == 0 { 0.0 } else { 4.0 };
            let [from, to] = numbers.map(|number| place(number)[axis] - baseline);
            let [low, high] = numbers.map(|number| number.parse::<f64>().unwrap());
            move |at: f64| low + (at - from) / (to - from) * (high - low)
        };
        let (across, up) = (scale(0, ["1", "5"]), scale(1, ["20", "100"]));
        assert!(
            across(left) < across(right) && up(bottom) < up(top),
            "the axes grow to the right and upwards"
        );
        let dots: Vec<Point> = figure
            .boxes
            .iter()
            .filter(|[low, _]| low[1] > top - 10.0)
            .map(|[low, high]| [0, 1].map(|axis| low[axis].midpoint(high[axis])))
            .collect();
        for (points, values) in [(figure.lines.last().unwrap(), original), (&dots, restored)] {
            assert_eq!(points.len(), values.len());
            for ((number, [x, y]), value) in (1..).zip(points).zip(values) {
                assert_near(across(*x), f64::from(number), 0.02);
                assert_near(up(*y), value, 0.5);
            }
        }
        assert!(figure.place_of("original")[1] < top && figure.place_of("restored")[1] < top);
    }
}

#[test]
fn a_grid_has_each_number_in_its_own_cell() {
    let pixels: Vec<String> = (0..64).map(|index| (100 + index % 8 * 10 + index / 8).to_string()).collect();
    let rows: Vec<String> = pixels.chunks(8).map(|row| row.join(" ")).collect();
    let figure = svg(&["--text", &rows.join("\n"), "--codec", "jpeg", "--stage", "pixels"]);
    figure.assert_no_boxes_overlap();
    let [[left, top], [right, bottom]] = figure.box_at(figure.place_of("100"));
    for (index, pixel) in (0..).zip(&pixels) {
        let x = left + (f64::from(index % 8) + 0.5) * (right - left);
        let y = top + (f64::from(index / 8) + 0.5) * (bottom - top);
        assert_eq!(figure.text_near([x, y]), pixel);
        assert_eq!(figure.box_at(figure.place_of(pixel)), figure.box_at([x, y]));
    }
}
