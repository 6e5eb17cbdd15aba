-- Directed graphs, by depth-first search (King and Launchbury, "Structuring Depth-First Search Algorithms in Haskell").
module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table, graphFromEdges, graphFromEdges', buildG, vertices, edges, outdegree, indegree
  , transposeG, dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (..), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs, Tree (Node), Forest
  ) where

import Control.Monad.ST
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.List (sortOn)
import Data.Maybe (mapMaybe)
import Data.Tree
import Purec.NFData

type Vertex = Int
type Edge = (Vertex, Vertex)
type Bounds = (Vertex, Vertex)
type Table a = Array Vertex a
type Graph = Array Vertex [Vertex]

vertices :: Graph -> [Vertex]
vertices graph = indices graph

edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, targets) <- assocs graph, to <- targets]

reversedEdges :: Graph -> [Edge]
reversedEdges graph = [(to, from) | (from, to) <- edges graph]

buildG :: Bounds -> [Edge] -> Graph
buildG limits list = accumArray (flip (:)) [] limits list

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (reversedEdges graph)

outdegree, indegree :: Graph -> Array Vertex Int
outdegree graph = fmap length graph
indegree graph = outdegree (transposeG graph)

graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    keyOf (_, key, _) = key
    final = length nodes - 1
    table = listArray (0, final) (sortOn keyOf nodes)
    vertexOf key = search 0 final
      where
        search low high
          | low > high = Nothing
          | otherwise = let middle = (low + high) `quot` 2 in case compare key (keyOf (table ! middle)) of
              LT -> search low (middle - 1)
              EQ -> Just middle
              GT -> search (middle + 1) high

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, nodeOf, _) -> (graph, nodeOf)

dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> explore graph seen [] roots)

-- The trees under those of the vertices that have not been seen, after some that are given in reverse.
explore :: Graph -> STUArray s Vertex Bool -> Forest Vertex -> [Vertex] -> ST s (Forest Vertex)
explore _ _ found [] = return (reverse found)
explore graph seen found (vertex : rest) = readArray seen vertex >>= \known ->
  if known then explore graph seen found rest else do
    writeArray seen vertex True
    children <- explore graph seen [] (graph ! vertex)
    explore graph seen (Node vertex children : found) rest

dff, components, scc :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)
components graph = dff (undirected graph)
scc graph = dfs graph (topSort (transposeG graph))

undirected :: Graph -> Graph
undirected graph = buildG (bounds graph) (edges graph ++ reversedEdges graph)

topSort, reverseTopSort :: Graph -> [Vertex]
topSort graph = reverse (reverseTopSort graph)
reverseTopSort graph = foldr postorder [] (dff graph)
  where postorder (Node vertex children) later = foldr postorder (vertex : later) children

reachable :: Graph -> Vertex -> [Vertex]
reachable graph vertex = concatMap flatten (dfs graph [vertex])

path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

-- A subtree of the search: the earliest vertex that an edge from it reaches, the vertices that are in its root's
-- component so far, and the components below those.
data Part = Part !Int ([Vertex] -> [Vertex]) (Forest [Vertex] -> Forest [Vertex])

-- The graph must have each edge in both directions.
bcc :: Graph -> Forest [Vertex]
bcc graph = concat [map (component root . part) children | Node root children <- forest]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 ..]) :: Array Vertex Int
    component vertex (Part _ members below) = Node (vertex : members []) (below [])
    part (Node vertex children) = Part earliest ((vertex :) . chain [members | Part _ members _ <- joined]) (chain (map hanging parts))
      where
        parts = map part children
        own = order ! vertex
        earliest = minimum (own : map (order !) (graph ! vertex) ++ [reach | Part reach _ _ <- parts])
        joined = [child | child@(Part reach _ _) <- parts, reach < own]
        hanging child@(Part reach _ below) = if reach < own then below else (component vertex child :)

chain :: [a -> a] -> a -> a
chain steps = foldr (.) id steps

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex] deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance NFData a => NFData (SCC a) where
  rnf component = foldr (seq . rnf) () component

flattenSCC :: SCC vertex -> [vertex]
flattenSCC component = foldr (:) [] component

flattenSCCs :: [SCC a] -> [a]
flattenSCCs list = concatMap flattenSCC list

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp nodes = map (fmap (\(node, _, _) -> node)) (stronglyConnCompR nodes)

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map classify (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC (nodeOf vertex)
    classify tree = CyclicSCC (map nodeOf (flatten tree))
