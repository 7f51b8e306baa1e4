import { serve } from './serve.js';
import { listenInWebWorker } from '../parallel/web-remote.js';

listenInWebWorker(serve((report) => postMessage(report)));
