#!/bin/bash
# cp1610 asm: its flags, its files and its exit statuses.
. "$(dirname "$0")/harness.sh"
unset AS1600_PATH SOURCE_DATE_EPOCH

# source_file NAME LINE...
source_file() {
    mkdir -p "$(dirname "$1")"
    printf '%s\n' "${@:2}" >"$1"
}

game() { source_file game.asm ' ORG $5000' 'start: MVII #42, R0' ' CFGVAR "name" = "My Game"'; }

# bytes FILE HEX: the file begins with these bytes.
bytes() {
    local found
    found=$(od -An -v -tx1 "$1" | tr -d ' \n')
    [[ $found == "$2"* ]] || fail "$1 holds $found, expected $2"
}

absent() { for name; do [ ! -e "$name" ] || fail "$name was written"; done; }

test_bin_and_cfg() {
    game
    expect 0 asm -o game.bin game.asm
    bytes game.bin 02b8002a
    has game.cfg '$0000 - $0001 = $5000'
    has game.cfg 'name = "My Game"'
    absent game.rom
    [ ! -s stdout ] && [ ! -s stderr ] || fail "success should be silent"
}

test_int_and_itv_are_bins() {
    game
    for name in a.int b.itv; do
        expect 0 asm -o $name game.asm
        bytes $name 02b8002a
        has "${name%.*}.cfg" '[mapping]'
    done
}

test_rom_for_either_cartridge() {
    game
    expect 0 asm -o game.ROM game.asm
    bytes game.ROM a801fe505002b8002a
    has game.ROM 'My Game'
    for flags in '-3 -o a.rom' '-c -o b.rom' '--cuttle-cart -o e.rom' '--cc3 --out-file=c.rom' '-o d.cc3'; do
        expect 0 asm $flags game.asm
    done
    for name in a.rom b.rom c.rom d.cc3 e.rom; do bytes $name 4101fe; done
}

test_no_extension_writes_both_formats() {
    game
    expect 0 asm -o game game.asm
    bytes game.bin 02b8
    bytes game.rom a8
    has game.cfg '[mapping]'
}

test_without_an_output_it_only_checks() {
    game
    expect 0 asm game.asm
    has stderr 'add -o'
    absent game.bin game.rom
}

test_an_empty_program_is_remarked_on() {
    touch game.asm
    expect 0 asm -o game.bin game.asm
    has stderr 'the program is empty'
}

test_listing_symbols_and_source_map() {
    game
    expect 0 asm -lgame.lst -s game.sym --src-map=game.smap game.asm
    has game.lst '5000   02B8 002A             8  start: MVII #42, R0'
    has game.sym '00005000 start'
    has game.smap "CWD $(real_path .)"
    has game.smap 'LISTING game.lst'
    has game.smap '5000 5001 10 2 2'
}

test_memory_map_and_messages_go_to_stdout() {
    source_file game.asm ' ORG $7000:1' ' NOP' ' ORG $100, $100, "=RWN"' ' RMB 16' ' SMSG "done"'
    expect 0 asm -m game.asm
    has stdout '      $7000 - $7000 PAGE $1    $0001            R---P'
    has stdout '      $0100 - $010F            $0010            RWN--'
    has stdout 'TOTAL INITIALIZED SIZE:  $0001 words'
    has stdout 'done'
}

test_standard_input() {
    game
    expect 0 asm -o game.bin - <game.asm
    bytes game.bin 02b8002a
}

test_include_folders_come_in_as1600s_order() {
    source_file game.asm ' ORG 0' ' INCLUDE "a"' ' INCLUDE "b"' ' INCLUDE "c"' ' INCLUDE "d"'
    source_file flag/a ' BYTE 1'
    source_file a ' BYTE 9'
    source_file b ' BYTE 2'
    source_file one/b ' BYTE 9'
    source_file two/c ' BYTE 3'
    source_file three/d ' BYTE 4'
    AS1600_PATH='one:two;three' expect 0 asm -i flag -o game.bin game.asm
    bytes game.bin 0001000200030004
}

