# cp1610 test on routines: calls, expectations and sweeps. Cycle counts are the data sheet's.
. "$(dirname "$0")/harness.sh"

# suite [HEADER]: makes t.cptest of standard input, for these routines.
suite() {
    cat >lib.asm <<'END'
double  ADDR R0, R0             ; 6
        JR R5                   ; 7
add     ADD@ R5, R0             ; its argument follows the call
        JR R5
spin    B spin
leak    PSHR R0
        CLRR R3
        JR R5
stop    HLT
count   MVI $300, R0            ; counts its calls
        INCR R0
        MVO R0, $300
        JR R5
delay   DECR R0                 ; 6
        BPL delay               ; 9, or 7 to go on
        JR R5
patch   MVII #1, R0
        JR R5
END
    { printf 'version 1\ninclude "lib.asm"\n%s\n' "${1-}"; cat; } >t.cptest
}

test_calls_and_memory() {
    suite 'asm table: DECLE 5, 6' <<'END'
set R0 = 21
test "shared set-up, and results that feed the next call"
    call double
    expect R0 == 42, cycles == 13, instructions == 2, !C
    call add with -2
    expect R0 == 40
    expect preserved R1, R6, [table]
    expect stack balanced
    call count
test "a fresh machine"
    expect R0 == 21, [$300] == 0
test "ranges"
    set [$300..] = "Hi", -1
    set [$303..$306] = 1, 2
    expect [$300..] == 72, 'i', $FFFF, 1, 2, 1, 2, 0
    expect [table..table + 1] == 5, 6
END
    expect 0 test
    has stdout "3 passed, 0 failed"
}

test_symbols_that_are_named_like_words_of_the_format() {
    suite $'asm frames: DECLE 7\nasm text: EQU 1\nasm stack: EQU 2' <<'END'
TEST "t"
    CALL double
    CALL double
    EXPECT CYCLES == 13, [frames] == 7, FRAMES == 0
    expect text == 1
    expect stack + 1 == 3
END
    expect 0 test
}

# fails STATUS STATEMENTS MESSAGE...
fails() {
    printf 'test "t"\n%b\n' "$2" | suite
    expect "$1" test
    shift 2
    for message; do has stdout "$message"; done
}

test_an_address_is_not_taken_for_its_word() {
    local statement
    for statement in 'expect count > 0' 'expect R0 == 0 && !count' 'run until count == 0'; do
        fails 2 "$statement"
        has stderr 'write [count] for the word there'
    done
    fails 1 'let n = 3\nexpect count == n' 'the word at that address is [count]'
    fails 0 'let Count = 0\nexpect (count) > 0, count > R0, Count == 0, count - double > 0'
}

test_a_condition_that_never_holds_shows_its_value() {
    fails 1 'set PC = spin, R1 = 4\nlimit 1 frame\nrun until R1 == 5' 'by then   R1 = 4'
}

test_a_call_does_not_drop_a_value_for_r5() {
    fails 2 'set R5 = 1\ncall double' 'a call needs it for the return address'
}

test_each_kind_of_failure_says_what_came() {
    fails 1 'set R0 = 4\ncall double\nexpect 1, R0 == 9' "t.cptest:7:11: expect 1, R0 == 9" \
        'expected  R0 = 9 ($0009)' 'actual    R0 = 8 ($0008)' 'before    R0=$0004' "0 passed, 1 failed"
    fails 1 'call double\nexpect cycles <= 12' "cycles at most 12" "cycles = 13"
    fails 1 'let n = -1\nset R0 = n\nexpect R0 == n' "the low 16 bits agree"
    fails 1 'expect Z || C' "false     Z || C"
    fails 1 'call leak\nexpect preserved R2, R3' 'R3 = 55542 ($D8F6), as before the call'
    fails 1 'call leak\nexpect stack balanced' "1 word more pushed than pulled"
    fails 1 'set [$309] = 7\nexpect [$300..$3FF] == 0' '[$0308..] = $0000 $0007' '^ $0309'
    fails 1 'call add' "a return past 1; give them as in"
    fails 1 'call double with 1, "a"' "past 2 words of inline arguments" "a return past 0"
    fails 1 'call stop' 'a halt at $5009 (stop, lib.asm:9)'
}

test_a_routine_that_never_returns() {
    fails 1 'call spin' 'still running at $5004 (spin, lib.asm:5)' "limit of 10000000 cycles"
    fails 1 'limit 12 cycles\ncall double' "limit of 12 cycles"
    fails 0 'limit 13 cycles\ncall double' "13 cycles"
}

