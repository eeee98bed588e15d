//! Progress, and cancelling.

use std::thread;

use tuplecanon::field::Prime;
use tuplecanon::{Action, Arrow, Monitor, Representation};

use crate::common::groups::GROUP_MODULES;
use crate::common::structured::Generator;

/// One input for each way in: both actions with one to three members, and a cycle of two arrows.
fn inputs() -> Vec<Representation<Prime>> {
    let (field, mut inputs) = (Prime::new(3).unwrap(), Vec::new());
    for action in [Action::Conjugation, Action::LeftRight] {
        for seed in 0..30 {
            let mut generator = Generator::new(field, action, 1 + seed % 3, seed as u64);
            let tuple = generator.tuple(9);
            inputs.push(Representation::from_tuple(&tuple, action).unwrap());
            let arrows = vec![
                Arrow::new(0, 1, tuple[0].clone()),
                Arrow::new(1, 0, tuple[0].transpose()),
            ];
            inputs.push(
                Representation::new(field, vec![tuple.rows(), tuple.cols()], arrows).unwrap(),
            );
        }
    }
    inputs.retain(|input| input.dims().iter().any(|&dim| dim > 0));
    inputs
}

#[test]
fn a_monitor_changes_no_form_and_ends_with_all_steps_done() {
    let mut steps = 0;
    for input in inputs() {
        let monitor = Monitor::new();
        let form = input.canonical_form_monitored(&monitor).unwrap();
        assert_eq!(form, input.canonical_form());
        let (done, expected) = monitor.progress();
        assert_eq!(done, expected);
        steps += done;
    }
    assert!(steps > 100);
}

#[test]
fn cancelled_work_gives_no_form() {
    let monitor = Monitor::new();
    monitor.cancel();
    for input in inputs() {
        assert!(input.canonical_form_monitored(&monitor).is_err());
    }
}

#[test]
fn another_thread_stops_the_engine() {
    // The regular module of a 3-group, on which the engine takes a thousand times longer than a
    // thread needs to notice it.
    let input = Representation::from_tuple(&GROUP_MODULES[4].tuple(), Action::Conjugation).unwrap();
    let monitor = Monitor::new();
    thread::scope(|scope| {
        let work = scope.spawn(|| input.canonical_form_monitored(&monitor));
        while monitor.progress().0 == 0 && !work.is_finished() {
            thread::yield_now();
        }
        monitor.cancel();
        assert!(work.join().unwrap().is_err());
    });
    let (done, expected) = monitor.progress();
    assert!(0 < done && done < expected);
}
