// Starts the wasm that the page has compiled. Go then takes over onmessage and says "ready".
"use strict";

/** @param {MessageEvent<Boot>} event */
onmessage = async ({ data }) => {
  try {
    importScripts(data.runtime);
    const go = new Go();
    go.env.GOGC = "400";
    go.exit = (code) => postMessage({ type: "dead", reason: `it exited with code ${code}` });
    await go.run(await WebAssembly.instantiate(data.module, go.importObject));
  } catch (error) {
    postMessage({ type: "dead", reason: String(error) });
  }
};
