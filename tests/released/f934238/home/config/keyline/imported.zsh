# Written by keyline import (789deedf22fd6de7).
# What zsh has beyond its defaults. Put changes of your own in the file "config" beside this.
# Made from 1c6r5rm-1jn9aee ["/proc/self/cwd/.zshrc"]
bindkey -M emacs "^T" beginning-of-line
bindkey -M emacs "^[OF" end-of-line
bindkey -M emacs "^[OH" beginning-of-line
bindkey -M emacs "^[[2~" overwrite-mode
bindkey -M emacs "^[[3~" delete-char
bindkey -M viins "^[OF" vi-end-of-line
bindkey -M viins "^[OH" vi-beginning-of-line
bindkey -M viins "^[[2~" overwrite-mode
bindkey -M viins "^[[3~" vi-delete-char
bindkey -a "^[OF" vi-end-of-line
bindkey -a "^[OH" vi-beginning-of-line
bindkey -a "^[[2~" vi-insert
bindkey -a "^[[3~" vi-delete-char
