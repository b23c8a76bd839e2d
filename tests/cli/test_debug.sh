source "$(dirname "$0")/harness.sh"

COMET=$ROOT/examples/comet/comet.asm

write_sum() {
    cat >sum.asm <<'END'
total   EQU     $200
        ORG     $1000
start:  MVII    #$300, R6
        MVII    #3, R1
loop:   CALL    add
        DECLE   5
        DECR    R1
        BNEQ    loop
        HLT
add:    MVI     total, R0
        ADD@    R5, R0
        MVO     R0, total
        JR      R5
text:   STRING  "Hi", 0
END
}

# debug FILE COMMAND...: every command must be accepted.
debug() {
    local file=$1
    shift
    printf '%s\n' "$@" >commands
    expect 0 debug "$file" --batch -x commands
}

test_breakpoints_and_values() {
    write_sum
    debug sum.asm 'b sum.asm:12 if R1 == 2' c 'p R0' 'p/t R1' 'p -R1' bt up 'i b'
    has stdout 'Breakpoint 1, $100F <add+3> at sum.asm:12'
    has stdout '=>   12          MVO     R0, total'
    has stdout '$000A  10'
    has stdout '%0000000000000010'
    has stdout '$FFFE  -2'
    has stdout '#1  $1004 <loop> at sum.asm:5'
    has stdout 'if R1 == 2, hit 1 time'
}

test_every_form_of_location() {
    write_sum
    debug sum.asm 'b 7' 'b :6' 'b SUM.ASM:7' 'b 4104' 'b *$1008' 'b loop + 4' 'tb'
    [ "$(grep -c '\$1008 <loop+4> at sum.asm:7' stdout)" = 6 ] || fail 'not all at line 7'
    has stdout 'Temporary breakpoint 7: $1000'
}

test_breakpoints_are_switched_and_removed() {
    write_sum
    debug sum.asm 'b add' 'b 7' 'b 9' 'disable 1' 'clear 7' 'ignore 3 0' 'condition 3 R1 == 0' c
    has stdout 'Breakpoint 3, $100B'
    debug sum.asm 'b add' 'b 7' disable 'enable 2' c delete 'info breakpoints'
    has stdout 'Breakpoint 2, '
    has stdout 'No breakpoints'
}

test_who_last_wrote_this_word() {
    write_sum
    debug sum.asm c 'watch total' rc 'p [total]'
    has stdout 'is written: $000A (10) -> $000F (15)'
    has stdout '=>   12 '
    has stdout '$000A  10'
}

test_a_value_is_watched_in_both_directions() {
    write_sum
    debug sum.asm 'watch [total] >= 10' c delete 'watch R1 if R1 == 2' c rc 'p R1'
    has stdout 'Watchpoint 1: [total] >= 10 changes: $0000 (0) -> $0001 (1)'
    has stdout 'by $100F <add+3> at sum.asm:12'
    has stdout 'Halted, '
    has stdout 'Watchpoint 2: R1 changes: $0003 (3) -> $0002 (2)'
    has stdout '=>    7          DECR    R1'
    has stdout '$0003  3'
    debug sum.asm 'watch *total' 'watch -l total' 'watch R0 + total, 2'
    [ "$(grep -c '^Watchpoint .: \$0200' stdout)" = 3 ] || fail 'not all on the word'
}

test_a_label_taken_for_its_word_is_pointed_out() {
    write_sum
    debug sum.asm 'b add if total == 5' 'display total' 'b add if [total]' 'b add if frames'
    [ "$(grep -c 'can never change' stdout)" = 2 ] || fail 'not just the two constants'
    expect 2 debug sum.asm --batch -e 'watch total == 5'
    has stderr 'can never change'
}

