//! Bytes to a [`Text`]: code pages, detection, lines, lenses, a corpus of files.
