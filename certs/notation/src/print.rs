//! A program to text.

use crate::layout::{Page, Piece};
use crate::{deeper, words};
use purec_certs::{ConstructorId, DataType, Effect, Kind, Node, NodeId, Op, Primitive, Program, Var};
use std::collections::{HashMap, HashSet};

/// The whole program, with its declarations.
pub fn print(program: &Program) -> String {
    Printer::new(program).program()
}

/// One term. Suffixes tell apart only the variables that occur in it.
pub fn print_term(program: &Program, term: NodeId) -> String {
    Printer::new(program).term(term)
}

/// Prints any number of terms of one program.
pub struct Printer<'a> {
    program: &'a Program,
    constructors: HashMap<ConstructorId, String>,
    labels: HashMap<NodeId, String>,
    numbered: bool,
}

/// Gives each bearer of a name its own spelling: `x`, `x#2`, `x#3`.
#[derive(Default)]
struct Suffixes(HashMap<String, usize>);

impl Suffixes {
    fn next(&mut self, spelling: String) -> String {
        let count = self.0.entry(spelling.clone()).or_default();
        *count += 1;
        if *count == 1 { spelling } else { format!("{spelling}#{count}") }
    }
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program) -> Self {
        let primitives = Primitive::NAMED.iter().map(|(name, _)| *name).chain(["Message"]);
        let mut suffixes = Suffixes(primitives.map(|name| (name.to_string(), 1)).collect());
        let mut constructors = HashMap::new();
        for (data_type, declared) in (0..).zip(&program.types) {
            for (tag, constructor) in (0..).zip(&declared.constructors) {
                let spelling = suffixes.next(words::spell_constructor(&constructor.name));
                constructors.insert(ConstructorId { data_type, tag }, spelling);
            }
        }
        Printer { program, constructors, labels: HashMap::new(), numbered: false }
    }

    /// Prints `@label` before this node.
    pub fn label(mut self, node: NodeId, label: &str) -> Self {
        self.labels.insert(node, label.into());
        self
    }

    /// Shows the indices that steps use: `x#7` for `Var(7)`, and `@9` for `NodeId(9)` unless it is a leaf.
    pub fn numbered(mut self) -> Self {
        self.numbered = true;
        self
    }

    pub fn program(&self) -> String {
        let mut text = String::new();
        let built_in = DataType::built_in();
        for (data_type, declared) in (0..).zip(&self.program.types) {
            let form = match built_in.get(data_type as usize) {
                Some(standard) if standard == declared => continue,
                Some(standard) if standard.name == declared.name => "built-in",
                _ => "data",
            };
            text += &format!("({form} {}", words::spell_constructor(&declared.name));
            for (tag, constructor) in (0..).zip(&declared.constructors) {
                text += &format!(" ({}", self.constructor(ConstructorId { data_type, tag }));
                constructor.fields.iter().for_each(|kind| text += &format!(" {}", words::kind_letter(*kind)));
                text += ")";
            }
            text += ")\n";
        }
        if !self.program.channels.is_empty() {
            let names: Vec<_> =
                self.program.channels.iter().map(|name| words::spell_variable(name)).collect();
            text += &format!("(channels {})\n", names.join(" "));
        }
        text + &self.term(self.program.root) + "\n"
    }

    pub fn term(&self, term: NodeId) -> String {
        let mut job = Job {
            printer: self,
            page: Page::default(),
            spellings: HashMap::new(),
            suffixes: Suffixes::default(),
            seen: HashSet::new(),
            used: self.variables_used(term),
        };
        let mut text = String::new();
        for piece in job.block(term) {
            job.page.write(piece, 0, &mut text);
            text.push('\n');
        }
        text.pop();
        text
    }

    fn variables_used(&self, term: NodeId) -> HashSet<Var> {
        let (mut used, mut seen, mut pending) = (HashSet::new(), HashSet::new(), vec![term]);
        while let Some(id) = pending.pop() {
            let Some(node) = self.program.nodes.get(id.index()) else { continue };
            if let Op::Var(var) = node.op {
                used.insert(var);
            }
            if !node.children.is_empty() && seen.insert(id) {
                pending.extend(&node.children);
            }
        }
        used
    }

    fn constructor(&self, id: ConstructorId) -> String {
        let found = self.constructors.get(&id).cloned();
        found.unwrap_or_else(|| format!("'no constructor {}.{}'", id.data_type, id.tag))
    }
}

