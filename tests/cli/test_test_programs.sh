# cp1610 test on whole programs: running, controllers, the screen and pictures.
. "$(dirname "$0")/harness.sh"

# suite: makes t.cptest of standard input, for a cartridge that counts frames and keys.
suite() {
    cat >cart.asm <<'END'
        ROMW 16
clock   EQU $330
held    EQU $331                ; frames in which the left controller was not idle
        ORG $5000
        BIDECLE zero, zero, start, zero, zero, title
        DECLE $03C0
zero    DECLE 0, 0, 1, 1, 1, 1, 1
title   DECLE 126, "Clock", 0
start   MVII #tick, R0
        MVO R0, $100
        SWAP R0
        MVO R0, $101
        MVII #1234, R3
idle    B idle
tick    MVO R0, $20
        MVI clock, R0
        INCR R0
        MVO R0, clock
        MVI $1FF, R0
        CMPI #$FF, R0
        BEQ done
        MVI held, R0
        INCR R0
        MVO R0, held
done    JR R5
clear   CLRR R3
        JR R5
        ORG $A000:1
one     MVII #1, R0
        JR R5
        ORG $A000:2
two     MVII #2, R0
        JR R5
END
    { printf 'version 1\nload "cart.asm"\nrun 20 frames\nset [clock] = 0, [held] = 0\n'; cat; } >t.cptest
}

test_frames_and_controllers() {
    printf '30-32 top\n40 end\n' >moves.txt
    suite <<'END'
test "frames"
    run 5 frames
    expect [clock] == 5, frames == 25
    run until [clock] == 9
    expect frames == 29
    run to tick
    run to tick
    expect [clock] == 10, PC == tick
test "a tap is six frames"
    press enter
    press p2 enter
    run 3 frames
    expect [held] == 6, [clock] == 15
test "holding outlasts a press"
    hold 5
    press up for 2 frames
    run 3 frames
    release
    run 3 frames
    expect [held] == 5
test "a script counts from power-on"
    replay "moves.txt"
    expect frames == 40, [held] == 3
test "the program carries on after a call, which nothing interrupts"
    call clear
    expect R3 == 0, cycles == 13, [clock] == 0
    run 2 frames
    expect R3 == 1234, PC == idle, [clock] == 2
test "a call selects its page"
    call two
    expect R0 == 2
    call one
    expect R0 == 1
test "each input starts from the same frame"
    for n in 1..40
    press top for n frames
    expect [held] == n, frames == 20 + n
END
    expect 0 test --coverage lcov.info
    has stdout "7 passed"
    has lcov.info DA:29,1
    has lcov.info DA:32,1
}

# fails STATUS STATEMENTS MESSAGE...
fails() {
    printf 'test "t"\n%b\n' "$2" | suite
    expect "$1" test
    shift 2
    for message; do has stdout "$message"; done
}

test_runs_that_go_wrong() {
    fails 1 'limit 3 frames\nrun until 0' "limit of 44802 cycles"
    fails 1 'limit 3 frames\nrun to clear' "the program to get there"
    fails 1 'call $9000' 'ran into unmapped memory at $9000'
    fails 1 'set [idle] = 0\nrun 2 frames' "a halt at" "(idle, cart.asm:14)"
    fails 2 'set [$9000] = 1' 'there is no memory at $9000'
    fails 2 'run 0 frames' "outside 1 to"

    echo "5 entre" >moves.txt
    printf 'test "t"\nreplay "moves.txt"\n' | suite
    expect 2 test && has stderr "t.cptest:6:8: moves.txt:1:3: unknown control"
}

test_text_on_the_screen() {
    local write='set [$200..$2EF] = 0\nset [$215..] = 40 * 8 + 7, 73 * 8 + 2, 1 * 8 + $800'
    fails 0 "$write"'\nexpect text "Hi"\nexpect text " Hi" at 1, 0\nexpect no text "Hi!"'
    fails 1 "$write"'\nexpect text "Hi" at 1, 2' '"Hi" at row 1, column 2' ' 1 | Hi·   '
    fails 1 "$write"'\nexpect no text "Hi"' 'no "Hi" on the screen'
    fails 2 'expect text "Hi" at 1, 19' "outside 0 to 18"
}

