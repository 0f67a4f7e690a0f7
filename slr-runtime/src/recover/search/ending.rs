//! Ends an input whatever it takes: adds all that is missing, and gives up what cannot be closed.

use super::blind::completion;
use super::closings::ending;
use super::scene::Scene;
use super::trial::{Change, Edits, Trial};
use super::verdict::rejection;
use crate::recover::reader::Spot;
use crate::recover::script::{Added, Deed, Step, Telling};
use crate::stepper::Stacks;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The steps that end the input, if that takes giving up no more than `scene`.
pub(super) fn by_force(scene: &mut Scene<'_>) -> Option<Vec<Step>> {
    let (last, mut given_up) = (scene.last(), 0);
    loop {
        let at = last - given_up;
        if let Some(added) = missing(scene, Trial::at(&scene.stops[at])) {
            let spot = scene.course.spot(scene.stops[at].position);
            return Some(with_complaint(scene, Step { spot, deed: Deed::Finish(Some(added)) }));
        }
        if at == 0 {
            return None;
        }
        // What is given up doubles, so that there are few attempts.
        given_up = (2 * given_up).clamp(1, last);
    }
}

/// The steps that give up all of the input and all its repairs, or else make no sentence.
pub(super) fn from_nothing(scene: &mut Scene<'_>) -> Vec<Step> {
    let mut trial = Trial::at(&scene.stops[0]);
    trial.position.stack = Stacks::BOTTOM;
    let step = match missing(scene, trial) {
        Some(added) => Step { spot: Spot::default(), deed: Deed::StartAnew(added) },
        None => Step { spot: scene.detected(), deed: Deed::Finish(None) },
    };
    with_complaint(scene, step)
}

fn with_complaint(scene: &mut Scene<'_>, finish: Step) -> Vec<Step> {
    let position = scene.rejected().position;
    let complaint = rejection(scene, position, position, Telling::Rejection);
    alloc::vec![finish, Step { spot: scene.detected(), deed: Deed::Complain(Box::new(complaint)) }]
}

/// What must be added to `trial` for the input to end there.
fn missing(scene: &mut Scene<'_>, trial: Trial) -> Option<Vec<Added>> {
    let mut edits = Edits::default();
    let Some(ended) = ending(&mut scene.course, &mut edits, trial) else {
        let terminals =
            completion(&mut scene.course.stacks, trial.position.stack, &scene.insertable)?;
        return Some(terminals.into_iter().map(Added::alone).collect());
    };
    let added = |change| if let Change::Add(added) = change { Some(added) } else { None };
    Some(edits.of(ended).iter().filter_map(|edit| added(edit.change)).collect())
}
