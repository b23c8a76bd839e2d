# No command loses a file: inputs are spared, interrupted runs finish their files, and links and
# descriptors behave as they do for the shell.
source "$(dirname "$0")/harness.sh"

# A cartridge that stores 7 and waits, as seven.asm, seven.bin and seven.cfg.
seven() {
    cat >seven.asm <<'END'
        ORG $5000
        BIDECLE ZERO, ZERO, MAIN, ZERO, ONES, TITLE
        DECLE $03C0
ZERO:   DECLE 0, 0
ONES:   DECLE 1, 1, 1, 1, 1
TITLE:  DECLE 126, "Seven", 0
MAIN:   MVII #7, R0
        MVO R0, $340
@@wait: B @@wait
END
    expect 0 asm -o seven.bin seven.asm
}

# spares FILE ARGUMENT...: the command is refused, and leaves the file as it was.
spares() {
    local file=$1
    shift
    cp "$file" before
    expect 2 "$@"
    has stderr 'would be overwritten'
    same before "$file"
    leaves_no_temporary
}

leaves_no_temporary() { [ -z "$(find . -name '.cp1610*')" ] || fail 'a temporary file is left'; }

test_the_assembler_spares_what_a_source_includes() {
    seven
    echo ' INCLUDE "seven.asm"' >top.asm
    spares seven.asm asm -o t.bin -l seven.asm top.asm
    [ ! -e t.bin ] || fail 'half of the outputs were written'
    mkdir lib && mv seven.asm lib/seven.cfg
    echo ' INCLUDE "SEVEN.CFG"' >top.asm
    spares lib/seven.cfg asm -i lib -o lib/seven.bin top.asm
}

test_every_command_spares_the_files_beside_an_image() {
    seven
    expect 0 asm -o seven.bin -s seven.sym -j seven.smap seven.asm
    spares seven.cfg dis seven.bin -o seven.cfg
    spares seven.sym dis seven.bin -o seven.sym
    spares seven.sym run seven.bin --frames 1 --save-state seven.sym
    spares seven.smap profile seven.bin --frames 1 --folded seven.smap
    spares seven.sym debug seven.bin --batch -e 'save seven.sym'
}

test_a_run_spares_an_include_and_the_debugger_its_script() {
    seven
    mv seven.asm seven.inc
    echo ' INCLUDE "seven.inc"' >top.asm
    spares seven.inc run top.asm --frames 1 --wav seven.inc
    spares seven.inc dis top.asm -o seven.inc
    echo 'screenshot commands' >commands
    spares commands debug top.asm --batch -x commands
}

test_a_source_that_only_the_source_map_names_is_spared() {
    seven
    mv seven.asm seven.txt
    expect 0 asm -o seven.bin -j seven.smap seven.txt
    spares seven.txt run seven.bin --frames 1 --screenshot seven.txt
}

test_a_report_spares_the_image_that_a_test_loads() {
    seven
    printf 'version 1\nload "seven.bin"\ntest "seven"\n  run 5 frames\n  expect [0x340] == 7\n' >a.cptest
    expect 0 test a.cptest
    spares seven.bin test a.cptest --junit seven.bin
    spares seven.bin test a.cptest --coverage seven.bin
}

test_an_input_is_known_by_any_name() {
    seven
    ln seven.bin hard && mkdir folder
    spares seven.bin run seven.bin --frames 1 --wav hard
    spares seven.bin run seven.bin --frames 1 --wav folder/../seven.bin
    expect 2 run seven.bin --frames 1 --wav new --screenshot folder/../new
    has stderr 'two outputs'
}

test_the_shells_redirections_are_respected() {
    seven
    cp seven.asm piped
    spares piped asm - -l piped <piped
    expect 0 run seven.bin --frames 5 --screenshot stdout
    has stdout IEND
    has stderr cycles
}

test_only_a_snapshot_renews_a_snapshot() {
    seven
    expect 0 run seven.bin --frames 1 --save-state state
    spares state run seven.bin --frames 1 --load-state state --screenshot state
    expect 0 run seven.bin --frames 1 --load-state state --save-state state
    expect 0 debug seven.bin --load-state state --batch -e 'print frames' -e 'save state'
    has stdout 2
}

test_no_output_takes_the_place_of_flash_memory() {
    seven
    printf '[vars]\njlp = 3\njlp_flash = 2\n' >>seven.cfg
    expect 2 run seven.bin --frames 1 --save-state seven.flash
    has stderr 'would be overwritten'
}

# ends_on SIGNAL ARGUMENT...: signals a command once it has begun a file, and expects status 0.
ends_on() {
    local signal=$1
    shift
    "$CP1610" "$@" >stdout 2>stderr &
    until [ -n "$(find . -name '.cp1610*' -size +100)" ]; do sleep 0.01; done
    kill "-$signal" $!
    wait $! || fail "SIG$signal: status $?"
}

