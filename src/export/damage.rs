//! What flipped bits do, in words and as JSON.
