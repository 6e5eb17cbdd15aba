/-! Lists that are related item by item. -/

namespace Purec

inductive Pairs {α β : Type} (R : α → β → Prop) : List α → List β → Prop
  | nil : Pairs R [] []
  | cons {a b as bs} : R a b → Pairs R as bs → Pairs R (a :: as) (b :: bs)

namespace Pairs

variable {α β γ : Type} {R S : α → β → Prop} {as as' : List α} {bs bs' : List β}

@[simp] theorem nil_iff : Pairs R [] [] ↔ True := ⟨fun _ => trivial, fun _ => .nil⟩
@[simp] theorem cons_iff {a b} : Pairs R (a :: as) (b :: bs) ↔ R a b ∧ Pairs R as bs :=
  ⟨fun | .cons a b => ⟨a, b⟩, fun ⟨a, b⟩ => .cons a b⟩

theorem one {a b} (h : R a b) : Pairs R [a] [b] := .cons h .nil

theorem mono (h : Pairs R as bs) (weaker : ∀ {a b}, R a b → S a b) : Pairs S as bs := by
  induction h <;> simp_all

theorem length (h : Pairs R as bs) : as.length = bs.length := by induction h <;> simp_all

theorem append (h : Pairs R as bs) (h' : Pairs R as' bs') : Pairs R (as ++ as') (bs ++ bs') := by
  induction h <;> simp_all

theorem map {f : γ → α} {g : γ → β} {xs : List γ} (h : ∀ x ∈ xs, R (f x) (g x)) : Pairs R (xs.map f) (xs.map g) := by
  induction xs <;> simp_all

theorem refl {R : α → α → Prop} (h : ∀ a, R a a) (as : List α) : Pairs R as as := by induction as <;> simp_all

theorem flip (h : Pairs R as bs) : Pairs (fun b a => R a b) bs as := by induction h <;> simp_all

theorem get (h : Pairs R as bs) (i : Nat) :
    (as[i]? = none ∧ bs[i]? = none) ∨ ∃ a b, as[i]? = some a ∧ bs[i]? = some b ∧ R a b := by
  induction h generalizing i with
  | nil => simp
  | cons head _ ih => cases i with
    | zero => simpa using head
    | succ i => simpa only [List.getElem?_cons_succ] using ih i

theorem of_get (length : as.length = bs.length) (h : ∀ i (_ : i < as.length) (_ : i < bs.length), R as[i] bs[i]) :
    Pairs R as bs := by
  induction as generalizing bs with
  | nil => cases bs <;> simp_all
  | cons a as ih =>
    cases bs with
    | nil => simp at length
    | cons b bs =>
      exact .cons (h 0 (by simp) (by simp))
        (ih (by simpa using length) fun i _ _ => h (i + 1) (by simpa) (by simpa))

theorem getElem (h : Pairs R as bs) (i : Nat) (_ : i < as.length) (_ : i < bs.length) : R as[i] bs[i] := by
  have := h.get i; grind

theorem getD (h : Pairs R as bs) {a b} (other : R a b) (i : Nat) : R (as[i]?.getD a) (bs[i]?.getD b) := by
  have := h.get i; grind

theorem headD (h : Pairs R as bs) {a b} (other : R a b) : R (as.headD a) (bs.headD b) := by
  cases h <;> simp_all

theorem getLastD (h : Pairs R as bs) {a b} (other : R a b) : R (as.getLastD a) (bs.getLastD b) := by
  induction h generalizing a b with
  | nil => exact other
  | cons head _ ih => simpa only [List.getLastD_cons] using ih head

theorem replicate {a b} (h : R a b) (n : Nat) : Pairs R (.replicate n a) (.replicate n b) := by
  induction n <;> simp_all [List.replicate_succ]

theorem modify (h : Pairs R as bs) {f g} (same : ∀ a b, R a b → R (f a) (g b)) (i : Nat) :
    Pairs R (as.modify i f) (bs.modify i g) := by
  induction h generalizing i <;> cases i <;> simp_all

theorem set (h : Pairs R as bs) {a b} (same : R a b) (i : Nat) : Pairs R (as.set i a) (bs.set i b) := by
  induction h generalizing i <;> cases i <;> simp_all

theorem take (h : Pairs R as bs) (n : Nat) : Pairs R (as.take n) (bs.take n) := by
  induction h generalizing n <;> cases n <;> simp_all

/-- Composes a relation with a whole family of them. -/
theorem trans {ι : Type} {S : ι → β → γ → Prop} {T : α → γ → Prop} {cs : List γ} (some : ι) (h : Pairs R as bs)
    (h' : ∀ i, Pairs (S i) bs cs) (compose : ∀ a b c, R a b → (∀ i, S i b c) → T a c) : Pairs T as cs := by
  induction h generalizing cs with
  | nil => cases h' some; exact .nil
  | cons head _ ih =>
    cases h' some
    exact .cons (compose _ _ _ head fun i => (cons_iff.1 (h' i)).1) (ih fun i => (cons_iff.1 (h' i)).2)

end Pairs

end Purec
