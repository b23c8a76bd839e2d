# The options for add-ons and firmware, as a user gives them.
source "$(dirname "$0")/harness.sh"

# cartridge NAME LINE...: one with a header, whose title code is these lines.
cartridge() {
    local name=$1
    shift
    printf '%s\n' ' ROMW 16' ' ORG $5000' ' BIDECLE none, none, main, none, none, title' \
        ' DECLE $3C0' 'none: DECLE 0, 0, 0, 0, 0, 0, 0' 'title: DECLE 126, "T", 0' 'main:' "$@" >"$name"
}

zeros() { head -c "$2" /dev/zero >"$1"; }

# An EXEC that puts 42 in R3 and halts.
exec_file() {
    mkdir -p "$(dirname "$1")"
    { printf '\002\273\000\052'; head -c 8188 /dev/zero; } >"$1"
}

test_an_undeclared_jlp_gets_a_note_and_works_with_the_option() {
    cartridge g.asm ' MVII #6, R0' ' MVO R0, $9F80' ' INCR R0' ' MVO R0, $9F81' ' MVI $9F8E, R3' ' HLT'
    expect 0 run g.asm
    has stderr 'add --jlp'
    [ "$(wc -l <stderr)" = 1 ] || fail 'more than one note'
    expect 0 run g.asm --jlp
    has stdout 'R3=$002A'
    has stdout 'measured timing, JLP'
    lacks stderr note
    expect 0 run g.asm --no-jlp --json
    has stdout '"jlp": false'
    lacks stderr note
    expect 2 run g.asm --jlp --no-jlp
    expect 2 run g.asm --jlp-flash 683
}

test_a_snapshot_names_the_add_on_that_it_lacks() {
    cartridge g.asm ' HLT'
    expect 0 run g.asm --save-state plain.state
    for option in --ecs --voice --jlp-flash=3; do
        expect 0 run g.asm $option --save-state g.state
        expect 2 run g.asm --load-state g.state
        has stderr "give ${option/=/ }"
        expect 2 run g.asm $option --load-state plain.state
        has stderr "give --no-${option:2:3}"
    done
}

test_a_save_from_jzintv_stays_in_its_format() {
    cartridge g.asm ' MVII #$1234, R0' ' MVO R0, $8040' ' MVII #$8040, R0' ' MVO R0, $8025' \
        ' MVI $8023, R0' ' MVO R0, $8026' ' MVII #$C0DE, R0' ' MVO R0, $802D' ' HLT'
    head -c 3072 /dev/zero | tr '\0' '\377' >game.sav
    expect 2 run g.asm --jlp-flash 1 --flash game.sav
    has stderr 'add --jlp-flash 2'
    expect 0 run g.asm --jlp-flash 2 --flash game.sav
    [ "$(wc -c <game.sav)" -eq 3072 ] || fail 'the size changed'
    [ "$(od -An -tx1 -N4 game.sav | tr -d ' ')" = 34120000 ] || fail 'the row is not there'
}

test_roms_that_lie_about_serve_only_a_cartridge_that_needs_them() {
    cartridge own.asm ' HLT'
    cartridge needy.asm ' JSR R5, $1738'
    expect 1 run needy.asm
    has stderr --rom-path
    exec_file EXEC.Bin
    zeros Grom.BIN 2048
    zeros ecs.bin 5
    expect 0 run own.asm
    has stdout 'exec: built in, grom: built in'
    lacks stderr note
    expect 0 run needy.asm
    has stdout 'R3=$002A'
    grep -qi 'exec: exec.bin, grom: grom.bin' stdout || fail 'the summary does not name them'
    expect 1 run needy.asm --revision 1
    expect 2 run needy.asm --ecs
    has stderr 'an ECS ROM has 24576 bytes, but this file has 5'
}

test_a_cartridge_that_waits_for_the_execs_timers_needs_it() {
    cartridge g.asm ' JR R5' 'timers: BIDECLE main, 1'
    exec_file exec.bin
    expect 0 run g.asm --frames 1
    has stdout 'exec: built in'
    sed 's/none, none, main/none, timers, main/' g.asm >timed.asm
    expect 0 run timed.asm
    has stdout 'R3=$002A'
}

# waiter NAME PORT CODE LINE: one that runs the line once the controller's port shows the code.
waiter() {
    cartridge "$1" " MVI $2, R0" " XORI #\$FF - $3, R0" ' BNEQ main' "$4" ' DECR PC' ' JSR R5, $1738'
}

