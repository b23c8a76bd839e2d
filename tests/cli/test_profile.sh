source "$(dirname "$0")/harness.sh"

GAME=$ROOT/examples/afterglow/afterglow.asm

# 8 + 12 + 4 cycles in main, and 8 + 10 * (6 + 9) - 2 + 7 = 163 in delay.
write_program() {
    printf '%s\n' ' ORG $1000' 'main: MVII #$300, R6' ' CALL delay' ' HLT' 'delay PROC' \
        ' MVII #10, R0' '@@loop: DECR R0' ' BNEQ @@loop' ' JR R5' ' ENDP' >"${1:-p.asm}"
}

first_cycles() { grep -o '"cycles": *[0-9]*' stdout | head -n 1 | tr -dc 0-9; }
row() { grep -qE -- "$1" stdout || fail "no row matches: $1"; }

test_tables_show_routines_and_lines() {
    write_program
    expect 0 profile p.asm
    has stdout 'p.asm: 187 cycles'
    row '163 +87.2% +163 +87.2% +1 +163  delay'
    row '24 +12.8% +187 100.0% +1 +187  main'
    row '88 +47.1%  p.asm:8 +BNEQ @@loop'
    expect 0 profile p.asm --top 1 --sort total
    has stdout '  main'
    lacks stdout '  delay'
}

test_an_image_needs_no_symbols() {
    write_program
    expect 0 asm p.asm -o p.bin
    expect 0 profile p.bin
    row '163  \$1006'
    row '60 +32.1%  \$1008 +DECR +R0'
}

test_basic_lines_gather_their_instructions() {
    printf '%s\n' 'REM' 'a = b + 1' >game.bas
    printf '%s\n' ' ORG $1000' ' SRCFILE "game.bas", 2' ' MVI $201, R0' ' INCR R0' ' MVO R0, $200' \
        ' SRCFILE "", 0' ' HLT' >game.asm
    expect 0 profile game.asm
    row '27 +87.1%  game.bas:2 +a = b \+ 1'
    rm game.bas
    expect 0 profile game.asm
    has stderr 'game.bas was not found'
}

test_json_holds_any_name() {
    write_program $'a"\\\xe9.asm'
    expect 0 profile $'a"\\\xe9.asm' --json
    has stdout '"program": "a\"\\é.asm"'
    has stdout '"name": "delay", "entries": 1, "self": {"cycles": 163, "work": 163,'
}

test_a_game_adds_up_to_what_run_counts() {
    printf '20 enter\n60 reset\n' >keys.txt
    expect 0 run "$GAME" --frames 120 --input keys.txt --json
    local cycles=$(first_cycles)
    expect 0 profile "$GAME" --frames 120 --input keys.txt --json --folded stacks --callgrind calls
    [ "$(first_cycles)" = "$cycles" ] || fail "the JSON's cycles are not $cycles"
    [ "$(awk '{ sum += $NF } END { print sum }' stacks)" = "$cycles" ] || fail "the stacks' are not"
    has stacks 'main_loop;[waiting] '
    has stacks '[interrupt];[boot ROM];vertical_blank'
    command -v callgrind_annotate >/dev/null || return 0

    # Without the closing line, the tool has to add the costs up itself.
    grep -v '^totals:' calls >bare_calls
    for file in calls bare_calls; do
        callgrind_annotate --auto=no $file 2>stderr | tr -d , >stdout
        row "^ *$cycles .*PROGRAM TOTALS"
        [ ! -s stderr ] || fail "callgrind_annotate complains"
    done
}

test_json_says_what_went_wrong() {
    expect 1 profile "$GAME" --entry 0xD000 --pal --json
    has stdout '"pal": true, "fault": "'
}

test_data_for_a_bank_is_not_taken_for_the_boot_rom() {
    printf '%s\n' ' ORG $1000, $1000, "-RWBN"' 'tiles: REPEAT 64' ' DECLE 1' ' ENDR' \
        ' ORG $5000, $5000, "=R"' 'main: B main' >p.asm
    expect 0 profile p.asm --machine intellivision --max-cycles 100
    has stdout '$1000 boot ROM'
    lacks stdout 'p.asm:3'
    expect 0 run p.asm --machine intellivision --max-cycles 100 --trace
    lacks stdout tiles
}

test_the_banks_of_one_window_are_apart() {
    expect 0 profile "$ROOT/tests/cli/programs/banks.asm" --top 0
    row ' 1 +13  zero'
    row ' 2 +13  one'
    row ' 6 .*banks.asm:3 '
    row ' 12 .*banks.asm:6 '
}

test_skipped_frames_do_not_count() {
    expect 0 profile "$GAME" --skip 20 --frames 10
    row ': 149,3[345][0-9] cycles'
    has stdout 'The display is on in 10 of 10.'
    has stdout 'Worst frames'
    has stdout 'Accesses that came too late: 0.'
    write_program
    expect 0 profile p.asm --skip 1
    has stderr 'ended within'
}

test_mistakes_are_explained() {
    write_program
    expect 2 profile p.asm --wait dealy
    has stderr "did you mean 'delay'"
    expect 2 profile p.asm --callgrind nowhere/out
    has stderr nowhere/out
    expect 2 profile p.asm --folded /dev/full --callgrind calls
    has calls 'totals: 187'
    expect 2 profile missing.asm
    echo ' MVII' >bad.asm
    expect 1 profile bad.asm
}

run_tests