test_a_breakpoint_carries_out_its_commands() {
    write_sum
    debug sum.asm 'b 12' commands silent 'printf "%d:%04X%c\n", R1, R0, 33' continue 'p 1' end \
        'tb 9' 'commands 2' 'echo done\n' end run
    printf '3:0005!\n2:000A!\n1:000F!\n' >wanted
    grep '!' stdout >found
    same found wanted
    lacks stdout 'Breakpoint 1, '
    lacks stdout '$0001  1'
    [ "$(tail -n 1 stdout)" = done ] || fail 'the temporary one had no turn'
    expect 2 debug sum.asm --batch -e 'b add' -e commands -e 'p 1'
    has stderr "lacks its 'end'"
}

test_a_halt_is_shown_at_its_instruction() {
    write_sum
    debug sum.asm c bt 'tb 7' 'jump 7'
    has stdout 'Halted, $100B <loop+7> at sum.asm:9'
    has stdout '#0  $100B'
    has stdout 'Breakpoint 1, $1008'
}

test_ranges_mean_what_they_do_in_gdb() {
    write_sum
    for range in 'add, add + 3' 'add,+3' 'add, 3' 'add..add + 2'; do
        debug sum.asm "disassemble $range"
        [ "$(wc -l <stdout)" = 2 ] || fail "$range is not two instructions"
    done
    debug sum.asm 'list loop,add'
    [ "$(wc -l <stdout)" = 6 ] || fail 'not lines 5 to 10'
    debug sum.asm 'b 3' 'b 4' 'b 5' 'b 7' 'delete breakpoints 1-2' 'disable 2-3' 'info b 3-9'
    [ "$(tail -n 2 stdout | cut -d: -f1 | xargs)" = 'Breakpoint 3 Breakpoint 4' ] || fail 'not 3 and 4'
    has stdout 'sum.asm:5, disabled'
}

test_the_habits_of_gdb_users() {
    write_sum
    debug sum.asm 'set pagination off' 'tb +1' c 'b sum.asm:add' c 'b -5' 'bt 1' 'info frame' 'up 9' \
        'down 9' 'set R1 += 4' 'set *total |= 8' 'i r r1 pc' 'pri/o [total]' 'p/a R5' \
        'display/i $pc' 'disas/m add,+2'
    has stdout 'Temporary breakpoint 1: $1002 <start+2> at sum.asm:4'
    has stdout 'Breakpoint 3: $1004 <loop> at sum.asm:5'
    has stdout 'and 1 more'
    has stdout 'entered at  $100C <add> at sum.asm:10, in cycle 16, with R6=0300'
    has stdout 'R1  $0007'
    has stdout '010'
    has stdout '$1007 <loop+3>'
    has stdout '1: $pc = => $100C <add>'
    has stdout '     10  add:'
    expect 2 debug sum.asm --batch -e record
    has stderr 'history is always on'
}

test_local_labels_are_those_of_the_selected_frame() {
    printf ' ORG $1000\na PROC\n CALL b1\n@@done: HLT\n ENDP\nb1 PROC\n NOP\n@@done: JR R5\n ENDP\n' >p.asm
    debug p.asm s 'b @@done' up 'b @@done'
    has stdout 'Breakpoint 1: $1005 <b1.done>'
    has stdout 'Breakpoint 2: $1003 <a.done>'
}

test_basic_lines_are_not_named_after_the_runtime_library() {
    printf 'intybasic_keypad EQU 0\n ORG $1000\nruntime: NOP\n SRCFILE "g.bas", 1\n NOP\n' >g.asm
    printf ' SRCFILE "g.bas", 2\nlabel_GO: NOP\n' >>g.asm
    debug g.asm 'b g.bas:1' 'b go'
    has stdout '$1001 at g.bas:1'
    has stdout '$1002 <go> at g.bas:2'
}

