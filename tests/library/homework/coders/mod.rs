//! Arithmetic coding and ANS: their exercises, markers and tutors.

mod exercises;
