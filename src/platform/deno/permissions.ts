/** Checks before every use of the system: a permission prompt would hang a raw terminal. */

export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  try {
    return Deno.permissions.querySync(permission).state === "granted";
  } catch {
    // A path or name that Deno cannot even parse.
    return false;
  }
}

/** Throws an error that names the missing flag. */
export function demand(permission: Deno.PermissionDescriptor, purpose: string): void {
  if (isGranted(permission)) return;
  throw new Deno.errors.NotCapable(`${purpose} needs --allow-${permission.name}`);
}

export function readEnv(variable: string): string | undefined {
  return isGranted({ name: "env", variable }) ? Deno.env.get(variable) : undefined;
}
