-- What all three writer monads define in terms of `runWriterT` and `writerT`.

type Writer w = WriterT w Identity

writer :: OUTPUT_AND(Monad m) (a, w) -> WriterT w m a
writer result = writerT (return result)

tell :: OUTPUT_AND(Monad m) w -> WriterT w m ()
tell w = writer ((), w)

execWriterT :: OUTPUT_AND(Monad m) WriterT w m a -> m w
execWriterT m = runWriterT m >>= \ LAZILY(_, w) -> return w

listen :: OUTPUT_AND(Monad m) WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

listens :: OUTPUT_AND(Monad m) (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens view m = writerT (runWriterT m >>= \ LAZILY(a, w) -> return ((a, view w), w))

pass :: OUTPUT_AND(Monad m) WriterT w m (a, w -> w) -> WriterT w m a
pass m = writerT (runWriterT m >>= \ LAZILY((a, change), w) -> return (a, change w))

censor :: OUTPUT_AND(Monad m) (w -> w) -> WriterT w m a -> WriterT w m a
censor change m = writerT (runWriterT m >>= \ LAZILY(a, w) -> return (a, change w))

runWriter :: OUTPUT Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: OUTPUT Writer w a -> w
execWriter m = snd (runWriter m)
