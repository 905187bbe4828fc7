//! What is known of the right answer.

pub struct RightAnswer<'a> {
    /// As the key has it.
    pub text: &'a str,
    /// Whether a text is right. Many may be.
    pub accepts: &'a dyn Fn(&str) -> bool,
}

impl RightAnswer<'_> {
    /// Its groups of digits. There are none if it has anything but digits, blanks and commas.
    pub fn groups(&self) -> Vec<&str> {
        let groups: Vec<&str> = self.text.split([' ', ',', '\n']).filter(|group| !group.is_empty()).collect();
        if groups.iter().all(|group| is_digits(group)) { groups } else { Vec::new() }
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
