import Format.Decode
import Format.Read
import Test.Sharing
import Test.World

/-! `runspec` runs a certificate's first program by the specification, and prints its output. -/

open Purec Test

def usage : String := "usage: runspec by-name|sharing PATIENCE CERT ARGS..."

unsafe def main (arguments : List String) : IO UInt32 := do
  let complain (status : UInt32) (cause : String) : IO UInt32 := do IO.eprintln s!"runspec: {cause}"; return status
  let machine :: patience :: path :: arguments := arguments | complain 2 usage
  let some patience := patience.toNat? | complain 2 usage
  let some first := (decode (← IO.FS.readBinFile path)).toOption >>= (·.program.core) | complain 2 "the file has no program"
  let output ← IO.getStdout
  let _ := world arguments
  let ending := if machine = "by-name" then execute patience (10 ^ 15) first.meaning
    else ((runSharing patience (.eval first.meaning []) initial).run' ∅).run.map Outcome.ending
  match ending with
  | some (.finished outside) | some (.stopped outside) | some (.uncaught outside) =>
    output.write outside.output
    outside.lacks.elim (pure 0) (complain 2 s!"the world of the tests lacks {·}")
  | some .stuck => complain 3 "stuck"
  | none => complain 1 "failed"
