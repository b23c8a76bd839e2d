source "$(dirname "$0")/harness.sh"

LISTENER=$ROOT/tests/cli/programs/listener.asm

# program LINE...: writes p.asm, which starts at $1000.
program() { printf '%s\n' ' ORG $1000' "$@" >p.asm; }

# R2 = R0 * R1, in 6 + 21 R1 - 2 + 11 + 4 cycles by the datasheet.
multiply() {
    program 'START: CLRR R2' 'LOOP: ADDR R0, R2' ' DECR R1' ' BNEQ LOOP' 'STORE: MVO R2, RESULT' \
        'DONE: HLT' ' ORG $200, $200, "=RW"' 'RESULT: RMB 1'
}

# Copies stdin to stdout through the word at $F000.
copier() {
    program 'NEXT: MVI $F000, R0' ' TSTR R0' ' BMI DONE' ' MVO R0, $F000' ' B NEXT' 'DONE: HLT'
}

# bytes FILE OFFSET COUNT: prints them in hexadecimal.
bytes() { od -An -v -tx1 -j "$2" -N "$3" "$1" | tr -d ' \n'; }
equal() { [ "$1" = "$2" ] || fail "got $1, expected $2"; }

test_the_summary_tells_the_whole_state() {
    multiply
    expect 0 run p.asm --set R0=6 --set r1=70 --dump RESULT:1
    has stdout 'bare, datasheet timing'
    has stdout 'halted by HLT at $1007 <DONE>'
    has stdout '1,489 cycles, 213 instructions'
    has stdout '1.664 ms at 894,886.25 Hz'
    has stdout 'R2=$01A4'
    has stdout 'S=0 Z=1 O=0 C=0 I=0 D=0'
    has stdout '$0200: 01A4'
    expect 0 run p.asm --set R1=70 --pal
    has stdout '1.489 ms at 1 MHz'
}

test_json_is_all_that_goes_to_stdout() {
    multiply
    expect 0 run p.asm --set R0=6 --set R1=7 --json --trace --dump RESULT:2 --pal
    cat >wanted <<'END'
{"stop": "halt", "cycles": 166, "instructions": 24, "r": [6, 0, 42, 0, 0, 0, 0, 4104], "flags": {"s": false, "z": true, "o": false, "c": false, "i": false, "d": false}, "frames": 0, "seconds": 0.000166, "machine": "bare", "timing": "datasheet", "pal": true, "dumps": [{"address": 512, "words": [42, 0]}]}
END
    same stdout wanted
    has stderr 'BNEQ LOOP'
}

test_a_trace_shows_cycles_labels_and_results() {
    multiply
    expect 0 run p.asm --set R0=6 --set R1=2 --trace --quiet
    tr -s ' ' <stdout >trace
    has trace ' 12 1002 LOOP+1 DECR R1 0006 0001 0006 0000 0000 0000 0000 ------'
    has trace ' 46 1005 STORE MVO R2, RESULT 0006 0000 000C 0000 0000 0000 0000 -Z----'
    equal "$(grep -c '' trace)" 10
}

test_the_cycle_limit_is_the_first_boundary_at_or_after_it() {
    multiply
    for pair in 0:0 1:6 6:6 7:12 18:18 19:27; do
        expect 0 run p.asm --json --max-cycles "${pair%:*}"
        has stdout "\"stop\": \"cycles\", \"cycles\": ${pair#*:},"
    done
    expect 0 run p.asm --json --max-cycles 99999 --frames 2
    has stdout '"stop": "frames"'
    has stdout '"frames": 2,'
}

test_entry_and_set_take_numbers_and_symbols() {
    multiply
    expect 0 run p.asm --json --entry STORE+2 --set R0=-1 --set 'R1=$10' --set SP=RESULT \
        --set C=1 --set '[RESULT+1]=0x20' --dump 513
    has stdout '"cycles": 4, "instructions": 1, "r": [65535, 16, 0, 0, 0, 0, 512, 4104]'
    has stdout '"c": true'
    has stdout '"words": [32]'
}

test_bad_options_name_their_cause() {
    multiply
    local arguments cause
    while IFS='|' read -r arguments cause; do
        expect 2 run p.asm $arguments
        has stderr "$cause"
        [ ! -s stdout ] || fail "$arguments ran"
    done <<'END'
--entry STROE|did you mean 'STORE'?
--entry 65536|65536 is outside 0 to 65535
--set R0|expected NAME=VALUE
--set R0=|a value is missing
--set R0=70000|70000 is outside
--set C=2|2 is outside 0 to 1
--set RESULT=1|[ADDRESS]
--dump 0xFFFF:2|runs past $FFFF
--dump 0:0|a count of 1 or more
--machine nes|auto|bare|intellivision
--timing fast|datasheet|measured|jzintv
--screenshot s.png|needs the console
--wav s.wav|needs the console
--interrupt-vector 5|needs --interrupt-every
--no-limit --frames 1|does not go with
--input missing|missing: No such file
--load-state p.asm|p.asm
--save-state missing/state|missing/state: cannot write
END
}

