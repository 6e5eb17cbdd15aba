import Sound.Context

/-! A rewrite of a part is a rewrite of the whole. -/

namespace Purec

open Job

/-- An allocation that does nothing before it counts an entry. -/
def Expr.isGuarded : Expr → Bool
  | .function header _ | .delay (.function header _) => header.counted
  | _ => false

section
variable [World] {Γ : Context} {d : Direction} {ρ : Env} {a b : Value} {ds ds' : List Expr} {old new : Expr}

theorem ValueLe.checked (h : ValueLe d a b) : Le d (check [.lazy] [a] (.ret [a])) (check [.lazy] [b] (.ret [b])) :=
  h.lift (F := fun a => check [.lazy] [a] (.ret [a])) fun h => .check (.one h) fun _ _ => .ret (.one h)

theorem Le.value (h : Le d (.ret [a]) (.ret [b])) : ValueLe d a b := by
  suffices ∀ {a b}, Follows d (.ret [a]) (.ret [b]) → Akin d a b by cases d <;> exact this h
  intro a b h n t
  have := (h none n t).done .exit (by omega) (by omega)
  simp only [stuck_exit, and_false, done_exit, false_or] at this
  obtain ⟨_, _, _, ⟨_, ⟨⟩, _⟩, _, exits, _⟩ := this
  cases exits; simp_all

theorem ValueLe.function {h h' : Header} {body body' ρ ρ'} (same : h.parameters = h'.parameters)
    (bodies : ∀ vs, fits h.parameters vs → AllSafe d vs → Le d (finish h body (ρ ++ vs)) (finish h' body' (ρ' ++ vs))) :
    ValueLe d (.function h body ρ) (.function h' body' ρ') := by
  have self {n t as bs} (h : Header) body ρ (values : Rels d n t as bs) :
      Sim d n t (finish h body (ρ ++ as)) (finish h body (ρ ++ bs)) :=
    .finish (h := h) (fun _ => rfl) fun _ _ => (Pairs.same.append values.weaken).eval _
  cases d
  · exact fun _ _ => .function same fun _ _ _ _ _ _ values fit safe => (self _ _ _ values).follows (bodies _ (same ▸ fit) safe)
  · exact fun _ _ => .function same.symm fun _ _ _ _ _ _ values fit safe => (self _ _ _ values).follows (bodies _ fit safe)

theorem Le.finish {h : Header} {body body' ρ ρ'} (bodies : Le d (.eval body ρ) (.eval body' ρ')) :
    Le d (finish h body ρ) (finish h body' ρ') := by
  have given : Le d (h.results.elim (.eval body ρ) (Job.giving · (.eval body ρ)))
      (h.results.elim (.eval body' ρ') (Job.giving · (.eval body' ρ'))) := by cases h.results; exact bodies; exact bodies.giving
  unfold Job.finish
  cases h.counted; exact given.inMode; exact given.inMode.count

theorem ValueLe.ofForce (evaluated : a.isEvaluated → b.isEvaluated) (h : Le d (force a) (force b)) : ValueLe d a b := by
  cases d <;> exact fun n t => .ofForce (by simpa [Direction.Keeps] using evaluated) (h none n t)

theorem Context.Holds.group (h : Γ.Holds d ρ) (safe : AllSafe d (members ds' ρ)) {hidden}
    (length : ds'.length = ds.length)
    (same : ∀ i (_ : i < ds.length) (_ : i < ds'.length), ds[i].isLike ds'[i] ∧ (hidden ≠ some i → ds'[i] = ds[i])) :
    (Γ.push ds.length (.group ds hidden)).Holds d (ρ ++ members ds' ρ) := by
  refine h.push (by simpa) safe fun i _ _ value definition => ?_
  obtain ⟨_, rfl⟩ := List.getElem?_eq_some_iff.1 value
  obtain ⟨_, rfl⟩ := List.getElem?_eq_some_iff.1 definition
  exact ⟨_, members_unroll _, same i _ _⟩

theorem Context.Holds.members (h : Γ.Holds d ρ) (safe : AllSafe d (members ds ρ)) :
    (Γ.push ds.length (.group ds none)).Holds d (ρ ++ members ds ρ) := h.group safe rfl (by simp [Expr.isLike_self])

theorem Follows.letrec {body} (h : ∀ n t, Rels d n t (members ds ρ) (members ds' ρ)) :
    Follows d (.eval (.letrec ds body) ρ) (.eval (.letrec ds' body) ρ) := by
  have same : (ds.map fun _ => Kind.lazy) = ds'.map fun _ => .lazy := by
    simpa [List.map_const'] using (h 0 0).length
  refine .ofSim fun n t => .eval fun m _ => ?_
  simp only [step, same]
  exact .check (h m t) fun _ _ => (Pairs.same.append (h m t)).eval _

/-- A group follows another if each member does so in the follower's environment. -/
theorem members_follow (length : ds.length = ds'.length) (h : ∀ i (_ : i < ds.length) (_ : i < ds'.length),
    Akin d (allocate (ρ ++ members ds' ρ) ds[i]) (allocate (ρ ++ members ds' ρ) ds'[i])) (n t) :
    Rels d n t (members ds ρ) (members ds' ρ) :=
  .knot fun _ _ earlier => .members length fun i l r =>
    (Rel.rebuilt _ fun k fewer => Pairs.same.append (earlier k fewer)).akin (h i l r)

theorem Rel.guarded {e : Expr} {ρ' n t} (guarded : e.isGuarded) (h : ∀ m, ∀ u < t, Rels d m u ρ ρ') :
    Rel d n t (Purec.allocate ρ e) (Purec.allocate ρ' e) := by
  have function {n} (header : Header) body (counted : header.counted) :
      Rel d n t (.function header body ρ) (.function header body ρ') :=
    .function rfl fun m _ _ _ _ _ values _ _ => by
      simp only [finish, counted]
      exact .count fun u _ => (((h m u (by omega)).append values.weaken).eval _).results.inMode
  unfold Expr.isGuarded at guarded
  split at guarded
  · exact function _ _ guarded
  · exact .thunk fun _ _ => .eval fun _ _ =>
      .check (.one (function _ _ guarded)) fun _ _ => .ret (.one (function _ _ guarded))
  · cases guarded

/--
The improvement theorem. A guarded member may be shown to follow in the *leader's* environment, where the old
definitions can be used: the rewrite raises no count, and the guard lowers it, so induction on the count closes the loop.
-/
theorem members_improve (length : ds.length = ds'.length) (h : ∀ i (_ : i < ds.length) (_ : i < ds'.length),
    ds'[i] = ds[i] ∨ ds'[i].isGuarded ∧
      Akin (.forward true) (allocate (ρ ++ members ds ρ) ds[i]) (allocate (ρ ++ members ds ρ) ds'[i])) (n t) :
    Rels (.forward true) n t (members ds ρ) (members ds' ρ) := by
  induction t using Nat.strongRecOn generalizing n with | _ t lower =>
  refine .knot fun m _ earlier => .members length fun i l r => ?_
  rcases h i l r with same | ⟨guarded, akin⟩
  · exact same ▸ .rebuilt _ fun k fewer => Pairs.same.append (earlier k fewer)
  · exact (akin m t).trans fun _ u allowed => .guarded guarded fun k v _ =>
      Pairs.same.append (lower v (by have := allowed rfl; omega) k)

theorem Le.safeGroup {body y} (h : AllSafe d (members ds ρ) → Le d (.eval (.letrec ds body) ρ) y) :
    Le d (.eval (.letrec ds body) ρ) y := by
  by_cases safe : AllSafe d (members ds ρ)
  · exact h safe
  · exact Eqv.eval.le.trans (.assume fun _ => (safe · |>.elim))

/-- A rewrite of a safe allocation is a rewrite of its value. -/
theorem Le.built (safe : d = .backward → Safe (allocate ρ old)) (l : old.isAllocation) (r : new.isAllocation)
    (h : Le d (.eval old ρ) (.eval new ρ)) : ValueLe d (allocate ρ old) (allocate ρ new) := by
  have h := (Eqv.eval.ge.trans h).trans Eqv.eval.le
  rw [step_allocation l, step_allocation r] at h
  exact (((Eqv.passed (by simp [fits]) (by simpa [AllSafe])).ge.trans h).trans (.assume fun _ _ => .rfl)).value

theorem AllSafe.member {i} (safe : AllSafe d (members ds ρ)) (inside : i < ds.length) (back : d = .backward) :
    Safe (allocate (ρ ++ members ds ρ) ds[i]) :=
  (safe_congr (by rw [members_unroll, unroll_allocate])).1 (safe back _ (List.getElem_mem (n := i) (by simpa)))

end

variable {Γ : Context} {old new body rhs : Expr} {ks : List Kind} {ds ds' : List Expr}

theorem Builds.refines (h : Builds Γ old new) (l : old.isAllocation) (r : new.isAllocation) : Refines Γ old new :=
  fun holds => .steps (by rw [step_allocation l, step_allocation r]; exact (h holds).checked)

namespace Refines

theorem bindRhs (h : Refines Γ old new) : Refines Γ (.bind ks old body) (.bind ks new body) := fun holds =>
  .steps ((h holds).first (.onReturn fun _ _ _ _ _ _ values => .check values fun _ _ => (Pairs.same.append values).eval _))

theorem bindBody (h : Refines (Γ.push ks.length (.bound ks rhs)) old new) : Refines Γ (.bind ks rhs old) (.bind ks rhs new) :=
  fun holds => .steps (.bind fun _ _ _ _ done => .check fun fit safe =>
    h (holds.push (fits_length fit).symm safe ⟨fit, _, _, _, done⟩))

theorem function {header : Header} (h : Refines (Γ.push header.parameters.length (.parameters header.parameters)) old new) :
    Refines Γ (.function header old) (.function header new) :=
  Builds.refines (old := .function header old) (new := .function header new)
    (fun holds => .function (Eq.refl _) fun _ fit safe => (h (holds.push (fits_length fit).symm safe fit)).finish) (Eq.refl _) (Eq.refl _)

theorem delay (h : Refines Γ old new) : Refines Γ (.delay old) (.delay new) :=
  Builds.refines (old := .delay old) (new := .delay new) (fun holds => .ofForce id (h holds).giving.isolate) (Eq.refl _) (Eq.refl _)

theorem handled {handler} (h : Refines Γ old new) : Refines Γ (.handle old handler) (.handle new handler) := fun holds =>
  .steps ((h holds).first (.onRaise fun _ _ _ _ _ _ h => .check (.one h) fun _ _ => (Pairs.same.append (.one h)).eval _))

theorem handler (h : Refines (Γ.push 1 (.parameters [.lazy])) old new) : Refines Γ (.handle body old) (.handle body new) :=
  fun holds => .steps (.next fun _ _ e _ _ => by
    cases e; exact .rfl; exact .check fun fit safe => h (holds.push (Eq.refl _) safe fit); exact .rfl)

theorem region (h : Refines Γ old new) : Refines Γ (.region old) (.region new) := fun holds =>
  .steps ((h holds).first (.onRaise fun _ _ _ _ _ _ _ => .fail)).isolate.giving

theorem caught (h : Refines Γ old new) : Refines Γ (.catch old) (.catch new) := fun holds =>
  .steps (.bind fun _ _ _ _ _ => (h holds).first .caught)

theorem letrecBody (h : Refines (Γ.push ds.length (.group ds none)) old new) : Refines Γ (.letrec ds old) (.letrec ds new) :=
  fun holds => .steps (.check fun _ safe => h (holds.members safe))

/-- Any member may be rewritten, with the definitions of the others. -/
theorem member {i} (inside : i < ds.length) (l : ds[i].isAllocation) (r : new.isAllocation) (like : ds[i].isLike new)
    (h : Refines (Γ.push ds.length (.group ds (some i))) ds[i] new) : Refines Γ (.letrec ds body) (.letrec (ds.set i new) body) := by
  refine @fun _ d ρ holds => .safeGroup fun safe => ?_
  cases d <;> refine .letrec (members_follow (by simp) fun j _ _ => ?_) <;> by_cases same : i = j <;>
    simp only [List.getElem_set, same, if_true, if_false] <;> try exact fun _ _ => .refl _
  all_goals subst same
  · exact Le.built (d := .forward _) nofun l r (h (holds.group nofun (by simp) (by grind [Expr.isLike_self])))
  · exact Le.built (safe.member inside) l r (h (holds.group safe (Eq.refl _) (by simp [Expr.isLike_self])))

end Refines

/-- Each of the definitions `new` may stand for that member of the group `old`. -/
def Improves (Γ : Context) (old new : List Expr) : Prop := old.length = new.length ∧
  ∀ [World] {d ρ}, Γ.Holds d ρ → AllSafe d (members old ρ) → ∀ i (_ : i < old.length) (_ : i < new.length),
    ValueLe d (allocate (ρ ++ members old ρ) old[i]) (allocate (ρ ++ members old ρ) new[i])

/-- What is known inside a group that is being improved. -/
def Context.improving (Γ : Context) (old new : List Expr) : Context :=
  (Γ.push old.length (.group old none)).note Γ.depth old.length (.improved new)

theorem Improves.rfl : Improves Γ ds ds := ⟨Eq.refl _, fun _ _ _ _ _ => .ofUnroll (Eq.refl _)⟩

theorem ValueLe.safe [World] {d a b} (h : ValueLe d a b) (back : d = .backward) (safe : Safe a) : Safe b := by
  subst back; exact fun ⟨k, t, run⟩ => (h k t).probe run (Nat.le_refl _) (Nat.le_refl _) safe

theorem Improves.set {i} (before : Improves Γ ds ds') (inside : i < ds'.length) (l : ds'[i].isAllocation) (r : new.isAllocation)
    (h : Refines (Γ.improving ds ds') ds'[i] new) : Improves Γ ds (ds'.set i new) := by
  refine ⟨by simpa using before.1, @fun _ d ρ holds safe j old _ => ?_⟩
  have facts j (_ : j < ds.length) (_ : j < ds'.length) :
      ValueLe d ((members ds ρ)[j]'(by simpa)) (allocate (ρ ++ members ds ρ) ds'[j]) :=
    ValueLe.trans (b := allocate (ρ ++ members ds ρ) ds[j]) (.ofUnroll (by rw [members_unroll, unroll_allocate]))
      (before.2 holds safe j ‹_› ‹_›)
  refine (before.2 holds safe j old (before.1 ▸ old)).trans ?_
  by_cases same : i = j <;> simp only [List.getElem_set, same, if_true, if_false]
  case neg => exact .ofUnroll (Eq.refl _)
  subst same
  have h := h ((holds.members safe).note holds.length members_length fun j _ _ value definition => by
    obtain ⟨inside, rfl⟩ := List.getElem?_eq_some_iff.1 value
    obtain ⟨_, rfl⟩ := List.getElem?_eq_some_iff.1 definition
    exact facts j (by simpa using inside) _)
  exact Le.built (fun back => (facts i old inside).safe back (safe back _ (List.getElem_mem _))) l r h

/-- Fixed-point induction: the improved definitions may replace the old ones. -/
theorem Improves.refines (h : Improves Γ ds ds') (counting : Γ.counting)
    (guarded : ∀ i (_ : i < ds.length) (_ : i < ds'.length), ds'[i] = ds[i] ∨ ds'[i].isGuarded) :
    Refines Γ (.letrec ds body) (.letrec ds' body) := by
  refine @fun _ d ρ holds => .safeGroup fun safe => ?_
  have values := h.2 holds safe
  rcases holds.direction with same | same <;> subst same
  · exact .letrec (members_follow h.1.symm fun i l r => values i r l)
  · rw [counting] at values ⊢
    exact .letrec (members_improve h.1 fun i l r => (guarded i l r).imp_right (⟨·, values i l r⟩))

/-- Either a case is stuck whatever its arms are, or it takes the same arm whatever they are. -/
theorem Context.Holds.branch [World] {d ρ} (holds : Γ.Holds d ρ) (a : Atom) (type : DataType) (patterns : List (Option Nat)) :
    (∀ arms ρ', branch type patterns arms ρ' (a.value ρ) = .stuck) ∨ ∃ (i : Nat) (pattern : _) (vs : _),
      patterns[i]? = some pattern ∧ (Γ.arm a type pattern).Holds d (ρ ++ vs) ∧
      ∀ arms ρ', branch type patterns arms ρ' (a.value ρ) = arms[i]?.elim .stuck (.eval · (ρ' ++ vs)) := by
  unfold Purec.branch
  cases value : (a.value ρ).unroll <;> try exact .inl fun _ _ => rfl
  rename_i c fields
  cases admits : type.admits c fields
  · simp [admits]
  cases found : patterns[select patterns c.tag]? with
  | none => simp [found]
  | some pattern =>
  refine .inr ⟨_, pattern, if pattern.isSome then fields else [], found, ?_, fun arms _ => ?_⟩
  · cases pattern with
    | none => simpa [Context.arm] using holds
    | some tag =>
      obtain rfl : tag = c.tag := by simpa using List.findIdx_of_getElem?_eq_some found
      simp only [DataType.admits, Bool.and_eq_true, beq_iff_eq, Option.any_eq_true] at admits
      obtain ⟨same, kinds, declared, fit⟩ := admits
      simp only [Context.arm, declared, Option.getD_some, ← same]
      exact holds.push (fits_length fit).symm (fun back => (safe_data value).1 (holds.safe.value back a)) ⟨fit, value⟩
  · simp only [admits, found]; cases arms[select patterns c.tag]? <;> rfl

theorem Refines.arm {a type patterns arms pattern} {i : Nat} (found : patterns[i]? = some pattern) (here : arms[i]? = some old)
    (h : Refines (Γ.arm a type pattern) old new) :
    Refines Γ (.case a type patterns arms) (.case a type patterns (arms.set i new)) := by
  refine fun holds => .steps ?_
  rcases holds.branch a type patterns with stuck | ⟨j, _, _, found', inner, taken⟩
  · simp only [step, stuck]; exact .rfl
  simp only [step, taken]
  by_cases same : i = j
  · subst same; cases found.symm.trans found'
    rw [here, List.getElem?_set_self (List.getElem?_eq_some_iff.1 here).1]; exact h inner
  · rw [List.getElem?_set_ne same]; exact .rfl

end Purec
