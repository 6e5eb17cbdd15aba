{-# LANGUAGE PatternSynonyms, ViewPatterns, GADTs, OverloadedStrings, RecursiveDo, BlockArguments, UnicodeSyntax #-}
{-# LANGUAGE MagicHash, UnboxedTuples, ParallelListComp, NPlusKPatterns, DuplicateRecordFields, EmptyCase #-}
{-# LANGUAGE HexFloatLiterals, NegativeLiterals, BangPatterns, PackageImports, LambdaCase, ExplicitForAll #-}
import "base" Data.String
import GHC.Exts

pattern Pair :: a -> b -> (a, b)
pattern Pair a b = (a, b)

pattern Origin = (0, 0)
pattern Head a <- a : _
pattern Point {across, up} = [across, up]

pattern Half :: Integral a => a -> a
pattern Half n <- ((`divMod` 2) -> (n, 0)) where Half n = 2 * n

data Some where Some :: Show a => a -> Some

pattern Shown :: () => Show a => a -> Some
pattern Shown a = Some a
-- Refused: bad = Head 'a' -- only matches
-- Refused: pattern Bad :: a -> Int; pattern Bad a = a -- expected
-- Refused: bad (Shown a) = a -- outside its scope

newtype Name = Name String deriving (Eq, Show)
instance IsString Name where fromString = Name

greet ∷ ∀ a. Show a ⇒ Name → a → String
greet "world" a = show a
greet (Name (reverse -> text)) _ = text

factorial :: Int -> Int
factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

data Cat = Cat { name :: String, lives :: Int } deriving Show
data Dog = Dog { name :: String } deriving Show
-- Refused: bad cat = name cat -- ambiguous

data Empty

absurd :: Empty -> a
absurd e = case e of {}

sumTo :: Int# -> Int# -> (# Int#, Char #)
sumTo total 0# = (# total, C# (indexCharOffAddr# "xyz"# 1#) #)
sumTo total n = sumTo (total +# n) (n -# 1#)
-- Refused: bad = 1# +# 2 -- no instance

main :: IO ()
main = do
  print [case p of { Origin -> 0; Pair (Half n) _ -> n; _ -> -1 } | p <- [Origin, Pair (Half 4) 1, (3, 3)]]
  print (case [Shown 'a'] of Head (Shown a) -> show a, up (Point 1 2), (Point 1 2) { across = 5 })
  putStrLn (greet "world" True ++ greet "abc" ())
  rec let evens = 0 : map (+ 1) odds
      odds <- return (map (+ 1) evens)
  ones <- mdo { shown <- return (take 2 xs); xs <- return (1 : xs); print (length shown); return shown }
  print (take 3 odds, ones)
  mapM_ print do map (\case (a, b) -> a + b) [(a, b) | a <- [1, 2, 3], odd a | b <- [10, 20 ..]]
  print (factorial 5, 0x1.8p1, abs -3, (undefined `seq`) `seq` ())
  let cat = Cat { name = "Tom"
  , lives = 9 }
  print (cat { name = "Sam", lives = 8 }, Dog { name = "Rex" })
  print (case sumTo 0# 10# of (# total, c #) -> (I# total, c, D# (2.0## *## 1.5##)))
