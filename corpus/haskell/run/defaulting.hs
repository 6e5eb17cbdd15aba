-- Defaulting, a `default` declaration, and the monomorphism restriction.
default (Int, Float)

-- No argument and no signature, so its one use decides its type.
limit = 2 ^ 64

double x = x + x

main :: IO ()
main = do
  print (2 ^ 64, 1 / 3, fromIntegral (length "abc") / 2, truncate 1e3)
  print (limit :: Integer)
  print (double 2, double 0.25, double (2 ^ 62 :: Integer))
  let plus = (+)
      same x = x
  print (plus 1 2.5, same 'a', same True)
