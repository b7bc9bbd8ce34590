# Written by keyline import (4000d77d3948daa1).
# What fish has beyond its defaults. Put changes of your own in the file "config" beside this.
# Made from 16ntvz-bzijy3 ["/proc/self/cwd/config/fish/fish_variables","/usr/share/fish/vendor_conf.d/00debian-profile.fish","/proc/self/cwd/config/fish/config.fish"]
set -g fish_key_bindings fish_default_key_bindings
bind \ct beginning-of-line
