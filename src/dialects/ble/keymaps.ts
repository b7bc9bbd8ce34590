/** ble.sh's names for keyline's keymaps. */
export const BLE_KEYMAPS: ReadonlyMap<string, string> = new Map([
  ...["emacs", "safe", "isearch", "nsearch", "read", "lastarg", "dabbrev", "yankpop", "selection"]
    .map((name) => [name, name] as const),
  ["vi_imap", "vi-insert"],
  ["vi_nmap", "vi-normal"],
  ["vi_omap", "vi-operator"],
  ["vi_xmap", "vi-visual"],
  ["vi_smap", "vi-select"],
  ["vi_cmap", "vi-command-line"],
  ["vi_digraph", "vi-digraph"],
  ["auto_complete", "suggestion"],
  ["menu_complete", "menu"],
  ["menu", "menu"],
]);
