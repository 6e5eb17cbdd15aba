//! The language extensions. Most only add programs and are always on; a switch is kept for those
//! that take syntax away or change a meaning.

macro_rules! switches {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::upper_case_acronyms, reason = "the names are GHC's")]
        pub enum Extension { $($name),* }

        const SWITCHES: &[(&str, Extension)] = &[$((stringify!($name), Extension::$name)),*];
    };
}

switches! {
    AllowAmbiguousTypes BangPatterns BlockArguments CPP DataKinds DeriveAnyClass DuplicateRecordFields
    ExtendedDefaultRules GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams ImplicitPrelude
    ImpredicativeTypes IncoherentInstances LexicalNegation MagicHash MonadComprehensions MonoLocalBinds
    MonomorphismRestriction NPlusKPatterns NegativeLiterals NumDecimals OverloadedLabels OverloadedLists
    OverloadedStrings PartialTypeSignatures PatternSynonyms PolyKinds PostfixOperators QualifiedDo
    RebindableSyntax RecursiveDo ScopedTypeVariables StarIsType Strict StrictData TypeApplications
    UnboxedTuples UndecidableSuperClasses UnicodeSyntax
}

/// Extensions that need no switch: they are always on, or change nothing that purec does.
const ALWAYS_ON: &str = "\
    AutoDeriveTypeable BinaryLiterals CApiFFI CUSKs ConstrainedClassMethods ConstraintKinds DatatypeContexts \
    DefaultSignatures DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift \
    DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse EmptyCase \
    EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces \
    FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs \
    Haskell2010 Haskell98 ImportQualifiedPost InstanceSigs InterruptibleFFI KindSignatures LambdaCase \
    LiberalTypeSynonyms MonadFailDesugaring MultiParamTypeClasses MultiWayIf NamedFieldPuns NamedWildCards \
    NondecreasingIndentation NullaryTypeClasses NumericUnderscores OverlappingInstances PackageImports \
    ParallelListComp PatternGuards PolymorphicComponents QuantifiedConstraints Rank2Types RankNTypes \
    RecordPuns RecordWildCards RelaxedPolyRec RoleAnnotations Safe StandaloneDeriving \
    StandaloneKindSignatures TraditionalRecordSyntax Trustworthy TupleSections TypeFamilies \
    TypeFamilyDependencies TypeInType TypeOperators TypeSynonymInstances UndecidableInstances \
    UnliftedFFITypes UnliftedNewtypes Unsafe ViewPatterns GHC2021 GHCForeignImportPrim MonoPatBinds";

/// Extensions of GHC that purec lacks. Asking for one to be off is no error.
const UNSUPPORTED: &str = "\
    ApplicativeDo Arrows LinearTypes QuasiQuotes StaticPointers TemplateHaskell TemplateHaskellQuotes \
    TransformListComp UnboxedSums";

/// The switches that are on.
#[derive(Clone, Copy, Debug)]
pub struct Extensions(u64);

impl Default for Extensions {
    fn default() -> Self {
        use Extension::{ImplicitPrelude, MonomorphismRestriction, StarIsType};
        Extensions(0).with(&[ImplicitPrelude, MonomorphismRestriction, StarIsType])
    }
}

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u32 != 0
    }

    pub fn with(self, extensions: &[Extension]) -> Self {
        Extensions(extensions.iter().fold(self.0, |all, extension| all | 1 << *extension as u32))
    }

    pub fn without(self, extension: Extension) -> Self {
        Extensions(self.0 & !(1 << extension as u32))
    }

    /// Obeys a name as a `LANGUAGE` pragma gives it. False if purec has no such extension.
    pub fn apply(&mut self, name: &str) -> bool {
        use Extension::*;
        let switch = |name: &str| {
            let name = match name {
                "GeneralisedNewtypeDeriving" => "GeneralizedNewtypeDeriving",
                "PatternSignatures" => "ScopedTypeVariables",
                "DoRec" => "RecursiveDo",
                name => name,
            };
            SWITCHES.iter().find(|(own, _)| *own == name).map(|(_, extension)| *extension)
        };
        let listed = |list: &str, name: &str| list.split(' ').any(|own| own == name);
        *self = match name {
            "GADTs" | "TypeFamilies" | "TypeFamilyDependencies" => self.with(&[MonoLocalBinds]),
            "TypeInType" => self.with(&[DataKinds, PolyKinds]),
            "Strict" => self.with(&[StrictData]),
            "RebindableSyntax" => self.without(ImplicitPrelude),
            "Haskell98" => self.with(&[NPlusKPatterns]),
            "GHC2021" => self.with(&[
                BangPatterns,
                GeneralizedNewtypeDeriving,
                HexFloatLiterals,
                PolyKinds,
                PostfixOperators,
                ScopedTypeVariables,
                TypeApplications,
            ]),
            _ => *self,
        };
        let negated = name.strip_prefix("No").unwrap_or("No");
        match (switch(name), switch(negated)) {
            (Some(extension), _) => *self = self.with(&[extension]),
            (_, Some(extension)) => *self = self.without(extension),
            _ => {
                return listed(ALWAYS_ON, name) || listed(ALWAYS_ON, negated) || listed(UNSUPPORTED, negated);
            }
        }
        true
    }
}
