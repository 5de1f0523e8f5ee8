import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Page, test } from "@playwright/test";

/** Runs the built binary, and gives what it prints. Only bad input fails. */
export function quadrille(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.env.QUADRILLE_TEST_BINARY ?? "", args, {
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  if (status === null || status === 2) throw new Error(stderr);
  return stdout;
}

/** Writes a file into the test's own folder, and gives its path. */
export function saved(name: string, content: string): string {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

/** Opens a file from disk with the network off. Gives a list that collects whatever else the page asks for. */
export async function openOffline(page: Page, path: string): Promise<string[]> {
  const { href } = pathToFileURL(path);
  const asked: string[] = [];
  page.on(
    "request",
    (request) => request.url() === href || request.url().startsWith("data:") || asked.push(request.url()),
  );
  await page.context().setOffline(true);
  await page.goto(href);
  return asked;
}
