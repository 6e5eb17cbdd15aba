-- Values of one of two types.
module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

lefts :: [Either a b] -> [a]
lefts items = [a | Left a <- items]

rights :: [Either a b] -> [b]
rights items = [b | Right b <- items]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (item : rest) = case item of
    Left a -> (a : as, bs)
    Right b -> (as, b : bs)
  where (as, bs) = partitionEithers rest

isLeft, isRight :: Either a b -> Bool
isLeft item = either (const True) (const False) item
isRight item = not (isLeft item)

fromLeft :: a -> Either a b -> a
fromLeft fallback item = either id (const fallback) item

fromRight :: b -> Either a b -> b
fromRight fallback item = either (const fallback) id item
