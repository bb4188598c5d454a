//! `textlupe info` and `cat`, code pages and lenses.
