# Usage: zsh -f offers.zsh COMPLETION LINE
# Types the line and a tab at a real zsh, and prints the matches that its completion adds.
zmodload zsh/zpty
local folder=$(mktemp -d)
cp $1 $folder/_cp1610

cat >$folder/.zshrc <<'END'
fpath=($ZDOTDIR $fpath)
autoload -U compinit && compinit -u
compadd() {
    local -a matches
    if (( ! ${@[(I)-[OAD]]} )); then
        builtin compadd -O matches "$@"
        (( ! $#matches )) || print -rl -- $matches >>$ZDOTDIR/matches
    fi
    builtin compadd "$@"
}
complete-and-leave() { zle complete-word; exit }
zle -N complete-and-leave
bindkey '^I' complete-and-leave
END

zpty shell ZDOTDIR=$folder timeout --foreground 30 zsh -d -i
zpty -w -n shell "$2"$'\t'
zpty -r shell >/dev/null
cat $folder/matches
rm -rf $folder
