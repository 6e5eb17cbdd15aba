//! A module's types, synonyms, families and classes. All are named first, and then each group of
//! those that mention each other is read, and its kinds are settled.

use super::derive::Deriving;
use super::{class, data, family};
use crate::diagnostic::{Result, counted, refuse};
use crate::names::block::components;
use crate::names::scope::Entity;
use crate::names::types::{CONSTRAINT, STAR, TypeReader, Unbound, types_of};
use crate::syntax::{self, Declaration, Extension, Name, TypeDeclaration, TypeForm};
use crate::tables::{Family, Role, Sort};
use crate::typing::store::Type;
use crate::world::{ModuleId, TypeId, TypeVariable, World};
use rustc_hash::FxHashMap;

/// The head of a declaration, once it is read.
pub struct Head {
    pub id: TypeId,
    /// The variables that only its kinds bind.
    pub implicit: Vec<TypeVariable>,
    pub parameters: Vec<TypeVariable>,
    pub result: Type,
}

impl Head {
    pub fn variables(&self) -> Vec<TypeVariable> {
        [&self.implicit[..], &self.parameters].concat()
    }
}

struct Types<'s, 'w> {
    world: &'w mut World,
    module: ModuleId,
    source: &'s syntax::Module,
    ids: Vec<TypeId>,
    signatures: FxHashMap<&'s str, &'s syntax::Type>,
}

/// Gives what the data types derive, each after those that it mentions.
pub fn declare_types<'s>(
    world: &mut World,
    module: ModuleId,
    source: &'s syntax::Module,
) -> Result<Vec<Deriving<'s>>> {
    let ids = source.types.iter().map(|each| name(world, module, each)).collect::<Result<_>>()?;
    let mut types = Types { world, module, source, ids, signatures: FxHashMap::default() };
    for (name, kind) in &source.kind_signatures {
        types.own(name, "kind signature")?;
        if types.signatures.insert(&name.text, kind).is_some() {
            return refuse(name.span, format!("`{}` has two kind signatures", name.text));
        }
    }
    let edges = types.mentions();
    let ranks = types.synonym_ranks(&edges)?;
    let mut deriving = Vec::new();
    for mut group in components(source.types.len(), &edges) {
        group.sort_by_key(|index| ranks[*index]);
        types.group(&group, &mut deriving)?;
    }
    types.roles()?;
    Ok(deriving)
}

fn name_type(world: &mut World, module: ModuleId, name: &Name, sort: Sort) -> Result<TypeId> {
    let mut id = world.add_type(name.text.clone(), STAR);
    if let Some(earlier) = world[module].inherited_types.remove(&name.text) {
        world[id].itself = world[earlier].itself;
        world.types.swap(id.0 as usize, earlier.0 as usize);
        world.roles.clear();
        id = earlier;
    }
    (world[id].module, world[id].sort) = (Some(module), sort);
    world.declare(module, Entity::Type(id), name.span)?;
    Ok(id)
}

fn name_family(world: &mut World, module: ModuleId, written: &syntax::Family) -> Result<TypeId> {
    let position =
        |name: &Name| match written.head.binders.iter().position(|binder| binder.name.text == name.text) {
            Some(position) => Ok(position),
            None => refuse(name.span, format!("`{}` is not a parameter of this family", name.text)),
        };
    let injective = written.injective.iter().map(position).collect::<Result<_>>()?;
    let sort = match written.is_data {
        true => Sort::DataFamily(Vec::new()),
        false => {
            Sort::Family(Family { is_closed: written.equations.is_some(), injective, ..Family::default() })
        }
    };
    name_type(world, module, &written.head.name, sort)
}

