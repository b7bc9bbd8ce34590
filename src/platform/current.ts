/** The one place where the runtime is chosen. */
import { denoPlatform } from "./deno/platform.ts";
import type { Platform } from "./platform.ts";

export const platform: Platform = denoPlatform;
