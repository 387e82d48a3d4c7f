//! Membership in wtl's witness languages, straight from their set definitions.
