/** A small stand-in for JSR on loopback. It has the adapters as `@std`, and whatever is published to it. */
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import adapters from "../../tools/offline/import_map.json" with { type: "json" };
import { DENO_DIR, ROOT, run } from "./process.ts";

export class JsrStandIn {
  /** The paths that have been asked for. */
  requests = [];
  #served = new Map();

  /** `folder` is for unpacking uploads. */
  constructor(folder) {
    this.folder = folder;
    this.server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      (request) => this.#answer(request),
    );
    this.url = `http://127.0.0.1:${this.server.addr.port}/`;
    for (const [name, specifier] of Object.entries(config.imports)) {
      const own = Object.entries(adapters.imports).filter(([module]) => module.startsWith(name));
      const exports = own.map(([module, file]) => [`.${module.slice(name.length)}`, file]);
      const version = specifier.split("@").at(-1);
      this.#add({ name, version, exports: Object.fromEntries(exports) }, `${ROOT}/tools/offline`);
    }
  }

  #add({ name, version, exports }, folder) {
    const manifest = {};
    for (const file of readdirSync(folder, { recursive: true })) {
      if (!Deno.statSync(`${folder}/${file}`).isFile) continue;
      const bytes = Deno.readFileSync(`${folder}/${file}`);
      const checksum = `sha256-${createHash("sha256").update(bytes).digest("hex")}`;
      manifest[`/${file}`] = { size: bytes.length, checksum };
      this.#served.set(`/${name}/${version}/${file}`, bytes);
    }
    const versions = { [version]: { createdAt: "2020-01-01T00:00:00Z" } };
    this.#served.set(`/${name}/meta.json`, JSON.stringify({ latest: version, versions }));
    this.#served.set(`/${name}/${version}_meta.json`, JSON.stringify({ manifest, exports }));
  }

  async #takeUpload(request) {
    const upload = `${this.folder}/upload`;
    await Deno.mkdir(upload);
    await Deno.writeFile(`${upload}.tgz`, await request.bytes());
    const { code, error } = await run(["tar", "-xzf", `${upload}.tgz`], { cwd: upload });
    if (code !== 0) throw new Error(error);
    this.#add(JSON.parse(await Deno.readTextFile(`${upload}/deno.json`)), upload);
    return Response.json({ id: "upload", status: "success", error: null });
  }

  #answer(request) {
    const { pathname } = new URL(request.url);
    this.requests.push(pathname);
    if (request.method === "POST") return this.#takeUpload(request);
    if (/^\/api\/scopes\/[^/]+\/packages\/[^/]+$/.test(pathname)) return Response.json({});
    const body = this.#served.get(pathname);
    return body ? new Response(body) : Response.json({ code: "notFound" }, { status: 404 });
  }

  /** Deno's cache goes by the port, which a later stand-in may have again. */
  async [Symbol.asyncDispose]() {
    await this.server.shutdown();
    const cached = `${DENO_DIR}/remote/http/127.0.0.1_PORT${this.server.addr.port}`;
    await Deno.remove(cached, { recursive: true }).catch(() => {});
  }
}
