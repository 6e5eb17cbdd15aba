-- Combinators for functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix, applyWhen) where

infixl 0 `on`
infixl 1 &

(&) :: a -> (a -> b) -> b
a & f = f a

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine key a b = combine (key a) (key b)

fix :: (a -> a) -> a
fix f = let point = f point in point

applyWhen :: Bool -> (a -> a) -> a -> a
applyWhen wanted f a = if wanted then f a else a
