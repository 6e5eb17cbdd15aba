import Sound.Primitives
import Sound.Wiring

/-! The fundamental lemma: an expression simulates itself in related environments, however each is wired. -/

namespace Purec

open Job

/-- The environment `ρ`, seen through `σ`, is `τ`, and stays so under more variables. -/
def Presents (σ : Atom → Atom) (ρ τ : Env) : Prop := ∀ more a, (σ a).value (ρ ++ more) = a.value (τ ++ more)

theorem Presents.id {ρ} : Presents id ρ ρ := fun _ _ => rfl

theorem Atom.value_append {a : Atom} {ρ more : Env} (h : a.below ρ.length) : a.value (ρ ++ more) = a.value ρ := by
  cases a <;> simp_all [Atom.below, Atom.value, List.getElem?_append_left]

theorem Presents.subst {base atoms} {ρ : Env} (inside : base ≤ ρ.length) (bound : ∀ a ∈ atoms, a.below ρ.length) :
    Presents (substitution base atoms ρ.length) ρ (ρ.take base ++ atoms.map (·.value ρ)) := by
  intro more a
  cases a with
  | constant => rfl
  | var i =>
    simp only [substitution]
    split
    · simp only [Atom.value]; grind
    split
    · rw [List.getElem?_eq_getElem (by omega), Option.getD_some, Atom.value_append (bound _ (List.getElem_mem _))]
      conv => rhs; unfold Atom.value
      simp only
      rw [List.getElem?_append_left (by simp; omega), List.getElem?_append_right (by simp; omega)]
      simp only [List.length_take, Nat.min_eq_left inside, List.getElem?_map]
      rw [List.getElem?_eq_getElem (by omega)]; rfl
    · simp only [Atom.value]
      rw [List.getElem?_append_right (by omega), List.getElem?_append_right (by simp; omega)]
      simp [Nat.min_eq_left inside]

theorem Presents.shift {ρ more : Env} : Presents (substitution ρ.length [] (ρ.length + more.length)) (ρ ++ more) ρ := by
  simpa using Presents.subst (base := ρ.length) (atoms := []) (ρ := ρ ++ more) (by simp) nofun

theorem Presents.append {σ ρ τ} (h : Presents σ ρ τ) (vs) : Presents σ (ρ ++ vs) (τ ++ vs) := by
  intro more a; simpa using h (vs ++ more) a

@[simp] theorem members_length {ds ρ} : (members ds ρ).length = ds.length := by simp [members]

theorem members_unroll {ds ρ i} (inside : i < (members ds ρ).length) :
    (members ds ρ)[i].unroll = allocate (ρ ++ members ds ρ) (ds[i]'(by simpa using inside)) := by
  have : i < ds.length := by simpa using inside
  conv => lhs; simp only [members, List.getElem_map, List.getElem_range]
  simp [Value.unroll, this]

variable [World] {d : Direction} {n t : Nat} {w w' : Wiring} {ρ ρ' : Env}

/-- Two wired environments give related atoms and calls, and go on doing so under more variables. -/
structure Agree (d : Direction) (n t : Nat) (w w' : Wiring) (ρ ρ' : Env) : Prop where
  atom {m u as bs} (a) : m ≤ n → u ≤ t → Rels d m u as bs →
    Rel d m u ((w.atom a).value (ρ ++ as)) ((w'.atom a).value (ρ' ++ bs))
  call {m u as bs} (f xs) : m ≤ n → u ≤ t → Rels d m u as bs →
    Sim d m u (.apply ((w.callee f).value (ρ ++ as)) ((w.arguments f xs).map (·.value (ρ ++ as))))
      (.apply ((w'.callee f).value (ρ' ++ bs)) ((w'.arguments f xs).map (·.value (ρ' ++ bs))))
  counted : d = .forward true → ∀ mark, w.counted mark = w'.counted mark

theorem Agree.extend {m u as bs} (h : Agree d n t w w' ρ ρ') (values : Rels d m u as bs) (fewer : m ≤ n := by omega)
    (lower : u ≤ t := by omega) : Agree d m u w w' (ρ ++ as) (ρ' ++ bs) where
  atom a _ _ more := by simpa using h.atom a (by omega) (by omega) (values.weaken.append more)
  call f xs _ _ more := by simpa using h.call f xs (by omega) (by omega) (values.weaken.append more)
  counted := h.counted