# Three banks for one window: two assembled for its addresses, and one for the image's.
test_code_in_a_banked_window_has_the_names_and_lines_of_its_bank() {
    cat >bank.asm <<'END'
        ORG     $A000, $C000, "-RWBN"
zero:   NOP
        JR      R5
        ORG     $A000, $C100, "-RWBN"
one:    NOP
        JR      R5
        ORG     $C200, $C200, "-RWBN"
two:    NOP
        JR      R5
        ORG     $A000, $A000, "=RB"
        RMB     $800
        ORG     $4800
        MVII    #$C0, R1
loop:   MVO     R1, $4A
        CALL    $A000
        INCR    R1
        B       loop
END
    debug bank.asm 'b one' 'b bank.asm:9' c s c disassemble rs rs rc 'b two' rc
    has stdout 'Breakpoint 1, $A000@C100 <one> at bank.asm:5'
    has stdout '$A001@C101 <one+1> at bank.asm:6'
    has stdout 'Breakpoint 2, $A001@C201 <two+1> at bank.asm:9'
    has stdout '$A000@C200 <two> at bank.asm:8'
    lacks stdout 'zero'
    expect 0 asm bank.asm -o bank.rom -j bank.smap
    debug bank.rom 'b bank.asm:6' c
    has stdout 'Breakpoint 1, $A001@C101 at bank.asm:6'
    expect 0 run bank.asm --trace --max-cycles 20000
    for name in zero one two; do has stdout $name+1; done
}

test_banked_data_under_the_boot_rom_is_not_taken_for_it() {
    printf ' ORG $1000, $1000, "-RWBN"\ndata: REPEAT 200\n DECLE 0\n ENDR\n ORG $4800\nmain: B main\n' >d.asm
    debug d.asm stepi 'x/2i $1000' start
    lacks stdout data
    lacks stdout d.asm:3
    has stdout '$4800 <main>'
}

test_memory_is_shown_and_changed() {
    write_sum
    debug sum.asm 'set [total] = 1, -2, 65' 'set var R2 = [total + 2]' 'set total + 3 = 7' \
        'x/4 total' 'x/2d total' 'x/s text' 'p/c R2' 'x/2i add' 'display [total]' 'next 3'
    has stdout '0001 FFFE 0041 0007'
    has stdout '1     -2'
    has stdout '"Hi"'
    has stdout "'A'"
    has stdout 'ADD@ R5, R0'
    has stdout '1: [total] = $0006  6'
}

test_source_and_disassembly() {
    write_sum
    debug sum.asm 'list 5, 6' 'disassemble loop, 5' 'info line 6' 'info symbols TO' 'info symbol $100D'
    has stdout '      6          DECLE   5'
    lacks stdout 'DECR    R1'
    has stdout 'DECLE $0005'
    has stdout 'sum.asm:6: 1 word of data'
    has stdout '$0200  total'
    has stdout '<add+1>'
}

test_an_image_takes_the_files_beside_it() {
    write_sum
    mkdir out
    expect 0 asm sum.asm -o out/SUM.BIN -s out/sum.sym -j out/sum.smap
    debug out/SUM.BIN 'break add' continue
    has stdout '=>   10  add:'
    mv out/sum.sym names
    mv out/sum.smap map
    mv sum.asm out/
    expect 0 debug out/SUM.BIN --symbols names --source-map map --batch -e 'list add'
    has stdout '     10  add:'
    debug out/SUM.BIN 'next 3'
    has stdout '=> $1008'
}

test_a_damaged_symbol_file_is_fatal_only_if_it_was_named() {
    write_sum
    expect 0 asm sum.asm -o sum.bin
    echo 'not symbols' >sum.sym
    expect 0 debug sum.bin
    has stderr 'ignoring sum.sym:1:'
    expect 2 debug sum.bin --symbols sum.sym
}

test_basic_lines_are_shown_once_their_file_is_found() {
    mkdir elsewhere
    printf 'REM caf\xe9\r\nA = 1\r\n' >elsewhere/Game.bas
    printf ' ORG $1000\n NOP\n SRCFILE "C:\\games\\game.bas", 2\n NOP\n NOP\n' >game.asm
    expect 2 debug game.asm --batch -e start -e list -e 'directory elsewhere' -e list
    has stderr "name its folder with 'directory'"
    has stdout '=>    2  A = 1'
    has stdout 'REM café'
}

