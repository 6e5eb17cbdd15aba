{-# LANGUAGE RankNTypes, ExistentialQuantification, ScopedTypeVariables, TypeApplications, AllowAmbiguousTypes #-}
{-# LANGUAGE ImplicitParams, QuantifiedConstraints, UndecidableInstances, StandaloneDeriving, InstanceSigs #-}
{-# LANGUAGE FlexibleInstances, PartialTypeSignatures, DeriveFunctor #-}
import Control.Monad.ST
import Data.Functor.Const
import Data.Functor.Identity
import Data.STRef
import GHC.Stack

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

first :: Lens (a, b) a
first f (a, b) = fmap (\new -> (new, b)) (f a)

bump :: Lens s Int -> s -> (Int, s)
bump lens s = (getConst (lens Const s), runIdentity (lens (Identity . (+ 1)) s))

both :: (forall a. Show a => a -> String) -> (Int, Bool) -> String
both f (n, b) = f n ++ f b
-- Refused: bad = both (\n -> show (n + 1)) (1, True) -- no instance `Num a`
-- Refused: bad f = both f (1, True) -- expected
-- Refused: bad = map both [] -- cannot stand for
-- Refused: bad :: Maybe (forall a. a); bad = Nothing -- cannot stand here
-- Refused: bad = readSTRef (runST (newSTRef 'a')) -- outside its scope

late :: Int -> forall a. Show a => a -> String
late n a = concat (replicate n (show a))

data Shown = forall a. Show a => Shown a
data Counter = forall s. Counter { state :: s, step :: s -> s, view :: s -> Int, title :: String }
deriving instance Show Shown
-- Refused: bad (Shown a) = a -- outside its scope
-- Refused: bad (Shown a) (Shown b) = show [a, b] -- expected
-- Refused: bad ~(Shown a) = show a -- cannot be matched lazily
-- Refused: bad c = state c -- only a pattern
-- Refused: newtype Bad = forall a. Bad a -- newtype
-- Refused: data Bad = forall a. Eq a => Bad a deriving Eq -- deriving instance

data Tools = Tools { shorten :: forall a. [a] -> [a], describe :: forall a. Show a => a -> String }

newtype Church = Church (forall a. (a -> a) -> a -> a)

newtype Cont r a = Cont ((a -> r) -> r) deriving Functor

class Named a where
  name :: String
  loud :: String
  loud = name @a ++ "!"

instance Named Int where name = "Int"
instance Named a => Named [a] where name = "list of " ++ name @a
-- Refused: bad = name -- ambiguous
-- Refused: bad = name @Maybe -- kind
-- Refused: bad = (\x -> x) @Int -- no type argument
-- Refused: bad :: forall a. a -> b; bad = undefined -- `b` is not

data Rose f a = Rose a (f (Rose f a))

instance (Eq a, forall b. Eq b => Eq (f b)) => Eq (Rose f a) where
  Rose a as == Rose b bs = a == b && as == bs

newtype Fix f = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)

newtype Box m a = Box (m a)

instance Functor m => Functor (Box m) where
  fmap :: forall a b. (a -> b) -> Box m a -> Box m b
  fmap f (Box inner) = Box (mapped :: m b) where mapped = fmap f inner
-- Refused: instance Eq (Box m a) where { (==) :: Int -> Int -> Bool; _ == _ = True } -- expected

class Size a where
  size, twice :: a -> Int
  twice a = 2 * size a

instance {-# OVERLAPPABLE #-} Size a where size _ = 1
instance Size Bool where size _ = 5

padded :: (?width :: Int) => String -> String
padded text = take ?width (text ++ repeat '.')
-- Refused: bad :: String; bad = padded "a" -- ?width

callers :: HasCallStack => [(String, Int)]
callers = [(function, srcLocStartCol place) | (function, place) <- getCallStack callStack]

outer :: HasCallStack => [(String, Int)]
outer = callers

guessed :: _ -> Bool
guessed x = not x

main :: IO ()
main = do
  print (bump (first . first) ((1, 'a'), "b"))
  putStrLn (both show (1, True) ++ late 2 'x')
  print [Shown 'a', Shown [1 :: Int]]
  print [(title c, case c of Counter s f v _ -> v (f s)) | c <- [Counter "ab" ('c' :) length "text"]]
  let tools = (Tools tail show) { shorten = take 1 }
  putStrLn (describe tools (shorten tools "abc", shorten tools [True, False]))
  print (case Church (\f -> f . f) of Church n -> (n (+ 1) 0, n not True))
  print (case fmap (+ 1) (Cont ($ 1)) of Cont k -> k (* 5))
  putStrLn (loud @[[Int]])
  print (read @Int "3", fromIntegral @_ @Double (2 :: Int), (\(x :: t) -> (maxBound :: t) == x) True)
  print (Rose 1 [Rose 2 []] == Rose 1 [Rose 2 []], Fix (Just (Fix Nothing)))
  print (case fmap succ (Box "ab") of Box text -> text, twice 'a', twice True)
  let ?width = 4
  putStrLn (padded "a" ++ let ?width = ?width + 1 in padded "b")
  print (outer, guessed True)
