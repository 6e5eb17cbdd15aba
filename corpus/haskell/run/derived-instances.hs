{-# LANGUAGE DeriveFunctor #-}
-- Every class that can be derived.
import Data.Ix

data Day = Mon | Tue | Wed | Thu | Fri deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Slot = Slot Day Bool deriving (Eq, Ord, Show, Read, Bounded, Ix)

infixl 6 :+
infixl 7 `Times`

data Term a = Atom a | Term a :+ Term a | Term a `Times` Term a | Named { label :: String, (<:>) :: [Term a] }
  deriving (Eq, Ord, Show, Read, Functor)

newtype Reader r a = Reader (r -> (a, [a])) deriving Functor

main :: IO ()
main = do
  print ([minBound .. maxBound :: Day], [Mon, Wed ..], [Fri, Thu ..], succ Mon, fromEnum Thu, toEnum 1 :: Day)
  print (minBound :: Slot, range (Slot Thu False, maxBound), index (minBound, maxBound) (Slot Tue True))
  let term = Atom (-1) :+ Atom 2 `Times` (Atom 3 :+ Named "n" [Atom 4])
  print (term, fmap even term, read (show term) == term)
  print (compare term (Atom 9), Slot Mon True < Slot Tue False, maximum [Atom 1, Named "" [], term] == term)
  print (case fmap show (Reader (\r -> (r, [r + 1]))) of Reader run -> run 1)
