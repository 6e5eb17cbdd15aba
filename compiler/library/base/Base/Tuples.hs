{-# LANGUAGE CPP #-}
-- The instances of the unit type and of tuples.

deriving instance Enum ()

#define DERIVED(C) \
  deriving instance C (); \
  deriving instance (C a, C b) => C (a, b); \
  deriving instance (C a, C b, C c) => C (a, b, c); \
  deriving instance (C a, C b, C c, C d) => C (a, b, c, d); \
  deriving instance (C a, C b, C c, C d, C e) => C (a, b, c, d, e); \
  deriving instance (C a, C b, C c, C d, C e, C f) => C (a, b, c, d, e, f); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g) => C (a, b, c, d, e, f, g); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h) => C (a, b, c, d, e, f, g, h); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i) => C (a, b, c, d, e, f, g, h, i); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i, C j) => C (a, b, c, d, e, f, g, h, i, j); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i, C j, C k) => C (a, b, c, d, e, f, g, h, i, j, k); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i, C j, C k, C l) => C (a, b, c, d, e, f, g, h, i, j, k, l); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i, C j, C k, C l, C m) => C (a, b, c, d, e, f, g, h, i, j, k, l, m); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i, C j, C k, C l, C m, C n) => C (a, b, c, d, e, f, g, h, i, j, k, l, m, n); \
  deriving instance (C a, C b, C c, C d, C e, C f, C g, C h, C i, C j, C k, C l, C m, C n, C o) => C (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

DERIVED(Eq)
DERIVED(Ord)
DERIVED(Show)
DERIVED(Read)
DERIVED(Bounded)
DERIVED(Ix)
