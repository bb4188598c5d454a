//! `textlupe lexicon`.
