# The man page and the shells' completions, which are all made from --help.
source "$(dirname "$0")/harness.sh"

COMMANDS='run play asm dis debug profile test dap'
PATH=$BUILD:$PATH

options_of() { cp1610 "$1" --help | grep -Eo '^  (-., |    )--[a-z0-9-]+' | cut -c7- | sort; }

test_the_man_page_has_every_word_of_every_help() {
    succeeds mandoc -Tlint -Werror "$BUILD/packaging/cp1610.1"
    mandoc -Tascii -Owidth=500 "$BUILD/packaging/cp1610.1" | sed 's/.\x08//g' | tr -s ' \n' ' ' >page
    for command in $COMMANDS; do
        cp1610 "$command" --help | sed 's/^Usage://; /^Options:/d' | tr -s ' \n' ' ' >words
        has page "$(cat words)"
    done
}

# Each prints what its shell offers for the last of the words, sorted.
bash_offers() {
    source "$ROOT/packaging/completion.bash"
    COMP_WORDS=(cp1610 "$@") COMP_CWORD=$#
    _cp1610 cp1610 "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}" || true
    printf '%s\n' "${COMPREPLY[@]}" | sort
}

zsh_offers() {
    zsh -f "$ROOT/tests/package/offers.zsh" "$ROOT/packaging/completion.zsh" "cp1610 $*" | sort -u
}

# offers SHELL 'WORD...' ARGUMENT...
offers() {
    local got wanted
    got=$("$1_offers" "${@:3}")
    wanted=$(tr ' ' '\n' <<<"$2" | sort)
    [ "$got" = "$wanted" ] || fail "$1 completes '${*:3}' with: $got"
}

completes() {
    offers "$1" 'dap debug dis' d
    offers "$1" profile help pr
    offers "$1" 'datasheet jzintv measured' run --timing ''
    offers "$1" bare debug game.rom --machine b
    for command in $COMMANDS; do offers "$1" "$(options_of "$command")" "$command" --; done
}

test_bash_completion() {
    completes bash
    offers bash total profile --sort = t
}

test_zsh_completion() {
    completes zsh
    touch game.rom
    mkdir gallery
    offers zsh 'gallery game.rom' run ga
    offers zsh gallery asm -i ga
}

run_tests
