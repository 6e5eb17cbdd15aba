-- Finger trees annotated with sizes (Hinze and Paterson, "Finger trees: a simple general-purpose data structure").
--
-- One type serves every level: the nodes of the outermost are elements, and each inner level's are one deeper.
-- The middle of a tree is lazy, which gives the ends their amortised constant time even when a tree is reused.
module Purec.FingerTree where

import Purec.Base (Applicative (..), Foldable (..))

data Node a = Element a | Node2 !Int (Node a) (Node a) | Node3 !Int (Node a) (Node a) (Node a)

data Digit a
  = One !(Node a) | Two !(Node a) !(Node a) | Three !(Node a) !(Node a) !(Node a) | Four !(Node a) !(Node a) !(Node a) !(Node a)

data Tree a = Nil | Single !(Node a) | Deep !Int !(Digit a) (Tree a) !(Digit a)

nodeSize :: Node a -> Int
nodeSize (Element _) = 1
nodeSize (Node2 count _ _) = count
nodeSize (Node3 count _ _ _) = count

digitSize :: Digit a -> Int
digitSize (One a) = nodeSize a
digitSize (Two a b) = nodeSize a + nodeSize b
digitSize (Three a b c) = nodeSize a + nodeSize b + nodeSize c
digitSize (Four a b c d) = nodeSize a + nodeSize b + nodeSize c + nodeSize d

size :: Tree a -> Int
size Nil = 0
size (Single a) = nodeSize a
size (Deep count _ _ _) = count

node2 :: Node a -> Node a -> Node a
node2 a b = Node2 (nodeSize a + nodeSize b) a b

node3 :: Node a -> Node a -> Node a -> Node a
node3 a b c = Node3 (nodeSize a + nodeSize b + nodeSize c) a b c

element :: Node a -> a
element (Element a) = a
element _ = error "Data.Sequence: a node is at the wrong depth"

children :: Node a -> Digit a
children (Node2 _ a b) = Two a b
children (Node3 _ a b c) = Three a b c
children leaf = One leaf

-- A digit's nodes, before others.
nodes :: Digit a -> [Node a] -> [Node a]
nodes (One a) rest = a : rest
nodes (Two a b) rest = a : b : rest
nodes (Three a b c) rest = a : b : c : rest
nodes (Four a b c d) rest = a : b : c : d : rest

-- Of one to four nodes.
digit :: [Node a] -> Digit a
digit [a] = One a
digit [a, b] = Two a b
digit [a, b, c] = Three a b c
digit [a, b, c, d] = Four a b c d
digit _ = error "Data.Sequence: a digit has the wrong size"

fromDigit :: Int -> Digit a -> Tree a
fromDigit !_ (One a) = Single a
fromDigit count (Two a b) = Deep count (One a) Nil (One b)
fromDigit count (Three a b c) = Deep count (Two a b) Nil (One c)
fromDigit count (Four a b c d) = Deep count (Two a b) Nil (Two c d)

-- Evaluating the old middle before suspending work on it keeps chains of thunks short.
cons :: Node a -> Tree a -> Tree a
cons !new Nil = Single new
cons new (Single a) = Deep (nodeSize new + nodeSize a) (One new) Nil (One a)
cons new (Deep count front middle back) = let !total = count + nodeSize new in case front of
  One a -> Deep total (Two new a) middle back
  Two a b -> Deep total (Three new a b) middle back
  Three a b c -> Deep total (Four new a b c) middle back
  Four a b c d -> let !full = node3 b c d in middle `seq` Deep total (Two new a) (cons full middle) back

snoc :: Tree a -> Node a -> Tree a
snoc Nil !new = Single new
snoc (Single a) new = Deep (nodeSize a + nodeSize new) (One a) Nil (One new)
snoc (Deep count front middle back) new = let !total = count + nodeSize new in case back of
  One a -> Deep total front middle (Two a new)
  Two a b -> Deep total front middle (Three a b new)
  Three a b c -> Deep total front middle (Four a b c new)
  Four a b c d -> let !full = node3 a b c in middle `seq` Deep total front (snoc middle full) (Two d new)

-- These four need a tree that is not empty.
first, final :: Tree a -> Node a
first (Deep _ front _ _) = case front of { One a -> a; Two a _ -> a; Three a _ _ -> a; Four a _ _ _ -> a }
first tree = only tree
final (Deep _ _ _ back) = case back of { One a -> a; Two _ a -> a; Three _ _ a -> a; Four _ _ _ a -> a }
final tree = only tree

only :: Tree a -> Node a
only (Single a) = a
only _ = error "Data.Sequence: an empty tree has no end"

