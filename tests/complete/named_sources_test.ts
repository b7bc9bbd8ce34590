/** Keys that complete one kind of word, whatever the application's completer offers. */
import { fakeHost } from "../support/fake_host.ts";
import { table } from "../support/tester.ts";

const host = fakeHost({
  "/etc/passwd": "# accounts\nmaria:x:1000:1000::/home/maria:/bin/sh\n",
  "/etc/hosts": "10.0.0.1 marmot # marten\n10.0.0.2 marmot\n",
});
const config = String.raw`
"\eu": complete-username
"\eh": complete-hostname
"\ev": complete-variable
"\eg": glob-complete-word
`;

table("a named source", [
  ["a user", "chown mar|", "<alt-u>", "chown maria |"],
  ["a user's home", "cd ~mar|", "<alt-u>", "cd ~maria/|"],
  ["a host", "ping mar|", "<alt-h>", "ping marmot |"],
  ["a host after a user", "ssh me@mar|", "<alt-h>", "ssh me@marmot |"],
  ["a variable", "echo ${HOM|", "<alt-v>", "echo ${HOME} |"],
  ["a variable without braces", "echo a$HOM|", "<alt-v>", "echo a$HOME |"],
  ["a variable without its $", "unset HOM|", "<alt-v>", "unset HOME |"],
  ["a pattern with one match", "cat *.md|", "<alt-g>", "cat alps.md |"],
  ["the start of a pattern", "cat m?\\ f|", "<alt-g>", "cat my\\ file |"],
  ["a pattern after an option", "x --in=*.md|", "<alt-g>", "x --in=alps.md |"],
  ["a pattern for a folder", "cd s?c|", "<alt-g>", "cd src/|"],
  ["a pattern becomes what its matches share", "cat a*.*|", "<alt-g>", "cat alp|"],
  ["it stays if they share nothing", "cat *l*|", "<alt-g>", "cat *l*|"],
  ["and then has a menu", "cat *l*|", "<alt-g><alt-g><alt-g><tab>", "cat alpha.txt |"],
  ["a pattern with no match", "cat z*|", "<alt-g>", "cat z*|"],
  ["a word that is no pattern", "cat al|", "<alt-g>", "cat alp|"],
], { host, config, dialect: "inputrc", complete: () => ["market"] });

table("HOSTFILE", [
  ["replaces /etc/hosts", "ping marm|", "<alt-h>", "ping marm|"],
  ["may have names alone", "ping lon|", "<alt-h>", "ping lonely |"],
  ["may include files, itself among them", "ping inc|", "<alt-h>", "ping included |"],
  ["offers no address", "ping fe|", "<alt-h>", "ping ferret |"],
], {
  host: fakeHost({
    "/etc/hosts": "10.0.0.1 marmot\n",
    "/hosts": "lonely\r\nfe80::1 ferret\n$include /more\n$include /missing\n$include\n",
    "/more": "10.0.0.2 included\n$include /hosts\n",
  }, { HOSTFILE: "/hosts" }),
  config,
  dialect: "inputrc",
});
