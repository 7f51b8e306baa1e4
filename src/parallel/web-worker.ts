import { listenInWebWorker } from './web-remote.js';
import { serve } from './worker/serve.js';

listenInWebWorker(serve((report) => postMessage(report)));
