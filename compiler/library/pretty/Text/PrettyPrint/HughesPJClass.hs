{-# LANGUAGE CPP #-}
-- The types that have a document.
module Text.PrettyPrint.HughesPJClass (Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen, module Text.PrettyPrint.HughesPJ) where

import Text.PrettyPrint.HughesPJ

newtype PrettyLevel = PrettyLevel Int deriving (Eq, Ord, Show)

prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

class Pretty a where
  pPrintPrec :: PrettyLevel -> Rational -> a -> Doc
  pPrint :: a -> Doc
  pPrintList :: PrettyLevel -> [a] -> Doc
  pPrintPrec _ _ = pPrint
  pPrint = pPrintPrec prettyNormal 0
  pPrintList level = brackets . listed . map (pPrintPrec level 0)

prettyShow :: Pretty a => a -> String
prettyShow a = render (pPrint a)

prettyParen :: Bool -> Doc -> Doc
prettyParen = maybeParens

listed :: [Doc] -> Doc
listed parts = fsep (punctuate comma parts)

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> Doc
applied name level precedence a = maybeParens (precedence > 10) (text name <+> pPrintPrec level 11 a)

#define SHOWN(T) instance Pretty T where pPrint = text . show
SHOWN(Int)
SHOWN(Integer)
SHOWN(Float)
SHOWN(Double)
SHOWN(())
SHOWN(Bool)
SHOWN(Ordering)

instance Pretty Char where { pPrint = char; pPrintList _ = text . show }
instance Pretty a => Pretty [a] where pPrintPrec level _ = pPrintList level
instance Pretty a => Pretty (Maybe a) where pPrintPrec level precedence = maybe (text "Nothing") (applied "Just" level precedence)
instance (Pretty a, Pretty b) => Pretty (Either a b) where pPrintPrec level precedence = either (applied "Left" level precedence) (applied "Right" level precedence)

#define P pPrintPrec level 0
instance (Pretty a, Pretty b) => Pretty (a, b) where pPrintPrec level _ (a, b) = parens (listed [P a, P b])
instance (Pretty a, Pretty b, Pretty c) => Pretty (a, b, c) where pPrintPrec level _ (a, b, c) = parens (listed [P a, P b, P c])
instance (Pretty a, Pretty b, Pretty c, Pretty d) => Pretty (a, b, c, d) where pPrintPrec level _ (a, b, c, d) = parens (listed [P a, P b, P c, P d])
instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e) => Pretty (a, b, c, d, e) where
  pPrintPrec level _ (a, b, c, d, e) = parens (listed [P a, P b, P c, P d, P e])
