Deno.stderr.writeSync(new TextEncoder().encode("READY> "));
