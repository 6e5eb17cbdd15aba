-- Newtypes of numbers that are shown and read as the numbers are.

#define SHOWN(T) instance Show T where { showsPrec precedence (T n) = showsPrec precedence n }; instance Read T where { readsPrec precedence text = map (\(n, rest) -> (T n, rest)) (readsPrec precedence text) }
#define INTEGRAL(T, BASE) newtype T = T BASE deriving (Eq, Ord, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits, Storable); SHOWN(T)
#define FLOATING(T, BASE) newtype T = T BASE deriving (Eq, Ord, Num, Real, Enum, Fractional, Floating, RealFrac, RealFloat, Storable); SHOWN(T)
#define COUNTING(T, BASE) newtype T = T BASE deriving (Eq, Ord, Num, Real, Enum, Storable); SHOWN(T)
