source "$(dirname "$0")/harness.sh"

make_game() {
    cat >game.asm <<'END'
        CFGVAR "name" = "A game"
SCORE   EQU $0300
        ORG $5000
        BIDECLE 0, 0, MAIN, 0, 0, TITLE
        DECLE 0
TITLE:  STRING 82, "Game", 0
MAIN:   MVI $01FF, R0
        MVO R0, SCORE
        B MAIN
SPARE:  INCR R3
        DECR R3
        ORG $8000, $8000, "=RWN"
        RMB 256
END
    expect 0 asm game.asm -o game.bin "$@"
}

test_a_bin_assembles_back() {
    make_game
    expect 0 dis game.bin
    has stdout 'MVI     PSG.LEFT_HAND, R0'
    mv stdout again.asm
    expect 0 asm again.asm -o again.bin
    same game.bin again.bin
    same game.cfg again.cfg
}

test_a_rom_assembles_back() {
    make_game
    expect 0 asm game.asm -o game.rom
    expect 0 dis game.rom -o again.asm
    [ ! -s stdout ] || fail "the listing went to stdout too"
    expect 0 asm again.asm -o again.rom
    same game.rom again.rom
}

test_symbols_name_labels_and_variables() {
    make_game -s game.sym
    expect 0 dis game.bin
    has stdout 'MVO     R0, SCORE'
    has stdout 'B       MAIN'
    expect 0 dis game.bin --no-symbols
    has stdout 'B       start_5013'
    mv game.sym notes.txt
    expect 0 dis game.bin --symbols notes.txt
    has stdout 'B       MAIN'
}

test_paged_labels_are_used_only_when_their_page_is_known() {
    printf ' ORG $7000:1\nONE: JR R5\n ORG $7000:2\nTWO: JR R5\n' >pages.asm
    expect 0 dis pages.asm
    has stdout 'ONE:'
    has stdout 'TWO:'
    expect 0 asm pages.asm -o pages.bin -s pages.sym
    expect 0 dis pages.bin
    has stdout 'ONE:'
    rm pages.asm
    expect 0 dis pages.bin
    lacks stdout 'ONE'
    lacks stdout 'TWO'
}

test_entries_and_data_steer_it() {
    make_game -s game.sym
    expect 0 dis game.bin
    lacks stdout 'INCR'
    expect 0 dis game.bin --entry SPARE
    has stdout 'INCR    R3'
    expect 0 dis game.bin --data MAIN:6
    lacks stdout 'MVO'
    expect 0 dis game.bin --machine bare --entry MAIN
    has stdout 'MVI     $01FF, R0'
}

test_no_guess_leaves_unreached_code_as_data() {
    printf ' ORG $1000\n JR R5\n PSHR R5\n MVI $200, R0\n PULR PC\n' >spare.asm
    expect 0 dis spare.asm
    has stdout 'PSHR    R5'
    expect 0 dis spare.asm --no-guess
    has stdout 'DECLE   $0275'
}

test_a_source_takes_include_folders() {
    mkdir library
    echo ' INCR R3' >library/part.asm
    printf ' ORG $1000\n INCLUDE "part.asm"\n' >main.asm
    expect 0 dis main.asm -i library
    has stdout 'INCR    R3'
}

test_a_bin_alone_gets_the_usual_map() {
    printf '\000\010\000\000' >lone.bin
    expect 0 dis lone.bin
    has stdout 'ORG     $5000'
    has stderr 'lone.bin'
}

test_bad_input_is_explained() {
    make_game
    expect 2 dis game.bin --entry 0x9000
    has stderr 'the entry point $9000 is outside the image'
    expect 2 dis game.bin --data 0x5000
    has stderr 'an address and a count'
    expect 2 dis game.bin --data 5000:4
    has stderr 'from $1388 to $138B is outside the image'
    expect 2 dis game.bin --data 0xFFFF:2
    has stderr 'runs past $FFFF'
    expect 2 dis missing.rom
    has stderr 'missing.rom'
    head -c 10 game.bin >cut.bin
    expect 0 dis cut.bin --cfg game.cfg
    has stderr 'game.cfg:2:'
    echo ' BOGUS' >bad.asm
    expect 1 dis bad.asm
    has stderr 'bad.asm:1:'
}

test_the_output_cannot_replace_an_input() {
    make_game -s game.sym
    cp game.bin saved.bin
    expect 2 dis game.bin -o ./game.bin
    has stderr 'would be overwritten'
    same game.bin saved.bin
    expect 2 dis game.bin --symbols game.sym -o game.sym
    expect 2 dis game.bin --cfg game.cfg -o game.cfg
}

run_tests