test_a_request_to_terminate_finishes_the_files() {
    seven
    local signal size
    for signal in INT TERM HUP; do
        ends_on $signal run seven.bin --no-limit --wav $signal.wav --save-state $signal.state
        leaves_no_temporary
        size=$(od -An -tu4 -j40 -N4 $signal.wav)
        [ $((size + 44)) = "$(wc -c <$signal.wav | tr -d ' ')" ] || fail "$signal.wav is cut short"
        expect 0 run seven.bin --load-state $signal.state --frames 1
    done
}

test_a_request_to_terminate_finishes_a_waveform() {
    seven
    ends_on TERM run seven.bin --no-limit --vcd pins.vcd --vcd-cycles 0:100000000
    has stdout 'interrupted by a signal'
    tail -n 1 pins.vcd | grep -q '^#[0-9]*$' || fail 'pins.vcd is cut short'
    leaves_no_temporary
}

test_a_request_to_terminate_ends_the_debugger() {
    seven
    mkfifo commands
    exec 3<>commands
    "$CP1610" debug seven.bin <commands >stdout 2>stderr &
    printf 'print 6 * 7\ncontinue\n' >&3
    until grep -q 42 stdout; do sleep 0.01; done
    while kill -TERM $! 2>/dev/null; do sleep 0.05; done
    wait $! || fail "status $?"
}

test_a_command_that_is_killed_leaves_no_temporary_file() {
    seven
    mkfifo unread
    "$CP1610" asm seven.asm -o new.bin -l unread 2>stderr &
    until [ -e .cp1610-1.tmp ]; do sleep 0.01; done
    while kill -TERM $! 2>/dev/null; do sleep 0.05; done
    local status=0
    wait $! || status=$?
    [ $status = 143 ] || fail "status $status"
    [ ! -e new.bin ] || fail 'half of the outputs were written'
    leaves_no_temporary
}

test_an_output_has_standard_output_to_itself() {
    seven
    expect 0 run seven.bin --frames 5 --screenshot whole.png --wav whole.wav
    local name
    for name in /dev/stdout /dev/fd/1; do
        expect 0 run seven.bin --frames 5 --screenshot $name --trace
        same stdout whole.png
        has stderr 'MVII'
        has stderr 'cycles'
    done
    "$CP1610" run seven.bin --frames 5 --screenshot /dev/stdout 2>stderr | cat >piped.png
    same piped.png whole.png
    expect 0 run seven.bin --frames 5 --wav /dev/stdout
    same stdout whole.wav
}

test_the_assemblers_messages_stay_out_of_an_output() {
    seven
    echo ' SMSG "hello"' >>seven.asm
    expect 0 asm -o seven.rom -s seven.sym seven.asm
    has stdout hello
    expect 0 asm -m -o /dev/stdout seven.asm
    same stdout seven.rom
    has stderr hello
    has stderr 'TOTAL INITIALIZED SIZE'
    expect 0 asm -s /dev/stdout seven.asm
    same stdout seven.sym
}

test_a_descriptor_takes_a_program_as_a_rom() {
    seven
    expect 0 asm -o seven.rom seven.asm
    expect 0 asm -o /dev/fd/3 seven.asm 3>given
    same given seven.rom
    printf ' ORG $A000:1\n HLT\n' >paged.asm
    expect 0 asm -o /dev/null paged.asm
    [ ! -s stderr ] || fail 'a program that nobody wants was written'
}

test_a_link_is_followed_even_if_it_dangles() {
    seven
    mkdir folder
    ln -s folder/inner link && ln -s picture.png folder/inner
    expect 0 run seven.bin --screenshot link --frames 1
    [ -L link ] && [ -L folder/inner ] || fail 'a link was replaced'
    has folder/picture.png PNG
    ln -s seven.bin other
    spares seven.bin run seven.bin --frames 1 --wav other
    ln -s loop loop
    expect 2 run seven.bin --screenshot loop
    has stderr 'symbolic links'
}

test_a_descriptor_is_written_as_it_was_opened() {
    seven
    expect 0 run seven.bin --frames 1 --screenshot picture.png
    echo before >log
    cat log picture.png >wanted
    expect 0 run seven.bin --frames 1 --screenshot /dev/fd/3 3>>log
    same log wanted
    { echo before >&3 && expect 0 run seven.bin --frames 1 --screenshot /dev/fd/3; } 3>log
    same log wanted
    expect 2 run seven.bin --frames 1 --screenshot /dev/fd/3 3<log
    expect 2 run seven.bin --frames 1 --wav a.wav --screenshot /dev/fd/3 3>&-
    same log wanted
}

test_a_closed_stream_never_reaches_a_file() {
    seven
    expect 0 run seven.bin --frames 2 --wav whole.wav
    "$CP1610" run seven.bin --frames 2 --trace --wav c.wav >&- 2>stderr && fail 'status 0'
    has stderr 'cannot write to standard output'
    [ ! -e c.wav ] || same c.wav whole.wav
    "$CP1610" run seven.bin --frames 2 --trace --json --wav d.wav 2>&- <&- >stdout || true
    [ ! -e d.wav ] || same d.wav whole.wav
    leaves_no_temporary
}

run_tests
