-- Eq, Ord, Read and Show for type constructors.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Show1 (..), showsPrec1, Eq2 (..), eq2, Ord2 (..), compare2, Read2 (..), readsPrec2, readPrec2, liftReadList2Default
  , liftReadListPrec2Default, Show2 (..), showsPrec2, readsData, readData, readsUnaryWith, readUnaryWith
  , readsBinaryWith, readBinaryWith, showsUnaryWith, showsBinaryWith, readsUnary, readsUnary1, readsBinary1, showsUnary
  , showsUnary1, showsBinary1
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Purec.Base (NonEmpty (..), Read (..), ReadPrec (..), expectLexeme, readListWith, showListWith)

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one list = parser (liftReadPrec (ReadPrec one) (always list))
  liftReadList one list = readListWith (liftReadsPrec one list 0)
  liftReadPrec one list = ReadPrec (liftReadsPrec (parser one) (parser list 0))
  liftReadListPrec one list = always (liftReadList (parser one) (parser list 0))

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one list = showListWith (liftShowsPrec one list 0)

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 a as b bs = parser (liftReadPrec2 (ReadPrec a) (always as) (ReadPrec b) (always bs))
  liftReadList2 a as b bs = readListWith (liftReadsPrec2 a as b bs 0)
  liftReadPrec2 a as b bs = ReadPrec (liftReadsPrec2 (parser a) (parser as 0) (parser b) (parser bs 0))
  liftReadListPrec2 a as b bs = always (liftReadList2 (parser a) (parser as 0) (parser b) (parser bs 0))

class Show2 f where
  liftShowsPrec2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

parser :: ReadPrec a -> Int -> ReadS a
parser (ReadPrec parse) = parse

always :: ReadS a -> ReadPrec a
always parse = ReadPrec (const parse)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 a b = liftEq (==) a b

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 a b = liftCompare compare a b

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one list = parser (liftReadListPrec (ReadPrec one) (always list)) 0

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one list = always (readListWith (parser (liftReadPrec one list) 0))

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 a b = liftEq2 (==) (==) a b

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 a b = liftCompare2 compare compare a b

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs = parser (liftReadListPrec2 (ReadPrec a) (always as) (ReadPrec b) (always bs)) 0

liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = always (readListWith (parser (liftReadPrec2 a as b bs) 0))

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields precedence = readParen (precedence > 10) (\text -> concatMap (uncurry fields) (lex text))

readData :: ReadPrec a -> ReadPrec a
readData inside = ReadPrec (\precedence -> readParen (precedence > 10) (parser inside 10))

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name build found text = [(build a, rest) | found == name, (a, rest) <- field 11 text]

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name build found text =
  [(build a b, rest) | found == name, (a, after) <- first 11 text, (b, rest) <- second 11 after]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name build = always (concatMap (readsUnaryWith (parser field) name build name) . expectLexeme name)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name build =
  always (concatMap (readsBinaryWith (parser first) (parser second) name build name) . expectLexeme name)

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name precedence a = showParen (precedence > 10) (showString name . showChar ' ' . field 11 a)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence a b =
  showParen (precedence > 10) (showString name . showChar ' ' . first 11 a . showChar ' ' . second 11 b)

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

instance Eq1 Maybe where
  liftEq same (Just a) (Just b) = same a b
  liftEq _ a b = null a && null b

instance Ord1 Maybe where
  liftCompare order (Just a) (Just b) = order a b
  liftCompare _ a b = compare (length a) (length b)

instance Read1 Maybe where
  liftReadsPrec one _ precedence text =
    readParen False (\inside -> [(Nothing, rest) | rest <- expectLexeme "Nothing" inside]) text
      ++ readsData (readsUnaryWith one "Just" Just) precedence text

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Eq1 [] where
  liftEq same (a : as) (b : bs) = same a b && liftEq same as bs
  liftEq _ as bs = null as && null bs

