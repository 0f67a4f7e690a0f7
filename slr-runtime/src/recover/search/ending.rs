//! Ends an input whatever it takes: adds all that is missing, and gives up what cannot be closed.

use super::blind::completion;
use super::closings::ending;
use super::scene::Scene;
use super::trial::{Change, Edits, Trial};
use super::verdict::rejection;
use crate::recover::script::{Added, Deed, Step, Telling};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The steps that end the input, if that takes giving up no more than `scene`.
pub(super) fn by_force(scene: &mut Scene<'_>) -> Option<Vec<Step>> {
    let (last, mut given_up) = (scene.last(), 0);
    loop {
        let at = last - given_up;
        if let Some(added) = missing(scene, at) {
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

/// The steps for an input of which no sentence can be made.
pub(super) fn in_vain(scene: &mut Scene<'_>) -> Vec<Step> {
    with_complaint(scene, Step { spot: scene.detected(), deed: Deed::Finish(None) })
}

fn with_complaint(scene: &mut Scene<'_>, finish: Step) -> Vec<Step> {
    let position = scene.rejected().position;
    let complaint = rejection(scene, position, position, Telling::Rejection);
    alloc::vec![finish, Step { spot: scene.detected(), deed: Deed::Complain(Box::new(complaint)) }]
}

/// What must be added at the stop `at` for the input to end there.
fn missing(scene: &mut Scene<'_>, at: usize) -> Option<Vec<Added>> {
    let (mut edits, trial) = (Edits::default(), Trial::at(&scene.stops[at]));
    let Some(ended) = ending(&mut scene.course, &mut edits, trial) else {
        let terminals =
            completion(&mut scene.course.stacks, trial.position.stack, &scene.insertable)?;
        return Some(terminals.into_iter().map(Added::alone).collect());
    };
    let added = |change| if let Change::Add(added) = change { Some(added) } else { None };
    Some(edits.of(ended).iter().filter_map(|edit| added(edit.change)).collect())
}
