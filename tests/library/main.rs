//! The codecs and the exercises, called directly and through the explorer's panes.

mod adaptive;
mod alphabets;
mod arithmetic;
mod as_set;
mod base;
mod check;
mod coding;
mod compare;
mod damage;
mod decoding;
mod deflate;
mod diagrams;
mod dictionary;
mod exports;
mod layers;
mod lossy;
mod morse;
mod prefix_pages;
mod prefix_properties;
mod reading;
mod round_trips;
mod runs;
mod samples;
mod sorting;
mod window;
mod worked;