test_pictures() {
    local shot='set [$200..$2EF] = 0\nrun 2 frames\nexpect picture "shot.png"'
    fails 1 "$shot" "shot.png, which does not exist" "--update stores it"
    [ ! -e shot.png ] || fail "stored without --update"
    cp shot.actual.png first
    expect 0 test --update && has stdout "updated   shot.png"
    same shot.png first
    expect 0 test --update && lacks stdout updated

    # One card of coloured squares, all yellow: 16 by 16, just inside the border.
    fails 1 'set [$200..$2EF] = 0\nset [$201] = $35B6\nrun 2 frames\nexpect picture "shot.png"' \
        "256 pixels, from x 32 to 47 and y 16 to 31"
    [ -s shot.diff.png ] && [ -s shot.actual.png ] || fail "no pictures to look at"
    same shot.png first
    fails 0 "$shot"
    [ ! -e shot.diff.png ] && [ ! -e shot.actual.png ] || fail "old pictures were left"

    head -c 100 first >shot.png
    fails 2 "$shot" "error     shot.png"
    expect 0 test --update && same shot.png first
}

test_tests_that_share_a_picture() {
    suite <<'END'
run 2 frames
test "changed"
    set [$201] = $35B6
    run 2 frames
    expect picture "shot.png"
test "as it was"
    expect picture "shot.png"
END
    expect 1 test --update && has stdout "an earlier test expects another picture"
    expect 0 test --update --filter "as it was"
    expect 1 test && has stdout "1 passed, 1 failed"
    [ -s shot.diff.png ] || fail "the test that passed took the difference away"
}

test_the_debugger_opens_at_the_end_of_a_run_with_its_history() {
    fails 1 'press top for 4 frames\nexpect [held] == 5\nrun 9 frames'
    printf 'print [held]\nwatch held\nreverse-continue\n' >commands
    expect 0 test t.cptest --debug t <commands
    has stdout '$0004  4'
    has stdout '(3) -> $0004 (4)'
}

test_an_image_with_its_symbols_runs_to_a_halt() {
    printf ' ORG $1000\nsum ADDR R1, R0\n HLT\n' >sum.asm
    expect 0 asm sum.asm -o sum.bin -s sum.sym
    cat >t.cptest <<'END'
version 1
load "SUM.BIN"
test "twice"
    set R1 = 4
    run to halt
    expect R0 == 4, cycles == 10
    set PC = sum
    run to halt
    expect R0 == 8
END
    expect 0 test --coverage lcov.info
    has stderr "has no source map"

    expect 0 asm sum.asm -o sum.bin -j sum.smap
    mkdir moved && mv sum.asm moved
    expect 0 test --coverage lcov.info && has stderr "sum.asm is left out of the coverage"
    expect 0 test --coverage lcov.info -i moved && has lcov.info "DA:2,2"
}

test_coverage_keeps_the_banks_of_one_window_apart() {
    cp "$ROOT/tests/cli/programs/banks.asm" .
    printf 'version 1\nload "banks.asm"\ntest "t"\nrun to halt\n' >t.cptest
    expect 0 test --coverage lcov.info
    has lcov.info DA:3,1
    has lcov.info DA:6,2
}

test_machine_options_come_from_the_file_or_the_command_line() {
    mkdir folder
    printf ' ORG $1000\n HLT\nlater: INCR R1\n HLT\n' >folder/two.asm
    printf '$0000 - $0002 = $2000\n' | sed '1i[mapping]' >'folder/else where.cfg'
    expect 0 asm -o folder/two.bin folder/two.asm
    printf '%s\n' 'version 1' 'load "two.bin"' 'option cfg "else where.cfg"' \
        'option --entry $2001 ; a comment' 'test "a"' 'run to halt' 'expect R1 == 42' >folder/t.cptest
    expect 0 test folder --set R1=41
    expect 1 test folder --set R1=40
    has stdout "folder/t.cptest --set 'R1=40' --debug a"
    expect 0 test folder --list
    has stdout '  a'
    lacks stdout passed
    expect 2 test folder --input folder/t.cptest
    has stderr "with 'replay'"
    sed -i 's/--entry/entri/' folder/t.cptest
    expect 2 test folder --list
    has stderr "t.cptest:4:8: unknown option 'entri'; did you mean 'entry'?"
    sed -i 's/entri/intybasic/' folder/t.cptest
    expect 2 test folder --list
    has stderr 'may not name a program'
}

run_tests
