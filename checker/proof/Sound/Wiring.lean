import Check.Wiring

/-! Two facts of syntax. -/

namespace Purec

theorem Expr.map_id : ∀ e : Expr, e.map id = e := by
  intro e
  fun_induction Expr.rewire (.of id) e <;> simp_all [Expr.map, Expr.rewire, Wiring.of]
  all_goals exact (List.map_congr_left ‹_›).trans (List.map_id _)

theorem Expr.eq_of_same : (∀ a b : Expr, a.same b → a = b) ∧ ∀ as bs, Expr.allSame as bs → as = bs := by
  apply Expr.same.mutual_induct <;> intros <;> rename_i h <;>
    first | (unfold Expr.same at h; grind) | (unfold Expr.allSame at h; grind)

end Purec
