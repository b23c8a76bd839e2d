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

test_a_program_is_no_command() {
    touch game.rom
    expect 2 game.rom
    has stderr "'cp1610 play game.rom'"
}

run_tests
