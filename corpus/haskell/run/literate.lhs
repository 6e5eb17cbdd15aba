A literate program, in which only the marked lines are code.

> import Data.List (group)

Each term of the look-and-say sequence reads the one before aloud.

> say :: String -> String
> say = concatMap (\run -> show (length run) ++ take 1 run) . group

The layout of a block goes on across prose.

> main :: IO ()
> main = do
>   mapM_ putStrLn (take 7 (iterate say "1"))

Like this:

>   print (length (iterate say "1" !! 15))
