/** What each command's help shows it with. */
export const EXAMPLES: Record<string, readonly string[]> = {
  shell: ["keyline", "SHELL=/bin/zsh keyline --preset vi"],
  read: [
    "name=$(keyline read -p 'Name: ')",
    "port=$(keyline read -p 'Port: ' --text 8000 --validate '[0-9]+')",
  ],
  choose: ["size=$(keyline choose small large)", "ls | keyline choose --multi"],
  confirm: ["keyline confirm --default no 'Clean up?' && make clean"],
  repl: ["keyline repl --eval 'const primes = [2, 3, 5]'"],
  edit: ["keyline edit --preset common notes.md main.ts:12", "ls | keyline edit - >list"],
  wrap: ["keyline wrap --complete-filenames dash -i"],
  keys: ["keyline keys --notation inputrc", "keyline keys"],
  bindings: ["keyline bindings --config ~/.inputrc --as zsh"],
  check: ["keyline check", "keyline check ~/.inputrc"],
  import: ["SHELL=/bin/zsh keyline import"],
  explain: ["keyline explain ctrl-w"],
  widgets: ["keyline widgets --dialect fish"],
  replay: [`echo '{"text":"one two","keys":["\\u0017"]}' | keyline replay`],
  history: ["keyline history --time search git", "keyline history import ~/.bash_history"],
  completions: ["source <(keyline completions bash)"],
  help: ["keyline help edit"],
};
