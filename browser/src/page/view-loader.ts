/** Fetches the rows for a view, and gives up on any view that was left. */
import type { Counts, Outlines, Source } from "../shared/protocol.js";
import { Channel } from "./api.js";
import type { Camera } from "./camera.js";
import { cellsInView } from "./cells.js";

/** A part of a large table is given this long before a sample is asked for too. */
const PATIENCE_MILLISECONDS = 350;

export class ViewLoader {
  private readonly exact: Channel<"view">;
  private readonly sample: Channel<"view">;
  private timer: number | undefined;

  constructor(
    private readonly onAnswer: (answer: Counts | Outlines, camera: Camera) => void,
    onFailure: (message: string) => void,
  ) {
    this.exact = new Channel("view", (message) => {
      this.stopSampling();
      onFailure(message);
    });
    this.sample = new Channel("view", onFailure);
  }

  load(source: Source, camera: Camera, delayMilliseconds: number): void {
    this.cancel();
    if (delayMilliseconds === 0) void this.fetch(source, camera);
    else this.timer = setTimeout(() => void this.fetch(source, camera), delayMilliseconds);
  }

  cancel(): void {
    this.exact.cancel();
    this.stopSampling();
  }

  private stopSampling(): void {
    clearTimeout(this.timer);
    this.sample.cancel();
  }

  private async fetch({ table, column, large }: Source, camera: Camera): Promise<void> {
    const cells = cellsInView(camera, camera.level - 1, { merged: true }).map(String);
    const request = { source: { table, column }, cells, level: camera.level };
    const showSample = async (): Promise<void> => {
      const answer = await this.sample.ask({ ...request, sample: true });
      if (answer) this.onAnswer(answer, camera);
    };
    if (large) {
      this.timer = setTimeout(
        () => void showSample(),
        camera.showsHorizon ? 0 : PATIENCE_MILLISECONDS,
      );
    }

    const answer = await this.exact.ask({ ...request, sample: false });
    if (!answer) return;
    this.stopSampling();
    this.onAnswer(answer, camera);
  }
}
