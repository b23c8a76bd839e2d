# The examples pass their tests, and the tests notice a bug in each.
. "$(dirname "$0")/harness.sh"

test_the_examples_pass() {
    cp -r "$ROOT/examples" .
    expect 0 test examples
    has stdout " passed, 0 failed"
    [ "$(grep -c '^  ok' stdout)" -ge 10 ] || fail "fewer than ten cases"
}

# plant FILE EDIT FILTER
plant() {
    cp -r "$ROOT/examples" .
    sed "$2" "$ROOT/examples/$1" >"examples/$1"
    expect 1 test examples --filter "$3"
}

test_a_multiplication_that_drops_a_carry() {
    plant routines/multiply.asm 's/ADCR  *R1/NOP/' "largest product"
    has stdout 'expected  R1 = 65534 ($FFFE)'
}

test_a_division_that_forgets_to_clear_a_register() {
    plant routines/divide.asm 's/CLRR  *R2/NOP/' "1000 by 7"
    has stdout 'expected  R0 = 142 ($008E)'
}

test_a_square_root_with_a_signed_comparison() {
    plant routines/square_root.asm 's/BNC /BLT /' square_root
    has stdout "input     n = 32768"
    has stdout 'expected  R0 = 181 ($00B5)'
}

test_a_printer_that_misses_powers_of_ten() {
    plant routines/print_decimal.asm 's/BC  *@@digit/BGT @@digit/' print_decimal
    has stdout "input     n = 10"
}

test_a_game_that_miscounts() {
    plant afterglow/game.asm 's/ADDI  *#10,/ADDI #16,/' "ten points"
    has stdout 'expected  [score] = 10 ($000A)'
    has stdout 'actual    [score] = 16 ($0010)'
}

run_tests
