//! Lets a test take the paths that are meant for other systems, or for a fault.

/// Whether `BITLENS_TEST` names the switch. In a build for users, none is ever on.
pub fn is_on(name: &str) -> bool {
    cfg!(feature = "internals")
        && std::env::var("BITLENS_TEST").is_ok_and(|names| names.split(',').any(|each| each == name))
}
