import { instance } from "@viz-js/viz";
import type { FromPage, ToPage } from "../messages";
import { drawError } from "./banner";
import { View } from "./view";

async function start(): Promise<void> {
  const host = acquireVsCodeApi();
  const send = (message: FromPage): void => host.postMessage(message);
  const view = new View(await instance(), send);
  document.body.append(view.element);
  window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => view.receive(data));
  window.addEventListener("keydown", (event) => view.keyPressed(event));
  window.addEventListener("focus", () => view.focused());
  send({ type: "ready" });
}

start().catch((error: unknown) => document.body.append(drawError(`The machine view could not start: ${String(error)}`)));
