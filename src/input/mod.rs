//! Reads what users give: files, pipes, typed tables and the built-in samples.
