//! The one error type: a sentence for the user, and whether the data or the request is wrong.

/// Why a request could not be met.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The message, the weights or the coded data are wrong.
    Data,
    /// The codec, an option or a flag is wrong.
    Usage,
    /// The caller no longer wants the result.
    Cancelled,
}

/// What would help, for a caller to say in terms of its own flags or keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Remedy {
    GiveCode,
    GiveLength,
    ReadAsBits,
}

/// An error whose text names the cause and the place.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    remedy: Option<Remedy>,
    /// The byte of the message at which the cause starts, after the place.
    cause_start: u32,
    /// The text is not in the form of the notation, whatever it may stand for.
    is_malformed: bool,
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, remedy: None, cause_start: 0, is_malformed: false }
    }

    pub(crate) fn data(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Data, message.into())
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message.into())
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "cancelled".into())
    }

    /// Puts the place in front of the cause.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        let place = format!("{place}: ");
        Self { cause_start: self.cause_start + place.len() as u32, message: place + &self.message, ..self }
    }

    pub(crate) fn has_place(&self) -> bool {
        self.cause_start > 0
    }

    /// The message without the place.
    pub(crate) fn cause(&self) -> &str {
        &self.message[self.cause_start as usize..]
    }

    /// Puts a remark behind the cause.
    pub(crate) fn followed_by(self, remark: &str) -> Self {
        Self { message: format!("{}; {remark}", self.message), remedy: None, ..self }
    }

    pub(crate) fn malformed(self) -> Self {
        Self { is_malformed: true, ..self }
    }

    pub(crate) fn is_malformed(&self) -> bool {
        self.is_malformed
    }

    pub(crate) fn remedied_by(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// Puts the caller's words for the remedy, if there is one, behind the cause.
    pub(crate) fn advised(self, advice: impl FnOnce(Remedy) -> String) -> Self {
        let Some(remedy) = self.remedy else { return self };
        self.followed_by(&advice(remedy))
    }

    /// Whether the data or the request is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}