test_no_output_replaces_the_program_or_a_source() {
    cp "$LISTENER" p.asm
    expect 0 asm p.asm -o p.bin
    echo 1 top >keys
    cat p.asm p.bin p.cfg keys >before
    local use file
    for use in run:dump-memory run:screenshot run:wav run:save-state play:record play:save-state \
        profile:callgrind profile:folded; do
        for file in ./p.bin p.cfg p.asm keys; do
            expect 2 "${use%:*}" p.bin --input keys --frames 1 "--${use#*:}" $file
            has stderr "$file would be overwritten"
        done
    done
    cat p.asm p.bin p.cfg keys >after
    same before after
}

test_an_output_needs_a_name_of_its_own() {
    expect 2 run "$LISTENER" --screenshot --json
    has stderr '--screenshot needs a value'
    expect 2 run "$LISTENER" --wav -
    has stderr /dev/stdout
    expect 2 run "$LISTENER" --wav out --save-state out
    has stderr 'out is named for two outputs'
    expect 0 run "$LISTENER" --frames 1 --wav /dev/null --save-state /dev/null --screenshot=--json
    [ -s ./--json ] || fail 'no picture'
}

test_a_dump_takes_a_range() {
    multiply
    expect 0 run p.asm --set R0=6 --set R1=7 --dump RESULT..RESULT+1 --json
    has stdout '{"address": 512, "words": [42, 0]}'
    expect 2 run p.asm --dump DONE..START
    has stderr 'ends before it begins'
}

test_a_mistake_in_the_source_is_status_1() {
    program ' MVII #1, R9'
    expect 1 run p.asm --json
    has stderr 'p.asm:2:'
    [ ! -s stdout ] || fail 'stdout is not empty'
}

test_memory_is_dumped_big_endian() {
    multiply
    expect 0 run p.asm --set R0=0x1234 --set R1=1 --dump-memory memory
    equal $(($(wc -c <memory))) 131072
    equal "$(bytes memory 1024 2)" 1234
}

test_the_character_device_passes_every_byte() {
    copier
    for _ in $(seq 2000); do printf 'caf\351 \0\377\n'; done >input
    expect 0 run p.asm --stdio 0xF000 <input
    same input stdout
    has stderr 'halted by HLT'
    printf '"\\\0\351\n' | expect 0 run p.asm --stdio 0xF000 --json
    has stdout '"output": "\"\\\u0000é\n"}'
}

test_output_that_cannot_be_written_is_reported_with_its_cause() {
    local ending
    for ending in ' HLT' ' B ASK'; do
        program 'ASK: MVI $F000, R0' ' MVO R0, $F000' "$ending"
        "$CP1610" run p.asm --stdio 0xF000 >/dev/full 2>stderr && fail 'status 0'
        has stderr 'standard output: No space left on device'
    done
}

test_a_source_with_no_words_is_refused() {
    local text
    for text in '' '; only a comment'; do
        printf '%s' "$text" >p.asm
        expect 2 run p.asm
        has stderr 'p.asm: the program is empty'
    done
}

test_a_periodic_interrupt_comes_on_time() {
    program ' MVII #$300, R6' ' EIS' 'IDLE: B IDLE' 'TICK: INCR R0' ' PULR R7'
    expect 0 run p.asm --interrupt-every 1000 --interrupt-vector TICK --max-cycles 10500 --json
    has stdout '"r": [10,'
}

test_ctrl_c_prints_the_state_and_writes_the_files() {
    program 'SAY: MVO R0, $F000' ' MVO R0, $F000' 'IDLE: B IDLE'
    mkfifo ready
    "$CP1610" run p.asm --stdio 0xF000 --trace --json --save-state state >stdout 2>ready &
    exec 3<ready
    read -r _ <&3 && read -r _ <&3
    kill -INT $!
    cat <&3 >/dev/null
    wait $! || fail "status $?"
    has stdout '"stop": "interrupted"'
    [ -s state ] || fail 'no state'
}

test_a_closed_pipe_ends_the_run_and_leaves_no_file() {
    program 'SAY: MVO R0, $F000' ' B SAY'
    for option in --trace --stdio=0xF000; do
        "$CP1610" run p.asm $option --save-state state 2>stderr | head -c 1 >/dev/null
        equal "${PIPESTATUS[0]}" 2
        equal "$(grep -c 'Broken pipe' stderr)" 1
        equal "$(ls -A | xargs)" 'p.asm stderr'
    done
}