theorem Agree.mono {m u} (h : Agree d n t w w' ρ ρ') (fewer : m ≤ n := by omega) (lower : u ≤ t := by omega) :
    Agree d m u w w' ρ ρ' := by simpa using h.extend (m := m) (u := u) .nil

theorem Agree.value (h : Agree d n t w w' ρ ρ') (a) : Rel d n t ((w.atom a).value ρ) ((w'.atom a).value ρ') := by
  simpa using h.atom a (Nat.le_refl _) (Nat.le_refl _) .nil

theorem Agree.values (h : Agree d n t w w' ρ ρ') (as : List Atom) :
    Rels d n t ((as.map w.atom).map (·.value ρ)) ((as.map w'.atom).map (·.value ρ')) := by
  simp only [List.map_map]; exact .map fun a _ => h.value a

theorem Pairs.value (h : Rels d n t ρ ρ') (a : Atom) : Rel d n t (a.value ρ) (a.value ρ') := by
  cases a; exact h.getD .default _; exact .constant

theorem Agree.ofAtoms {σ σ' : Atom → Atom} (atom : ∀ {m u as bs} a, m ≤ n → u ≤ t → Rels d m u as bs →
    Rel d m u ((σ a).value (ρ ++ as)) ((σ' a).value (ρ' ++ bs))) : Agree d n t (.of σ) (.of σ') ρ ρ' where
  atom := atom
  call f xs fewer lower more := .apply (atom f fewer lower more) (by
    simp only [Wiring.of, List.map_map]; exact .map fun a _ => atom a fewer lower more)
  counted _ _ := rfl

theorem Agree.of {σ σ' τ τ'} (l : Presents σ ρ τ) (r : Presents σ' ρ' τ') (h : Rels d n t τ τ') :
    Agree d n t (.of σ) (.of σ') ρ ρ' :=
  .ofAtoms fun a _ _ more => by rw [l, r]; exact (h.weaken.append more).value a

/-- Induction on steps, for values that need each other only after a step. -/
theorem Pairs.knot {as bs} (h : ∀ m ≤ n, (∀ k < m, Rels d k t as bs) → Rels d m t as bs) : Rels d n t as bs := by
  induction n using Nat.strongRecOn with | _ n ih =>
  exact h n (Nat.le_refl _) fun k _ => ih k ‹_› fun m _ => h m (by omega)

theorem Pairs.members {ds ds' : List Expr} (length : ds.length = ds'.length)
    (h : ∀ i (_ : i < ds.length) (_ : i < ds'.length),
      Rel d n t (allocate (ρ ++ members ds ρ) ds[i]) (allocate (ρ' ++ members ds' ρ') ds'[i])) :
    Rels d n t (members ds ρ) (members ds' ρ') :=
  .of_get (by simpa) fun i l r => (h i (by simpa using l) (by simpa using r)).congr
    (by rw [members_unroll, unroll_allocate]) (by rw [members_unroll, unroll_allocate])

/-- The fundamental lemma at one number of steps. -/
private def Fundamental (d : Direction) (n : Nat) : Prop :=
  ∀ {t w w' ρ ρ'} (e : Expr), Agree d n t w w' ρ ρ' → Sim d n t (.eval (e.rewire w) ρ) (.eval (e.rewire w') ρ')

private theorem allocation (ih : ∀ m < n, Fundamental d m) (e : Expr) (h : ∀ m < n, Agree d m t w w' ρ ρ') :
    Rel d n t (allocate ρ (e.rewire w)) (allocate ρ' (e.rewire w')) := by
  cases e <;> simp only [Expr.rewire, allocate] <;> try exact .default
  case construct => exact (Head.data fun m fewer => (h m fewer).values _).rel
  case delay => exact .thunk fun m fewer => ih m fewer _ (h m fewer)
  case function header _ =>
    exact .function rfl fun m fewer _ _ _ _ values _ _ => .finish (h := header) (fun counting => (h m fewer).counted counting _)
      fun _ _ => ih m fewer _ ((h m fewer).extend values).mono

private theorem group (ih : ∀ m < n, Fundamental d m) (ds : List Expr) (h : Agree d n t w w' ρ ρ') :
    Rels d n t (members (ds.map (·.rewire w)) ρ) (members (ds.map (·.rewire w')) ρ') := by
  refine .knot fun m _ earlier => .members (by simp) fun i _ _ => ?_
  simp only [List.getElem_map]
  exact allocation (fun k _ => ih k (by omega)) _ fun k _ => h.extend (earlier k ‹_›)

theorem Agree.eval (h : Agree d n t w w' ρ ρ') (e : Expr) : Sim d n t (.eval (e.rewire w) ρ) (.eval (e.rewire w') ρ') := by
  induction n using Nat.strongRecOn generalizing t w w' ρ ρ' e with | _ n ih =>
  refine .eval fun m fewer => ?_
  have here : Agree d m t w w' ρ ρ' := h.mono
  have ahead : Agree d (m + 1) t w w' ρ ρ' := h.mono
  have below : ∀ k < m, Fundamental d k := fun k _ _ _ _ _ _ e h => ih k (by omega) h e
  have built := Pairs.one (allocation (t := t) below e fun _ _ => h.mono)
  cases e <;> simp only [Expr.rewire, step] at built ⊢
  case construct | function | delay => exact .check built fun _ _ => .ret built
  case ret => exact .ret (here.values _)
  case force => exact .force (here.value _)
  case primitive => exact .primitive (ahead.values _)
  case call f xs => exact .inMode (by simpa using here.call f xs (Nat.le_refl _) (Nat.le_refl _) .nil)
  case bind =>
    exact (ih m fewer here _).bind fun k _ _ _ _ _ values => .check values fun _ _ => ih k (by omega) (h.extend values) _
  case case =>
    refine .branch (ahead.value _) (by simp) fun _ _ _ pattern _ _ _ _ fields _ _ _ l r => ?_
    simp only [List.getElem?_map, Option.map_eq_some_iff] at l r
    obtain ⟨arm, found, rfl⟩ := l
    obtain ⟨_, found', rfl⟩ := r
    cases found.symm.trans found'
    exact ih m fewer (here.extend (by split; exact fields; exact .nil)) arm
  case letrec ds _ =>
    have values := group below ds here
    simp only [List.map_map, Function.comp_def]
    exact .check values fun _ _ => ih m fewer (here.extend values) _
  case handle =>
    exact (ih m fewer here _).andThen (.onRaise fun k _ _ _ _ _ exception =>
      .check (.one exception) fun _ _ => ih k (by omega) (h.extend (.one exception)) _)
  case region => exact ((ih m fewer here _).andThen (.onRaise fun _ _ _ _ _ _ _ => .fail)).isolate.giving
  case «catch» => exact Sim.watch.bind fun k _ _ _ _ _ _ => (ih k (by omega) h.mono _).andThen .caught

/-- What is built uses its environment only after a step. -/
theorem Rel.allocate (e : Expr) (h : ∀ m < n, Agree d m t w w' ρ ρ') :
    Rel d n t (allocate ρ (e.rewire w)) (allocate ρ' (e.rewire w')) := allocation (fun _ _ _ _ _ _ _ e h => h.eval e) e h

theorem Pairs.eval (h : Rels d n t ρ ρ') (e : Expr) : Sim d n t (.eval e ρ) (.eval e ρ') := by
  simpa only [Expr.map_id] using (Agree.of .id .id h).eval e

theorem Rel.rebuilt (e : Expr) (h : ∀ m < n, Rels d m t ρ ρ') : Rel d n t (Purec.allocate ρ e) (Purec.allocate ρ' e) := by
  simpa only [Expr.map_id] using Rel.allocate e fun m fewer => Agree.of .id .id (h m fewer)

theorem Rel.refl (a : Value) : Rel d n t a a := by
  induction n using Nat.strongRecOn generalizing a with | _ n ih =>
  have all (values : List Value) m (fewer : m < n) : Rels d m t values values := .refl (ih m fewer) _
  refine Rel.congr (a := a.unroll) (b := a.unroll) ?_ unroll_unroll.symm unroll_unroll.symm
  cases same : a.unroll with
  | constant => exact .literal
  | data _ fields => exact (Head.data (all fields)).rel
  | function header body ρ => exact .rebuilt (.function header body) (all ρ)
  | thunk body ρ => exact .rebuilt (.delay body) (all ρ)
  | member => cases unroll_not_member same

theorem Pairs.same {values : List Value} : Rels d n t values values := .refl .refl _

theorem Exits.same {e : Exit} : Exits (Rel d n t) e e := by
  cases e; exact .ret .same; exact .raise (.refl _); exact .stop

theorem States.same {s : State} : States (Rel d n t) s s := by
  cases s; exact .none; exact .some (.refl (fun _ => .same) _)

end Purec