/// The state of printing one term.
struct Job<'a> {
    printer: &'a Printer<'a>,
    page: Page,
    spellings: HashMap<Var, String>,
    suffixes: Suffixes,
    /// Inner nodes are printed once, so that sharing and cycles cannot blow the text up.
    seen: HashSet<NodeId>,
    used: HashSet<Var>,
}

impl<'a> Job<'a> {
    fn variable(&mut self, var: Var) -> String {
        let Some(binder) = self.printer.program.binders.get(var.index()) else {
            return format!("`no variable {}`", var.0);
        };
        let spell = || match words::spell_variable(&binder.name) {
            name if self.printer.numbered => format!("{name}#{}", var.0),
            name if name == "_" && !self.used.contains(&var) => name,
            name if name == "_" => self.suffixes.next("`_`".into()),
            name => self.suffixes.next(name),
        };
        self.spellings.entry(var).or_insert_with(spell).clone()
    }

    fn binder(&mut self, var: Var, default: Kind) -> String {
        match self.printer.program.binders.get(var.index()).map_or(default, |binder| binder.kind) {
            kind if kind == default => self.variable(var),
            kind => format!("{}:{}", self.variable(var), words::kind_letter(kind)),
        }
    }

    fn binders(&mut self, vars: &[Var]) -> String {
        vars.iter().map(|var| self.binder(*var, Kind::Lazy)).collect::<Vec<_>>().join(" ")
    }

