import { type B, b } from "./b.ts";

export const a: B = b + 1;
export default "the default";
export const name: string = import.meta.url.split("/").at(-1)!;
export const later = (): Promise<unknown> => import("./b.ts");
