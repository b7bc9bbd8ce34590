bindkey '^T' backward-kill-word
bindkey -s '^O' 'macro'
