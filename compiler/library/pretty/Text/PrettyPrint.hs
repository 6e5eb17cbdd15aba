-- Hughes's pretty-printing combinators. A document is kept as it was written, and is laid out in one
-- pass over a stack of tasks. Each choice looks ahead only to the end of the line.
module Text.PrettyPrint
  ( Doc, empty, isEmpty, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes
  , (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate
  , render, Style (..), style, renderStyle, Mode (..), TextDetails (..), fullRender
  ) where

import Prelude hiding ((<>))
import qualified Prelude

infixl 6 <>, <+>
infixl 5 $$, $+$

-- The first part of a compound document is never empty. The others may be, and stay unevaluated.
data Doc
  = Empty
  | Text !Int TextDetails
  | Nest !Int Doc
  | Beside Gap Doc Doc
  | Above Overlap Doc Doc
  | AllOrNone Gap Doc [Doc]
  | Fill Gap Doc [Doc]

-- Whether neighbours on a line have a space between them.
type Gap = Bool

-- Whether a line may continue the one before, if that ends to the left of it.
type Overlap = Bool

data TextDetails = Chr Char | Str String | PStr String deriving (Eq, Show)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Eq, Show)

data Style = Style { mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float } deriving (Eq, Show)

instance Show Doc where
  showsPrec _ doc rest = render doc ++ rest

instance Eq Doc where
  a == b = render a == render b

instance Semigroup Doc where
  a <> b = a Text.PrettyPrint.<> b

instance Monoid Doc where
  mempty = Empty

empty, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
empty = Empty
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

isEmpty :: Doc -> Bool
isEmpty Empty = True
isEmpty _ = False

char :: Char -> Doc
char c = Text 1 (Chr c)

text, ptext, zeroWidthText :: String -> Doc
text string = sizedText (length string) string
ptext string = Text (length string) (PStr string)
zeroWidthText string = sizedText 0 string

sizedText :: Int -> String -> Doc
sizedText width string = Text width (Str string)

int :: Int -> Doc
int n = text (show n)

integer :: Integer -> Doc
integer n = text (show n)

float :: Float -> Doc
float n = text (show n)

double :: Double -> Doc
double n = text (show n)

rational :: Rational -> Doc
rational n = text (show n)

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
a <> b = if isEmpty a then b else Beside False a b
a <+> b = if isEmpty a then b else Beside True a b
a $$ b = if isEmpty a then b else Above True a b
a $+$ b = if isEmpty a then b else Above False a b

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat docs = foldr (<>) Empty docs
hsep docs = foldr (<+>) Empty docs
vcat docs = foldr ($$) Empty docs
sep docs = grouped (AllOrNone True) docs
cat docs = grouped (AllOrNone False) docs
fsep docs = grouped (Fill True) docs
fcat docs = grouped (Fill False) docs

grouped :: (Doc -> [Doc] -> Doc) -> [Doc] -> Doc
grouped group docs = case filter (not . isEmpty) docs of
  [] -> Empty
  first : others -> group first others

nest :: Int -> Doc -> Doc
nest depth doc = if isEmpty doc then Empty else Nest depth doc

hang :: Doc -> Int -> Doc -> Doc
hang heading depth body = sep [heading, nest depth body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : later@(_ : _)) = (doc <> mark) : punctuate mark later
punctuate _ docs = docs

-- How far a document's first line is nested, which is the same in all its layouts.
leadingNest :: Doc -> Int
leadingNest (Nest depth doc) = depth + leadingNest doc
leadingNest (Beside _ first _) = leadingNest first
leadingNest (Above _ first _) = leadingNest first
leadingNest (AllOrNone _ first _) = leadingNest first
leadingNest (Fill _ first _) = leadingNest first
leadingNest _ = 0

-- Whether a part of the document has been promised to take one line, and its left margin.
data Context = Context !Bool !Int

data Task
  = Lay Context Doc
  | Continue Bool Gap Doc
  | Below Context Overlap Doc
  -- These follow an item of a group, and have the line on which it started.
  | RestOfAll Context Gap !Int [Doc]
  | RestOfFill Context Gap !Int [Doc]

data Cursor = Cursor { line, indentation, column :: !Int }

data Piece = Piece !Int TextDetails | NewLine !Int | BrokenPromise

