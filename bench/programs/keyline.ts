import { readLine } from "../../mod.ts";

const line = await readLine("READY> ", { config: false });
console.log(`LENGTH=${line?.length}.`);
// Stays, so that the benchmark can read its peak memory.
setTimeout(() => {}, 1000);