fn name(world: &mut World, module: ModuleId, written: &TypeDeclaration) -> Result<TypeId> {
    match written {
        TypeDeclaration::Data(head, _) => name_type(world, module, &head.name, Sort::Data),
        TypeDeclaration::Synonym(head, _) => name_type(world, module, &head.name, Sort::Synonym(STAR)),
        TypeDeclaration::Family(family) => name_family(world, module, family),
        TypeDeclaration::Class(written) => {
            let id = name_type(world, module, &written.head.name, Sort::Data)?;
            let families = written.families.iter().map(|family| name_family(world, module, family));
            let families = families.collect::<Result<Vec<_>>>()?;
            class::enter(world, module, id, &families);
            Ok(id)
        }
    }
}

fn kinds_in(binders: &[syntax::Binder]) -> impl Iterator<Item = &syntax::Type> {
    binders.iter().filter_map(|binder| binder.kind.as_ref())
}

/// The types that are written in a declaration, but for those of its `deriving`.
fn types_in(written: &TypeDeclaration) -> Vec<&syntax::Type> {
    let (mut heads, mut equations, mut types) = (vec![written.head()], Vec::new(), Vec::new());
    match written {
        TypeDeclaration::Data(_, data) => {
            for constructor in &data.constructors {
                types.extend(kinds_in(constructor.binders.as_deref().unwrap_or_default()));
                types.extend(constructor.fields.iter().map(|field| &field.declared));
                types.extend(constructor.context.iter().chain(&constructor.result));
            }
        }
        TypeDeclaration::Synonym(_, body) => types.push(body),
        TypeDeclaration::Family(family) => equations.extend(family.equations.iter().flatten()),
        TypeDeclaration::Class(class) => {
            heads.extend(class.families.iter().map(|family| &family.head));
            equations.extend(&class.equations);
            types.extend(&class.context);
            for declaration in &class.body {
                if let Declaration::Signature(_, signature) | Declaration::DefaultSignature(_, signature) =
                    declaration
                {
                    types.push(signature);
                }
            }
        }
    }
    types.extend(heads.into_iter().flat_map(|head| kinds_in(&head.binders).chain(&head.kind)));
    types.extend(equations.into_iter().flat_map(|equation| [&equation.left, &equation.right]));
    types
}

