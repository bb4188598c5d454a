//! Runs a query over a text.