test_a_cartridge_that_calls_the_exec_after_a_key_needs_it() {
    exec_file exec.bin
    waiter one.asm '$1FF' '$81' ' NOP'
    expect 0 run one.asm --frames 1
    has stdout 'exec: built in'
    waiter one.asm '$1FF' '$81' ' JSR R5, $1738'
    waiter enter.asm '$1FE' '$28' ' JSR R5, $1738'
    for game in one.asm enter.asm; do
        expect 0 run $game
        has stdout 'R3=$002A'
    done
}

test_the_places_are_searched_in_order() {
    cartridge own.asm ' HLT'
    cartridge needy.asm ' JSR R5, $1738'
    exec_file exec.bin
    exec_file data/cp1610/exec.bin
    exec_file theirs/exec.bin
    exec_file ours/exec.bin
    exec_file named/exec.bin
    export XDG_DATA_HOME=$PWD/data
    expect 0 run needy.asm
    grep -q "exec: .*data.cp1610.exec.bin" stdout || fail "not the data folder"
    export JZINTV_ROM_PATH='absent;theirs'
    expect 0 run needy.asm
    has stdout 'exec: theirs'
    expect 0 run own.asm
    has stdout 'exec: built in'
    export CP1610_ROM_PATH=ours
    expect 0 run own.asm
    has stdout 'exec: ours'
    expect 0 run own.asm --rom-path named --json
    has stdout '"exec": "named'
    expect 0 run own.asm --rom-path named --exec exec.bin
    has stdout 'exec: exec.bin'
    expect 2 run own.asm --rom-path absent
    expect 2 run own.asm --save-state ours/exec.bin
}

test_an_add_ons_rom_attaches_it() {
    cartridge g.asm ' HLT'
    zeros voice.bin 2048
    expect 0 run g.asm --voice-rom voice.bin
    has stdout 'timing, Intellivoice'
    has stdout 'voice: voice.bin'
    expect 0 run g.asm --voice-rom voice.bin --no-voice
    has stderr 'voice.bin is not used'
    expect 2 run g.asm --ecs-rom voice.bin
}

# It waits for Q, on row 5 and column 3, with Shift, and then for controller 3.
test_scripts_and_tests_type_and_press_the_ecs_controls() {
    cartridge g.asm ' MVII #$80, R0' ' MVO R0, $F8' \
        'q: MVII #$F7, R0' ' MVO R0, $FF' ' MVI $FE, R1' ' MVII #$7F, R0' ' MVO R0, $FF' \
        ' AND $FE, R1' ' CMPI #$9F, R1' ' BNEQ q' \
        ' CLRR R0' ' MVO R0, $F8' 'p3: MVI $FF, R3' ' CMPI #$D7, R3' ' BNEQ p3' 'done: INCR R2' ' B $'
    printf '%s\n' '10 type "qQ"' '40 p3 enter' '60 end' >keys.txt
    expect 0 run g.asm --input keys.txt
    has stderr 'add --ecs'
    expect 0 run g.asm --input keys.txt --ecs
    has stdout '<done+1>'
    echo 'machine ecs' >>keys.txt
    expect 0 run g.asm --input keys.txt
    has stdout '<done+1>'
    printf '%s\n' 'version 1' 'load "g.asm"' 'option ecs' 'test "typing"' 'run 10 frames' 'type "q"' \
        'expect PC < p3' 'type "Q" # with Shift' 'expect PC >= p3' 'press p3 enter' \
        'expect PC == done + 1' >g.cptest
    expect 0 test g.cptest
}

test_jzintvs_options_are_answered_with_ours() {
    local theirs ours
    while read -r theirs ours; do
        expect 2 play "$theirs" g.rom
        has stderr "$ours"
        expect 2 "$theirs" g.rom
        has stderr "$ours"
    done <<'END'
-v1 --no-voice
--voice=1 --no-voice
-s1 --ecs
-J3 --jlp-flash
--jlp-savegame=x --flash FILE
-e --exec
--gromimg=x --grom
-z3 --scale
-f1 --fullscreen
--kbdhackfile=x --keys
-d cp1610 debug
END
    expect 2 asm -z3 g.asm
    lacks stderr jzIntv
}

run_tests
