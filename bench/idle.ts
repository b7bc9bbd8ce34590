/** How often the threads of an idle prompt wake, beside those of a bare loop. Linux only. */
import { Driver } from "./driver.ts";
import { printTable } from "./measure.ts";

const rows = [];
for (const name of ["keyline", "bare_echo"]) {
  const driver = new Driver([
    Deno.execPath(),
    "run",
    "--no-config",
    `${import.meta.dirname}/programs/${name}.ts`,
  ]);
  driver.waitFor("READY>");
  driver.type(new TextEncoder().encode("abc"));
  // V8 tidies its heap a few times in the first seconds of any process.
  driver.drain(20_000);
  const before = driver.status("voluntary_ctxt_switches", true);
  driver.drain(5000);
  rows.push([name, driver.status("voluntary_ctxt_switches", true) - before]);
  await driver.stop();
}
printTable("Wake-ups of all threads in 5 s at an idle prompt", [["Program", "wake-ups"], ...rows]);
