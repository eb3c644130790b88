//! The words that offices use, in their own languages. This module imports no other.

pub mod days;
pub mod text;
pub mod vocabulary;
