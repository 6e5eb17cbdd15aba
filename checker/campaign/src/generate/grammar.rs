//! Every form that a generated program can take, as templates of source text.
//!
//! | In a template | Meaning |
//! |---|---|
//! | `«t»` | A term of type `t`. `«t!»` is a use of the newest thing in scope that can give one |
//! | `‹t›` | A function that prints a `t` |
//! | `@x` | A name, the same throughout the template |
//! | `⟦x:t⟧` | The name `@x`, in scope from here on. It may shadow a variable of its type |
//! | `⟨text:t⟩` | Writes nothing, and puts `text` in scope as a term of type `t` |
//! | `%` | A small count |
//!
//! A scope ends at the next `;`, or with the bracket around it. Recursion is in scope only on a smaller
//! count or structure, so a program ends unless it uses a part that is meant to diverge.
//! A type variable is chosen at random; `i` is a type of integers, and `k` the type of counts.

/// A weight, the type of the result, and a template.
pub type Production = (u32, &'static str, &'static str);

/// A table for both dialects, one for PureLang and one for Haskell.
pub type Tables = [&'static [Production]; 3];

/// The simplest terms of each type. Numbers are made by the generator.
pub const VALUES: Tables = [
    &[
        (1, "Bool", "True"),
        (1, "Bool", "False"),
        (1, "Unit", "()"),
        (1, "String", r#""""#),
        (2, "String", r#""a""#),
        (2, "String", r#""lazy""#),
        (1, "List a", "[]"),
        (2, "List a", "[«a», «a»]"),
        (1, "Option a", "None"),
        (2, "Option a", "(Some «a»)"),
        (1, "Pair a b", "(«a», «b»)"),
        (1, "Record", "(Record «k» «Integer» «Bool»)"),
        (1, "Tree", "Tip"),
        (1, "Tree", "(Leaf «k»)"),
        (1, "Tree", "(Fork (Leaf «k») «k» Tip)"),
        (1, "Fun a b", r"(\⟦x:a⟧ -> «b»)"),
    ],
    &[(1, "IO a", "(Ret «a»)")],
    &[(1, "IO a", "(done «a»)")],
];

pub const EXPRESSIONS: Tables = [
    &[
        (8, "r", "(if «Bool» then «r» else «r»)"),
        (5, "r", "(seq «a» «r»)"),
        (3, "r", "(let { @x = «a» } in seq @x ⟨@x:a⟩«r»)"),
        (2, "r", r"((\⟦x:a⟧ -> «r») «a»)"),
        (1, "r", r"((\⟦x:a⟧ ⟦y:b⟧ -> «r») «a» «b»)"),
        (2, "r", "(«Fun a r» «a»)"),
        (1, "r", "(«Fun a Fun b r» «a» «b»)"),
        (3, "r", "(case «List a» of { [] -> «r»; ⟦x:a⟧ : ⟦y:List a⟧ -> «r» })"),
        (1, "r", "(case «List a» of { ⟦x:a⟧ : ⟦y:a⟧ : _ -> «r»; _ -> «r» })"),
        (3, "r", "(case «Pair a b» of { (⟦x:a⟧, ⟦y:b⟧) -> «r» })"),
        (1, "r", "(let { (@x, @y) = «Pair a b» } in ⟨@x:a⟩⟨@y:b⟩«r»)"),
        (2, "r", "(case «Option a» of { None -> «r»; Some ⟦x:a⟧ -> «r» })"),
        (2, "r", "(case «Record» of { Record ⟦x:k⟧ ⟦y:Integer⟧ ⟦z:Bool⟧ -> «r» })"),
        (1, "r", "(case «Tree» of { Tip -> «r»; Leaf ⟦x:k⟧ -> «r»; Fork ⟦l:Tree⟧ ⟦y:k⟧ ⟦m:Tree⟧ -> «r» })"),
        (1, "r", "(case «Tree» of { Leaf ⟦x:k⟧ -> «r»; _ -> «r» })"),
        (1, "r", "(case «i» of { 0 -> «r»; 1 -> «r»; _ -> «r» })"),
        (1, "r", "(foldRight «Fun a Fun r r» «r» «List a»)"),
        (1, "r", "(foldLeft «Fun r Fun a r» «r» «List a»)"),
        (1, "r", "(foldStrict «Fun r Fun a r» «r» «List a»)"),
        (1, "r", "(twice «Fun r r» «r»)"),
        (1, "r", "(constant «r» «a»)"),
        (1, "r", "(first («r», «a»))"),
        (25, "i", "(«i» + «i»)"),
        (15, "i", "(«i» - «i»)"),
        (12, "i", "(«i» * «i»)"),
        (2, "i", "((«i» + 3) - 3)"),
        (2, "i", "(«i!» * 0 + «i» * 1)"),
        (2, "i", "(«i!» - «i!»)"),
        (2, "i", "(2 * («i!» + 1) - «i!»)"),
        (3, "i", "(div «i» 2)"),
        (3, "i", "(mod «i» 7)"),
        (3, "i", "(foldLeft (+) «i» «List i»)"),
        (15, "Bool", "(«i» == «i»)"),
        (20, "Bool", "(«i» < «i»)"),
        (10, "Bool", "(«i» > «i»)"),
        (8, "Bool", "(«i!» + 1 > «i!»)"),
        (8, "Bool", "(both «Bool» «Bool»)"),
        (20, "List a", "(«a» : «List a»)"),
        (10, "List a", "(append «List a» «List a»)"),
        (10, "List a", "(mapList «Fun b a» «List b»)"),
        (5, "List a", "(keep «Fun a Bool» «List a»)"),
        (5, "List a", "(prefix % (orbit «Fun a a» «a»))"),
        (3, "List a", "(let { @x = «a» : @y; @y = «a» : @x } in prefix % @x)"),
        (2, "List a", "(let { @x = «a» : mapList «Fun a a» @x } in prefix % @x)"),
        (20, "List k", "(upTo 1 %)"),
        (40, "Pair a b", "(«a», «b»)"),
        (30, "Option a", "(Some «a»)"),
        (40, "Record", "(Record «k» «Integer» «Bool»)"),
        (30, "Tree", "(Fork «Tree» «k» «Tree»)"),
        (70, "Fun a b", r"(\⟦x:a⟧ -> «b»)"),
        (70, "Fun a Fun b c", r"(\⟦x:a⟧ ⟦y:b⟧ -> «c»)"),
        (8, "Fun a b", "(compose «Fun c b» «Fun a c»)"),
        (8, "Fun a b", r"((\⟦x:c⟧ ⟦y:a⟧ -> «b») «c»)"),
        (20, "Fun a Option a", "Some"),
        (20, "Fun i i", "((+) «i»)"),
        (30, "IO r", "(do { @x <- «IO a»; ⟨@x:a⟩«IO r» })"),
        (30, "IO r", "(do { ‹a› «a»; «IO r» })"),
        (10, "IO r", "(do { say «String»; «IO r» })"),
        (4, "IO r", "(let { @x = «IO a» } in do { @x; @x; ⟨@x:IO a⟩«IO r» })"),
        (10, "IO Unit", "(each «Fun a IO Unit» «List a»)"),
    ],
    &[
        (4, "Integer", "(div «Integer» «Integer»)"),
        (2, "Integer", "(let { @x = «Integer» } in div @x @x)"),
        (4, "Integer", "(mod «Integer» «Integer»)"),
        (2, "Integer", "(#(__Len) «String»)"),
        (2, "Integer", "(#(__Elem) «String» «Integer»)"),
        (3, "Bool", "(#(__StrEq) «String» «String»)"),
        (2, "Bool", "(#(__StrLt) «String» «String»)"),
        (1, "Bool", "(#(__StrGeq) «String» «String»)"),
        (30, "String", "(#(__Concat) «String» «String»)"),
        (8, "String", "(#(__Concat) «String» «String» «String»)"),
        (12, "String", "(#(__Implode) «Integer» «Integer»)"),
        (5, "String", "(#(__Substring) «String» «Integer»)"),
        (5, "String", "(#(__Substring) «String» % «Integer»)"),
        (15, "IO r", "(Ret «r»)"),
        (5, "IO r", "(Bind «IO a» «Fun a IO r»)"),
        (12, "IO r", r"(Handle «IO r» (\@e -> «IO r»))"),
        (5, "IO r", r"(Handle (do { «IO a»; if «Bool» then Raise Subscript else «IO r» }) (\@e -> «IO r»))"),
        (2, "IO r", "(Raise Subscript)"),
        (
            14,
            "IO r",
            "(do { @v <- Alloc 5 «a»; \
             ⟨Length @v:IO Integer⟩⟨Deref @v %:IO a⟩⟨Update @v %:Fun a IO Unit⟩⟨Deref @v 0:IO a⟩\
             (do { @x <- Deref @v 0; Update @v 0 «a»; «IO Unit»; @y <- Deref @v 0; ‹a› @x; ‹a› @y; «IO r» }) })",
        ),
        (
            4,
            "IO r",
            "(do { @v <- Alloc 2 0; @w <- Alloc 2 0; Update @v % «Integer»; @x <- Deref @w 0; ⟨@x:Integer⟩«IO r» })",
        ),
    ],
    &[
        (2, "i", "(quot «i» (2 * «i» + 1))"),
        (2, "i", "(rem «i» (2 * «i» + 1))"),
        (2, "i", "(div «i» (2 * «i» + 1))"),
        (1, "i", "(mod «i» «i»)"),
        (3, "i", "(seq (quot «i» «i») «i»)"),
        (
            2,
            "r",
            "(runST (do { @v <- newSTRef «r»; @x <- readSTRef @v; ⟨@x:r⟩(writeSTRef @v «r»); \
             (if «Bool» then modifySTRef @v «Fun r r» else return ()); readSTRef @v }))",
        ),
        (
            3,
            "Int",
            "(runSTUArray (do { @v <- newArray (0, 5) «Int»; writeArray @v % «Int»; @x <- readArray @v %; \
             writeArray @v % (⟨@x:Int⟩«Int»); return @v }) ! %)",
        ),
        (1, "r", "((listArray (0, 5) (cycle [«r», «r»]) `asTypeOf` boxed) ! %)"),
        (
            12,
            "IO r",
            "(do { @v <- newIORef «a»; ⟨readIORef @v:IO a⟩⟨writeIORef @v:Fun a IO Unit⟩\
             (do { @x <- readIORef @v; «IO Unit!»; @y <- readIORef @v; ‹a› @x; ‹a› @y; «IO r» }) })",
        ),
        (3, "i", "(negate «i»)"),
        (3, "i", "(max «i» (abs «i»))"),
        (3, "i", "(sum (idList «List i»))"),
        (3, "i", "(polynomial «i» «i»)"),
        (5, "Int", "(fromInteger «Integer»)"),
        (3, "Int", "(length (idList «List a»))"),
        (3, "Int", "(weigh («Int», [«Bool» :: Bool]))"),
        (2, "Int", "(weigh («Tree» :: Tree))"),
        (6, "Integer", "(toInteger «Int»)"),
        (20, "Double", "(«Double» + «Double»)"),
        (10, "Double", "(«Double» - «Double»)"),
        (10, "Double", "(«Double» * «Double»)"),
        (10, "Double", "(«Double» / «Double»)"),
        (5, "Double", "(polynomial «Double» «Double»)"),
        (8, "Double", "(fromIntegral (rem «Int» 1000))"),
        (5, "Bool", "(«Double» < «Double»)"),
        (8, "Bool", "(let { @x = «Int!» } in @x + 1 > @x)"),
        (3, "Bool", "(«Double!» == «Double!»)"),
        (3, "Bool", "(not («Double» >= «Double»))"),
        (5, "Bool", "(«i» <= «i» || «i» /= «i»)"),
        (3, "Bool", "((«Tree» :: Tree) < «Tree»)"),
        (20, "String", "(«String» ++ «String»)"),
        (10, "String", "(show «i»)"),
        (3, "String", "(show («Tree» :: Tree))"),
        (8, "List a", "[(⟨@x:b⟩«a») | @x <- «List b», (⟨@x:b⟩«Bool»)]"),
        (5, "List a", "(reverse «List a»)"),
        (5, "List a", "(zipWith «Fun b Fun c a» «List b» «List c»)"),
        (10, "List Int", "[1 .. %]"),
        (15, "IO r", "(done «r»)"),
        (5, "IO r", "(fmap «Fun a r» (idAction «IO a»))"),
    ],
];

/// Terms that fail or loop.
pub const DIVERGENT: Tables = [
    &[
        (4, "r", "(let { @x = @x } in @x)"),
        (1, "r", "(spin 0)"),
        (2, "r", "(seq (let { @x = @x + 1 } in @x) «r»)"),
    ],
    &[],
    &[(6, "r", "undefined"), (4, "r", r#"(error "no")"#)],
];

/// Bindings, for the top level or a `let`. What follows the last `;` is what they offer to their scope.
pub const DEFINITIONS: Tables = [
    &[
        (10, "r", "@f = «r»;⟨@f:r⟩"),
        (6, "r", "@f ⟦x:a⟧ = «r»;⟨@f:Fun a r⟩"),
        (6, "r", "@f ⟦x:a⟧ ⟦y:b⟧ = «r»;⟨@f:Fun a Fun b r⟩"),
        (2, "r", r"@f ⟦x:a⟧ = (let { @w = «b» } in ⟨@w:b⟩\⟦y:c⟧ -> «r»);⟨@f:Fun a Fun c r⟩"),
        (3, "r", "@f ⟦g:Fun a r⟧ ⟦x:b⟧ = «r!»;⟨@f:Fun Fun a r Fun b r⟩"),
        (5, "r", "@f ⟦n:k⟧ ⟦x:a⟧ = if @n < 1 then «r» else ⟨@f (@n - 1):Fun a r⟩«r»;⟨@f %:Fun a r⟩"),
        (5, "r", "@f ⟦n:k⟧ ⟦x:r⟧ = if @n < 1 then @x else @f (@n - 1) «r»;⟨@f %:Fun r r⟩"),
        (
            4,
            "r",
            "@f ⟦n:k⟧ ⟦x:a⟧ ⟦y:b⟧ = if @n < 1 then «r» else if «Bool» then @f (@n - 1) @x «b» else @f (@n - 2) «a» @y;\
             ⟨@f %:Fun a Fun b r⟩",
        ),
        (2, "r", "@f ⟦n:k⟧ ⟦x:a⟧ ⟦y:a⟧ = if @n < 1 then «r» else @f (@n - 1) @y @x;⟨@f %:Fun a Fun a r⟩"),
        (2, "r", "@f ⟦n:k⟧ ⟦x:r⟧ = seq @x (if @n < 1 then «r» else @f (@n - 1) «r»);⟨@f %:Fun r r⟩"),
        (
            3,
            "r",
            "@f ⟦n:k⟧ ⟦g:Fun r r⟧ ⟦x:r⟧ = if @n < 1 then @x else @g (@f (@n - 1) @g «r»);⟨@f %:Fun Fun r r Fun r r⟩",
        ),
        (
            2,
            "r",
            r"@f ⟦n:k⟧ ⟦g:Fun a r⟧ = if @n < 1 then @g «a» else @f (@n - 1) (\⟦x:a⟧ -> @g «a»);⟨@f %:Fun Fun a r r⟩",
        ),
        (
            3,
            "r",
            "@f ⟦n:k⟧ ⟦p:Pair a b⟧ = (case @p of { (⟦x:a⟧, ⟦y:b⟧) -> if @n < 1 then «r» else @f (@n - 1) («a», «b») });\
             ⟨@f %:Fun Pair a b r⟩",
        ),
        (
            4,
            "r",
            "@f ⟦l:List a⟧ ⟦y:b⟧ = (case @l of { [] -> «r»; ⟦x:a⟧ : ⟦t:List a⟧ -> ⟨@f @t @y:r⟩⟨@f @t:Fun b r⟩«r» });\
             ⟨@f:Fun List a Fun b r⟩",
        ),
        (
            2,
            "r",
            "@f @t = (case @t of { Fork @l ⟦x:k⟧ @m -> ⟨@f @l:r⟩⟨@f @m:r⟩«r»; _ -> «r» });⟨@f:Fun Tree r⟩",
        ),
        (
            3,
            "r",
            "@f ⟦n:k⟧ ⟦x:a⟧ = if @n < 1 then «r» else ⟨@g (@n - 1):Fun b r⟩«r!»; \
             @g ⟦m:k⟧ ⟦y:b⟧ = if @m < 1 then «r» else ⟨@f (@m - 1):Fun a r⟩«r!»;⟨@g %:Fun b r⟩⟨@f %:Fun a r⟩",
        ),
        (
            2,
            "r",
            "@f ⟦y:a⟧ @t = (case @t of { Fork @l _ @m -> ⟨@g @y @l:r⟩«r!»; _ -> «r» }); \
             @g = constant @f «a»;⟨@f:Fun a Fun Tree r⟩",
        ),
        (
            2,
            "r",
            "@f ⟦y:a⟧ @t = (case @t of { Fork @l _ @m -> constant @f () «a» @l; _ -> «r» });⟨@f:Fun a Fun Tree r⟩",
        ),
        (5, "i", "@f ⟦n:k⟧ ⟦x:i⟧ = if @n < 1 then «i» else «i» + @f (@n - 1) «i»;⟨@f %:Fun i i⟩"),
        (3, "i", "@f ⟦n:k⟧ = if @n < 1 then «i» else @f (@n - 1) * «i»;⟨@f %:i⟩"),
        (2, "i", "@f ⟦n:k⟧ = if @n < 1 then «i» else «i» - @f (@n - 1);⟨@f %:i⟩"),
        (2, "i", "@f ⟦n:k⟧ = if @n < 2 then «i» else @f (@n - 1) + @f (@n - 2);⟨@f %:i⟩"),
        (
            2,
            "i",
            "@f ⟦n:k⟧ = if @n < 1 then «i» else if «Bool» then «i» + @f (@n - 1) else «i» * @f (@n - 1);⟨@f %:i⟩",
        ),
        (10, "List a", "@f ⟦n:k⟧ = if @n < 1 then «List a» else «a» : @f (@n - 1);⟨@f %:List a⟩"),
        (10, "List a", "@f ⟦n:k⟧ = if @n < 1 then «List a» else append (@f (@n - 1)) «List a»;⟨@f %:List a⟩"),
        (
            10,
            "List a",
            "@f @t = (case @t of { Fork @l ⟦x:k⟧ @m -> append (@f @l) (append «List a» (@f @m)); _ -> «List a» });\
             ⟨@f:Fun Tree List a⟩",
        ),
        (
            25,
            "Pair a b",
            "@f ⟦n:k⟧ = if @n < 1 then («a», «b») else (case @f (@n - 1) of { (⟦x:a⟧, ⟦y:b⟧) -> («a», «b») });\
             ⟨@f %:Pair a b⟩",
        ),
        (
            25,
            "IO r",
            "@f ⟦n:k⟧ ⟦x:a⟧ = if @n < 1 then «IO r» else (do { «IO Unit»; @f (@n - 1) «a» });⟨@f %:Fun a IO r⟩",
        ),
        (
            10,
            "IO r",
            "@f ⟦n:k⟧ = if @n < 1 then «IO r» else (do { @x <- @f (@n - 1); ⟨@x:r⟩«IO r» });⟨@f %:IO r⟩",
        ),
    ],
    &[
        (
            15,
            "String",
            "@f ⟦n:k⟧ = if @n < 1 then «String» else #(__Concat) «String» (@f (@n - 1));⟨@f %:String⟩",
        ),
        (
            15,
            "String",
            "@f ⟦n:k⟧ = if @n < 1 then «String» else #(__Concat) (@f (@n - 1)) «String»;⟨@f %:String⟩",
        ),
        (
            10,
            "IO r",
            r"@f ⟦n:k⟧ = if @n < 1 then «IO r» else Handle (@f (@n - 1)) (\@e -> «IO r»);⟨@f %:IO r⟩",
        ),
    ],
    &[(3, "r", "@f ⟦n:k⟧ ⟦x:a⟧ | @n < 1 = «r» | «Bool» = @f (@n - 1) «a» | otherwise = «r»;⟨@f %:Fun a r⟩")],
];

/// Functions that print all of a value, or what a function or action gives.
pub const OBSERVERS: Tables = [
    &[
        (1, "Integer", "sayInteger"),
        (1, "String", "say"),
        (1, "Bool", r#"(\@x -> say (if @x then "T" else "F"))"#),
        (1, "Unit", r#"(\@x -> seq @x (say "U"))"#),
        (1, "List a", "(each ‹a›)"),
        (1, "Option a", r#"(\@x -> case @x of { None -> say "N"; Some @y -> ‹a› @y })"#),
        (1, "Pair a b", r"(\@p -> case @p of { (@x, @y) -> do { ‹a› @x; ‹b› @y } })"),
        (1, "Record", r"(\@p -> case @p of { Record @x @y @z -> do { ‹k› @x; ‹Bool› @z; ‹Integer› @y } })"),
        (1, "Tree", r"(\@t -> ‹k› (total @t))"),
        (4, "Fun a b", r"(\@f -> ‹b› (@f «a»))"),
        (1, "Fun a b", r#"(\@f -> seq @f (say "L"))"#),
        (1, "IO a", r"(\@m -> do { @x <- @m; ‹a› @x })"),
    ],
    &[],
    &[(1, "Int", r"(\@x -> print (@x :: Int))"), (1, "Double", r"(\@x -> print (decodeDouble @x))")],
];

/// Declarations, each with the names that call for it: for both dialects, PureLang and Haskell.
pub const LIBRARY: [&[(&str, &str)]; 3] = [
    &[
        ("None Some", "data Option a = None | Some a"),
        ("append", "append l m = case l of { [] -> m; h : t -> h : append t m }"),
        ("mapList", "mapList f l = case l of { [] -> []; h : t -> f h : mapList f t }"),
        ("keep", "keep p l = case l of { [] -> []; h : t -> if p h then h : keep p t else keep p t }"),
        ("foldRight", "foldRight f z l = case l of { [] -> z; h : t -> f h (foldRight f z t) }"),
        ("foldLeft", "foldLeft f z l = case l of { [] -> z; h : t -> foldLeft f (f z h) t }"),
        ("foldStrict", "foldStrict f z l = seq z (case l of { [] -> z; h : t -> foldStrict f (f z h) t })"),
        (
            "prefix",
            "prefix n l = if n < 1 then [] else case l of { [] -> []; h : t -> h : prefix (n - 1) t }",
        ),
        ("orbit", "orbit f x = x : orbit f (f x)"),
        ("upTo", "upTo i n = if i > n then [] else i : upTo (i + 1) n"),
        ("compose", "compose f g x = f (g x)"),
        ("twice", "twice f x = f (f x)"),
        ("constant", "constant x y = x"),
        ("first", "first p = case p of { (x, y) -> x }"),
        ("both", "both p q = if p then q else False"),
        ("spin", "spin n = if n < 0 then spin 0 else spin (1 - n)"),
        ("total", "total t = case t of { Tip -> 1; Leaf n -> n; Fork l n r -> total l * 3 + n - total r }"),
    ],
    &[
        ("Record", "data Record = Record Integer Integer Bool"),
        ("Tip Leaf Fork", "data Tree = Tip | Leaf Integer | Fork Tree Integer Tree"),
        ("each", "each f l = case l of { [] -> Ret (); h : t -> do { f h; each f t } }"),
        ("say", "say s = do { Act (#(stdout) s); Ret () }"),
        // Residues show a difference as well as digits would, and keep small programs small.
        (
            "sayInteger",
            "sayInteger n = say (#(__Implode) (48 + mod n 61) (48 + mod n 59) (48 + mod n 53) 32)",
        ),
    ],
    &[
        ("Record", "data Record = Record !Int Integer !Bool"),
        ("Tip Leaf Fork Tree", "data Tree = Tip | Leaf !Int | Fork Tree Int !Tree deriving (Eq, Ord, Show)"),
        ("each", "each :: (a -> IO ()) -> [a] -> IO ()\neach = mapM_"),
        ("say", "say :: String -> IO ()\nsay = putStrLn"),
        ("done", "done :: a -> IO a\ndone = return"),
        ("boxed", "boxed :: Array Int a\nboxed = undefined"),
        ("idList", "idList :: [a] -> [a]\nidList l = l"),
        ("idAction", "idAction :: IO a -> IO a\nidAction m = m"),
        ("sayInteger", "sayInteger :: Integer -> IO ()\nsayInteger = print"),
        ("polynomial", "polynomial :: Num a => a -> a -> a\npolynomial x y = x * x + 2 * y - 1"),
        (
            "decodeDouble",
            "decodeDouble :: Double -> (Integer, Int)\n\
             decodeDouble x = if isNaN x then (0, 1) else if isNegativeZero x then (0, 2) else decodeFloat x",
        ),
        (
            "weigh",
            "class Weigh a where { weigh :: a -> Int; weigh _ = 1 }\n\
             instance Weigh Bool\n\
             instance Weigh Int where { weigh n = n }\n\
             instance Weigh Tree where { weigh = total }\n\
             instance Weigh a => Weigh [a] where { weigh = sum . map weigh }\n\
             instance (Weigh a, Weigh b) => Weigh (a, b) where { weigh (x, y) = weigh x - weigh y }",
        ),
    ],
];

/// The modules that a Haskell program imports, each with the names that call for it.
pub const IMPORTS: &[(&str, &str)] = &[
    ("runST", "Control.Monad.ST"),
    ("newSTRef", "Data.STRef"),
    ("newIORef", "Data.IORef"),
    ("runSTUArray", "Data.Array.ST"),
    ("runSTUArray", "Data.Array.Unboxed"),
    ("listArray", "Data.Array.Unboxed"),
];
