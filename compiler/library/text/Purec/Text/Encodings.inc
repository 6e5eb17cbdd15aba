-- The encodings that strict and lazy text have alike. T is the module of the text, and B and Latin1 those of the bytes.

decodeUtf8, decodeASCII, decodeLatin1 :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeASCII = decodeUtf8
decodeLatin1 bytes = if B.all (< 0x80) bytes then decodeUtf8 bytes else T.pack (Latin1.unpack bytes)

encodeUtf8BuilderEscaped :: Prim.BoundedPrim Word8 -> Text -> Builder
encodeUtf8BuilderEscaped ascii text = Prim.primMapListBounded (Prim.condB (< '\x80') (toEnum . fromEnum Prim.>$< ascii) Prim.charUtf8) (T.unpack text)

#define WIDE(WITH, DECODE, ENCODE, FROM, TO, ORDER, NAME) WITH :: OnDecodeError -> ByteString -> Text; WITH recover bytes = T.pack (FROM ORDER (recover ("Invalid " ++ NAME ++ " stream")) (B.unpack bytes)); DECODE :: ByteString -> Text; DECODE = WITH strictDecode; ENCODE :: Text -> ByteString; ENCODE text = B.pack (TO ORDER (T.unpack text))

WIDE(decodeUtf16LEWith, decodeUtf16LE, encodeUtf16LE, fromUtf16, toUtf16, reverse, "UTF-16LE")
WIDE(decodeUtf16BEWith, decodeUtf16BE, encodeUtf16BE, fromUtf16, toUtf16, id, "UTF-16BE")
WIDE(decodeUtf32LEWith, decodeUtf32LE, encodeUtf32LE, fromUtf32, toUtf32, reverse, "UTF-32LE")
WIDE(decodeUtf32BEWith, decodeUtf32BE, encodeUtf32BE, fromUtf32, toUtf32, id, "UTF-32BE")
