source "$(dirname "$0")/../cli/harness.sh"

GENERATOR=$BUILD/tests/make_vectors${CP1610_EXE:+.exe}

test_every_opcode_has_vectors_that_agree_with_the_documents() {
    command -v node >/dev/null || fail "there is no node; 'scripts/need test' installs it"
    run_built "$GENERATOR" out 3 1 datasheet
    node "$ROOT/tests/vectors/check.js" out "$ROOT/tests/fixtures/step.txt"
}

test_a_seed_gives_the_same_vectors_whatever_the_count() {
    run_built "$GENERATOR" few 2 7 measured
    run_built "$GENERATOR" more 3 7 measured
    has more/2c8.json "$(sed -n 3p few/2c8.json)"
    run_built "$GENERATOR" few 2 8 measured
    lacks more/2c8.json "$(sed -n 3p few/2c8.json)"
}

test_bad_arguments_get_the_usage() {
    ! run_built "$GENERATOR" out 0 1 measured 2>stderr || fail 'a count of 0 was taken'
    has stderr 'usage: '
}

run_tests
