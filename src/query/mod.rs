//! A typed string to a [`Query`].
