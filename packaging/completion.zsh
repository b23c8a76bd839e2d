#compdef cp1610
# Completion of cp1610 for zsh. Commands, options and choices are read from its --help.

local program=${~words[1]} line text action
local -a found match mbegin mend

if (( CURRENT == 2 )) || [[ $words[2] == help ]]; then
    found=(${(f)"$($program --help 2>/dev/null |
        sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) */\1:/p')"})
    _describe command found
    return
fi

shift words
(( CURRENT-- ))

# The help of a long option is on the next line, far to the right.
text=$($program $words[1] --help 2>/dev/null)
for line in ${(f)${text//$'\n'       ##/  }}; do
    [[ $line == (#b)'  '(-?|'  ')?' '(--[^ ]##)( [^ ]##|)'  '\ #(*) ]] || continue
    local letter=${match[1]// } name=$match[2] value=${match[3]# } help="[${match[4]//\]/\\]}]"
    case $value in
    *\|*) action="(${value//\|/ })" ;;
    FOLDER) action='_files -/' ;;
    FILE | OUT* | SCRIPT) action=_files ;;
    *) action=' ' ;;
    esac
    [[ -z $value ]] || help+=":${value//:/\\:}:$action"
    found+=("*$name${value:+=}$help" ${letter:+"*$letter${value:++}$help"})
done
_arguments -s -S $found '*:file:_files'
