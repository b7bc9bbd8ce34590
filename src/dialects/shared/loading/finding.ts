/** Where the user's own files are. One that may not be looked at is as good as missing. */
import type { Host } from "../../../host/host.ts";
import { baseName, configFolder, homeFolder, isPlainFile } from "../../../host/paths.ts";
import type { DialectDefinition } from "../../dialect.ts";
import { DIALECTS } from "../../registry.ts";

export interface FoundShell {
  /** The program's name. */
  name: string;
  dialect: DialectDefinition;
  /** Its start-up files that exist. */
  files: string[];
  /** Where `keyline import` keeps what this shell has said. */
  imported: string | undefined;
}

export const SYSTEM_INPUTRC = "/etc/inputrc";

export function inputrcOf(host: Host): string | undefined {
  const home = homeFolder(host);
  return [host.env("INPUTRC"), home && `${home}/.inputrc`, SYSTEM_INPUTRC].find((path) =>
    isPlainFile(path, host)
  );
}

/** Where keyline's own config file belongs, whether or not it is there. */
export function ownConfigPath(host: Host): string | undefined {
  const folder = configFolder(host);
  return folder && `${folder}/keyline/config`;
}

export function ownConfigOf(host: Host): string | undefined {
  return [ownConfigPath(host)].find((path) => isPlainFile(path, host));
}

function shellName(host: Host): string {
  return baseName(host.env("SHELL") ?? "").replace(/[-.].*/, "");
}

/** The dialect of the shell that `$SHELL` names. It looks at no file. */
export function shellDialectOf(host: Host): DialectDefinition | undefined {
  const name = shellName(host);
  return DIALECTS.find(({ shell }) => shell?.programs.test(name));
}

/** The shell that `$SHELL` names, if some dialect is its own. */
export function shellOf(host: Host): FoundShell | undefined {
  const name = shellName(host);
  const dialect = shellDialectOf(host);
  const folder = configFolder(host);
  return dialect && {
    name,
    dialect,
    files: dialect.shell!.files(host).filter((file) => isPlainFile(file, host)),
    imported: folder && `${folder}/keyline/imported.${name}`,
  };
}
