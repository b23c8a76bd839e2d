# What the libraries give and what they need.
source "$(dirname "$0")/harness.sh"
export LC_ALL=C

exported() { nm -D --defined-only "$1" | awk '$2 != "A" { print $3 }' | sort; }

# keeps_its_promise LIBRARY LIST...
keeps_its_promise() {
    local gone new
    exported "$BUILD/$1" >found
    (cd "$ROOT/tests/package/exports" && sort "${@:2}") >promised
    gone=$(comm -13 found promised)
    new=$(comm -23 found promised)
    [ -z "$gone" ] || fail "$1 has lost symbols that programs are linked against: $gone"
    [ -z "$new" ] || fail "$1 has new symbols; promise them in tests/package/exports/: $new"
    ! grep -v '^cp1610_' found || fail "$1 exports names without the prefix"
}

test_no_exported_symbol_disappears() {
    keeps_its_promise libcp1610-cpu.so cpu.txt
    keeps_its_promise libcp1610.so cpu.txt others.txt
}

test_each_declared_function_is_exported() {
    cat "$ROOT"/include/cp1610/*.h | tr '\n' ' ' | grep -o 'CP1610_API [^#;(]*(' |
        grep -o 'cp1610_[a-z0-9_]*($' | tr -d '(' | sort >declared
    exported "$BUILD/libcp1610.so" >found
    succeeds diff declared found
}

test_the_static_library_keeps_to_its_prefixes() {
    nm -g --defined-only "$BUILD/libcp1610.a" | awk 'NF == 3 { print $3 }' >names
    has names cp1610_version
    ! grep -Ev '^(cp1610_|cp_|__x86)' names || fail "these could clash with a user's names"
}

# needs_only LIBRARY PATTERN: of the C library's functions, in their fortified forms too.
needs_only() {
    nm -D --undefined-only "$BUILD/$1" | awk '$1 == "U" { print $2 }' |
        sed 's/@.*//; s/^__\(.*\)_chk$/\1/' >needed
    has needed free
    ! grep -Evx "$2|(m|c|re)alloc|free|mem[a-z]+|str[a-z]+|__stack_chk_.*" needed ||
        fail "$1 must not use these"
}

FOR_THE_TRANSLATOR='qsort|mmap|mprotect|munmap'

test_the_cpu_needs_no_stdio() {
    needs_only libcp1610-cpu.so "abs|$FOR_THE_TRANSLATOR"
}

test_the_library_never_prints_exits_or_reads_a_clock() {
    needs_only libcp1610.so "abs|bsearch|v?sn?printf|_*(set|long)jmp|$FOR_THE_TRANSLATOR"
}

test_the_library_has_no_mutable_globals() {
    succeeds nm --format=sysv "$BUILD/libcp1610.a"
    has stdout .rodata
    ! grep -E '\|\.t?(data|bss)' stdout | grep -v '\.data\.rel\.ro' || fail "these can be written"
}

test_the_shared_libraries_are_named_for_the_major_version() {
    for name in cp1610 cp1610-cpu; do
        succeeds readelf -d "$BUILD/lib$name.so"
        has stdout "soname: [lib$name.so.${VERSION%%.*}]"
    done
}

test_each_header_compiles_alone() {
    local strict=(-fsyntax-only -Wall -Wextra -Wconversion -Wpedantic -Werror -I "$ROOT/include")
    for header in "$ROOT"/include/cp1610/*.h; do
        printf '#include <cp1610/%s>\n' "${header##*/}" "${header##*/}" >twice
        succeeds cc -std=c11 "${strict[@]}" -x c twice
        succeeds c++ -std=c++11 "${strict[@]}" -x c++ twice
        succeeds c++ -std=c++20 "${strict[@]}" -x c++ twice
    done
}

run_tests
