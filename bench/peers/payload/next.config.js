import { withPayload } from '@payloadcms/next/withPayload';

export default withPayload({
  // No system in the benchmark compresses its answers.
  compress: false,
  // Otherwise Next takes Dexgate's folder, which holds the cache, for the project's.
  turbopack: { root: import.meta.dirname },
});
