//! The exercises, the tutors and the markers of the window and dictionary codecs.

mod generators;
mod naive;