-- The pieces of the best layout. It takes a test of whether a line with this indentation may reach
-- this column, or none to choose as if nothing fitted.
layOut :: Maybe (Int -> Int -> Bool) -> Doc -> [Piece]
layOut allowed whole = NewLine start : run (Cursor 0 start start) [Lay (Context False 0) whole]
  where
    start = leadingNest whole

    run :: Cursor -> [Task] -> [Piece]
    run _ [] = []
    run !cursor (task : later) = case task of
      Lay context@(Context flat margin) doc -> case doc of
        Empty -> run cursor later
        Text width details -> Piece width details : run cursor { column = column cursor + width } later
        Nest depth inner -> run cursor (Lay (Context flat (margin + depth)) inner : later)
        Beside gap a b -> run cursor (Lay context a : Continue flat gap b : later)
        Above overlap a b -> run cursor (Lay context a : Below context overlap b : later)
        AllOrNone gap a others -> run cursor (Lay context a : RestOfAll context gap (line cursor) others : later)
        Fill gap a others -> run cursor (Lay context a : RestOfFill context gap (line cursor) others : later)
      Continue _ _ Empty -> run cursor later
      Continue flat True doc -> Piece 1 (Chr ' ') : run cursor { column = column cursor + 1 } (Continue flat False doc : later)
      Continue flat False doc -> run cursor (Lay (Context flat (column cursor - leadingNest doc)) doc : later)
      Below _ _ Empty -> run cursor later
      Below context@(Context flat margin) overlap doc
        | overlap && room > 0 -> Piece room (Str (replicate room ' ')) : run cursor { column = target } (Lay context doc : later)
        | flat -> [BrokenPromise]
        | otherwise -> NewLine target : run (Cursor (line cursor + 1) target target) (Lay context doc : later)
        where
          target = margin + leadingNest doc
          room = target - column cursor
      RestOfAll _ _ _ [] -> run cursor later
      RestOfAll context gap started docs -> choose context started cursor
        (Continue True gap (if gap then hsep docs else hcat docs) : later) (Below context True (vcat docs) : later)
      RestOfFill _ _ _ [] -> run cursor later
      RestOfFill context gap started (doc : docs) -> choose context started cursor
        (Continue True gap doc : RestOfFill context gap started docs : later) (Below context True (Fill gap doc docs) : later)

    choose (Context flat _) started cursor across down
      | flat = attempt
      | started == line cursor, Just test <- allowed, fits (test (indentation cursor)) (column cursor) attempt = attempt
      | otherwise = run cursor down
      where attempt = run cursor across

fits :: (Int -> Bool) -> Int -> [Piece] -> Bool
fits allowed !reached pieces = allowed reached && case pieces of
  Piece width _ : later -> fits allowed (reached + width) later
  BrokenPromise : _ -> False
  _ -> True

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render doc = renderStyle style doc

renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) doc = fullRender how width ribbons prepend "" doc
  where
    prepend (Chr c) rest = c : rest
    prepend (Str string) rest = string ++ rest
    prepend (PStr string) rest = string ++ rest

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = foldr emit end (drop 1 (details 0 (layOut allowed doc)))
  where
    ribbon = round (fromIntegral width / ribbons)
    allowed = case how of
      PageMode -> Just (\indented reached -> reached <= width && reached - indented <= ribbon)
      ZigZagMode -> Just (\indented reached -> reached - indented <= ribbon)
      LeftMode -> Just (\_ _ -> True)
      OneLineMode -> Nothing
    -- A zig-zag moves all later lines sideways once one starts beyond either edge.
    stride = (width - ribbon) `quot` 2
    details :: Int -> [Piece] -> [TextDetails]
    details shift (Piece _ piece : later) = piece : details shift later
    details shift (NewLine indented : later)
      | how == OneLineMode = Chr ' ' : details shift later
      | how == LeftMode = Chr '\n' : details shift later
      | how == ZigZagMode && depth >= width - ribbon = turn '/' (negate stride)
      | how == ZigZagMode && depth < 0 = turn '\\' stride
      | otherwise = Chr '\n' : moved 0
      where
        depth = indented + shift
        turn mark by = Chr '\n' : Chr '\n' : Str (replicate stride mark) : Chr '\n' : moved by
        moved by = Str (replicate (depth + by) ' ') : details (shift + by) later
    details _ _ = []
