//! The verdict on a typed code, in words and as JSON.
