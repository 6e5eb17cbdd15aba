//! The kernel that validates purec's certificates.
