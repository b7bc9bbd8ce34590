export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    Deno.mkdirSync(`${folder}/${path}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${folder}/${path}`, text);
  }
}

/** The variables of someone whose home is `folder`. */
export function homeVariables(folder, shell) {
  return { HOME: folder, XDG_CONFIG_HOME: `${folder}/.config`, SHELL: `/usr/bin/${shell}` };
}

/** Without these folders, fish starts making completions in the background. */
export const NO_FISH_CHORES = {
  ".local/share/fish/generated_completions/x": "",
  ".cache/fish/generated_completions/x": "",
};
