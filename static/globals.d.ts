/** The runtime that wasm_exec.js defines. */
declare class Go {
  importObject: WebAssembly.Imports;
  env: Record<string, string>;
  exit(code: number): void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** What the page needs in order to start workers. */
interface Boot {
  module: WebAssembly.Module;
  runtime: string;
  worker: string;
}

declare var nullstepBoot: Boot;

/** The paths of one version of the site. */
declare const release: { page: string; files: string[] };
