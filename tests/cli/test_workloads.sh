# The benchmark's programs through `cp1610 run`. The results and the jzintv cycles are jzIntv
# 20200712's; the datasheet cycles differ from them by the rows of the profile table in docs/cpu.md.
source "$(dirname "$0")/harness.sh"

# check NAME TIMING R0 INSTRUCTIONS CYCLES [OPTION]
check() {
    expect 0 run "$ROOT/bench/workloads/$1.asm" --machine bare --entry 0x5000 --timing "$2" --json "${@:6}"
    tr -d ' \n' <stdout >json
    has json '"stop":"halt"'
    has json "\"r\":[$(($3)),"
    has json "\"instructions\":$4,"
    has json "\"cycles\":$5,"
}

test_datasheet_timing() {
    check calls datasheet 0xC7E2 91246183 804106980
    check crc16 datasheet 0xFCFE 91002489 655015056
    check selfmod datasheet 0x5959 27000369 225002944
    check sieve datasheet 0x076C 137984003 1073100021
    check sort datasheet 0x1FD5 100514868 713819779
}

test_jzintv_timing() {
    check calls jzintv 0xC7E2 91246183 832621412
    check crc16 jzintv 0xFCFE 91002489 655015056
    check selfmod jzintv 0x5959 27000369 225003004
    check sieve jzintv 0x076C 137984003 1073100021
    check sort jzintv 0x1FD5 100514868 713819779
    check bytecode jzintv 0x5AFA 97271125 772991006
    check actors jzintv 0x3E60 73553865 588378750
    check scroller jzintv 0x554A 57783324 456543265
}

test_without_translation() {
    check actors jzintv 0x3E60 73553865 588378750 --interpret
}

run_tests
