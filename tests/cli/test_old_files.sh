# What users stored with release 1.0.0 gives the runs that it gave there.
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

test_a_flash_save_is_read() {
    fixtures
    expect 0 run witness.bin --cfg jlp.cfg --flash jlp.flash --frames 60 --dump 0x8040:1
    has stdout '$8040: 0002'
}

run_tests
