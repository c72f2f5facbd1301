/** Serves the page and its calls on loopback, to whoever has the token. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Answerer } from "./calls.js";
import { Failure, messageOf } from "./failure.js";

const JSON_TYPE = "application/json";
const MOST_BODY_BYTES = 4 << 20;

const FILES = new Map([
  ["", { name: "index.html", type: "text/html" }],
  ["page.css", { name: "page.css", type: "text/css" }],
  ["page.js", { name: "page.js", type: "text/javascript" }],
  ["countries.json", { name: "countries.json", type: JSON_TYPE }],
]);

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy":
    "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** The path below the token. A site that points its own name at loopback fails the test of Host. */
function admit(request: IncomingMessage, token: string): string {
  const host = request.headers.host ?? "";
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) {
    throw new Failure(403, `The host "${host}" is not 127.0.0.1 or localhost.`);
  }
  const [, given = "", path = ""] = /^\/([^/?]*)\/([^?]*)/.exec(request.url ?? "") ?? [];
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  if (a.length !== b.length || !timingSafeEqual(a, b)) {
    throw new Failure(403, "This address lacks the token. Open the one that sqc-browse printed.");
  }
  return path;
}

async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MOST_BODY_BYTES) throw new Failure(413, `A request of ${size} bytes is too large.`);
  return Buffer.concat(chunks).toString();
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
  answer: Answerer,
): Promise<void> {
  const gone = new AbortController();
  response.on("close", () => gone.abort());
  try {
    const path = admit(request, token);
    const file = FILES.get(path);
    if (request.method === "GET" && file) {
      send(response, 200, file.type, await readFile(new URL(`page/${file.name}`, import.meta.url)));
    } else if (request.method === "POST" && path.startsWith("api/")) {
      const result = await answer(path.slice("api/".length), await readBody(request), gone.signal);
      send(response, 200, JSON_TYPE, JSON.stringify(result));
    } else {
      throw new Failure(404, `There is nothing at "${path}".`);
    }
  } catch (error) {
    if (gone.signal.aborted) return;
    if (!(error instanceof Failure)) console.error(error);
    const status = error instanceof Failure ? error.status : 500;
    if (request.method === "POST") {
      send(response, status, JSON_TYPE, JSON.stringify({ error: messageOf(error) }));
    } else send(response, status, "text/plain", messageOf(error));
  }
}

/** Port 0 stands for any that is free. */
export async function serve(
  port: number,
  answer: Answerer,
): Promise<{ address: string; stop(): void }> {
  const token = randomBytes(18).toString("base64url");
  const server = createServer(
    (request, response) => void respond(request, response, token, answer),
  );
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    stop: () => {
      server.close();
      server.closeAllConnections();
    },
  };
}
