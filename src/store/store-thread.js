// Lets workers start when the package runs from source. The build writes node-worker.ts under this name.
import { tsImport } from 'tsx/esm/api';

await tsImport('./node-worker.ts', import.meta.url);
