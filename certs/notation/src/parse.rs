//! S-expressions to a program.

use crate::read::{Content, Error, Expression, Item, read};
use crate::{deeper, words};
use purec_certs::{
    Binder, Constructor, ConstructorId, DataType, Effect, Kind, Node, NodeId, Op, Primitive, Program, Var,
};
use std::collections::HashMap;

/// A program, with the names by which its text calls its parts.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub program: Program,
    pub labels: HashMap<String, NodeId>,
    pub variables: HashMap<String, Var>,
    pub constructors: HashMap<String, ConstructorId>,
}

/// For tests: each of these panics if the text has no such name.
impl Parsed {
    #[track_caller]
    pub fn node(&self, label: &str) -> NodeId {
        named(&self.labels, label.trim_start_matches('@'))
    }

    #[track_caller]
    pub fn var(&self, spelling: &str) -> Var {
        named(&self.variables, spelling)
    }

    #[track_caller]
    pub fn constructor(&self, spelling: &str) -> ConstructorId {
        named(&self.constructors, spelling)
    }

    /// Renumbers nodes in preorder, and binders as those nodes bind them.
    fn renumber(&mut self) {
        let old = &mut self.program;
        let mut order = Vec::with_capacity(old.nodes.len());
        let mut new_nodes = vec![NodeId(0); old.nodes.len()];
        let mut pending = vec![old.root];
        while let Some(id) = pending.pop() {
            new_nodes[id.index()] = NodeId(order.len() as u32);
            order.push(id);
            pending.extend(old[id].children.iter().rev());
        }
        let mut new_vars = vec![None; old.binders.len()];
        let mut binders: Vec<Binder> = Vec::new();
        let bound = order.iter().flat_map(|id| old[*id].binders.iter().copied());
        for var in bound.chain((0..old.binders.len() as u32).map(Var)) {
            new_vars[var.index()].get_or_insert_with(|| {
                binders.push(old[var].clone());
                Var(binders.len() as u32 - 1)
            });
        }
        let rename = |var: &Var| new_vars[var.index()].expect("every variable was numbered");
        let renumbered = |id: &NodeId| Node {
            op: if let Op::Var(var) = &old[*id].op { Op::Var(rename(var)) } else { old[*id].op.clone() },
            binders: old[*id].binders.iter().map(rename).collect(),
            children: old[*id].children.iter().map(|child| new_nodes[child.index()]).collect(),
        };
        old.nodes = order.iter().map(renumbered).collect();
        old.binders = binders;
        old.root = NodeId(0);
        self.labels.values_mut().for_each(|id| *id = new_nodes[id.index()]);
        self.variables.values_mut().for_each(|var| *var = rename(var));
    }
}

#[track_caller]
fn named<T: Copy>(table: &HashMap<String, T>, name: &str) -> T {
    match table.get(name) {
        Some(found) => *found,
        None => panic!("the text has nothing of that sort named {name}"),
    }
}

pub fn parse(text: &str) -> Result<Parsed, Error> {
    let all = read(text)?;
    let program = Program::default();
    let mut constructors = HashMap::new();
    for (data_type, declared) in (0..).zip(&program.types) {
        for (tag, constructor) in (0..).zip(&declared.constructors) {
            constructors.insert(constructor.name.clone(), ConstructorId { data_type, tag });
        }
    }
    let parsed = Parsed { program, labels: HashMap::new(), variables: HashMap::new(), constructors };
    let mut parser = Parser { text, all: &all, parsed };
    let mut items = parser.list(0)?;
    while let [first, rest @ ..] = items
        && parser.declaration(*first)?
    {
        items = rest;
    }
    parser.parsed.program.root = parser.block(0, items)?;
    parser.parsed.renumber();
    Ok(parser.parsed)
}

struct Parser<'a> {
    text: &'a str,
    all: &'a [Expression<'a>],
    parsed: Parsed,
}

impl<'a> Parser<'a> {
    fn error(&self, item: Item, message: impl Into<String>) -> Error {
        Error::at(self.text, self.all[item].offset, message)
    }