    /// The node, if it exists and has not been printed yet.
    fn fresh(&self, id: NodeId) -> Option<&'a Node> {
        self.printer.program.nodes.get(id.index()).filter(|_| !self.seen.contains(&id))
    }

    fn label(&mut self, id: NodeId, mut piece: Piece) -> Piece {
        if self.printer.numbered && !self.printer.program[id].children.is_empty() {
            piece = self.page.labelled(&id.0.to_string(), piece);
        }
        self.printer.labels.get(&id).map_or(piece, |label| self.page.labelled(label, piece))
    }

    fn operator(&mut self, op: &Op) -> String {
        match op {
            Op::Var(var) => self.variable(*var),
            Op::Literal(literal) => words::spell_literal(literal),
            Op::Construct(id) | Op::Arm(Some(id)) => self.printer.constructor(*id),
            Op::Arm(None) => "_".into(),
            Op::Primitive(Primitive::Message(index)) => {
                match self.printer.program.channels.get(*index as usize) {
                    Some(name) => format!("Message {}", words::spell_variable(name)),
                    None => format!("Message `no channel {index}`"),
                }
            }
            Op::Primitive(primitive) => format!("{primitive:?}"),
            Op::Function { effect: Effect::Pure, .. } => "function".into(),
            Op::Function { effect: Effect::Effectful, .. } => "function!".into(),
            _ => match words::KEYWORDS.iter().find(|(_, named)| named == op) {
                Some((keyword, _)) => (*keyword).into(),
                None => format!("{op:?}"),
            },
        }
    }

    /// The statements of a block, then its last term.
    fn block(&mut self, mut id: NodeId) -> Vec<Piece> {
        let mut pieces = Vec::new();
        while let Some((statement, rest)) = deeper(|| self.statement(id)) {
            pieces.push(self.label(id, statement));
            id = rest;
        }
        pieces.push(match self.fresh(id) {
            Some(node) => {
                if !node.children.is_empty() {
                    self.seen.insert(id);
                }
                let form = deeper(|| self.form(node));
                self.label(id, form)
            }
            None if self.seen.contains(&id) => self.page.word(format!("`node {} again`", id.0)),
            None => self.page.word(format!("`no node {}`", id.0)),
        });
        pieces
    }

    fn term(&mut self, id: NodeId) -> Piece {
        match &self.block(id)[..] {
            [only] => *only,
            block => self.headed("do".into(), block),
        }
    }

    /// `(heading block…)`, with one statement a line.
    fn headed(&mut self, heading: String, block: &[Piece]) -> Piece {
        let items = [&[self.page.word(heading)], block].concat();
        if block.len() > 1 { self.page.tall_list(items, 1) } else { self.page.list(items, 1) }
    }

    /// If the node can leave its body to the rest of the block: the node without it, and the body.
    fn statement(&mut self, id: NodeId) -> Option<(Piece, NodeId)> {
        let node = self.fresh(id)?;
        let (heading, operand, body) = match (&node.op, &node.binders[..], &node.children[..]) {
            (Op::Let | Op::Bind, [_], &[body, rhs]) => {
                (format!("{} {}", self.operator(&node.op), self.binders(&node.binders)), rhs, body)
            }
            (Op::Let | Op::Bind, _, &[body, rhs]) => {
                (format!("{} ({})", self.operator(&node.op), self.binders(&node.binders)), rhs, body)
            }
            (Op::Seq, [], &[first, second]) => ("seq".into(), first, second),
            (Op::Then, [], &[action, next])
                if !self.printer.numbered && !self.printer.labels.contains_key(&next) =>
            {
                let lambda = self.fresh(next).filter(|next| next.op == Op::Lambda)?;
                let ([_], &[body]) = (&lambda.binders[..], &lambda.children[..]) else { return None };
                self.seen.insert(next);
                (format!("run {}", self.binders(&lambda.binders)), action, body)
            }
            (Op::Letrec | Op::Join { .. }, binders, [body, definitions @ ..])
                if binders.len() == definitions.len() =>
            {
                self.seen.insert(id);
                return Some((self.group(&node.op, binders, definitions), *body));
            }
            _ => return None,
        };
        self.seen.insert(id);
        let items = vec![self.page.word(heading), self.term(operand)];
        Some((self.page.list(items, 2), body))
    }

    fn group(&mut self, op: &Op, binders: &[Var], definitions: &[NodeId]) -> Piece {
        let default = if *op == Op::Letrec { Kind::Lazy } else { Kind::Label };
        // Named first, so that a definition has the plain name rather than some local before it.
        let names: Vec<_> = binders.iter().map(|var| self.binder(*var, default)).collect();
        let mut pairs = Vec::new();
        for (name, definition) in names.into_iter().zip(definitions) {
            let items = vec![self.page.word(name), self.term(*definition)];
            pairs.push(self.page.list(items, 2));
        }
        let pairs = if pairs.len() > 1 { self.page.tall_list(pairs, 0) } else { self.page.list(pairs, 1) };
        let keyword = self.operator(op);
        let items = vec![self.page.word(keyword), pairs];
        self.page.list(items, 2)
    }

    fn form(&mut self, node: &Node) -> Piece {
        let operator = self.operator(&node.op);
        let binders = self.binders(&node.binders);
        let letters =
            |kinds: &[Kind]| kinds.iter().map(|kind| words::kind_letter(*kind)).collect::<Vec<_>>().join(" ");
        let heading = match (&node.op, node.binders.is_empty(), &node.children[..]) {
            (Op::Var(_) | Op::Literal(_) | Op::Construct(_), true, []) => return self.page.word(operator),
            (Op::Lambda | Op::Point, _, [_]) => format!("{operator} ({binders})"),
            (Op::Function { results, .. }, _, [_]) => {
                format!("{operator} ({binders}) ({})", letters(results))
            }
            (Op::Arm(_), true, [_]) => format!("{operator} ->"),
            (Op::Arm(_), false, [_]) => format!("{operator} {binders} ->"),
            (Op::Region | Op::Catch | Op::Delay { .. }, true, [_]) => operator,
            (
                Op::Construct(_)
                | Op::Primitive(_)
                | Op::Case
                | Op::Handle
                | Op::Apply
                | Op::Ret
                | Op::Then
                | Op::Return
                | Op::Call { .. }
                | Op::Force
                | Op::Jump,
                true,
                _,
            ) => return self.application(operator, node),
            _ => {
                let operator = match &node.op {
                    Op::Var(_) => format!("var {operator}"),
                    Op::Arm(_) => format!("arm {operator}"),
                    Op::Function { results, .. } => format!("{operator} ({})", letters(results)),
                    _ => operator,
                };
                let mut items = vec![self.page.word(format!("raw ({operator}) ({binders})"))];
                items.extend(node.children.iter().map(|child| self.term(*child)));
                return self.page.list(items, 1);
            }
        };
        let body = self.block(node.children[0]);
        self.headed(heading, &body)
    }

    fn application(&mut self, operator: String, node: &Node) -> Piece {
        let head = node.children.first().and_then(|head| self.fresh(*head));
        let needs_no_keyword = node.op == Op::Apply
            && matches!(head.map(|head| &head.op), Some(Op::Var(var)) if !words::is_reserved(&self.variable(*var)));
        let mut items = if needs_no_keyword { Vec::new() } else { vec![self.page.word(operator)] };
        items.extend(node.children.iter().map(|child| self.term(*child)));
        let names_its_subject = matches!(node.op, Op::Case | Op::Call { .. } | Op::Jump);
        self.page.list(items, if names_its_subject { 2 } else { 1 })
    }
}
