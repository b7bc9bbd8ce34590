# Written by keyline import (7d707876b40498dc).
# What tcsh has beyond its defaults. Put changes of your own in the file "config" beside this.
# Made from 1w3y5yj-dne48j ["/proc/self/cwd/.tcshrc"]
bindkey -- '^T' beginning-of-line
bindkey -- '^[[1~' beginning-of-line
bindkey -- '^[[7~' beginning-of-line
bindkey -- '^[[2~' overwrite-mode
bindkey -- '^[[3~' delete-char
bindkey -- '^[[4~' end-of-line
bindkey -- '^[[8~' end-of-line
