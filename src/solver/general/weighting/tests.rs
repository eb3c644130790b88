//! A draft's faults against the judge, on small random projects.

use proptest::prelude::*;

use super::Weighting;
use crate::model::random;
use crate::rules::judge;
use crate::solver::general::instance::Instance;
use crate::solver::general::time::Spot;
use crate::solver::random::Random;
use crate::solver::tests::cases;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_draft_has_faults_just_if_the_judge_finds_any(seed: u64) {
        let project = [random::project, random::term, random::bounded, random::bounded][(seed % 4) as usize](seed);
        let (instance, random) = (Instance::of(&project), &mut Random::new(seed, 0));
        let mut weighting = Weighting::new(&instance, &vec![Spot::OUT; instance.events.len()]);
        instance.placeable.iter().for_each(|&event| weighting.insert(event, random));
        for _ in 0..12 {
            weighting.round(random);
            let Weighting { draft, faults, .. } = &mut weighting;
            let mut found = Vec::new();
            instance.placeable.iter().for_each(|&event| draft.find_faults(event, &mut found));
            prop_assert!(found.iter().all(|fault| faults.contains(fault)), "{:?} {:?}", found, faults);
            draft.review_workloads(faults);
            let verdict = judge(&project, &instance.timetable(&draft.spots));
            // The judge lets gaps pass while an event is out.
            let is_lenient = instance.limits.are_mendable && !verdict.unplaced.is_empty() && verdict.hard() == 0;
            prop_assert!(faults.is_empty() == (verdict.hard() == 0) || is_lenient, "{:?} {:?}", faults, verdict.violations);
        }
    }
}
