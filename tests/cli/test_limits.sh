# docs/limits.md: each limit under a cap on memory and time, a full disk and a closed pipe.
source "$(dirname "$0")/harness.sh"

PROGRAM=$CP1610
CP1610=capped

# AddressSanitizer reserves terabytes, so it cannot start under a cap.
MEMORY=1000000
(ulimit -v $MEMORY && "$PROGRAM" --version && true) >/dev/null 2>&1 || MEMORY=unlimited

capped() { (ulimit -v $MEMORY -t 30 && exec timeout 100 "$PROGRAM" "$@"); }

# many COUNT TEXT: the text so many times, with \n for a new line and @ for a number from 1.
many() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        parts = split(text, part, "@")
        for (i = 1; i <= count; i++)
            for (p = 1; p <= parts; p++) printf "%s%s", part[p], p < parts ? i : ""
    }'
}

# refused STATUS MESSAGE ARGUMENT...
refused() {
    expect "$1" "${@:3}"
    cat stdout stderr >said
    has said "$2"
    [ "$(wc -c <said)" -lt 100000 ] || fail "the refusal is too long"
}

tiny_program() {
    printf '\0\0' >p.bin
    printf '[mapping]\n0 - 0 = $5000\n' >p.cfg
}

test_a_file_without_end() {
    tiny_program
    for option in cfg symbols source-map input load-state exec grom; do
        refused 2 '/dev/zero: larger than the limit of 64 MB' run p.bin --$option /dev/zero
    done
    refused 2 'limit of 64 MB' asm -o out.bin - </dev/zero
    refused 2 'limit of 64 MB' debug p.bin --batch -x /dev/zero
    echo ' INCLUDE "/dev/zero"' >a.asm
    refused 2 'limit of 64 MB' asm a.asm
}

test_images() {
    tiny_program
    head -c 2228224 /dev/zero >p.bin
    expect 0 run p.bin
    printf '\0\0' >>p.bin
    refused 2 'at most 2228224 bytes' run p.bin

    tiny_program
    cfg() { { cat p.cfg && echo "$1" && many "$2" "$3"; } >big.cfg; }
    cfg '[vars]' 4096 'v@ = 1\n'
    expect 0 run p.bin --cfg big.cfg
    cfg '[vars]' 4097 'v@ = 1\n'
    refused 2 'at most 4096 variables' run p.bin --cfg big.cfg
    cfg '[memattr]' 137 '0 - FFFF = RAM 16\n'
    refused 2 'more than 8912896 words' run p.bin --cfg big.cfg
    cfg '[vars]' 65536 "$(many 64 ';')"
    refused 2 'at most 4 MB' run p.bin --cfg big.cfg
    cfg '[memattr]' 0 ''
    seq 0 2 32768 | awk '{ printf "%X - %X = RAM 8\n", $1, $1 }' >>big.cfg
    refused 2 'at most 16384 separate ranges' run p.bin --cfg big.cfg
}

# source_refused MESSAGE: for the source on standard input.
source_refused() {
    { echo ' ORG $5000' && cat && echo; } >a.asm
    refused 1 "$1" asm -o out.bin a.asm
    [ ! -e out.bin ] || fail "an image was written"
}

test_sources() {
    printf ' REPEAT 9999\n REPEAT 9999\n ENDR\n ENDR' | source_refused 'limit of 10000000 lines'
    echo ' INCLUDE "a.asm"' | source_refused 'more than 64 deep'
    printf 'MACRO m\n m\nENDM\n m' | source_refused 'more than 4096 deep'
    printf 'MACRO m a\n m %s\nENDM\n m xyz' "$(many 8 %a%)" | source_refused 'limit of 4 MB'
    printf 'MACRO m %s p\nENDM' "$(many 256 'p@,')" | source_refused 'at most 256 parameters'
    many 4097 ' IF 1\n' | source_refused 'more than 4096 deep'
    many 4097 ' REPEAT 1\n' | source_refused 'more than 4096 deep'
    echo " DECLE $(many 100000 '(')" | source_refused 'more than 200 deep'
    echo " DECLE $(many 65536 '1,') 1" | source_refused 'at most 65536 values'
}

test_expressions() {
    tiny_program
    printing() { echo "print $1" >commands; }
    printing "$(many 60 '(')1$(many 60 ')') + $(many 2000 '1+')1"
    expect 0 debug p.bin --batch -x commands
    has stdout 2002
    for opening in '(' '[' '-' 'abs(' '1?1:'; do
        printing "$(many 20000 "$opening")1"
        refused 2 'limit of 64' debug p.bin --batch -x commands
    done
    printing "$(many 2100 '1+')1"
    refused 2 'limit of 4096' debug p.bin --batch -x commands
}

test_the_debugger() {
    tiny_program
    echo 'source commands' >commands
    refused 2 'limit of 8' debug p.bin --batch -x commands
    many 1025 'break *@\n' >commands
    refused 2 'limit is 1024 breakpoints' debug p.bin --batch -x commands
    many 33 'display @\n' >commands
    refused 2 'limit is 32 displays' debug p.bin --batch -x commands
    echo "set [0] = $(many 256 '1,')1" >commands
    refused 2 'limit is 256 values' debug p.bin --batch -x commands
}

# file_refused MESSAGE: for the statements on standard input.
file_refused() {
    { printf 'version 1\nasm f: JR R5\ntest "first"\n' && cat && echo; } >a.cptest
    refused 2 "$1" test a.cptest
}

