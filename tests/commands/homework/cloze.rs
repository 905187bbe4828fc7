//! Reads the gaps of a cloze question, and judges what is typed into one, by Moodle's rules.

#[derive(Debug)]
pub enum ClozeGap {
    Numerical { value: f64, tolerance: f64 },
    ShortAnswer { spellings: Vec<String>, minds_case: bool },
}

impl ClozeGap {
    /// All gaps of a question's text. It panics at any that Moodle might read in another way.
    pub fn all_in(text: &str) -> Vec<Self> {
        text.split('{').skip(1).map(|rest| Self::read(rest.split_once('}').unwrap().0)).collect()
    }

    fn read(gap: &str) -> Self {
        assert!(!gap.contains(['#', '\\', '*', '&', '\n']), "{gap}");
        let (kind, alternatives) = gap.strip_prefix("1:").unwrap().split_once(':').unwrap();
        let spellings: Vec<String> =
            alternatives.split('~').map(|one| one.strip_prefix('=').unwrap().to_owned()).collect();
        assert!(spellings.iter().all(|one| !one.is_empty() && one.trim() == one), "{gap}");
        match (kind, &spellings[..]) {
            ("NM", [number]) => {
                let (value, tolerance) = number.split_once(':').unwrap();
                Self::Numerical { value: value.parse().unwrap(), tolerance: tolerance.parse().unwrap() }
            }
            ("SA" | "SAC", _) => Self::ShortAnswer { spellings, minds_case: kind == "SAC" },
            _ => panic!("{gap}"),
        }
    }

    /// What Moodle shows as the right answer.
    pub fn answer(&self) -> String {
        match self {
            Self::Numerical { value, .. } => value.to_string(),
            Self::ShortAnswer { spellings, .. } => spellings[0].clone(),
        }
    }

    pub fn takes(&self, typed: &str) -> bool {
        let typed = typed.trim();
        match self {
            Self::Numerical { value, tolerance } => {
                typed.replace(',', ".").parse().is_ok_and(|number: f64| (number - value).abs() <= *tolerance)
            }
            Self::ShortAnswer { spellings, minds_case: true } => spellings.iter().any(|one| one == typed),
            Self::ShortAnswer { spellings, .. } => {
                spellings.iter().any(|one| one.eq_ignore_ascii_case(typed))
            }
        }
    }
}
