-- Core's arrays, of lazy values and of raw words. Every access is checked against the array's size.
module Purec.Cells where

import Purec.Base

type role Cells nominal representational
data Cells s a
type role FrozenCells representational
data FrozenCells a
data Words s
data FrozenWords

foreign import primitive "NewArray" newCells :: Int -> a -> ST s (Cells s a)
foreign import primitive "ReadArray" readCell :: Cells s a -> Int -> ST s a
foreign import primitive "WriteArray" writeCell :: Cells s a -> Int -> a -> ST s ()
foreign import primitive "Freeze" freezeCells :: Cells s a -> ST s (FrozenCells a)
foreign import primitive "IndexArray" cellAt :: FrozenCells a -> Int -> a
-- Unlike `cellAt`, this fetches an element without evaluating it or holding on to the array.
foreign import primitive "ReadArray" peekCell :: FrozenCells a -> Int -> ST s a
foreign import primitive "SameArray" sameCells :: Cells s a -> Cells s a -> Bool

foreign import primitive "NewWords" newWords :: Int -> ST s (Words s)
foreign import primitive "ReadWord" readWord :: Words s -> Int -> ST s Int
foreign import primitive "WriteWord" writeWord :: Words s -> Int -> Int -> ST s ()
foreign import primitive "Freeze" freezeWords :: Words s -> ST s FrozenWords
foreign import primitive "IndexWord" wordAt :: FrozenWords -> Int -> Int
foreign import primitive "SameArray" sameWords :: Words s -> Words s -> Bool

-- `runST` without its typing rule. Nothing mutable may enter or leave.
foreign import primitive "Region" region :: ST s a -> a
