/** The value of `$fish_key`. */
export class FishKey {
  name: string | undefined;
}
