-- Data.List, function by function.
import Data.List
import Data.Ord

main :: IO ()
main = do
  let digits = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5] :: [Int]
      pairs = zip digits "abcdefghijk"
  print (uncons digits, uncons "", singleton 'x', intersperse ',' "abc", intercalate ", " ["x", "", "z"])
  print (transpose ["abc", "", "de", "f", "ghij"], subsequences "abcd")
  print (permutations "abcd")
  print (foldl1' (-) digits, scanl' (+) 0 digits, scanr1 max digits, take 4 (iterate' (* 2) 1))
  print (mapAccumL (\s a -> (s + a, s * a)) 0 digits, mapAccumR (\s a -> (s + a, s * a)) 0 digits)
  print (unfoldr (\n -> if n == 0 then Nothing else Just (n `mod` 2, n `div` 2)) 44)
  print (dropWhileEnd odd digits, stripPrefix "ab" "abc", stripPrefix "b" "abc", group "aabccc", inits "abc", tails "abc")
  print [[f a b | f <- [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf]] | a <- ["", "ab", "bc", "ac", "abcd"], b <- ["abc"]]
  print (find (> 4) digits, partition even digits, elemIndex 5 digits, elemIndices 5 digits)
  print (findIndex (> 9) digits, findIndices even digits, lookup 1 pairs)
  print (nub digits, delete 5 digits, digits \\ [5, 1, 5, 7], [1, 1, 2] `union` digits, digits `intersect` [5, 1])
  print (nubBy (<) digits, deleteBy (<) 4 digits, deleteFirstsBy (>) digits [2, 2], groupBy (<) digits)
  print (unionBy (<) [3, 5] digits, intersectBy (<) digits [4])
  print (sort digits, sortOn negate digits, insert 4 [1, 3, 4, 7], insertBy (comparing fst) (1, 'z') (sort pairs))
  print (sortBy (comparing fst) pairs, sortBy (comparing (Down . fst)) pairs, sortOn fst (reverse pairs))
  print (maximumBy (comparing ((`mod` 2) . fst)) pairs, minimumBy (comparing fst) pairs)
  print (genericLength digits / 2, genericTake 2 digits, genericDrop 9 digits, genericSplitAt 1 "ab", genericIndex digits 5, genericReplicate 2 'x')
  print (unzip4 (zip4 "ab" digits "cde" digits), unzip5 (zip5 "a" "b" "c" "d" "e"))
  print (unzip6 (zip6 "a" "b" "c" "d" "e" "f"), unzip7 (zip7 "a" "b" "c" "d" "e" "f" "g"))
  let shuffled = take 500 (iterate (\n -> n * 75 `mod` 1009) 1) :: [Int]
  print (sort shuffled == foldr insert [] shuffled, sort ([] :: [Int]))
