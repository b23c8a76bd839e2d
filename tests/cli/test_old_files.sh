# What users stored with an earlier release gives the runs that it gave there.
source "$(dirname "$0")/harness.sh"

CARTRIDGES='plain voice ecs jlp poke'

fixtures() { cp "$ROOT"/tests/fixtures/1.0/* .; }

test_a_snapshot_continues_the_same_run_through_a_reset() {
    fixtures
    for name in $CARTRIDGES; do
        expect 0 run witness.bin --cfg "$name.cfg" --load-state "$name.state" --input reset.txt \
            --frames 100 --save-state later
        same later "$name-later.state"
    done
}

test_a_recording_replays_to_the_same_state() {
    fixtures
    cp1610() { expect 0 "$@" --save-state end; }
    for name in $CARTRIDGES; do
        eval "$(head -n 1 "$name.txt" | cut -c 3-)"
        has stderr "release 1.0's machine"
        same end "$name-end.state"
    done
}

test_a_recording_without_its_first_line_does_too() {
    fixtures
    tail -n +2 plain.txt >cut.txt
    expect 0 run witness.bin --input cut.txt --save-state end
    same end plain-end.state
}

test_a_script_typed_by_hand_gets_the_old_machine_only_on_request() {
    fixtures
    sed -e 1d -e 's/^30-35/30/' plain.txt >typed.txt
    expect 0 run witness.bin --input typed.txt --save-state end
    lacks stderr 'release 1.0'
    ! cmp -s end plain-end.state || fail 'the machine is the old one'
    expect 0 run witness.bin --input typed.txt --revision 1 --save-state end
    same end plain-end.state
}

test_the_revision_of_a_snapshot_cannot_be_changed() {
    fixtures
    expect 2 run witness.bin --load-state plain.state --revision 2
    has stderr 'the snapshot is of revision 1'
}

test_a_test_file_passes() {
    fixtures
    expect 0 test witness.cptest
    has stdout '2 passed, 0 failed'
}

test_a_test_that_expects_the_old_machine_still_passes() {
    fixtures
    sed -i.old -e 1d -e 's/^30-35/30/' plain.txt
    expect 0 test witness.cptest
    has stderr "witness.cptest:4: 'a recording' passes only on release 1.0's"
    expect 0 test witness.cptest --revision 1
    lacks stderr 'passes only'
    expect 1 test witness.cptest --revision 2
}

test_a_flash_save_is_read() {
    fixtures
    expect 0 run witness.bin --cfg jlp.cfg --flash jlp.flash --frames 60 --dump 0x8040:1
    has stdout '$8040: 0002'
}

test_a_note_says_when_the_image_is_loaded_as_it_was_then() {
    fixtures
    expect 0 run witness.bin --cfg poke.cfg --load-state poke.state --frames 1
    has stderr 'that 1.0 loaded'
    expect 0 run witness.bin --cfg plain.cfg --load-state plain.state --frames 1
    lacks stderr 'that 1.0 loaded'
}

fixtures_1_1() { cp "$ROOT"/tests/fixtures/1.0/{witness.bin,witness.cfg,reset.txt} "$ROOT"/tests/fixtures/1.1/* .; }

test_a_snapshot_of_1_1_continues_the_same_run_through_a_reset() {
    fixtures_1_1
    for name in witness talker; do
        expect 0 run "$name.bin" --voice --ecs --jlp --load-state "$name.state" --input reset.txt \
            --frames 100 --save-state later
        same later "$name-later.state"
    done
}

test_a_recording_of_1_1_replays_to_the_same_state_on_the_machine_that_it_names() {
    fixtures_1_1
    for name in witness talker; do
        expect 0 run "$name.bin" --input "$name.txt" --no-flash --save-state end
        lacks stderr diverged
        same end "$name-end.state"
    done
}

run_tests
