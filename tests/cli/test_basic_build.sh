#!/bin/bash
# Building a .bas through the user's compiler, for which tests/stand_in has a stand-in.
. "$(dirname "$0")/harness.sh"

# Installs the compiler in the folder "kit", with its library beside it.
install_compiler() {
    mkdir kit
    cp "$ROOT"/tests/stand_in/*.asm kit
    cp "$STAND_IN" "kit/intybasic${STAND_IN##*stand_in}"
    export INTYBASIC=kit
}

# The stand-in's variables start at $110.
first_variable_is() {
    local value=$1
    shift
    expect 0 run "$@" --frames 30 --dump 0x110:1
    grep -qE "0110.* $value" stdout || fail "the first variable is not $value"
}

test_every_command_takes_a_bas_and_leaves_nothing_behind() {
    install_compiler
    mkdir game scratch
    printf 'lives = 7\nagain:\nWAIT\nGOTO again\n' >game/a.bas
    printf 'version 1\nload "a.bas"\ntest "t"\nrun 30 frames\nexpect [lives] == 7\n' >game/a.cptest
    export TMPDIR=$PWD/scratch
    first_variable_is 0007 game/a.bas
    expect 0 debug game/a.bas --batch -e 'break a.bas:3' -e continue
    has stdout '3  WAIT'
    expect 0 profile game/a.bas --frames 30
    has stdout 'a.bas:3'
    expect 0 dis game/a.bas
    has stdout 'R0, var_LIVES'
    expect 0 test game
    expect 0 asm game/a.bas -o a.rom
    first_variable_is 0007 a.rom
    [ "$(echo game/* scratch/*)" = 'game/a.bas game/a.cptest scratch/*' ] || fail "files were left"
}

test_no_output_replaces_the_compiler_or_its_library() {
    install_compiler
    echo 'lives = 7' >a.bas
    local file
    for file in kit/*; do
        cp "$file" before
        expect 2 asm a.bas -l "$file"
        has stderr 'would be overwritten'
        same before "$file"
    done
}

test_a_request_to_terminate_ends_the_compiler_and_leaves_nothing() {
    mkdir scratch
    echo 'lives = 7' >a.bas
    printf '#!/bin/sh\n: >"%s/started"\nexec sleep 100\n' "$PWD" >slow && chmod +x slow
    TMPDIR=$PWD/scratch "$CP1610" run a.bas --intybasic ./slow 2>stderr &
    until [ -e started ]; do sleep 0.01; done
    while kill -TERM $! 2>/dev/null; do sleep 0.05; done
    local status=0
    wait $! || status=$?
    [ $status = 143 ] || fail "status $status"
    rmdir scratch || fail 'files were left'
}

test_errors_have_their_file_and_line() {
    install_compiler
    mkdir -p src/parts
    printf 'a = 1\nINCLUDE "parts/b.bas"\n  what now\nGOTO nowhere\n' >src/a.bas
    printf 'REM\nb = 999\noops\n' >src/parts/b.bas
    expect 1 run src/a.bas
    has stderr "src/parts/b.bas:2:1: warning: value doesn't fit"
    has stderr 'src/parts/b.bas:3:1: error: syntax error in statement'
    has stderr '    3 | oops'
    has stderr 'src/a.bas:3:3: error: syntax error in statement'
    has stderr "src/a.bas:4:6: error: label 'NOWHERE' undefined"
    lacks stderr stand-in
    expect 1 asm src/a.bas -o a.bin
    has stderr '3 errors; no file written'
}

test_the_assemblers_errors_are_put_at_the_line_of_basic() {
    install_compiler
    printf 'a = 1\nASM MOVE R0\n' >a.bas
    expect 1 run a.bas
    has stderr 'a.bas:2:1: error: '
    has stderr '    2 | ASM MOVE R0'
    lacks stderr a.bas.asm
    printf 'a = 1\nREM\nASM INCLUDE "x.asm"\n' >a.bas
    echo ' MOVE R0' >x.asm
    expect 1 run a.bas
    has stderr 'x.asm:1:2: error: '
    has stderr 'a.bas:3: note: included from here'
    lacks stderr a.bas.asm
}

test_includes_are_found_as_on_windows_and_from_any_folder() {
    install_compiler
    mkdir -p game/Parts more
    printf 'INCLUDE "parts\\ONE.BAS"\nINCLUDE "one.bas"\ninclude "shared.bas"\nASM INCLUDE "x.asm"\n' >game/a.bas
    echo 'a = 1' >game/Parts/one.bas
    echo 'a = a + 2' >more/one.bas
    echo 'a = a + 4' >kit/shared.bas
    echo ' NOP' >game/x.asm
    first_variable_is 0007 game/a.bas -i more
    expect 1 run game/a.bas
    has stderr 'game/a.bas:2:10: error: cannot find this file'
    echo 'INCLUDE "a.bas"' >game/one.bas
    expect 1 run game/a.bas
    has stderr 'game/one.bas:1:10: error: this file would include itself'
}

test_includes_have_a_limit() {
    install_compiler
    for i in $(seq 0 65); do echo "INCLUDE \"$((i + 1)).bas\"" >"$i.bas"; done
    expect 1 run 0.bas
    has stderr '63.bas:1:10: error: includes nest deeper than the limit of 64'
}

test_any_encoding_and_any_name_will_do() {
    install_compiler
    export MARK=$PWD/x # the compiler runs in another folder
    local name='é $(touch $MARK); &.BAS'
    printf '\xef\xbb\xbfa = 1\r\nINCLUDE "b.bas"\r\noops\r\n' >"$name"
    printf 'a = a + 4\r\n' | iconv -t UTF-16 >b.bas
    expect 1 run "$name"
    has stderr "$name:3:1: error"
    printf '\xef\xbb\xbfa = 1\r\nINCLUDE "b.bas"\r\n' >"$name"
    first_variable_is 0005 "$name"
    [ ! -e x ] || fail "the name went through a shell"
}

test_no_output_replaces_a_source() {
    install_compiler
    echo 'INCLUDE "b.bas"' >a.bas
    echo 'a = 1' >b.bas
    expect 2 asm a.bas -l b.bas
    has b.bas 'a = 1'
}

test_options_are_passed_on() {
    install_compiler
    echo 'a = 1' >a.bas
    expect 0 asm a.bas -o a.bin --jlp --intybasic-option '--title My  game' --intybasic-option '-w -v'
    has a.cfg '(--jlp)(--title)(My  game)(-w)(-v)'
    expect 2 run a.bas --intybasic-option --unknown
    has stderr 'does not take these options'
}

test_the_compiler_and_its_library_are_found() {
    install_compiler
    echo 'a = 3' >a.bas
    unset INTYBASIC
    PATH=$PWD/kit:$PATH WINEPATH=$PWD/kit first_variable_is 0003 a.bas
    expect 2 run a.bas --intybasic missing
    has stderr 'https://github.com/nanochess/IntyBASIC'

    mkdir bin lib
    mv kit/*.asm lib
    mv kit/* bin
    first_variable_is 0003 a.bas --intybasic bin/intybasic
    mv lib elsewhere
    expect 2 run a.bas --intybasic bin
    has stderr --intybasic-library
    first_variable_is 0003 a.bas --intybasic bin --intybasic-library elsewhere
    INTYBASIC_LIBRARY=elsewhere first_variable_is 0003 a.bas --intybasic bin
}

run_tests