withoutFirst, withoutFinal :: Tree a -> Tree a
withoutFirst (Deep count front middle back) = case front of
  One a -> borrowFront (count - nodeSize a) middle back
  Two a b -> Deep (count - nodeSize a) (One b) middle back
  Three a b c -> Deep (count - nodeSize a) (Two b c) middle back
  Four a b c d -> Deep (count - nodeSize a) (Three b c d) middle back
withoutFirst _ = Nil
withoutFinal (Deep count front middle back) = case back of
  One a -> borrowBack (count - nodeSize a) front middle
  Two a b -> Deep (count - nodeSize b) front middle (One a)
  Three a b c -> Deep (count - nodeSize c) front middle (Two a b)
  Four a b c d -> Deep (count - nodeSize d) front middle (Three a b c)
withoutFinal _ = Nil

-- A tree of a known size that lacks one digit, and takes it from its middle.
borrowFront :: Int -> Tree a -> Digit a -> Tree a
borrowFront count Nil back = fromDigit count back
borrowFront count middle back = Deep count (children (first middle)) (withoutFirst middle) back

borrowBack :: Int -> Digit a -> Tree a -> Tree a
borrowBack count front Nil = fromDigit count front
borrowBack count front middle = Deep count front (withoutFinal middle) (children (final middle))

