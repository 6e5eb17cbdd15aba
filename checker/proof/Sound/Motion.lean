import Check.Motion
import Sound.Bindings

/-! Moving a binding. -/

namespace Purec

open Job

variable {Γ : Context} {old new e : Expr} {binding : Binding}

section
variable [World] {d : Direction} {ρ vs : Env} {p : Primitive}

theorem flatten_eqv (holds : Γ.Holds d ρ) (h : Rewrite.flatten Γ old = some new) : Eqv d (.eval old ρ) (.eval new ρ) := by
  have inside {ks second body} {more : Env} {count} (length : count = more.length) :
      Eqv d ((eval second (ρ ++ more)).bind fun vs => check ks vs (.eval body (ρ ++ vs)))
        (.eval (.bind ks second (body.shift Γ.depth (Γ.depth + count))) (ρ ++ more)) := by
    rw [← holds.length, length]
    refine .trans ?_ Eqv.eval.symm
    exact .bind fun vs => .check fun _ => (Presents.shift.append vs).eqv _
  unfold Rewrite.flatten at h
  split at h <;> cases h <;> refine .steps ((Same.eval.bind fun _ => .rfl).eqv.trans ?_)
  · exact Same.assoc.eqv.trans (.bind fun _ => Same.checkBind.eqv.trans (.check fun fit => inside (fits_length fit)))
  · exact Same.checkBind.eqv.trans (.check fun _ => inside members_length.symm)

theorem copies_eqv {first copied plain} (holds : Γ.Holds d ρ) (h : Γ.copies first copied plain) :
    Eqv d (.eval copied ρ) (.eval plain ρ) := by
  simp only [Context.copies, ← holds.length, Option.any_eq_true, Bool.and_eq_true, List.all_eq_true] at h
  obtain ⟨⟨definitions, body⟩, peeled, each, bodies⟩ := h
  obtain ⟨vs, defines, same⟩ := peel_sound peeled
  have linked : Linked d (linkBack ρ.length first definitions.length) (ρ ++ vs) ρ := .of fun l l' found => by
    unfold linkBack at found
    split at found
    · cases found; exact .inl (Atom.value_append (by simpa [Atom.below]))
    split at found <;> cases found
    have inside : l - ρ.length < definitions.length := by omega
    obtain ⟨⟨_, _⟩, defined, renames⟩ := each (definitions[l - ρ.length], l - ρ.length) (by simp [List.mem_zipIdx_iff_getElem?])
    refine .inr ⟨_, _, ?_, holds.definition defined, renames⟩
    have := defines.length
    rw [show (Atom.var l).value (ρ ++ vs) = vs[l - ρ.length] by simp only [Atom.value]; grind]
    exact defines.getElem _ _ _
  refine (same.eqv.trans (.passed (by simp) (linked.safe holds.safe fun i _ => ?_))).trans
    (linked.eqv (by simpa [defines.length] using bodies))
  have := defines.length
  exact ⟨first + i, by simp only [linkBack]; grind⟩

omit [World] in
theorem raw_constants {ks} (raw : ks.all Kind.isRaw) (fit : fits ks vs) : ∃ cs, constants ks vs = some cs := by
  induction ks generalizing vs with
  | nil => exact ⟨[], by simp [constants]⟩
  | cons k ks ih =>
    cases vs with
    | nil => cases fit
    | cons v vs =>
      simp only [fits, List.all_cons, Bool.and_eq_true] at fit raw
      obtain ⟨_, rest⟩ := ih raw.2 fit.2
      have head := fit.1
      unfold Kind.holds at head
      cases k <;> (try cases raw.1) <;> cases shape : v.unroll <;> simp [shape] at head <;>
        simp [constants, Value.constant?, shape, rest]

