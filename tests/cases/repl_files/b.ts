export type B = number;
export const b: B = 1;