-- Two trees with some nodes between them.
glue :: Tree a -> [Node a] -> Tree a -> Tree a
glue Nil between right = foldr cons right between
glue left between Nil = foldl' snoc left between
glue (Single a) between right = cons a (foldr cons right between)
glue left between (Single a) = snoc (foldl' snoc left between) a
glue (Deep count front middle inner) between (Deep others outer later back) =
    Deep (count + sum (map nodeSize between) + others) front joined back
  where
    !joined = glue middle (grouped (nodes inner (between ++ nodes outer []))) later
    grouped [a, b] = [node2 a b]
    grouped [a, b, c, d] = [node2 a b, node2 c d]
    grouped (a : b : c : rest) = node3 a b c : grouped rest
    grouped _ = []

-- The functions of a position need one that is in the tree.
at :: Int -> Tree a -> Node a
at !position (Deep count front middle back)
  | position < before = inDigit position front
  | position >= after = inDigit (position - after) back
  | otherwise = at (position - before) middle
  where
    !before = digitSize front
    after = count - digitSize back
at position tree = inNode position (only tree)

inDigit :: Int -> Digit a -> Node a
inDigit position (One a) = inNode position a
inDigit position (Two a b) = inTwo position a b
inDigit position (Three a b c) = inThree position a b c
inDigit position (Four a b c d) = if position < nodeSize a then inNode position a else inThree (position - nodeSize a) b c d

inNode :: Int -> Node a -> Node a
inNode !position (Node2 _ a b) = inTwo position a b
inNode position (Node3 _ a b c) = inThree position a b c
inNode _ leaf = leaf

inTwo :: Int -> Node a -> Node a -> Node a
inTwo position a b = if position < nodeSize a then inNode position a else inNode (position - nodeSize a) b

inThree :: Int -> Node a -> Node a -> Node a -> Node a
inThree position a b c = if position < nodeSize a then inNode position a else inTwo (position - nodeSize a) b c

replace :: Int -> a -> Tree a -> Tree a
replace !position new tree = case tree of
  Deep count front middle back
    | position < before -> Deep count (inside position front) middle back
    | position >= after -> Deep count front middle (inside (position - after) back)
    | otherwise -> let !changed = replace (position - before) new middle in Deep count front changed back
    where
      !before = digitSize front
      after = count - digitSize back
  _ -> Single (visit position (only tree))
  where
    inside !i (One a) = One (visit i a)
    inside i (Two a b) = Two (visit i a) (visit (i - nodeSize a) b)
    inside i (Three a b c) = let !j = i - nodeSize a in Three (visit i a) (visit j b) (visit (j - nodeSize b) c)
    inside i (Four a b c d) =
      let { !j = i - nodeSize a; !k = j - nodeSize b } in Four (visit i a) (visit j b) (visit k c) (visit (k - nodeSize c) d)
    -- A node that does not have the position stays as it is.
    visit !i node = if i < 0 || i >= nodeSize node then node else case node of
      Element _ -> Element new
      Node2 count a b -> let { !x = visit i a; !y = visit (i - nodeSize a) b } in Node2 count x y
      Node3 count a b c ->
        let { !j = i - nodeSize a; !x = visit i a; !y = visit j b; !z = visit (j - nodeSize b) c } in Node3 count x y z

-- What comes before the node that has a position, that node, and what follows.
data Split a = Split !(Tree a) !(Node a) !(Tree a)

split :: Int -> Tree a -> Split a
split !position (Deep _ front middle back)
  | position < before = case among position (nodes front []) of
      (earlier, found, later) -> Split (foldr cons Nil earlier) found (withFront later middle back)
  | position >= after = case among (position - after) (nodes back []) of
      (earlier, found, later) -> Split (withBack front middle earlier) found (foldr cons Nil later)
  | Split left node right <- split (position - before) middle =
      case among (position - before - size left) (nodes (children node) []) of
        (earlier, found, later) -> Split (withBack front left earlier) found (withFront later right back)
  where
    !before = digitSize front
    after = before + size middle
    among !i (a : rest@(_ : _)) | i >= nodeSize a = case among (i - nodeSize a) rest of
      (earlier, found, later) -> (a : earlier, found, later)
    among _ list = ([], head list, tail list)
split _ tree = Split Nil (only tree) Nil

deep :: Digit a -> Tree a -> Digit a -> Tree a
deep front middle back = Deep (digitSize front + size middle + digitSize back) front middle back

withFront :: [Node a] -> Tree a -> Digit a -> Tree a
withFront [] middle back = borrowFront (size middle + digitSize back) middle back
withFront front middle back = deep (digit front) middle back

withBack :: Digit a -> Tree a -> [Node a] -> Tree a
withBack front middle [] = borrowBack (digitSize front + size middle) front middle
withBack front middle back = deep front middle (digit back)

-- A tree of a number of nodes, each made by one action. Equal levels share their action, so there are O(log n) of them.
replicated :: Applicative f => Int -> f (Node a) -> f (Tree a)
replicated count node
  | count == 0 = pure Nil
  | count == 1 = fmap Single node
  | otherwise = liftA2 deep (fmap One node) (replicated ((count - 2) `quot` 3) (liftA2 node3 node node <*> node)) <*> back
  where
    back = case (count - 2) `rem` 3 of
      0 -> fmap One node
      1 -> liftA2 Two node node
      _ -> liftA2 Three node node <*> node

-- A lazy map of the elements and their positions, which start at an offset.
mapFrom :: (Int -> a -> b) -> Int -> Tree a -> Tree b
mapFrom f = tree
  where
    tree !_ Nil = Nil
    tree i (Single a) = Single (node i a)
    tree i (Deep count front middle back) =
      Deep count (side i front) (tree (i + digitSize front) middle) (side (i + count - digitSize back) back)
    side !i (One a) = One (node i a)
    side i (Two a b) = Two (node i a) (node (i + nodeSize a) b)
    side i (Three a b c) = let !j = i + nodeSize a in Three (node i a) (node j b) (node (j + nodeSize b) c)
    side i (Four a b c d) = let { !j = i + nodeSize a; !k = j + nodeSize b } in Four (node i a) (node j b) (node k c) (node (k + nodeSize c) d)
    node !i (Element a) = Element (f i a)
    node i (Node2 count a b) = Node2 count (node i a) (node (i + nodeSize a) b)
    node i (Node3 count a b c) = Node3 count (node i a) (node (i + nodeSize a) b) (node (i + count - nodeSize c) c)

mirror :: Tree a -> Tree a
mirror Nil = Nil
mirror (Single a) = Single (mirrorNode a)
mirror (Deep count front middle back) = Deep count (side back) (mirror middle) (side front)
  where side old = digit (reverse (map mirrorNode (nodes old [])))

mirrorNode :: Node a -> Node a
mirrorNode (Node2 count a b) = Node2 count (mirrorNode b) (mirrorNode a)
mirrorNode (Node3 count a b c) = Node3 count (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode leaf = leaf

foldRight :: (a -> b -> b) -> b -> Tree a -> b
foldRight f = tree
  where
    tree z Nil = z
    tree z (Single a) = node a z
    tree z (Deep _ front middle back) = foldr node (tree (foldr node z (nodes back [])) middle) (nodes front [])
    node (Element a) z = f a z
    node (Node2 _ a b) z = node a (node b z)
    node (Node3 _ a b c) z = node a (node b (node c z))

foldLeft' :: (b -> a -> b) -> b -> Tree a -> b
foldLeft' f = tree
  where
    tree !z Nil = z
    tree z (Single a) = node z a
    tree z (Deep _ front middle back) = foldl' node (tree (foldl' node z (nodes front [])) middle) (nodes back [])
    node !z (Element a) = f z a
    node z (Node2 _ a b) = node (node z a) b
    node z (Node3 _ a b c) = node (node (node z a) b) c

walk :: Applicative f => (a -> f b) -> Tree a -> f (Tree b)
walk f = tree
  where
    tree Nil = pure Nil
    tree (Single a) = fmap Single (node a)
    tree (Deep count front middle back) = liftA2 (Deep count) (side front) (tree middle) <*> side back
    side old = fmap digit (traverse node (nodes old []))
    node (Element a) = fmap Element (f a)
    node (Node2 count a b) = liftA2 (Node2 count) (node a) (node b)
    node (Node3 count a b c) = liftA2 (Node3 count) (node a) (node b) <*> node c