test_mistakes_that_show_only_in_running() {
    fails 2 'for d in 1, 0\nexpect 4 / d' "t.cptest:6:8:" "d = 0" "division by zero in 4 / d"
    fails 2 'set R0 = 65536' "outside -32768 to 65535"
    fails 2 'set [$FFFF..] = 1, 2' 'run past $FFFF'
    fails 2 'expect [1..3] == 0, 0' "has 3 words, which a list of 2 does not fill"
    fails 2 'for n in 1..9\nassume n > 9' "left out every input"
}

test_sweeps_report_their_extremes() {
    # n + 1 rounds of 15 cycles, less 2, and 7 to return.
    fails 0 'for n in 0..4999\nassume n != 0\nset R0 = n % 100\ncall delay' \
        "4,999 inputs, 20 cycles (n = 100) to 1,505 (n = 99)"
}

test_each_input_meets_the_same_machine() {
    for machine in bare intellivision; do
        suite "machine $machine" <<'END'
set [$300] = 6
call count
test "memory, flags, arguments and code"
    for n in 0..199
    expect [$300] == 7, R0 == 7, !C, [$F00] == 0
    call patch
    expect R0 == 1
    set [patch + 1] = n
    call patch
    call add with 1
    expect R0 == n + 1
    call count
    set C = 1
END
        expect 0 test
        has stdout "200 inputs"
    done
}

test_any_number_of_jobs_gives_the_same_reports() {
    suite <<'END'
test "passes"
    for n in 0..$FFFF
    sample 3000 seed 5
    set R0 = n % 7
    call delay
test "fails often"
    for n in 0..9999
    set R0 = n % 5
    call delay
    expect n < 4321
END
    for jobs in 1 2 7; do
        expect 1 test -j $jobs --coverage $jobs.info
        has stdout "input     n = 4321"
        mv stdout $jobs.txt
        same 1.txt $jobs.txt
        same 1.info $jobs.info
    done
}

test_coverage_counts_lines_and_both_ways_of_a_branch() {
    printf 'test "t"\nset R0 = 2\ncall delay\n' | suite 'asm extra: BC extra'
    cp t.cptest u.cptest
    expect 0 test --coverage lcov.info
    has stdout "covered 3 of 18 lines and 2 of 2 branches"
    for record in "SF:$(real_path lib.asm)" DA:1,0 DA:14,6 DA:16,2 BRDA:15,0,0,4 BRDA:15,0,1,2 LF:18 LH:3; do
        grep -qxF "$record" lcov.info || fail "no $record in: $(cat lcov.info)"
    done
    lacks lcov.info cptest
    if command -v genhtml >/dev/null && [ -z "${CP1610_EXE:-}" ]; then
        genhtml -q --branch-coverage -o html lcov.info >stdout 2>stderr || fail "genhtml refused it"
    fi
}

test_the_debug_command_opens_that_case_and_input() {
    local folder="-it's a \$folder"
    suite <<'END'
test "other"
    call spin
test "--it's \"$HOME\" `here`!"
    for a in -2..2
    for b in 0..50
    set R0 = a + b
    call double
    expect a != -1 || b != 40
    call patch
END
    mkdir -- "$folder" include
    mv -- t.cptest "$folder"
    mv lib.asm include
    expect 1 test -i include --filter here
    PATH=$(dirname "$CP1610"):$PATH
    printf 'print R0\nprint PC == double\ncontinue\nprint R0\n' |
        sh -c "$(sed -n 's/^ *debug  *//p' stdout)" >session 2>stderr || fail "it did not run"
    mv session stdout
    has stdout "input     a = -1, b = 40"
    has stdout "Stopped at the start of line 10: call double"
    has stdout '$0027  39'
    has stdout '$0001  1'
    has stdout '$004E  78'
}

test_debugging_mistakes() {
    printf 'test "sweep"\nfor n in 1..9\ncall double\nexpect n < 7\n' | suite
    expect 0 test t.cptest --debug sweep && has stdout "input     n = 7"
    expect 2 test t.cptest --debug sweap && has stderr "did you mean 'sweep'?"
    expect 2 test t.cptest --debug sweep --with m=1 && has stderr "no 'for m'"
    expect 2 test t.cptest --debug sweep --with n && has stderr "expected a value"
    expect 2 test t.cptest --with n=1 && has stderr "--with needs --debug"
}

