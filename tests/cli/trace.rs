//! `textlupe trace`.
