# Finding and loading images, and the notes on their memory maps.
source "$(dirname "$0")/harness.sh"

# cartridge NAME [LINE...]: a source that stores the word at $501A, a 7, at $340.
cartridge() {
    local name=$1
    shift
    printf '%s\n' ' ORG $5000' ' BIDECLE none, none, main, none, none, title' ' DECLE $3C0' \
        'none: DECLE 0, 0, 0, 0, 0, 0, 0' 'title: DECLE 126, "T", 0' ' B main' 'main: MVII #7, R0' \
        ' MVO R0, $340' "$@" >"$name.asm"
}

seven() {
    cartridge seven ' DECR PC'
    expect 0 asm -o seven seven.asm
}

# stores WORD ARGUMENT...
stores() {
    local word=$1
    shift
    expect 0 run "$@" --frames 5 --dump 0x340:1
    grep -q "0340.* $word" stdout || fail "\$340 is not $word"
}

test_a_stock_cfg_and_a_patch_give_what_jzintv_gives() {
    seven
    printf '[mapping]\n$0000 - $1FFF = $5000\n$2000 - $2FFF = $D000\n' >stock.cfg
    stores 0007 seven.bin --cfg stock.cfg
    has stderr 'stock.cfg:2: maps words'
    printf '[macro]\np 501A 9\n' >>seven.cfg
    stores 0009 seven.bin
    stores 0007 seven.bin --revision 1
    mkdir sub
    mv seven.bin sub
    printf '\0\5' >sub/patch.bin
    printf '[macro]\nl patch.bin 16 501A\n' >sub/seven.cfg
    stores 0005 sub/seven.bin
}

test_the_content_tells_the_format() {
    seven
    for name in s.int s.dat s.asm; do
        cp seven.rom "$name"
        stores 0007 "$name"
    done
    cp seven.bin words.rom
    stores 0007 words.rom
    cp seven.rom seven.bin
    stores 0007 seven.bin
    [ ! -s stderr ] || fail "the .cfg beside a .rom got a note"
    printf 'PK\3\4 and so on' >game.zip
    expect 2 run game.zip
    has stderr 'unpack it'
}

test_an_incomplete_name_is_completed() {
    seven
    mkdir games seven
    stores 0007 seven
    has stderr 'taking seven.rom for seven'
    mv seven.bin seven.cfg games
    rm seven.rom seven.asm
    JZINTV_ROM_PATH=nowhere\;games stores 0007 seven
    has stderr 'seven.bin for seven'
    stores 0007 seven.bin --rom-path games
    expect 2 run seven.bin
}

test_a_classic_map_takes_the_place_of_the_cfg() {
    seven
    expect 0 dis seven.bin --map 7
    has stdout '$4800'
    has stderr '--map takes the place of seven.cfg'
    expect 0 run seven.bin --map 4 --frames 5 --dump 0xD000:1
    grep -q 'D000.* 0000' stdout || fail "map 4 has no RAM"
    expect 2 run seven.bin --map 10
    expect 2 run seven.bin --map 1 --cfg seven.cfg
    cartridge own ' HLT'
    expect 0 run own.asm --map 1
    has stderr '--map is not used'
}

test_asm_and_run_name_mistakes_in_the_map() {
    cartridge hidden ' DECR PC' ' ORG $2FFE' ' DECLE 1, 2, 3, 4' ' ORG $9000' ' DECLE 5'
    expect 0 asm -o hidden.bin hidden.asm
    has stderr 'hidden.asm:11: the ROM at $3000-$3001 lies under the GROM'
    lacks stderr JLP
    stores 0007 hidden.bin --jlp
    has stderr 'under the GROM'
    has stderr '$9000 lies under the JLP'
    cartridge spill ' DECR PC' ' ORG $6FFE' ' DECLE 1, 2, 3, 4, 5, 6, 7, 8'
    expect 1 run spill.asm --frames 5
    has stderr 'taken for a boot hook'
}

test_a_narrow_page_flips_and_keeps_its_last_word() {
    cartridge pages ' MVII #$1234, R0' ' MVO R0, $AFFF' ' MVII #$AA51, R1' ' MVO R1, $AFFF' \
        ' MVI $A000, R2' ' DECR R1' ' MVO R1, $AFFF' ' ADD $AFFF, R2' ' MVO R2, $340' ' DECR PC'
    expect 0 asm -o pages.bin pages.asm
    printf '[memattr]\n$A000-$AFFF = RAM 8 PAGE 0\n[mapping]\n$0-$0 = $A000 PAGE 1 ROM 10\n' >>pages.cfg
    stores 0041 pages.bin # page 1's $0D and page 0's $34, as in jzIntv
}

run_tests
