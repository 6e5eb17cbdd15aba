-- Lists and derived instances: sorts and groups n records, and searches permutations.
-- sizes: small 60, full 90000
import Data.Function (on)
import Data.List
import Data.Ord (comparing)
import System.Environment (getArgs)

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Eq, Ord, Show, Enum, Bounded)

data Entry = Entry { suit :: Suit, score :: Int, player :: Int } deriving (Eq, Ord, Show)

entries :: Int -> [Entry]
entries count = take count (unfoldr draw 1)
  where draw seed = Just (Entry (toEnum (seed `mod` 4)) (seed `div` 4 `mod` 1000) (seed `div` 4000 `mod` 5000), seed * 16807 `mod` 2147483647)

winners :: [Entry] -> [Entry]
winners = map (maximumBy (comparing score)) . groupBy ((==) `on` player) . sortOn player

queens :: Int -> Int
queens n = length (filter safe (permutations [1 .. n]))
  where safe columns = and [abs (a - b) /= gap | a : later <- tails columns, (gap, b) <- zip [1 ..] later]

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let sorted = sort (entries size)
  print (sorted !! (size `div` 2))
  print [(suit (head run), length run) | run <- groupBy ((==) `on` suit) sorted]
  print (sum (map score (winners (entries size))))
  print (queens (min 9 (4 + size `div` 50)))
