import Replay.Calls
import Replay.Closures
import Replay.Compute
import Replay.Control
import Replay.Joins
import Replay.Lower
import Replay.Thunks

/-! From a step to its plan. -/

namespace Purec.Tree

def plan (tree : Tree) (meaning : Expr) (step : Step) : Planning Plan := do
  let id := step.node
  discard (tree.around id)
  let strict (plan : Tree → NodeId → Planning Plan) := do require "a Strict program" tree.isStrict; plan tree id
  match step.rule, step.name with
  | .lower, _ => tree.lower id
  | .capture _, _ | .share, _ => throw "it belongs in the last pass"
  | .split groups, _ => tree.split id groups
  | .deadGroup variables, _ => tree.deadGroup id variables
  | .knownCase arm, _ => strict (·.knownCase · arm)
  | .forced value, _ => strict (·.forced · value)
  | .reuse earlier, _ => strict (·.reuse · earlier)
  | .lift over, _ => strict (·.lift meaning · over)
  | .sink to, _ => strict (·.sink meaning · to)
  | .outline owner parameters, _ => strict (·.outline meaning · owner parameters)
  | _, "absorb" => strict absorb
  | _, "distribute" => strict (·.distribute meaning)
  | _, "inline" => tree.inline id
  | _, "beta" => tree.beta id
  | _, "compute" => strict compute
  | _, "saturate" => strict saturate
  | _, "merge-calls" => strict (·.mergeCalls meaning)
  | _, "merge-functions" => strict mergeFunctions
  | _, "last-arm" => strict lastArm
  | _, "contify" => strict contify
  | _, "dead-let" => tree.deadLet id
  | _, "substitute" => strict substitute
  | _, "unfold" => strict unfold
  | _, "contract" => strict contract
  | _, "known" => strict known
  | _, "tail" => strict (·.dropBody · .tail)
  | _, "unreachable" => strict (·.dropBody · .unreachable)
  | _, "one-arm" => strict oneArm
  | _, "flatten" => strict flatten
  | _, "undelay" => strict undelay
  | _, "evaluated" => strict evaluated
  | _, "force-value" => strict forceValue
  | _, "force-once" => strict forceOnce
  | _, "try-first" => strict tryFirst
  | _, _ => throw "the proof does not cover this rule"

end Purec.Tree
