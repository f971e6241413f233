import startServer from '@plone/volto/start-server';

startServer();