test_mistakes_are_answered_and_it_carries_on() {
    write_sum
    printf '%s\n' brak re 'p 1 +' 'p totl' 'b none.asm:1' 'b 99' 'x/q 0' 'x $10000' 'set R0 = 70000' \
        'delete 9' 'rwatch R1' 'watch 5..4' 'info sprites' 'catch fire' finish up 'step 0' 'run 1' \
        print 'source missing' 'p 6 * 7' >commands
    expect 0 debug sum.asm <commands
    [ "$(grep -c '^error: ' stderr)" = 20 ] || fail 'not one message for each'
    has stderr "did you mean 'break'?"
    has stderr "did you mean 'total'?"
    has stdout '$002A  42'
    expect 2 debug sum.asm --batch -x commands
    has stderr 'commands:3: error: expected a value'
    has stderr '       ^'
}

test_commands_come_in_any_encoding() {
    write_sum
    printf '\xef\xbb\xbf# caf\xe9\r\nP 1\rp 2\r\n' | expect 0 debug sum.asm
    printf '$0001  1\n$0002  2\n' >wanted
    same stdout wanted
    printf '\xff\xfep\0 \0001\0\r\0\n\0p\0 \0002\0\r\0\n\0' | expect 0 debug sum.asm
    same stdout wanted
}

test_a_file_that_sources_itself_meets_a_limit() {
    write_sum
    printf 'source loop\n%.0s' {1..50} >loop
    expect 2 debug sum.asm --batch -x loop -e 'p 5'
    [ "$(grep -c 'limit of 8' stderr)" = 1 ] || fail 'the limit is not met just once'
    has stdout '$0005  5'
}

test_ctrl_c_interrupts_a_run() {
    printf ' ORG $1000\nspin: INCR R0\n B spin\n' >spin.asm
    touch stdout
    "$CP1610" debug spin.asm --echo < <(printf 'p 1\ncontinue\np 2\n') >stdout 2>stderr &
    local pid=$!
    until grep -qF '$0001' stdout; do sleep 0.02; done
    while kill -INT $pid 2>/dev/null && ! grep -q Interrupted stdout; do sleep 0.05; done
    wait $pid
    has stdout 'Interrupted, $100'
    has stdout '$0002  2'
}

test_gram_and_the_sound_chip() {
    debug "$ROOT/tests/cli/programs/listener.asm" 'next-frame 5' 'info gram' \
        'set [$3828] = $81, $3C' 'info gram' 'info gram 62, 2' 'info psg' \
        'set [$1F8] = $2F' 'set [$1FC] = $20' 'set [$1F7] = 1' 'set [$1FA] = 14' 'info psg' \
        'screenshot-gram cards.png'
    has stdout 'Every card is blank.'
    [ "$(grep -x -A 2 5 stdout | xargs)" = '5 #......# ..####..' ] || fail 'not card 5'
    has stdout '62        63'
    has stdout 'A         tone, period 254, 440.4 Hz (A4), volume 15'
    has stdout 'B         noise, period 0, '
    has stdout 'volume from half of the envelope'
    # 16 steps of 256 * 32 periods of the 3,579,545 Hz crystal.
    has stdout 'envelope  period 256, 0.03662 s a ramp, shape 14: rises and falls'
    has cards.png PNG
}

test_console_views_and_input() {
    debug "$COMET" 'next-frame 5' 'set [$214] = 33 * 8, $800, $1000' 'info backtab' \
        'set [3] = $214' 'set [$B] = $1E' 'set [$13] = $82A' 'info sprites' 'info stic' \
        'press enter' 'info controllers' 'next-frame 2' 'p/x [$1FF]' 'next-frame 6' 'p/d [$1FF]' \
        'screenshot shot.png' 'save state' 'reverse-frame 2'
    has stdout '$0214 |A#%'
    has stdout '3   20  30  GRAM 5    8x8   1x1    red          visible'
    has stdout 'on, in colour stack mode'
    has stdout 'Next frame: p1 enter'
    has stdout '$00D7'
    grep -qx 255 stdout || fail 'the key is still held'
    has stdout 'Frame 11, '
    has shot.png PNG
    expect 0 debug "$COMET" --load-state state --batch -e 'p frames'
    has stdout '$000D  13'
}

