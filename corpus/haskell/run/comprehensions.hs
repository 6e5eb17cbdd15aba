-- List comprehensions and ranges.
main :: IO ()
main = do
  print [(a, b, c) | c <- [1 .. 20], b <- [1 .. c], a <- [1 .. b], a * a + b * b == c * c]
  print [word | Just text <- [Just "a b", Nothing, Just "cd"], word <- words text, let size = length word, size < 2]
  print ([[x * y | y <- [1 .. x]] | x <- [1 .. 4]], [() | False], take 4 [n | n <- [1 ..], odd n])
  print ([5 .. 1], [10, 7 .. -3], take 3 [1, 1 .. 1], ['a', 'd' .. 'z'], [False ..], [LT, GT ..], take 2 [2 ^ 64 ..])
  print ([maxBound - 1 :: Int ..], [maxBound - 5, maxBound - 2 :: Int ..], [minBound + 1, minBound :: Int ..], [3, 2.5 .. 1])
  let edges = [minBound, minBound + 1, -1, 0, 2, maxBound - 1, maxBound] :: [Int]
      agree ints integers = take 4 (map toInteger ints) == take 4 integers
  print (and [agree [a .. c] [toInteger a .. toInteger c] | a <- edges, c <- edges])
  print (and [agree [a, b .. c] [toInteger a, toInteger b .. toInteger c] | a <- edges, b <- edges, c <- edges])
