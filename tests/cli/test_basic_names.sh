#!/bin/bash
# The debugger, tests and profiles in BASIC's words, and what keeps the assembler's meaning.
. "$(dirname "$0")/harness.sh"
export INTYBASIC=$STAND_IN INTYBASIC_LIBRARY=$ROOT/tests/stand_in

# The stand-in puts hp at $110, dx at $113 and lives at $114.
game() {
    cat >game.bas <<'EOF'
SIGNED dx
CONST Left = -1
DIM hp(3)
hp(1) = 7
dx = -1
lives = 3
#Score = 40000
again:
WAIT
GOSUB Draw
GOTO again
Draw: PROCEDURE
draw = draw + 1
END
EOF
}

compiled_game() {
    game
    run_built "$STAND_IN" game.bas game.asm "$INTYBASIC_LIBRARY" 2>/dev/null
}

# debug PROGRAM COMMAND...
debug() {
    local commands=()
    for command in "${@:2}"; do commands+=(-e "$command"); done
    expect 0 debug "$1" --batch "${commands[@]}"
}

# cptest PROGRAM STATUS STATEMENT...
cptest() {
    printf '%s\n' 'version 1' "load \"$1\"" 'run 30 frames' 'test "t"' "${@:3}" >game.cptest
    expect "$2" test game.cptest
}

test_variables_are_values_however_the_program_is_given() {
    compiled_game
    expect 0 asm game.asm -o game.bin -s game.sym -j game.smap
    for program in game.bas game.asm game.bin; do
        debug $program 'next-frame 30' 'print lives + 1' 'print hp(1)' 'print dx' 'print hp' 'info variables'
        has stdout '$0004  4'
        has stdout '$0007  7'
        has stdout '$FFFF  -1'
        has stdout 'hp() = {0, 7, 0}'
        has stdout '$0110  hp(3) = {0, 7, 0}'
        has stdout '$0113  dx = -1'
        has stdout '#Score = 40000 or -25536'
        lacks stdout _frame
    done
    rm game.asm
    debug game.bin 'next-frame 30' 'print dx'
    has stdout '$FFFF  -1'
}

test_commands_that_want_an_address_get_one() {
    game
    debug game.bas 'next-frame 30' 'x/1 lives' 'x/1 hp(1)' 'x/1 hp+1' 'watch lives' 'watch dx+1' \
        'watch hp(lives - 1)' 'watch lives > 3' 'break draw' 'set lives = dx' 'set dx = -9' \
        'print [lives] * 1000 + dx' 'info symbol lives'
    has stdout '$0114 <lives>                  0003'
    [ "$(grep -c '<hp(1)> *0007' stdout)" = 2 ] || fail "x missed the element"
    has stdout 'Watchpoint 1: $0114 <lives>'
    has stdout 'Watchpoint 2: $0114 <lives>'
    has stdout 'Watchpoint 3: $0112 <hp(2)>'
    has stdout 'Watchpoint 4: the value of lives > 3'
    has stdout '<Draw> at game.bas:12'
    has stdout '  254991'
    expect 0 run game.bas --max-cycles 1 --set 'hp(2)=9' --set '[hp]=8' --set lives=5 --set R1=dx \
        --dump lives:1 --dump hp..'hp(2)'
    has stdout '$0110: 0008 0000 0009'
    has stdout '$0114: 0005'
    has stdout 'R1=$0113'
}

test_stops_and_profiles_have_basics_names() {
    game
    debug game.bas 'break 13 if draw = 2 AND lives <> 0' continue backtrace delete 'watch #score' \
        reverse-continue
    has stdout '<Draw+1> at game.bas:13'
    has stdout '<again+3> at game.bas:10'
    has stdout '<#Score> is written'
    lacks stdout label_
    lacks stdout var_
    debug game.bas 'break 13' continue stepi stepi
    has stdout 'MVO  R0, Draw'
    expect 0 profile game.bas --frames 30
    grep -q ' Draw$' stdout || fail "the procedure is not listed"
    has stdout '[main program]'
    expect 0 profile game.bas --frames 30 --json
    has stdout '"name": "label_DRAW"'
    has stdout '"basic_name": "Draw"'
}

test_frame_steps_land_on_a_line() {
    game
    debug game.bas 'next-frame 30' next-frame 'reverse-frame 3'
    for frame in 30 31 28; do grep -q "^Frame $frame, .* at game.bas:10" stdout || fail "no $frame"; done
}

test_a_stop_in_the_runtime_shows_its_line() {
    game
    debug game.bas 'next-frame 30' 'watch FRAME' continue delete step
    has stdout 'in the runtime'
    has stdout '9  WAIT'
}

test_tests_speak_basic() {
    compiled_game
    for program in game.bas game.asm; do
        cptest $program 0 'expect lives + 1 = 4, hp(1) == 7, dx < 0, dx = left, #score = 40000' \
            'expect [lives] == 3, [hp + 1] == 7, [hp..] == 0, 7, 0, lives <> 0 AND FRAME > 9' \
            'set lives = 9, hp(lives - 7) = lives, draw = 0' 'call draw' 'expect [hp + 2] = 9, draw = 1'
        cptest $program 0 'expect lives + 1 == 4'
        cptest $program 1 'expect lives = 2'
        has stdout 'actual    lives = 3'
    done
    cptest game.bas 2 'let lives = 5'
    has stderr "a variable of the program"
    cptest game.bas 2 'expect lives < 0'
    has stderr 'never negative'
    cptest game.bas 0 'call draw'
    expect 0 test game.cptest --coverage lcov.info
    has lcov.info 'FN:12,Draw'
    lacks lcov.info .asm
}

test_a_test_in_the_assemblers_terms_keeps_its_meaning() {
    compiled_game
    cptest game.asm 0 'set R0 = lives' 'let dx = hp + 3' 'expect R0 == $114, (lives) == $114' \
        'expect [dx] == 255, [lives] == 3, [#score] > 0'
    cptest game.asm 2 'let dx = 1' 'expect nonsense'
    has stderr "unknown name 'nonsense'"
}

test_version_1_2_names_things_in_comments() {
    printf '%s\n' ' ORG $1000' ' SRCFILE "old.bas", 1' ' MVII #3, R0' ' MVO R0, V1' ' MVO R0, Q3+1' \
        ' ; DONE' 'Q4: HLT' ' SRCFILE "", 0' ' ORG $102, $102, "-RWBN"' 'V1: RMB 1 ; LIVES' \
        'Q3: RMB 2 ; HP' >old.asm
    expect 0 asm old.asm -o old.bin -s old.sym -j old.smap
    for program in old.asm old.bin; do
        debug $program 'break done' continue 'print [lives] * 100 + hp(1) * 10 + [V1]' 'info variables'
        has stdout '<done>'
        has stdout '  333'
        has stdout 'hp(2) = {0, 3}'
    done
}

run_tests