    fn as_word(&self, item: Item) -> Option<&'a str> {
        if let Content::Word(word) = self.all[item].content { Some(word) } else { None }
    }

    fn word(&self, item: Item) -> Result<&'a str, Error> {
        self.as_word(item).ok_or_else(|| self.error(item, "expected a word, found a list"))
    }

    fn list(&self, item: Item) -> Result<&'a [Item], Error> {
        match &self.all[item].content {
            Content::List(items) => Ok(items),
            Content::Word(word) => Err(self.error(item, format!("expected a list, found `{word}`"))),
        }
    }

    /// The first `N` of the items in the form `form`, and the others.
    fn split<const N: usize>(&self, form: Item, items: &'a [Item]) -> Result<([Item; N], &'a [Item]), Error> {
        let split = items.split_first_chunk().map(|(first, rest)| (*first, rest));
        split.ok_or_else(|| self.error(form, "this form is too short"))
    }

    fn kinds(&self, items: &[Item]) -> Result<Vec<Kind>, Error> {
        let kind = |&item| {
            words::kind_of_letter(self.word(item)?)
                .ok_or_else(|| self.error(item, "expected a kind: l, v, w, f or j"))
        };
        items.iter().map(kind).collect()
    }

    /// Reads `item` if it is a declaration, and says whether it was.
    fn declaration(&mut self, item: Item) -> Result<bool, Error> {
        let Content::List(items) = &self.all[item].content else { return Ok(false) };
        match items.first().and_then(|head| self.as_word(*head)) {
            Some("channels") => {
                for &channel in &items[1..] {
                    let name = words::name_of(self.word(channel)?);
                    self.parsed.program.channels.push(name);
                }
            }
            Some(form @ ("data" | "built-in")) => {
                let ([_, name], alternatives) = self.split(item, items)?;
                let (name, types) = (words::name_of(self.word(name)?), &self.parsed.program.types);
                let replaced = types.iter().position(|it| form == "built-in" && it.name == name);
                let data_type = replaced.unwrap_or(types.len()) as u32;
                let mut constructors = Vec::new();
                for (tag, &alternative) in (0..).zip(alternatives) {
                    let ([name], fields) = match self.list(alternative) {
                        Ok(items) => self.split(alternative, items)?,
                        Err(_) => ([alternative], &[][..]),
                    };
                    let spelling = self.word(name)?;
                    self.parsed.constructors.insert(spelling.into(), ConstructorId { data_type, tag });
                    constructors
                        .push(Constructor { name: words::name_of(spelling), fields: self.kinds(fields)? });
                }
                let (types, declared) = (&mut self.parsed.program.types, DataType { name, constructors });
                match replaced {
                    Some(index) => types[index] = declared,
                    None => types.push(declared),
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn variable(&mut self, spelling: &str) -> Var {
        if let Some(var) = self.parsed.variables.get(spelling).filter(|_| spelling != "_") {
            return *var;
        }
        let var = self.parsed.program.declare(words::name_of(spelling), Kind::Lazy);
        self.parsed.variables.insert(spelling.into(), var);
        var
    }

    fn binder(&mut self, item: Item, default: Kind) -> Result<Var, Error> {
        let word = self.word(item)?;
        let marked =
            word.rsplit_once(':').and_then(|(name, kind)| Some((name, words::kind_of_letter(kind)?)));
        let (spelling, kind) = marked.unwrap_or((word, default));
        let var = self.variable(spelling);
        self.parsed.program[var].kind = kind;
        Ok(var)
    }

    fn binders(&mut self, items: &[Item]) -> Result<Vec<Var>, Error> {
        items.iter().map(|item| self.binder(*item, Kind::Lazy)).collect()
    }

    fn constructor(&self, item: Item) -> Result<ConstructorId, Error> {
        let word = self.word(item)?;
        let found = self.parsed.constructors.get(word).copied();
        found.ok_or_else(|| self.error(item, format!("no constructor or primitive is named `{word}`")))
    }

    fn pattern(&self, item: Item) -> Result<Op, Error> {
        Ok(Op::Arm(if self.as_word(item) == Some("_") { None } else { Some(self.constructor(item)?) }))
    }

    /// The operator that `head` names, and what is left of `rest` once it has taken its own words.
    fn operator(&mut self, head: Item, rest: &'a [Item]) -> Result<(Op, &'a [Item]), Error> {
        let word = self.word(head)?;
        if word.starts_with('"') || words::is_number(word) {
            let literal = words::literal_of(word).ok_or_else(|| self.error(head, "malformed literal"))?;
            return Ok((Op::Literal(literal), rest));
        }
        if !words::is_constructor(word) {
            return Ok((Op::Var(self.variable(word)), rest));
        }
        if !self.parsed.constructors.contains_key(word) {
            if let Some((_, primitive)) = Primitive::NAMED.iter().find(|(name, _)| *name == word) {
                return Ok((Op::Primitive(*primitive), rest));
            }
            if word == "Message" {
                let ([channel], rest) = self.split(head, rest)?;
                let name = words::name_of(self.word(channel)?);
                let channels = &mut self.parsed.program.channels;
                let index = channels.iter().position(|known| *known == name).unwrap_or_else(|| {
                    channels.push(name);
                    channels.len() - 1
                });
                return Ok((Op::Primitive(Primitive::Message(index as u32)), rest));
            }
        }
        Ok((Op::Construct(self.constructor(head)?), rest))
    }

    fn function(&self, word: &str, results: Item) -> Result<Op, Error> {
        let effect = if word.ends_with('!') { Effect::Effectful } else { Effect::Pure };
        Ok(Op::Function { effect, results: self.kinds(self.list(results)?)? })
    }

    fn raw_operator(&mut self, item: Item) -> Result<Op, Error> {
        let ([head], rest) = self.split(item, self.list(item)?)?;
        match (self.word(head)?, rest) {
            (word @ ("function" | "function!"), [results]) => self.function(word, *results),
            ("arm", [pattern]) => self.pattern(*pattern),
            ("var", [name]) => Ok(Op::Var(self.variable(self.word(*name)?))),
            (word, _) => words::keyword(word).map_or_else(|| Ok(self.operator(head, rest)?.0), Ok),
        }
    }

    fn terms(&mut self, items: &[Item]) -> Result<Vec<NodeId>, Error> {
        items.iter().map(|item| self.term(*item)).collect()
    }

    fn term(&mut self, item: Item) -> Result<NodeId, Error> {
        self.statement(item, &[])
    }

    fn block(&mut self, form: Item, items: &'a [Item]) -> Result<NodeId, Error> {
        let (first, rest) = items.split_first().ok_or_else(|| self.error(form, "this form needs a body"))?;
        self.statement(*first, rest)
    }

    /// The term `item`, where `following` is the rest of its block.
    fn statement(&mut self, item: Item, mut following: &'a [Item]) -> Result<NodeId, Error> {
        let node = deeper(|| self.form(item, &mut following))?;
        if let Some(extra) = following.first() {
            return Err(self.error(*extra, "the block has already ended"));
        }
        for label in &self.all[item].labels {
            if self.parsed.labels.insert(label.to_string(), node).is_some() {
                return Err(self.error(item, format!("the label @{label} is used twice")));
            }
        }
        Ok(node)
    }

    /// A form's own body, or else the rest of the block that it is in.
    fn body(&mut self, form: Item, own: &'a [Item], following: &mut &'a [Item]) -> Result<NodeId, Error> {
        self.block(form, if own.is_empty() { std::mem::take(following) } else { own })
    }

    fn form(&mut self, item: Item, following: &mut &'a [Item]) -> Result<NodeId, Error> {
        let Content::List(items) = &self.all[item].content else {
            let (op, _) = self.operator(item, &[])?;
            return Ok(self.parsed.program.add(op, Vec::new(), Vec::new()));
        };
        let ([head], rest) = self.split(item, items)?;
        let word = self.as_word(head).unwrap_or_default();
        let arrow = rest.iter().position(|item| self.as_word(*item) == Some("->"));
        let (op, binders, children) = match (word, words::keyword(word)) {
            _ if let Some(arrow) = arrow => (
                self.pattern(head)?,
                self.binders(&rest[..arrow])?,
                vec![self.block(item, &rest[arrow + 1..])?],
            ),
            ("do", _) => return self.block(item, rest),
            ("raw", _) => {
                let ([op, binders], children) = self.split(item, rest)?;
                (self.raw_operator(op)?, self.binders(self.list(binders)?)?, self.terms(children)?)
            }
            ("run", _) => {
                let ([result, action], body) = self.split(item, rest)?;
                let (action, result) = (self.term(action)?, self.binders(&[result])?);
                let body = self.body(item, body, following)?;
                (Op::Then, Vec::new(), vec![action, self.parsed.program.add(Op::Lambda, result, vec![body])])
            }
            ("function" | "function!", _) => {
                let ([parameters, results], body) = self.split(item, rest)?;
                let op = self.function(word, results)?;
                (op, self.binders(self.list(parameters)?)?, vec![self.block(item, body)?])
            }
            (_, Some(op @ (Op::Lambda | Op::Point))) => {
                let ([parameters], body) = self.split(item, rest)?;
                (op, self.binders(self.list(parameters)?)?, vec![self.block(item, body)?])
            }
            (_, Some(op @ (Op::Region | Op::Catch | Op::Delay { .. }))) => {
                (op, Vec::new(), vec![self.block(item, rest)?])
            }
            (_, Some(Op::Seq)) => {
                let ([first], body) = self.split(item, rest)?;
                (Op::Seq, Vec::new(), vec![self.term(first)?, self.body(item, body, following)?])
            }
            (_, Some(op @ (Op::Let | Op::Bind))) => {
                let ([names, rhs], body) = self.split(item, rest)?;
                let binders = match self.as_word(names) {
                    Some(_) => self.binders(&[names])?,
                    None => self.binders(self.list(names)?)?,
                };
                let rhs = self.term(rhs)?;
                (op, binders, vec![self.body(item, body, following)?, rhs])
            }
            (_, Some(op @ (Op::Letrec | Op::Join { .. }))) => {
                let ([definitions], body) = self.split(item, rest)?;
                let default = if op == Op::Letrec { Kind::Lazy } else { Kind::Label };
                let (mut binders, mut children) = (Vec::new(), Vec::new());
                for &definition in self.list(definitions)? {
                    let ([name], rhs) = self.split(definition, self.list(definition)?)?;
                    binders.push(self.binder(name, default)?);
                    children.push(self.block(definition, rhs)?);
                }
                children.insert(0, self.body(item, body, following)?);
                (op, binders, children)
            }
            (_, Some(op)) => (op, Vec::new(), self.terms(rest)?),
            _ if words::is_constructor(word) => {
                let (op, operands) = self.operator(head, rest)?;
                (op, Vec::new(), self.terms(operands)?)
            }
            _ => (Op::Apply, Vec::new(), self.terms(items)?),
        };
        Ok(self.parsed.program.add(op, binders, children))
    }
}
