//! Where an event could go, what that would cost, and what would have to make way.
