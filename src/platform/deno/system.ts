/** Facts about the system. They are functions, as runtimes without `Deno` load this module too. */

/** The C library's file, on the systems whose calls keyline knows. */
export function cLibraryName(): string | undefined {
  return { linux: "libc.so.6", darwin: "libSystem.B.dylib" }[Deno.build.os as string];
}

export function isBeforeDeno29(): boolean {
  return /^2\.[0-8]\./.test(Deno.version.deno);
}

/** The fields of Linux's /proc/self/stat after the name, which may itself hold spaces. */
export function ownStatFields(): string[] {
  const stat = Deno.readTextFileSync("/proc/self/stat");
  return stat.slice(stat.lastIndexOf(")") + 2).split(" ");
}
