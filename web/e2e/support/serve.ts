import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** Starts the built binary on loopback and waits for the address that it prints. */
export async function startServer(listen = "127.0.0.1:0", ...flags: string[]) {
  const server = spawn(process.env.QUADRILLE_TEST_BINARY ?? "", ["serve", "--listen", listen, ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
    // All servers of a test run share one database, unless the flags name another.
    env: { ...process.env, QUADRILLE_DATABASE: `${process.env.QUADRILLE_TEST_BINARY}.db` },
  });
  const exited = once(server, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    server.stdout.on("data", (chunk) => {
      const address = /http:\/\/[^\s/]+/.exec(String(chunk));
      if (address) resolve(address[0]);
    });
    exited.then(() => reject(new Error("the server ended before it printed its address")), reject);
  });
  const stop = async (signal: NodeJS.Signals = "SIGTERM") => {
    server.kill(signal);
    await exited;
  };
  return { url, stop };
}

/** Builds the binary and serves it for all tests. */
export default async function setUp() {
  const folder = mkdtempSync(join(tmpdir(), "quadrille-e2e-"));
  process.env.QUADRILLE_TEST_BINARY = join(folder, "quadrille");
  execFileSync("go", ["build", "-o", process.env.QUADRILLE_TEST_BINARY, "./cmd/quadrille"], {
    cwd: root,
    stdio: "inherit",
  });
  const server = await startServer();
  process.env.PLAYWRIGHT_TEST_BASE_URL = server.url;
  return async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  };
}