test_a_source_is_not_saved_over() {
    cp "$COMET" .
    expect 2 debug comet.asm --batch -e 'save comet.asm' -e 'screenshot comet.asm'
    same comet.asm "$COMET"
}

test_hazards_are_caught_on_request() {
    write_sum
    debug sum.asm 'catch all' 'uncatch stack' 'info hazards' continue
    has stdout 'off  stack'
    has stdout 'Hazard (unwritten): $0200 is read'
    has stdout 'by $100C <add> at sum.asm:10'
}

test_the_manual_has_every_command_and_topic() {
    write_sum
    debug sum.asm help info
    for name in $(sed -n 's/^  \([a-z-]*\).*/\1/p' stdout); do
        grep -qE "\`(info )?$name[\` /]" "$ROOT/docs/debugger.md" || fail "the manual lacks $name"
    done
}

# Registers and cycles depend on the boot ROM, so those lines are not compared.
test_the_walk_through_is_a_true_transcript() {
    sed -n '/^```text/,/^```$/{/^```/d;p}' "$ROOT/docs/finding-a-bug.md" >transcript
    sed -n 's/^(cp1610) //p' transcript >commands
    cp "$COMET" .
    expect 0 debug comet.asm --batch --echo -x commands
    diff <(grep -v '^R0=' transcript) <(grep -v '^R0=' stdout) || fail 'the page is out of date'
}

test_a_batch_cannot_hang_after_a_refusal() {
    printf ' ORG $1000\nmain: CALL spin\n HLT\nspin: INCR R0\n B spin\n' >spin.asm
    expect 2 debug spin.asm --batch -e 'break mian' -e continue -e 'p 42'
    has stderr 'giving up'
    lacks stdout '$002A'
    expect 2 debug spin.asm --batch -e 'source missing' -e next
    has stderr 'giving up'
    expect 2 debug spin.asm --batch -e 'break mian' -e 'break spin' -e continue -e 'p 42'
    has stdout '$002A'
}

test_piped_commands_go_on_after_a_run_that_a_refusal_made_endless() {
    printf ' ORG $1000\nmain: B main\n' >spin.asm
    printf '%s\n' 'break mian' continue continue 'goto 500000000' 'p cycles >= 500000000 ? 42 : 0' >commands
    expect 0 debug spin.asm <commands
    [ "$(grep -c 'giving up' stderr)" = 2 ] || fail 'not each run was given up'
    has stdout '$002A'
}

test_a_reset_leaves_the_machine_just_before_an_instruction() {
    write_sum
    debug sum.asm 'si 2' 'b start' reset 'b add' c
    has stdout 'Breakpoint 2, '
    lacks stdout 'Breakpoint 1, '

    # The frame's 14,934 cycles are 1,659 branches and a third. A script's reset then takes 5.
    printf ' ORG $1000\nspin: B spin\n' >spin.asm
    echo '0 reset' >script
    expect 0 debug spin.asm --input script --batch -e next-frame -e 'p cycles == 1660 * 9 + 5'
    has stdout '$0001  1'
}

test_a_replay_that_diverges_says_so_once() {
    printf ' ORG $1000\nspin: B spin\n' >spin.asm
    expect 0 run spin.asm --frames 3 --save-state end
    echo "3 end checksum $(tail -c 4 end | od -An -tx1 | tr -d ' ')" >script
    expect 0 debug spin.asm --input script --batch -e 'next-frame 9'
    lacks stdout diverged
    expect 0 debug spin.asm --input script --batch -e 'set R0 = 1' -e 'next-frame 9'
    lacks stdout diverged
    expect 0 debug spin.asm --input script --set R0=1 --batch -e 'next-frame 9' -e 'goto 0' \
        -e 'next-frame 9'
    [ "$(grep -c 'the replay has diverged' stdout)" = 1 ] || fail 'expected one note'
}

run_tests