impl<'s> Types<'s, '_> {
    fn own(&self, name: &Name, what: &str) -> Result<TypeId> {
        match self.source.types.iter().position(|each| each.head().name.text == name.text) {
            Some(index) => Ok(self.ids[index]),
            None => refuse(name.span, format!("the {what} of `{}` has no definition beside it", name.text)),
        }
    }

    /// Which declarations mention which.
    fn mentions(&self) -> Vec<(u32, u32)> {
        let (mut types, mut constructors) = (FxHashMap::default(), FxHashMap::default());
        for (written, index) in self.source.types.iter().zip(0..) {
            types.insert(&*written.head().name.text, index);
            match written {
                TypeDeclaration::Class(class) => {
                    types.extend(class.families.iter().map(|it| (&*it.head.name.text, index)))
                }
                TypeDeclaration::Data(_, data) => {
                    constructors.extend(data.constructors.iter().map(|it| (&*it.name.text, index)))
                }
                _ => {}
            }
        }
        let own = &self.world[self.module];
        let (prefix, promotes) = (format!("{}.", own.name), own.extensions.has(Extension::DataKinds));
        let mut edges = Vec::new();
        for (written, index) in self.source.types.iter().zip(0..) {
            let signature = self.signatures.get(&*written.head().name.text).copied();
            for part in types_in(written).into_iter().chain(signature).flat_map(syntax::Type::parts) {
                let (TypeForm::Constructor(name) | TypeForm::Promoted(name)) = &part.form else { continue };
                let name = name.strip_prefix(&prefix).unwrap_or(name);
                let plain = types.get(name).filter(|_| matches!(part.form, TypeForm::Constructor(_)));
                edges.extend(
                    plain.or(constructors.get(name).filter(|_| promotes)).map(|other| (index, *other)),
                );
            }
        }
        edges
    }

    /// An order in which each synonym follows those that it mentions, since it is stored expanded,
    /// and all else follows the synonyms.
    fn synonym_ranks(&self, edges: &[(u32, u32)]) -> Result<Vec<usize>> {
        let written = &self.source.types;
        let is_synonym = |index: usize| matches!(written[index], TypeDeclaration::Synonym(..));
        let edges: Vec<_> = edges
            .iter()
            .copied()
            .filter(|&(from, to)| is_synonym(from as usize) && is_synonym(to as usize))
            .collect();
        if let Some(Name { text, span }) =
            cycle(written.len(), &edges).map(|index| &written[index].head().name)
        {
            return refuse(*span, format!("the synonym `{text}` is defined in terms of itself"));
        }
        let mut ranks = vec![usize::MAX; written.len()];
        for (rank, index) in components(written.len(), &edges)
            .into_iter()
            .flatten()
            .filter(|index| is_synonym(*index))
            .enumerate()
        {
            ranks[index] = rank;
        }
        Ok(ranks)
    }

    fn group(&mut self, group: &[usize], deriving: &mut Vec<Deriving<'s>>) -> Result<()> {
        let (source, module) = (self.source, self.module);
        let (mut heads, mut kinds) = (Vec::new(), Vec::new());
        for &index in group {
            let head = self.head(&source.types[index], self.ids[index])?;
            kinds.push(self.world[head.id].kind);
            if let (TypeDeclaration::Class(written), &Sort::Class(class)) =
                (&source.types[index], &self.world[head.id].sort)
            {
                class::define_head(self.world, class, written, &head)?;
                for (written, (id, _)) in written.families.iter().zip(self.world[class].families.clone()) {
                    let own = self.read_head(&written.head, id, head.variables())?;
                    self.finish_family(written, own, &head.parameters)?;
                    kinds.push(self.world[id].kind);
                }
            }
            heads.push(head);
        }
        for (index, head) in group.iter().zip(&heads) {
            match (&source.types[*index], self.world[head.id].sort.clone()) {
                (TypeDeclaration::Synonym(_, body), _) => {
                    // Only a kind annotation around the whole right side may bind variables.
                    let mut reader =
                        TypeReader::new(self.world, module, head.variables(), Unbound::Quantified);
                    if let TypeForm::Kinded(parts) = &body.form {
                        reader.kind(&parts[1])?;
                    }
                    reader.unbound = Unbound::Refused;
                    self.world[head.id].sort = Sort::Synonym(reader.read(body, head.result)?);
                }
                (TypeDeclaration::Data(_, written), _) => {
                    data::define(self.world, module, head.id, written, &head.variables())?;
                    deriving.push(Deriving {
                        owner: head.id,
                        variables: head.variables(),
                        classes: &written.deriving,
                    });
                }
                (TypeDeclaration::Family(written), _) => family::define_closed(
                    self.world,
                    module,
                    head.id,
                    written.equations.as_deref().unwrap_or_default(),
                )?,
                (TypeDeclaration::Class(written), Sort::Class(class)) => {
                    class::define(self.world, class, written, head)?
                }
                _ => {}
            }
        }
        class::check_cycles(
            self.world,
            group.iter().zip(&heads).map(|(index, head)| (head.id, source.types[*index].head().name.span)),
        )?;
        let generalises = self.world[module].extensions.has(Extension::PolyKinds);
        self.world.store.settle(&kinds, (!generalises).then_some(STAR));
        Ok(())
    }

    fn read_head(&mut self, written: &syntax::Head, id: TypeId, outer: Vec<TypeVariable>) -> Result<Head> {
        let signature = self.signatures.get(&*written.name.text).copied();
        let unbound = if signature.is_some() { Unbound::Inferred } else { Unbound::Quantified };
        let mut reader = TypeReader::new(self.world, self.module, outer, unbound);
        let parameters = reader.bind(&written.binders)?;
        let result = match &written.kind {
            Some(kind) => reader.kind(kind)?,
            None => reader.world.unknown_kind(),
        };
        let implicit = reader.introduced;
        let kinds: Vec<_> = parameters.iter().map(|parameter| parameter.kind).collect();
        self.world[id].kind = self.world.store.function_of(&kinds, result);
        self.world[id].parameters = types_of(&parameters);
        if let Some(signature) = signature {
            let declared =
                TypeReader::new(self.world, self.module, Vec::new(), Unbound::Quantified).kind(signature)?;
            self.world.expect_kind(declared, self.world[id].kind, written.name.span)?;
        }
        Ok(Head { id, implicit, parameters, result })
    }

    fn head(&mut self, written: &TypeDeclaration, id: TypeId) -> Result<Head> {
        let (mut head, span) = (self.read_head(written.head(), id, Vec::new())?, written.head().name.span);
        match written {
            TypeDeclaration::Data(..) => {
                let more = data::remaining_parameters(self.world, head.result, span)?;
                head.parameters.extend(more);
                self.world[id].parameters = types_of(&head.parameters);
            }
            TypeDeclaration::Class(_) => self.world.expect_kind(CONSTRAINT, head.result, span)?,
            TypeDeclaration::Family(family) => return self.finish_family(family, head, &[]),
            TypeDeclaration::Synonym(..) => {}
        }
        Ok(head)
    }

    /// An open family has no equations to infer its kinds from. It shares those of its class's parameters.
    fn finish_family(
        &mut self,
        written: &syntax::Family,
        head: Head,
        shared: &[TypeVariable],
    ) -> Result<Head> {
        let mut unstated = vec![head.result];
        for parameter in &head.parameters {
            match shared.iter().find(|each| each.name == parameter.name) {
                Some(each) => self.world.expect_kind(each.kind, parameter.kind, written.head.name.span)?,
                None => unstated.push(parameter.kind),
            }
        }
        if written.equations.is_none() {
            self.world.store.settle(&unstated, Some(STAR));
        }
        Ok(head)
    }

    fn roles(&mut self) -> Result<()> {
        for (name, roles) in &self.source.roles {
            let id = self.own(name, "role annotation")?;
            let count = self.world[id].parameters.len();
            if !matches!(self.world[id].sort, Sort::Data)
                || roles.len() != count
                || !self.world[id].roles.is_empty()
            {
                return refuse(
                    name.span,
                    format!(
                        "a data type or newtype may have one annotation, here of {}",
                        counted(count, "role")
                    ),
                );
            }
            let roles = roles.iter().map(|role| match &*role.text {
                "phantom" => Ok(Some(Role::Phantom)),
                "representational" => Ok(Some(Role::Representational)),
                "nominal" => Ok(Some(Role::Nominal)),
                "_" => Ok(None),
                _ => refuse(role.span, "a role is nominal, representational or phantom"),
            });
            self.world[id].roles = roles.collect::<Result<_>>()?;
        }
        for (name, written) in &self.source.roles {
            let id = self.own(name, "role annotation")?;
            for (position, needed) in self.world.roles_of(id).iter().enumerate() {
                if self.world[id].roles[position].is_some_and(|annotated| annotated < *needed) {
                    let needed = format!("{needed:?}").to_lowercase();
                    return refuse(
                        written[position].span,
                        format!("the fields of `{}` make this parameter {needed}", name.text),
                    );
                }
            }
        }
        Ok(())
    }
}

/// A node of a graph that reaches itself.
pub fn cycle(nodes: usize, edges: &[(u32, u32)]) -> Option<usize> {
    let looping = edges.iter().find(|(from, to)| from == to).map(|(from, _)| *from as usize);
    looping.or_else(|| {
        components(nodes, edges)
            .into_iter()
            .find(|component| component.len() > 1)
            .map(|component| component[0])
    })
}
