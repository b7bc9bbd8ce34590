# Written by keyline import (0c6bf272916ac786).
# What bash has beyond its defaults. Put changes of your own in the file "config" beside this.
# Made from 1ohyqwk-1a8vno8 ["/proc/self/cwd/.bashrc"]
bind -m emacs '"\C-t": beginning-of-line'
