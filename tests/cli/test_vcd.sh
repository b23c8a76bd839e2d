source "$(dirname "$0")/harness.sh"

LISTENER=$ROOT/tests/cli/programs/listener.asm

# changes FILE SIGNAL: prints "CYCLE=VALUE " for each change of the signal.
changes() {
    awk -v wanted="$2" '
        $1 == "$var" { code[$5] = $4 }
        /^[01]/ { $2 = substr($1, 2); $1 = "b" substr($1, 1, 1) }
        /^[bs]/ {
            value = substr($1, 2)
            if (value ~ /^[01]+$/) {
                number = 0
                for (i = 1; i <= length(value); i++) number = number * 2 + substr(value, i, 1)
                value = number
            }
            if ($2 == code["cycle"]) cycle = value
            if ($2 == code[wanted]) printf "%s=%s ", cycle, value
        }' "$1"
}

shows() { [ "$(changes out.vcd "$1")" = "$2 " ] || fail "$1: $(changes out.vcd "$1")"; }

test_a_direct_write_is_drawn_pin_by_pin() {
    printf ' ORG 4096\n MVO R0, 9\n HLT\n' >store.asm
    expect 0 run store.asm --set R0=5 --vcd out.vcd --vcd-cycles 0..10
    shows phase '0=BAR 1=NACT 2=DTB 3=NACT 4=BAR 5=NACT 6=ADAR 7=NACT 8=DW 9=DWS 10=NACT'
    shows BDIR '0=1 1=0 4=1 5=0 8=1 10=0'
    shows BC2 '0=0 2=1 3=0 9=1 10=0'
    shows BC1 '0=0 2=1 3=0 6=1 7=0 8=1 9=0'
    shows DB '0=4096 1=z 2=576 3=z 4=4097 5=z 6=9 7=z 8=5 10=z'
    shows address '0=4096 4=4097 6=9'
    has out.vcd '#12292' # eleven cycles at 894,886.25 Hz
}

test_the_stic_makes_its_requests_on_their_very_cycles() {
    local frame=$((3 * 14934))
    expect 0 run "$LISTENER" --frames 5 --vcd out.vcd --vcd-cycles $((frame - 10)):4100 \
        --save-state probed
    shows INTRM "$((frame - 10))=0 $frame=1 $((frame + 3790))=0"
    shows BUSRQ "$((frame - 10))=0 $((frame + 3803))=1 $((frame + 3853))=0 \
$((frame + 3876))=1 $((frame + 3984))=0"
    changes out.vcd BUSAK >busak
    has busak " $((frame + 3984 + 2))=0"
    expect 0 run "$LISTENER" --frames 5 --save-state plain
    same probed plain
}

test_a_waveform_that_is_cut_or_empty_says_so() {
    expect 0 run "$LISTENER" --frames 8 --vcd out.vcd
    has stderr 'the first 100000 cycles'
    expect 0 run "$LISTENER" --frames 1 --vcd out.vcd --vcd-cycles 20000:5
    has stderr 'the waveform is empty'
}

test_a_bad_range_is_refused_before_the_run() {
    for range in 5..4 5:0 x 5.6 1:2:3; do
        expect 2 run "$LISTENER" --vcd out.vcd --vcd-cycles "$range"
        has stderr 'takes FIRST:COUNT or FIRST..LAST'
    done
    expect 2 run "$LISTENER" --vcd out.vcd --vcd-cycles 0:100000001
    has stderr 'the limit is'
    expect 2 run "$LISTENER" --vcd-cycles 0:1
    has stderr 'needs --vcd'
    [ ! -e out.vcd ] || fail 'a file was left'
}

run_tests
