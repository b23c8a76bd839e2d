# The Windows program writes the very bytes that this system's does, and each goes on from the
# other's snapshots.
source "$(dirname "$0")/../cli/harness.sh"

NATIVE=$ROOT/build/cp1610
export SOURCE_DATE_EPOCH=1000000000

# on_both ARGUMENT...: runs a command in the folders `here` and `there`, and compares all in them.
on_both() {
    [ -d here ] || { cp -r "$ROOT"/examples/* . && mv afterglow here && cp -r here there; }
    (cd here && CP1610=$NATIVE expect 0 "$@")
    (cd there && expect 0 "$@")
    diff -r here there || fail "cp1610 $*"
}

test_the_assembler_and_the_disassembler() {
    on_both asm afterglow.asm -o game -l game.lst -s game.sym -m
    on_both dis game.rom -o back.asm
    on_both dis game.bin
}

test_runs_with_their_pictures_sound_and_snapshots() {
    printf '70-75 1\n200-400 ne\n' >keys
    local standard
    for standard in '' --pal; do
        on_both run afterglow.asm $standard --input ../keys --frames 600 --json \
            --screenshot a.png --wav a.wav --save-state a.state --dump-memory a.bin
        on_both run afterglow.asm $standard --load-state a.state --frames 2 --trace \
            --save-state a.state
    done
}

test_profiles_and_the_debugger() {
    on_both profile afterglow.asm --frames 200 --folded a.folded
    on_both debug afterglow.asm --batch -e start -e 'step 500' -e backtrace -e 'reverse-step' \
        -e 'info registers' -e 'save a.state'
}

test_recordings() {
    printf '2-5 1\n' >keys
    on_both play afterglow.asm --input ../keys --frames 10 --record a.txt --save-state a.state
}

run_tests
