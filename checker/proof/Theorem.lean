import Sound.Chain

namespace Purec

/--
If the checker accepts a file, then the file holds a Core program, what the checker gives is a Strict program, and in
every world in which the first does not get stuck, the last has just the endings that the first has.
-/
theorem checkFile_sound (file : ByteArray) (closed : Closed) (accepted : checkFile file = .ok closed) :
    ∃ (certificate : Certificate) (first : Core) (last : Strict),
      decode file = .ok certificate ∧ certificate.program.core = some first ∧ closed.strict = some last ∧
      ∀ [World], BehavesAs last.meaning first.meaning :=
  let ⟨certificate, first, last, decoded, isFirst, isLast, refines⟩ := checkFile_refines accepted
  ⟨certificate, first, last, decoded, isFirst, isLast, Refines.behaves refines⟩

end Purec
