-- Text.PrettyPrint, on a small program and on documents of random shape.
import Prelude hiding ((<>))
import Control.Monad
import Control.Monad.Trans.State
import Text.PrettyPrint

pick :: Int -> State Int Int
pick count = state (\seed -> (seed `div` 65536 `mod` count, (seed * 1103515245 + 12345) `mod` 2147483648))

document :: Int -> State Int Doc
document 0 = (\size -> if size == 0 then empty else text (take size "abcdef")) <$> pick 6
document depth = do
  combine <- ([hcat, hsep, vcat, foldr ($+$) empty, sep, sep, cat, fsep, fsep, fcat] !!) <$> pick 10
  count <- (+ 1) <$> pick 4
  combine <$> replicateM count (nest <$> fmap (\n -> max 0 (n - 4)) (pick 9) <*> document (depth - 1))

main :: IO ()
main = do
  let call = text "print" <> parens (fsep (punctuate comma (map int [995 .. 1005])))
      program = hang (text "while" <+> quotes (char 'x') <+> equals <+> double 0.5 <> colon) 2 (vcat [call <> semi, braces empty])
  forM_ [PageMode, ZigZagMode, LeftMode, OneLineMode] $ \how -> putStrLn (renderStyle (Style how 30 1.2) program)
  print (text "hi" $$ nest 5 (text "there"), isEmpty (sep [empty, nest 2 empty]))
  forM_ (evalState (replicateM 12 (document 3)) 1) $ \doc -> putStrLn (renderStyle style { lineLength = 40 } doc ++ "\n--")
