//! The exercises as a student solves them, rightly or with a slip. Nothing here uses the library.

pub fn spaced<T: ToString>(items: &[T]) -> String {
    items.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}

pub fn numbers(text: &str) -> Vec<f64> {
    text.split(' ').map(|number| number.parse().unwrap()).collect()
}

pub fn runs(message: &str, least: usize, most: usize) -> String {
    let mut coded = String::new();
    for run in message.as_bytes().chunk_by(|one, other| one == other) {
        for part in run.chunks(most) {
            match part.len() {
                length if length >= least => coded += &format!("{length}{}", char::from(part[0])),
                _ => coded += str::from_utf8(part).unwrap(),
            }
        }
    }
    coded
}

/// The rotations, compared by so many letters.
pub fn sorted_rows(message: &str, compared: usize) -> Vec<String> {
    let mut rows: Vec<String> =
        (0..message.len()).map(|start| message[start..].to_owned() + &message[..start]).collect();
    rows.sort_by_key(|row| row[..compared].to_owned());
    rows
}

pub fn bwt(message: &str, compared: usize) -> String {
    let rows = sorted_rows(message, compared);
    let column: String = rows.iter().map(|row| row.chars().last().unwrap()).collect();
    format!("{}:{column}", rows.iter().position(|row| row == message).unwrap())
}

/// Puts the column in front of the rows and sorts them, until they are whole.
pub fn unsorted(coded: &str) -> String {
    let (row, column) = coded.split_once(':').unwrap();
    let mut rows = vec![String::new(); column.len()];
    for _ in 0..column.len() {
        rows = column.chars().zip(&rows).map(|(letter, row)| format!("{letter}{row}")).collect();
        rows.sort();
    }
    rows[row.parse::<usize>().unwrap()].clone()
}

/// The walk, with equal letters matched from the bottom of the last column.
pub fn mismatched(coded: &str) -> String {
    let (row, column) = coded.split_once(':').unwrap();
    let mut first: Vec<(usize, char)> = column.char_indices().rev().collect();
    first.sort_by_key(|&(_, letter)| letter);
    let mut row: usize = row.parse().unwrap();
    let mut message = String::new();
    for _ in 0..column.len() {
        message.push(first[row].1);
        row = first[row].0;
    }
    message
}

pub fn to_front(list: &mut [char], place: usize) {
    list[..=place].rotate_right(1);
}

pub fn exchange(list: &mut [char], place: usize) {
    list.swap(0, place);
}

pub fn mtf(message: &str, list: &str, update: fn(&mut [char], usize)) -> String {
    let mut list: Vec<char> = list.chars().collect();
    let mut places = Vec::new();
    for letter in message.chars() {
        let place = list.iter().position(|&other| other == letter).unwrap();
        places.push(place);
        update(&mut list, place);
    }
    spaced(&places)
}

pub fn dpcm(samples: &str, step: f64, round: fn(f64) -> f64, predicts_from_sample: bool) -> String {
    let mut prediction = 0.0;
    let mut sent = Vec::new();
    for sample in numbers(samples) {
        let number = round((sample - prediction) / step);
        sent.push(number as i64);
        prediction = if predicts_from_sample { sample } else { prediction + number * step };
    }
    spaced(&sent)
}

/// `split` gives a pair's average and its difference.
pub fn haar(values: &str, split: fn(f64, f64) -> (f64, f64)) -> String {
    let mut averages = numbers(values);
    let mut differences = Vec::new();
    while averages.len() > 1 {
        let (coarser, own): (Vec<f64>, Vec<f64>) =
            averages.chunks(2).map(|pair| split(pair[0], pair[1])).unzip();
        averages = coarser;
        differences = [own, differences].concat();
    }
    spaced(&[averages, differences].concat())
}

pub fn halved(a: f64, b: f64) -> (f64, f64) {
    ((a + b) / 2.0, (a - b) / 2.0)
}
