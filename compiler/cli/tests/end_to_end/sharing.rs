//! Work that depends on no argument is done once, and keeps no more alive than it must.

use crate::harness::Folder;

const TABLE: &str = "import Data.Array
square :: Int -> Int
square n = table ! (n `mod` 200000) where table = listArray (0, 199999) [i * i | i <- [0 ..]]
main = print (sum (map square [1 .. 1000000]))
";

/// Built in each call, the table would take 200 thousand million steps.
#[test]
fn a_table_in_a_function_is_built_once() {
    let expected = 5 * (0..200_000u64).map(|i| i * i).sum::<u64>();
    Folder::with(&[("table.hs", TABLE)]).run("purec run table.hs").prints(&format!("{expected}\n"));
}

const STREAMS: &str = "count, named :: Int -> Int
count k = length (filter (\\n -> n `mod` k == 0) [1 .. 20000000])
named k = length (filter (\\n -> n `mod` k == 0) doubles) where doubles = map (* 2) [1 .. 20000000]
main = print (map count [2, 5], map named [2, 5])
";

#[test]
fn a_long_list_in_a_function_is_not_kept() {
    Folder::with(&[("streams.hs", STREAMS)])
        .run("PUREC_HEAP_MB=20 purec run streams.hs")
        .prints("([10000000,4000000],[20000000,4000000])\n");
}