/-- An inert primitive gives a constant of its kind. -/
theorem Primitive.job_inert {kind} (inert : p.isInert) (plain : p.role ≠ .index ∧ p.role ≠ .throw) (result : p.result = some kind)
    (fit : fits p.operands vs) : ∃ c : Constant, p.job vs = ret [c.toValue] ∧ kind.holds c.toValue := by
  have ⟨cheap, raw⟩ : p.behaviour = .cheap ∧ p.operands.all Kind.isRaw := by simpa only [isInert, Bool.and_eq_true, beq_iff_eq] using inert
  obtain ⟨cs, ready⟩ := raw_constants raw fit
  have zero : kind.holds kind.zero.toValue := by cases kind <;> rfl
  obtain ⟨c, computed, holds⟩ : ∃ c, p.compute cs = .value c ∧ kind.holds c.toValue := by
    simp only [Primitive.compute, inert, result, cheap, Option.getD_some, if_true, reduceCtorEq, if_false]
    split <;> (try split) <;> exact ⟨_, rfl, ‹_›⟩
  exact ⟨c, by simp [Primitive.job, fit, plain, ready, onConstants, hasEffect, cheap, computed, Answer.job], holds⟩

/-- The binding gives these values, whatever lies inside it. -/
def Binding.Gives (binding : Binding) (ρ vs : Env) : Prop :=
  vs.length = binding.size ∧ ∀ body, Same (.eval (binding.around body) ρ) (probing vs (.eval body (ρ ++ vs)))

theorem Binding.gives_single {kind rhs} (h : rhs.allocates kind) : (Binding.single kind rhs).Gives ρ [allocate ρ rhs] :=
  ⟨rfl, fun _ => (Same.bindAllocation (Expr.allocates.isAllocation h)).trans (by constructor <;> simp [fits, Expr.allocates.holds h])⟩

theorem Binding.gives_recursive {ds} : (Binding.recursive ds).Gives ρ (members ds ρ) :=
  ⟨members_length, fun _ => Same.eval.trans (by constructor <;> simp only [around, step, done_check, stuck_check, fits_lazy] <;> simp)⟩

theorem Context.Holds.inert (holds : Γ.Holds d ρ) (h : binding.isInert Γ) : ∃ vs, binding.Gives ρ vs ∧ AllSafe d vs := by
  unfold Binding.isInert at h
  split at h <;> simp only [Bool.and_eq_true, bne_iff_ne, Option.any_eq_true, List.all_eq_true] at h
  · obtain ⟨⟨⟨⟨inert, notIndex⟩, notThrow⟩, kind, result, within⟩, kinds⟩ := h
    obtain ⟨c, job, fit⟩ := Primitive.job_inert inert ⟨notIndex, notThrow⟩ result (holds.haveKinds kinds)
    refine ⟨[c.toValue], ⟨rfl, fun _ => Same.eval.trans ((Same.eval.bind fun _ => .rfl).trans ?_)⟩, by simp [AllSafe, safe_constant]⟩
    simp only [step, job]
    refine (Same.exitThen.bind fun _ => .rfl).trans ?_
    simp only [Primitive.conclude, result, Option.elim]
    refine (Same.checkBind.trans Same.retBind.check).trans ?_
    constructor <;> simp [fits, fit, Kind.holds_within fit within, safe_constant]
  next rhs _ =>
    refine ⟨_, Binding.gives_single h.1, fun back _ member => List.mem_singleton.1 member ▸ ?_⟩
    cases rhs <;> try cases h.2
    · exact (safe_data rfl).2 (holds.safe.values _ back)
    · exact safe_function rfl
  next ds =>
    refine ⟨_, Binding.gives_recursive, fun _ _ member => ?_⟩
    obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem member
    have function := h _ (List.getElem_mem (n := i) (by simpa using inside))
    split at function <;> try cases function
    rename_i same
    exact safe_function (by rw [members_unroll, same]; rfl)

theorem Binding.Gives.starts (gives : binding.Gives ρ vs) (wrong : ¬∀ v ∈ vs, Safe v) (h : binding.starts e) (s) :
    Stuck (.eval e ρ) s := by
  have here {body e s} (same : (binding.around body).same e) : Stuck (.eval e ρ) s :=
    Expr.same_eq same ▸ (gives.2 _).stuck.2 (stuck_check.2 fun _ safe => (wrong safe).elim)
  fun_induction Binding.starts binding e generalizing s
  next ih => exact (Bool.or_eq_true _ _ ▸ h).elim here fun h => stuck_eval.2 (stuck_bind.2 (.inl (ih h _)))
  · exact here h
  next ih => exact (stuck_allocation rfl).2 fun safe => safe (stuck_isolate.2 (.inl (stuck_giving.2 (.inl (ih h _)))))
  · cases h

