//! LZW: a trie as a growing dictionary.
