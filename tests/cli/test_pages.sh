#!/bin/bash
# Labels and lines in paged ROM, from an image whose symbols and source map name no pages.
. "$(dirname "$0")/harness.sh"

# Page 1 comes first and is shaped like page 0, so that nothing but the source tells them apart.
build() {
    cat >pages.asm <<'END'
        ORG     $5000
        BIDECLE none, none, main, none, none, title
        DECLE   $03C0
none:   DECLE   0, 0, 0, 0, 0, 0, 0
title:  DECLE   126, "T", 0
main:   CALL    one
        MVII    #$AA51, R0
        MVO     R0, $AFFF
        CALL    two
        HLT
        ORG     $A000:1
two:    MVII    #2, R1
        JR      R5
three:  MVII    #3, R1
        JR      R5
        ORG     $A000:0
one:    MVII    #1, R1
        JR      R5
        NOP
        NOP
        NOP
END
    [ $# = 0 ] || sed -i.old "$1" pages.asm
    expect 0 asm -o pages.bin -s pages.sym -j pages.smap pages.asm
}

calls() {
    printf '%s\n' 'version 1' 'load "pages.bin"' 'test "t"' "call $1" "expect R1 == $2" >pages.cptest
    expect 0 test pages.cptest
}

test_a_call_selects_the_page() {
    build
    calls one 1
    calls two 2
    lacks stderr page
}

test_breakpoints_traces_and_profiles_are_as_from_the_source() {
    build
    for program in pages.asm pages.bin; do
        expect 0 debug $program --batch -e 'break two' -e 'break pages.asm:17' -e continue -e continue
        has stdout 'Breakpoint 1, $A000:1 <two> at pages.asm:12'
        has stdout 'Breakpoint 2, $A000:0 <one> at pages.asm:17'
        expect 0 run $program --trace
        grep -q ' one .*#1,' stdout || fail "one is misnamed"
        grep -q ' two .*#2,' stdout || fail "two is misnamed"
        expect 0 profile $program --top 30
        grep -q ' two$' stdout || fail "two is not in the profile"
    done
}

test_without_the_source_a_label_in_doubt_gets_a_note() {
    build '/NOP/d'
    rm pages.asm
    calls three 3
    has stderr 'do not say which page a label such as one is in'
}

test_a_source_that_has_changed_is_not_believed() {
    build
    sed -i.old 's/^two: /two: NOP\n/' pages.asm
    expect 0 run pages.bin
    has stderr 'do not say which page'
}

run_tests