theorem Stateless.primitive {operands} (pure : p.hasEffect = false) : Stateless (.eval (.primitive p operands) ρ) := by
  refine .eval (.andThen ?_ fun _ => ?_)
  · rcases Primitive.job_pure (vs := operands.map (·.value ρ)) pure with same | ⟨_, same⟩ | ⟨same, _⟩ <;> rw [same]
    exact .isStuck; exact .ret; exact .fail
  · simp only [Primitive.conclude]; cases p.result; exact .isStuck; exact Stateless.ret.check

end

theorem flatten_sound (h : Rewrite.flatten Γ old = some new) : Refines Γ old new := fun holds => (flatten_eqv holds h).le

theorem nest_sound (h : Rewrite.nest Γ old = some new) : Refines Γ old new := by
  obtain ⟨_, flattened, same⟩ := (Option.any_eq_true _ _).1 (Option.filter_eq_some_iff.1 h).2
  exact fun holds => Expr.same_eq same ▸ (flatten_eqv holds flattened).ge

theorem share_sound {first} (h : Rewrite.share Γ first old = some new) : Refines Γ old new :=
  fun holds => (copies_eqv holds (Option.filter_eq_some_iff.1 h).2).le

theorem copy_sound {first} (h : Rewrite.copy Γ first binding old = some new) : Refines Γ old new := by
  simp only [Rewrite.copy, Option.filter_eq_some_iff] at h
  exact fun holds => (copies_eqv holds h.2).ge

theorem introduce_sound {thunk} (h : Rewrite.introduce Γ binding thunk old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  simp only [Rewrite.introduce, Option.ite_none_right_eq_some, Option.some.injEq, Bool.or_eq_true, Bool.and_eq_true,
    Option.any_eq_true, decide_eq_true_eq] at h
  obtain ⟨premise, rfl⟩ := h
  have harmless {vs} (gives : binding.Gives ρ vs) (safe : AllSafe d vs) :=
    ((Eqv.shift old holds.length (gives.1 ▸ rfl : _ = Γ.depth + binding.size)).le.trans (Eqv.passed (by simp) safe).ge).trans
      (gives.2 _).symm.le
  rcases premise with inert | ⟨allocates, reached⟩
  · obtain ⟨_, gives, safe⟩ := holds.inert inert; exact harmless gives safe
  obtain ⟨vs, gives⟩ : ∃ vs, binding.Gives ρ vs := by
    cases binding; exact ⟨_, Binding.gives_single allocates⟩; exact ⟨_, Binding.gives_recursive⟩
  by_cases safe : AllSafe d vs
  · exact harmless gives safe
  obtain ⟨back, wrong⟩ := Classical.not_imp.1 safe
  rcases reached with starts | ⟨⟨_, _⟩, defined, ⟨last, allocation⟩, starts⟩
  · exact .excused back (gives.starts wrong starts)
  obtain ⟨outer, inner, same, length, value⟩ := holds.definition defined
  obtain rfl : inner = [] := List.length_eq_zero_iff.1 (by have := holds.length; simp_all)
  obtain rfl : ρ = outer := by simpa using same
  cases (stuck_allocation allocation).1 (gives.starts wrong starts none)
    ((safe_congr (by rw [value, unroll_allocate])).1 (holds.safe.value back thunk))

theorem reuse_sound {earlier} (h : Rewrite.reuse Γ earlier old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.reuse at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, Option.any_eq_true,
    Bool.not_eq_true', List.all_eq_true, reduceCtorEq] at h
  obtain ⟨⟨pure, ⟨_, _⟩, found, same, below⟩, rfl⟩ := h
  cases Expr.same_eq same
  obtain ⟨outer, inner, rfl, rfl, _, _, _, done⟩ := holds.origin found
  refine .trans (.steps ?_) (((Stateless.primitive pure).again done).trans (by exact (Eqv.eval (e := .ret [earlier])).ge))
  simp only [step, List.map_congr_left fun a member => Atom.value_append (more := inner) (below a member)]
  exact .rfl

end Purec