instance Ord1 [] where
  liftCompare order (a : as) (b : bs) = order a b <> liftCompare order as bs
  liftCompare _ as bs = compare (null bs) (null as)

instance Read1 [] where
  liftReadsPrec _ list _ = list

instance Show1 [] where
  liftShowsPrec _ list _ = list

instance Eq1 NonEmpty where
  liftEq same (a :| as) (b :| bs) = liftEq same (a : as) (b : bs)

instance Ord1 NonEmpty where
  liftCompare order (a :| as) (b :| bs) = liftCompare order (a : as) (b : bs)

instance Read1 NonEmpty where
  liftReadsPrec one list precedence = readParen (precedence > 5) $ \text ->
    [(a :| as, rest) | (a, after) <- one 6 text, later <- expectLexeme ":|" after, (as, rest) <- list later]

instance Show1 NonEmpty where
  liftShowsPrec one list precedence (a :| as) = showParen (precedence > 5) (one 6 a . showString " :| " . list as)

instance Eq1 Identity where
  liftEq same (Identity a) (Identity b) = same a b

instance Ord1 Identity where
  liftCompare order (Identity a) (Identity b) = order a b

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Show1 Identity where
  liftShowsPrec one _ precedence (Identity a) = showsUnaryWith one "Identity" precedence a

instance Eq1 Down where
  liftEq same (Down a) (Down b) = same a b

instance Ord1 Down where
  liftCompare order (Down a) (Down b) = order a b

instance Read1 Down where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Down" Down)

instance Show1 Down where
  liftShowsPrec one _ precedence (Down a) = showsUnaryWith one "Down" precedence a

instance Eq2 (,) where
  liftEq2 first second (a, c) (b, d) = first a b && second c d

instance Ord2 (,) where
  liftCompare2 first second (a, c) (b, d) = first a b <> second c d

instance Read2 (,) where
  liftReadsPrec2 first _ second _ _ = readParen True $ \text ->
    [((a, b), rest) | (a, after) <- first 0 text, later <- expectLexeme "," after, (b, rest) <- second 0 later]

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (a, b) = showParen True (first 0 a . showChar ',' . second 0 b)

instance Eq2 Either where
  liftEq2 left right a b = either (\x -> either (left x) (const False) b) (\x -> either (const False) (right x) b) a

instance Ord2 Either where
  liftCompare2 left right a b = either (\x -> either (left x) (const LT) b) (\x -> either (const GT) (right x) b) a

instance Read2 Either where
  liftReadsPrec2 left _ right _ = readsData (readsUnaryWith left "Left" Left <> readsUnaryWith right "Right" Right)

instance Show2 Either where
  liftShowsPrec2 left _ right _ precedence = either (showsUnaryWith left "Left" precedence) (showsUnaryWith right "Right" precedence)

instance Eq2 Const where
  liftEq2 same _ (Const a) (Const b) = same a b

instance Ord2 Const where
  liftCompare2 order _ (Const a) (Const b) = order a b

instance Read2 Const where
  liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Const" Const)

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence (Const a) = showsUnaryWith one "Const" precedence a

instance Eq a => Eq1 ((,) a) where liftEq = liftEq2 (==)
instance Eq a => Eq1 (Either a) where liftEq = liftEq2 (==)
instance Eq a => Eq1 (Const a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 ((,) a) where liftCompare = liftCompare2 compare
instance Ord a => Ord1 (Either a) where liftCompare = liftCompare2 compare
instance Ord a => Ord1 (Const a) where liftCompare = liftCompare2 compare
instance Read a => Read1 ((,) a) where liftReadsPrec = liftReadsPrec2 readsPrec readList
instance Read a => Read1 (Either a) where liftReadsPrec = liftReadsPrec2 readsPrec readList
instance Read a => Read1 (Const a) where liftReadsPrec = liftReadsPrec2 readsPrec readList
instance Show a => Show1 ((,) a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Show a => Show1 (Either a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Show a => Show1 (Const a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
