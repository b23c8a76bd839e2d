# shellcheck shell=bash
# Completion of cp1610 for bash. Commands, options and choices are read from its --help.

_cp1610() {
    local program=${1/#\~\//$HOME/} word=$2 before=$3 help value words=''
    COMPREPLY=()
    if ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
        words=$("$program" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
        ((COMP_CWORD > 1)) || words+=' help --help --version'
    else
        # Bash makes a word of the = in --option=value.
        [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}
        help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n '/^Options:/,/^$/p')
        value=$(awk -F '   *' -v option="$before" '$2 ~ /^-/ {
            count = split($2, parts, /,? /)
            if (parts[count] !~ /^-/ && (parts[1] == option || parts[count - 1] == option))
                print parts[count]
        }' <<<"$help")
        case $value in
        *'|'*) words=${value//|/ } ;;
        FOLDER) compopt +o default -o dirnames 2>/dev/null ;;
        FILE | OUT* | SCRIPT) ;;
        '') [[ $word != -* ]] || words=$(sed -n 's/^  ....\(--[^ ]*\).*/\1/p' <<<"$help") ;;
        *) compopt +o default 2>/dev/null ;;
        esac
    fi
    # shellcheck disable=SC2207 # macOS's bash has no mapfile
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}

complete -o default -F _cp1610 cp1610
