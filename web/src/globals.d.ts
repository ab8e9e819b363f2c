// What the build, the Go runtime and the Go program put in scope.

/** The Go toolchain's wasm_exec.js, which defines Go. */
declare module 'go-runtime';
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The name and the size in bytes of the gzipped wasm file. */
declare const CORE_FILE: string;
declare const CORE_SIZE: number;
/** The bundle of worker.js. */
declare const WORKER_SOURCE: string;

declare const WorkerGlobalScope: unknown;
/** Node's require, under a name that the bundler leaves alone. */
declare function loadNodeModule(name: string): any;

declare var freivaldsPort: object;
declare var freivaldsHost: object;
declare var goappGetenv: (name: string) => string;
