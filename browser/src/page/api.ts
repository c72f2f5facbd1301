/** Calls to the server. */
import type { Calls, Failure } from "../shared/protocol.js";

async function post(
  name: string,
  request: object,
  signal: AbortSignal,
): Promise<[Response, unknown]> {
  try {
    const response = await fetch(`api/${name}`, {
      method: "POST",
      body: JSON.stringify(request),
      signal,
    });
    return [response, await response.json()];
  } catch (cause) {
    throw new Error("The connection to sqc-browse was lost. Is it still running?", { cause });
  }
}

/** Asks one kind of question, where only the last one matters. */
export class Channel<Name extends keyof Calls> {
  private controller = new AbortController();

  constructor(
    private readonly name: Name,
    private readonly onFailure: (message: string) => void,
  ) {}

  /** Gives nothing if the call fails or is canceled. */
  async ask(request: Calls[Name]["request"]): Promise<Calls[Name]["answer"] | undefined> {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    try {
      const [response, body] = await post(this.name, request, signal);
      if (!response.ok) throw new Error((body as Failure).error);
      return signal.aborted ? undefined : (body as Calls[Name]["answer"]);
    } catch (error) {
      if (!signal.aborted) this.onFailure((error as Error).message);
      return undefined;
    }
  }

  /** The server cancels the query when its request is dropped. */
  cancel(): void {
    this.controller.abort();
  }
}
