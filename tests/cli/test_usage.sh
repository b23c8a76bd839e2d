source "$(dirname "$0")/harness.sh"

test_no_command_is_bad_usage() {
    expect 2
    has stderr 'Usage: cp1610 COMMAND'
}

test_a_mistyped_command_gets_a_suggestion() {
    expect 2 degub
    has stderr "did you mean 'debug'?"
}

test_a_full_disk_is_an_error() {
    local status=0
    "$CP1610" --help >/dev/full 2>stderr || status=$?
    [ "$status" = 2 ] || fail "status $status"
    has stderr 'No space left on device'
}

test_a_file_alone_is_played() {
    expect 2 missing.rom
    has stderr 'missing.rom: No such file'
    cp "$ROOT/tests/cli/programs/listener.asm" game.asm
    touch run
    expect 0 run game.asm --frames 3 --save-state ran
    if "$CP1610" game.asm --frames 3 --save-state played 2>stderr; then
        same ran played
    else
        has stderr 'built without SDL2'
    fi
}

run_tests
