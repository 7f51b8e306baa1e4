import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const address = { host: '127.0.0.1', port: Number(process.env.PORT ?? 8081) };

export default defineConfig({
  // This takes Setwise from the repository's build. A project that installs the package needs no settings.
  resolve: {
    alias: {
      'setwise/store': inRepository('dist/store-web.js'),
      'setwise/text': inRepository('dist/text.js'),
      setwise: inRepository('dist/index.js'),
    },
  },
  server: { ...address, fs: { allow: [inRepository('')] } },
  preview: { ...address, headers: { 'content-security-policy': "default-src 'self'; img-src data:" } },
  build: { chunkSizeWarningLimit: 1000 },
});
