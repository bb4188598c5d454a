//! Engines that find a set of keys.