test_test_files() {
    many 20000 "$(many 60 ';')\n" | file_refused '1048576 bytes'
    many 4097 ';' | file_refused '4096 bytes'
    { echo 'expect 1' && many 4096 'test "@"\nexpect 1\n'; } | file_refused '4096 tests'
    many 65 'let v@ = 1\n' | file_refused '64 variables'
    many 9 'for v@ in 0..1\n' | file_refused "8 'for' lines"
    echo 'for v in 0..(1 << 49)' | file_refused "to $((1 << 48))"
    { many 3 'for v@ in 0..65535\n' && echo 'call f'; } | file_refused '2^40 inputs'
    printf 'limit 1 << 41 cycles\ncall f' | file_refused "to $((1 << 40))"
    echo "call f with $(many 240 '1,')1" | file_refused '240 words'
}

test_input_scripts_source_maps_and_options() {
    tiny_program
    many 1000001 '@ 1\n' >script
    refused 2 'limit of 1000000 presses' run p.bin --input script
    many 4097 'FILE f@\n' >map
    refused 2 'limit of 4096 source files' run p.bin --source-map map
    many 257 'PATH f@\n' >map
    refused 2 'limit of 256 folders' run p.bin --source-map map
    for kind in FILE PATH CWD; do
        echo "$kind $(many 100000 ./)" >map
        refused 2 'limit of 1024 bytes' run p.bin --source-map map
    done
    refused 2 'at most 256 times' run p.bin $(many 257 ' --set R0=@')
}

test_the_debug_adapter() {
    many 2000 x >stream
    refused 0 'limit of 1024 bytes' dap <stream
    printf 'Content-Length: 1048577\r\n\r\n' >stream
    refused 0 'to 1048576' dap <stream
    { printf 'Content-Length: 100000\r\n\r\n' && many 100000 '['; } >stream
    refused 0 'maximum parsing depth' dap <stream
}

# The folder out/ holds an old copy of each file that a command is asked to write.
prepare_outputs() {
    cp "$ROOT/tests/cli/programs/listener.asm" game.asm
    printf 'version 1\nload "game.asm"\ntest "t"\nrun 2 frames\nexpect picture "out/a.png"\n' >a.cptest
    printf 'version 1\nload "game.asm"\ntest "t"\nrun 2 frames\nexpect 1\n' >b.cptest
    mkdir out
    for name in a a.bin a.cfg a.rom; do echo old >out/$name; done
    cp -r out before
}

require_error_alone() {
    [ "$(cat status)" = 2 ] || fail "cp1610 $*: status $(cat status), expected 2"
    has stderr 'cannot write'
    diff -r before out >stdout || fail "cp1610 $* has changed out/"
}

# No file may grow, so the program's own output goes through a pipe.
on_full_disk() {
    {
        status=0
        (ulimit -f 0 && capped "$@") 2>&1 || status=$?
        echo $status >status
    } | cat >stderr
    require_error_alone "$@"
}

test_a_full_disk() {
    prepare_outputs
    on_full_disk asm game.asm -o out/a.bin
    on_full_disk asm game.asm -o out/a.rom -l out/a -s out/b -j out/c
    on_full_disk dis game.asm -o out/a
    for option in dump-memory screenshot wav save-state; do
        on_full_disk run game.asm --frames 2 --$option out/a
    done
    for option in callgrind folded; do on_full_disk profile game.asm --frames 2 --$option out/a; done
    for option in junit coverage; do on_full_disk test b.cptest --$option out/a; done
    on_full_disk test a.cptest --update
    for command in 'save out/a' 'screenshot out/a.png'; do
        on_full_disk debug game.asm --batch -e next-frame -e "$command"
    done
}

test_a_full_disk_under_a_flash_save() {
    prepare_outputs
    cat >game.asm <<-'EOF'
	 CFGVAR "jlp" = 3
	 ORG $5000
	 MVII #$8040, R0
	 MVO R0, $8025
	 MVI $8023, R0
	 MVO R0, $8026
	 MVII #$C0DE, R0
	 MVO R0, $802D
	 HLT
	EOF
    on_full_disk run game.asm --machine intellivision --entry 0x5000 --flash out/a.flash
}

test_a_full_disk_under_a_window() {
    prepare_outputs
    capped play game.asm --frames 1 --scale 1 2>/dev/null || return 0 # there is no SDL2
    for option in record save-state; do
        on_full_disk play game.asm --frames 2 --scale 1 --$option out/a
    done
}

# Descriptor 4 is a pipe that nobody reads any more.
close_a_pipe() {
    exec 4> >(true)
    while (echo >&4) 2>/dev/null; do sleep 0.01; done
}

without_a_reader() {
    status=0
    capped "$@" >&4 2>stderr || status=$?
    echo $status >status
    require_error_alone "$@"
}

# Those that would go on for ever must notice by themselves.
try_standard_output() {
    printf ' ORG $1000\nagain: MVO R0, $F000\n B again\n' >chatter.asm
    without_a_reader --help
    without_a_reader asm game.asm -m
    without_a_reader dis game.asm
    without_a_reader run game.asm --frames 2 --json
    without_a_reader run game.asm --no-limit --trace
    without_a_reader run game.asm --no-limit -q --wav /dev/stdout
    without_a_reader run chatter.asm --stdio 0xF000
    without_a_reader profile game.asm --frames 2
    without_a_reader test b.cptest
    without_a_reader debug game.asm < <(yes 'print 1' 2>/dev/null)
    without_a_reader dap < <(yes 'Content-Length: x' 2>/dev/null)
}

test_a_closed_pipe() {
    prepare_outputs
    close_a_pipe
    try_standard_output
}

test_a_full_standard_output() {
    [ -w /dev/full ] || return 0
    prepare_outputs
    exec 4>/dev/full
    try_standard_output
}

run_tests
