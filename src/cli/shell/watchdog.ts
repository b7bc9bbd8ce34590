/**
 * Ends the shell if keyline is killed outright. Left alone, the shell would take the terminal from
 * an outer one when its running job ends.
 */

/** The pause lets a shell at its prompt notice by itself, and save its history. */
const SCRIPT = 'read -r _; command -p sleep 0.2; kill -KILL "$1"; command -p rm -rf "$2"';

/** Returns a function that calls the watch off, or nothing if no process can be started. */
export function watchOver(shell: number, folder: string): (() => void) | undefined {
  const command = new Deno.Command("/bin/sh", {
    args: ["-c", SCRIPT, "keyline-watchdog", `${shell}`, folder],
    cwd: "/",
    // Its input ends when keyline does.
    stdin: "piped",
    stdout: "null",
    stderr: "null",
    detached: true,
  });
  try {
    const watchdog = command.spawn();
    let hasEnded = false;
    watchdog.status.then(() => hasEnded = true);
    return () => hasEnded || watchdog.kill("SIGKILL");
  } catch {
    return undefined;
  }
}
