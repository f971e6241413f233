export default {
  jsxRuntime: 'automatic',
  plugins: [
    {
      resolve: 'dexgate/gatsby',
      options: {
        baseUrl: process.env.PLONE_URL ?? 'http://127.0.0.1:4000',
        token: process.env.PLONE_TOKEN,
        websocketUpdates: true,
      },
    },
  ],
};
