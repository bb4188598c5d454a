//! Concordance, word list and alphabet.
