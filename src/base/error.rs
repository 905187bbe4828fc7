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
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn data(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Data, message: message.into(), remedy: None }
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Usage, message: message.into(), remedy: None }
    }

    pub(crate) fn cancelled() -> Self {
        Self { kind: ErrorKind::Cancelled, message: "cancelled".into(), remedy: None }
    }

    /// Puts the place in front of the cause.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub(crate) fn remedied_by(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// Puts the caller's words for the remedy, if there is one, behind the cause.
    pub(crate) fn advised(self, advice: impl FnOnce(Remedy) -> String) -> Self {
        let Some(remedy) = self.remedy else { return self };
        Self { message: format!("{}; {}", self.message, advice(remedy)), remedy: None, ..self }
    }

    /// Whether the data or the request is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}