test_a_cartridge_without_a_limit_gets_a_minute() {
    expect 0 run "$LISTENER"
    has stdout 'intellivision, measured timing'
    has stdout '3,600 frames'
    has stderr 'no limit was given'
    echo '4000 p2 9' >script
    expect 0 run "$LISTENER" --input script --json
    has stdout '"stop": "halt"'
    has stdout '"frames": 4000,'
}

test_a_script_presses_resets_and_ends() {
    printf '5 reset\n9-9 1 p2 top\n10 end\n' >script
    expect 0 run "$LISTENER" --input script --dump SEEN:2 --dump BOOTS
    has stdout '10 frames'
    has stdout '$0301: 0081 00A0'
    has stdout '$8000: 0002'
    expect 0 run "$LISTENER" --input /dev/null --frames 1
    has stderr 'presses nothing'
    printf '\n 5 jump' >script
    expect 2 run "$LISTENER" --input script
    has stderr "script:2:4: unknown control 'jump'"
}

test_a_run_may_be_cut_anywhere_by_a_snapshot() {
    printf '2 5\n3 reset\n4-8 p2 sse\n12 end\n' >script
    expect 0 run "$LISTENER" --input script --save-state whole
    for cut in --frames=3 --frames=4 --max-cycles=40000 --max-cycles=50000 --max-cycles=60001; do
        expect 0 run "$LISTENER" --input script $cut --save-state half
        expect 0 run "$LISTENER" --input script --load-state half --save-state joined
        same whole joined
    done
    expect 0 run "$LISTENER" --load-state whole --frames 5
    has stdout '17 frames'
    multiply
    expect 2 run p.asm --load-state whole
}

test_a_halted_snapshot_stays_as_it_is() {
    multiply
    expect 0 run p.asm --set R1=7 --save-state state
    expect 0 run p.asm --load-state state --json
    has stdout '"stop": "halt", "cycles": 166,'
}

test_a_fault_is_status_1_with_the_state() {
    expect 1 run "$LISTENER" --entry 0xD000 --json --screenshot s.png
    has stdout '"stop": "fault"'
    has stdout '"fault": "'
    has stderr '$D000'
    equal "$(bytes s.png 1 3)" 504e47
}

test_the_wav_has_the_length_and_pitch_of_the_sound() {
    expect 0 run "$LISTENER" --max-cycles $((894886 * 2)) --wav s.wav
    local size=$(($(wc -c <s.wav) - 44)) rises
    equal "$(bytes s.wav 8 32)" 57415645666d7420100000000100010080bb0000007701000200100064617461
    equal "$(bytes s.wav 40 4)" "$(printf '%02x%02x%02x00' $((size % 256)) $((size / 256 % 256)) $((size / 65536)))"
    ((size / 2 > 95900 && size / 2 <= 96001)) || fail "$size bytes of sound"
    # The high bytes of the second second, in which 440.4 Hz rises through zero 440 or 441 times.
    rises=$(od -An -v -tu1 -w2 -j $((44 + 96000)) s.wav |
        awk '{ low = $2 >= 128; n += was && !low; was = low } END { print n }')
    ((rises >= 439 && rises <= 441)) || fail "$rises Hz"
}

test_a_full_disk_is_an_error_but_the_other_results_stand() {
    expect 2 run "$LISTENER" --frames 2 --screenshot /dev/full --save-state state --json
    has stderr 'No space left on device'
    has stdout '"stop": "frames"'
    [ -s state ] || fail 'no state'
    expect 2 run "$LISTENER" --no-limit --wav /dev/full
    has stderr 'No space left on device'
}

# Counts its runs in the first word of flash memory, by clearing one more bit each time.
test_flash_memory_is_kept_beside_the_program() {
    printf '%s\n' ' CFGVAR "jlp" = 3' ' CFGVAR "jlp_flash" = 1' ' ORG $4800' ' DIS' \
        ' MVII #$8040, R1' ' MVO R1, $8025' ' MVI $8023, R0' ' MVO R0, $8026' \
        ' MVII #$DEC0, R0' ' MVO R0, $802E' ' MVI@ R1, R2' ' SLL R2' ' MVO@ R2, R1' \
        ' MVII #$C0DE, R0' ' MVO R0, $802D' ' HLT' >p.asm
    expect 0 run p.asm --max-cycles 0 --save-state blank
    expect 0 run p.asm
    expect 0 run p.asm
    has stdout 'R2=$FFFC'
    cp p.flash kept
    for other in --no-flash --flash=other --load-state=blank; do
        expect 0 run p.asm $other
        has stdout 'R2=$FFFE'
        same p.flash kept
    done
    echo damaged >p.flash
    expect 2 run p.asm
    has stderr p.flash
    has p.flash damaged
}

run_tests
