// Node runs this file itself. Astro's Vite rewrites an `import()` in any module that it runs, and
// has closed by the time a loader is called. Gatsby's servers need no cache, so webpack skips it.
module.exports = () => import(/* webpackIgnore: true */ 'lmdb');
