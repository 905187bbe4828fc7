//! The reports of the commands other than `explain`.

pub mod answer;
pub mod check;
pub mod damage;
pub mod inspection;
pub mod marks;
pub mod ranking;
pub mod ranking_data;
pub mod rates;
