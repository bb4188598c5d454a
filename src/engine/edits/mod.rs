//! Engines that allow edits.