test_includes_written_for_windows() {
    source_file src/game.asm ' ORG 0' ' INCLUDE "LIB\Print.ASM"'
    source_file src/lib/print.asm ' INCLUDE "..\data.asm"'
    source_file src/data.asm ' BYTE 7'
    expect 0 asm -o game.bin src/game.asm
    bytes game.bin 0007
}

test_source_date_epoch() {
    source_file game.asm ' SMSG TODAY_STR_LOC("%Y-%m-%d %H:%M:%S %z")'
    TZ=EST5 SOURCE_DATE_EPOCH=1000000000 expect 0 asm game.asm
    has stdout '2001-09-09 01:46:40 +0000'
    TZ=EST5 expect 0 asm game.asm
    has stdout ' -0500'
    SOURCE_DATE_EPOCH=soon expect 2 asm game.asm
    has stderr SOURCE_DATE_EPOCH
}

test_errors_leave_every_file_untouched() {
    source_file game.asm ' ORG $5000' ' BYTE 256' ' B nowhere'
    for name in game.bin game.cfg game.lst; do echo earlier >$name; done
    expect 1 asm -o game.bin -l game.lst -s game.sym game.asm
    has stderr 'game.asm:2:7: error: 256'
    has stderr 'game.asm:3:4: error: undefined symbol'
    has stderr '2 errors'
    lacks stderr $'\033'
    for name in game.bin game.cfg game.lst; do has $name earlier; done
    absent game.sym
}

test_overwriting_warns_or_fails() {
    source_file game.asm ' ORG $5000' ' NOP' ' ORG $5000' ' HLT'
    expect 0 asm -o game.bin game.asm
    has stderr 'warning: this overwrites $5000'
    expect 1 asm -e -o game.bin game.asm
}

test_a_rom_cannot_hold_pages() {
    source_file game.asm ' ORG $7000:1' ' NOP'
    expect 1 asm -o game.rom -s game.sym game.asm
    absent game.rom game.sym
    expect 0 asm -o game game.asm
    has stderr 'game.rom is not written'
    has game.cfg 'PAGE 1'
    absent game.rom
}

test_a_bin_has_unreadable_words_only_for_a_banked_window() {
    source_file game.asm ' ORG $6000, $1000' ' BYTE 1' ' ORG $5000' ' BYTE 2'
    expect 0 asm -o game.bin game.asm
    printf '\0\2' >expected.bin
    same game.bin expected.bin
    has stderr 'game.bin leaves out words'
    echo ' MEMATTR $6000, $67FF, "=RB"' >>game.asm
    expect 0 asm -o game.bin game.asm
    bytes game.bin 00020001
    has game.cfg '[bankswitch]'
}

test_max_lines() {
    source_file game.asm ' REPEAT 1000' ' ENDR'
    expect 1 asm --max-lines 500 game.asm
    has stderr 'the limit is 500'
}

test_bad_usage_and_bad_files() {
    game
    expect 2 asm
    expect 2 asm missing.asm
    has stderr 'missing.asm'
    expect 2 asm -o game.exe game.asm
    has stderr '.bin or .rom'
    expect 2 asm -l ./game.asm game.asm
    has stderr 'would be overwritten'
    expect 2 asm -l out -s out game.asm
    has stderr 'two outputs'
    printf 'ab\0cd' >binary.asm
    expect 2 asm binary.asm
    has stderr 'not a text file'
}

test_one_unwritable_file_stops_all() {
    game
    expect 2 asm -o game.bin -s missing/game.sym game.asm
    has stderr 'missing/game.sym'
    absent game.bin game.cfg .cp1610*
}

test_help_and_version() {
    expect 0 asm --help
    has stdout '--err-if-overwritten'
    expect 0 asm '-?'
    has stdout 'Usage:'
    expect 0 asm -v
    has stdout 'cp1610 '
}

run_tests
