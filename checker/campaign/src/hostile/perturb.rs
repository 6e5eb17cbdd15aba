//! Small changes to the witness of a real step.

use super::aim::Aim;
use fastrand::Rng;
use purec_certs::Rule;

/// Changes one thing in a witness, so that the rest of it still holds.
pub fn perturb(rule: &mut Rule, aim: &mut Aim) {
    fn edit<T: Clone>(list: &mut Vec<T>, random: &mut Rng, extra: Vec<T>) {
        let Some(index) = random.choice(0..list.len()) else { return list.extend(extra) };
        match random.u32(..5) {
            0 | 1 => drop(list.remove(index)),
            2 => list.rotate_left(index),
            _ if extra.is_empty() => list.push(list[index].clone()),
            _ => list.extend(extra),
        }
    }
    let other = vec![aim.variable([])];
    match (rule, aim.rule("demand", aim.view.root), aim.rule("strengthen", aim.view.root)) {
        (Rule::Demand { signatures, forces }, Some(Rule::Demand { signatures: claims, forces: more }), _) => {
            match aim.random.choice(signatures.iter_mut()) {
                Some(signature) if aim.chance(40) => {
                    let parameters =
                        aim.view.definition(signature.function).map(|id| aim.view[id].binders.clone());
                    signature.demands.push(aim.variable(parameters.unwrap_or_default()));
                }
                _ if aim.chance(30) => edit(signatures, aim.random, claims),
                _ => forces.extend(more),
            }
        }
        (
            Rule::Strengthen { variables, results, fields },
            _,
            Some(Rule::Strengthen { variables: v, results: r, fields: f }),
        ) => match aim.random.u32(..4) {
            0 => edit(results, aim.random, r),
            1 => edit(fields, aim.random, f),
            _ => edit(variables, aim.random, v),
        },
        (
            Rule::Capture { variables }
            | Rule::DeadGroup { variables }
            | Rule::Outline { parameters: variables, .. },
            ..,
        ) => {
            edit(variables, aim.random, other);
        }
        (Rule::Specialise { constant: flags } | Rule::Hypothesis { fixed: flags, .. }, ..) => {
            aim.random.choice(flags).into_iter().for_each(|flag| *flag = !*flag);
        }
        (Rule::Induction { length }, ..) => *length = length.saturating_add_signed(aim.random.i32(-3..=3)),
        (Rule::Unbox { variables, results }, ..) => {
            if let Some(Rule::Unbox { variables: more, results: others }) = aim.rule("unbox", aim.view.root) {
                variables.extend(more);
                results.extend(others);
            }
        }
        (Rule::Split { groups }, ..) => aim.random.choice(groups).into_iter().for_each(|group| *group ^= 1),
        (Rule::Algebra { through, .. }, ..) if aim.chance(30) => edit(through, aim.random, other),
        (Rule::Algebra { chain, .. }, ..) => match aim.random.choice(chain.iter_mut()) {
            Some(link) if aim.chance(70) => edit(&mut link.term, aim.random, Vec::new()),
            _ => edit(chain, aim.random, Vec::new()),
        },
        (Rule::Accumulate { witness }, ..) => match aim.random.choice(&mut witness.tails) {
            Some(tail) if aim.chance(50) => edit(&mut tail.operands, aim.random, Vec::new()),
            _ if aim.chance(50) => witness.forced = !witness.forced,
            _ => {
                witness.side = aim
                    .random
                    .choice([purec_certs::Side::Left, purec_certs::Side::Right])
                    .unwrap_or(witness.side)
            }
        },
        _ => {}
    }
}
