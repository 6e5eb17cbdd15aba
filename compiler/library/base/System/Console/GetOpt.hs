-- Command-line options in the style of GNU's getopt.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a) deriving Functor

data OptDescr a = Option [Char] [String] (ArgDescr a) String deriving Functor

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String deriving Functor

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : [concatMap ("  " ++) [fill shorts s, fill longs l, text] | (s, l, text) <- rows])
  where
    rows = concatMap rowsOf options
    (shorts, longs, _) = unzip3 rows
    fill column cell = take (maximum (map length column)) (cell ++ repeat ' ')

rowsOf :: OptDescr a -> [(String, String, String)]
rowsOf (Option letters names argument text) =
  zip3 (listed [['-', letter] ++ short | letter <- letters]) (listed ["--" ++ name ++ long | name <- names]) (if null text then [""] else lines text)
  where
    listed forms = intercalate ", " forms : repeat ""
    (short, long) = case argument of
      NoArg _ -> ("", "")
      ReqArg _ name -> (' ' : name, '=' : name)
      OptArg _ name -> ("[" ++ name ++ "]", "[=" ++ name ++ "]")

data Item a = Given a | Operand String | Unknown String | Wrong String

getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (given, operands, errors ++ ["unrecognized option `" ++ word ++ "'\n" | word <- unknown])
  where (given, operands, unknown, errors) = getOpt' order options arguments

getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([a | Given a <- items], [word | Operand word <- items], [word | Unknown word <- items], [text | Wrong text <- items])
  where
    items = scan arguments
    operand word = case order of
      ReturnInOrder wrap -> Given (wrap word)
      _ -> Operand word
    scan [] = []
    scan ("--" : rest) = map operand rest
    scan (('-' : '-' : word) : rest) = continue (longOption options word rest)
    scan (('-' : letter : more) : rest) = continue (shortOption options letter more rest)
    scan (word : rest) = operand word : case order of
      RequireOrder -> map Operand rest
      _ -> scan rest
    continue (item, rest) = item : scan rest

longOption :: [OptDescr a] -> String -> [String] -> (Item a, [String])
longOption options word rest = case (if null exact then matching isPrefixOf else exact, value) of
    ([], _) -> (Unknown ("--" ++ word), rest)
    ([Option _ _ (NoArg a) _], "") -> (Given a, rest)
    ([Option _ _ (NoArg _) _], _) -> (Wrong ("option `--" ++ name ++ "' doesn't allow an argument\n"), rest)
    ([Option _ _ (ReqArg wrap what) _], "") -> following ("--" ++ name) wrap what rest
    ([Option _ _ (ReqArg wrap _) _], _ : text) -> (Given (wrap text), rest)
    ([Option _ _ (OptArg wrap _) _], _) -> (Given (wrap (if null value then Nothing else Just (tail value))), rest)
    (several, _) -> (ambiguous ("--" ++ name) several, rest)
  where
    (name, value) = break (== '=') word
    exact = matching (==)
    matching fits = [option | option@(Option _ names _ _) <- options, any (fits name) names]

shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Item a, [String])
shortOption options letter more rest = case [option | option@(Option letters _ _ _) <- options, own <- letters, own == letter] of
    [] -> (Unknown name, others)
    [Option _ _ (NoArg a) _] -> (Given a, others)
    [Option _ _ (ReqArg wrap what) _] -> if null more then following name wrap what rest else (Given (wrap more), rest)
    [Option _ _ (OptArg wrap _) _] -> (Given (wrap (if null more then Nothing else Just more)), rest)
    several -> (ambiguous name several, rest)
  where
    name = ['-', letter]
    others = if null more then rest else ('-' : more) : rest

following :: String -> (String -> a) -> String -> [String] -> (Item a, [String])
following name _ what [] = (Wrong ("option `" ++ name ++ "' requires an argument " ++ what ++ "\n"), [])
following _ wrap _ (word : rest) = (Given (wrap word), rest)

ambiguous :: String -> [OptDescr a] -> Item a
ambiguous name options = Wrong (usageInfo ("option `" ++ name ++ "' is ambiguous; could be one of:") options)
