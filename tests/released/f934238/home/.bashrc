bind "\"\\C-t\": $(echo enil-fo-gninnigeb | rev)"
