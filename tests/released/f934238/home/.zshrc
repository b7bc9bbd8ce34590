bindkey "^T" $(echo enil-fo-gninnigeb | rev)