test_junit_keeps_names_as_text() {
    printf 'test "<a & \\"b\\"> ]]> \303\251 \357\277\277"\nexpect 1 < 0\ntest "ok"\nexpect 1\n' | suite
    mv t.cptest "$(printf 'x\001&.cptest')"
    echo nonsense >bad.cptest
    expect 2 test --junit out.xml
    has out.xml '<testsuites tests="3" failures="1" errors="1"'
    has out.xml "name=\"&#60;a &#38; &#34;b&#34;&#62; ]]&#62; $(printf '\303\251 \357\277\275')\""
    has out.xml '<error message="bad.cptest:1:1: a test file begins'
    lacks out.xml "$(printf '\001')"
    if command -v xmllint >/dev/null; then xmllint --noout out.xml || fail "not well-formed"; fi
}

test_finding_tests() {
    expect 2 test && has stderr "no tests"
    expect 2 test missing && has stderr "missing: No such file"
    printf 'test "First"\nexpect 1\ntest "second"\nexpect 1\n' | suite
    mkdir -p a/b .hidden
    cp t.cptest lib.asm a/b
    cp t.cptest .hidden
    ln -s .. a/loop
    expect 0 test . t.cptest a/ && has stdout "4 passed"
    expect 0 test --filter first && has stdout "2 passed"
    expect 0 test --filter a/b && has stdout "2 passed"
    expect 2 test --filter third && has stderr "no test has 'third'"
    expect 2 test lib.asm && has stderr "lib.asm is a program"
    printf LTO >game.luigi
    expect 2 test game.luigi && has stderr "game.luigi is a program"
}

test_bad_files() {
    printf 'test "t"\ncall doubel\n' | suite
    expect 2 test && has stderr "t.cptest:5:6: unknown name 'doubel'; did you mean 'double'?"
    printf 'test "t"\nfor double in 1\n' | suite
    expect 2 test && has stderr "t.cptest:5:5: 'double' is a symbol of the program"
    printf 'test "t"\npress enter\n' | suite
    expect 2 test && has stderr "t.cptest:5:7: the bare machine has no controllers"
    printf 'test "t"\ncall double\n' | suite 'include "gone.asm"'
    expect 2 test && has stderr "t.cptest:3:9: " && has stderr gone.asm
    printf 'test "t"\ncall double\n' | suite 'asm x: DECLE nowhere'
    expect 2 test && has stderr "t.cptest:3:14: "
    printf 'version 1\nload "gone.rom"\ntest "t"\ncall 1\n' >t.cptest
    expect 2 test && has stderr "t.cptest:2:6: gone.rom: No such file"

    printf 'test "t"\ncall double\n' | suite
    cp t.cptest kept
    expect 2 test --junit t.cptest && same t.cptest kept
    expect 2 test --junit no/folder.xml && lacks stdout ok
    [ ! -w /dev/full ] || expect 2 test --coverage /dev/full
    echo " MVII R0" >>lib.asm
    expect 1 test && has stderr "lib.asm:19:"
}

test_any_encoding_gives_the_clean_result() {
    printf 'test "caf\303\251"\ncall double\n' | suite
    expect 0 test && mv stdout clean
    cp t.cptest utf8
    for encoding in UTF-16 WINDOWS-1252; do
        sed 's/$/\r/' utf8 | iconv -f UTF-8 -t $encoding >t.cptest
        expect 0 test && same stdout clean
    done
}

# Counting coverage takes a sweep one input at a time, and otherwise they go in batches.
test_batches_find_what_single_inputs_do() {
    suite <<'END'
test "passes"
    for n in -300..300
    for c in 0, 1
    let twice = 2 * n
    assume n % 7 != 0
    set [$300] = n, R0 = twice, C = c
    call count
    let result = signed(R0)
    expect result == n + 1, [$300] == R0, C == c, cycles == 34, frames == 0
    expect preserved R3, [$301]
    expect stack balanced
test "arguments"
    for n in 0..999
    set R0 = 5
    call add with n
    expect R0 == 5 + n, n == 0 || 1000 / n > 0
test "late value"
    for n in 0..999
    set R0 = n
    call double
    expect R0 != 1400
test "late hang"
    limit 9000 cycles
    for n in 0..999
    set R0 = n
    call delay
test "late division"
    for n in -500..500
    call double
    expect 5 / n < 9
test "late range"
    for n in 65000..66000
    set R0 = n
    call double
test "late preserve"
    for n in 0..999
    set [$302] = 0, [$300] = n
    call count
    expect preserved [$300 + (n < 399)]
END
    expect 2 test --coverage lcov.info
    grep -v '^covered' stdout >single
    expect 2 test -j 1
    same stdout single
    has stdout 'passes: 1,032 inputs'
    has stdout 'arguments: 1,000 inputs'
    [ "$(awk '$1 == "input" { printf "%s ", $4 }' stdout)" = '700 599 0 65536 399 ' ] || fail inputs
}

run_tests
